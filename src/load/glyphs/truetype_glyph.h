/* A TrueType glyph with its components and variations. It is decoded once, and can then be placed
 * at any number of positions without allocating. */
#ifndef RCV_LOAD_GLYPHS_TRUETYPE_GLYPH_H
#define RCV_LOAD_GLYPHS_TRUETYPE_GLYPH_H

#include "load/glyphs/glyf.h"
#include "load/glyphs/gvar.h"
#include "load/glyphs/metrics_table.h"

/* Read-only, so threads may share it. */
typedef struct rcv_truetype_tables {
  uint32_t glyph_count;
  rcv_glyf glyf;
  rcv_gvar gvar;
  rcv_metrics_table horizontal, vertical;
} rcv_truetype_tables;

typedef enum rcv_phantom {
  RCV_PHANTOM_LEFT,
  RCV_PHANTOM_RIGHT,
  RCV_PHANTOM_TOP,
  RCV_PHANTOM_BOTTOM,
  RCV_PHANTOM_COUNT
} rcv_phantom;

/* One use of a glyph description. They are listed depth first, the glyph's own at the head. */
typedef struct rcv_glyph_node {
  size_t first_source, source_count; /* in `sources`, without the phantom points that follow */
  size_t first_component;            /* in `components`, if it is composite */
  bool is_composite;
} rcv_glyph_node;

/* A zeroed struct is empty, and keeps its memory from one glyph to the next. */
typedef struct rcv_truetype_glyph {
  /* With all components flattened. Decoding sets the flags and contours, and placing the points,
   * which it shifts so that the left phantom point is at x = 0. */
  rcv_contour_points contours;

  /* As stored. The first `component_count` are the glyph's own, and the rest are theirs. */
  rcv_glyf_components components;
  size_t component_count;

  /* Set by placing, for each of the glyph's own components: the transform that takes that glyph, as
   * it is placed by itself, to its place in this one. */
  RCV_ARRAY(rcv_transform) placements;

  /* Set by placing, from the phantom points, and not rounded. HVAR and VVAR are not applied. */
  double advance_width, advance_height, vertical_origin;

  /* The tuples of the glyph and of its components. A region may occur more than once. */
  rcv_tuple_variations variations;

  RCV_ARRAY(rcv_glyph_node) nodes;
  RCV_ARRAY(rcv_point) sources, moved_sources; /* what the tuples refer to, before and after */
} rcv_truetype_glyph;

void rcv_truetype_glyph_free(rcv_truetype_glyph *glyph);

/* If `near` is NULL, the glyph can be placed anywhere. Otherwise only the deltas needed there are
 * decoded, as in rcv_gvar_read. After a failure the glyph must not be placed. */
rcv_status rcv_truetype_glyph_decode(rcv_truetype_glyph *glyph, const rcv_truetype_tables *tables,
                                     uint32_t id, const rcv_position *near, rcv_error *error);

/* Decodes the default glyph as if no simple glyph had any points. So this also fails where a
 * component is attached by a point. */
bool rcv_truetype_glyph_decode_components(rcv_truetype_glyph *glyph,
                                          const rcv_truetype_tables *tables, uint32_t id);

/* Exact but for the rounding of doubles, so the points are linear in the regions' scalars. */
void rcv_truetype_glyph_place(rcv_truetype_glyph *glyph, const rcv_position *position);

/* Places it with the whole deltas of each tuple t for which `groups[t]` is `group`, and no others.
 */
void rcv_truetype_glyph_place_group(rcv_truetype_glyph *glyph, const size_t *groups, size_t group);

/* The region of one of `variations.tuples`, with `variations.axis_count` axes. */
static inline const rcv_region_axis *rcv_truetype_glyph_region(const rcv_truetype_glyph *glyph,
                                                               size_t tuple) {
  return glyph->variations.region_axes.items + glyph->variations.tuples.items[tuple].first_axis;
}

#endif
