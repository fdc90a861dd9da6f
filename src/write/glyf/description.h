/* Writes single glyph descriptions, as `glyf` holds them. */
#ifndef RCV_WRITE_GLYF_DESCRIPTION_H
#define RCV_WRITE_GLYF_DESCRIPTION_H

#include "load/glyphs/glyf.h"
#include "load/glyphs/stored_points.h"

/* A simple glyph has contours, a composite one has components, and a blank one has neither. */
typedef struct rcv_glyf_entry {
  rcv_box box;                  /* whole numbers */
  const uint32_t *contour_ends; /* one past each contour's last point */
  const rcv_stored_point *points;
  const rcv_glyf_component *components; /* their offsets are whole numbers */
  size_t contour_count, component_count;
  rcv_bytes instructions;
  bool has_overlaps;
} rcv_glyf_entry;

/* Rounds a point, and fails if `glyf` cannot hold it. */
rcv_status rcv_store_point(rcv_point point, bool is_on_curve, rcv_stored_point *stored,
                           rcv_error *error);

/* Appends the description. It is padded to four bytes, as WOFF2's decoders pad it, so that the form
 * of `loca` that fits this table also fits theirs. */
rcv_status rcv_glyf_add_entry(rcv_buffer *glyf, const rcv_glyf_entry *entry, rcv_error *error);

/* Fills in the bounding box of the description that starts at `header`. */
void rcv_glyf_set_box(rcv_buffer *glyf, size_t header, rcv_box box);

/* Appends even, ascending offsets as `loca` and `gvar` hold them: halved in 16 bits if the last one
 * allows, and otherwise in 32. Returns whether they took 32. */
bool rcv_add_glyph_offsets(rcv_buffer *table, const uint32_t *offsets, size_t count);

#endif
