/* A new outline as TrueType's points. The encoder leaves them unpacked, since it takes all glyphs
 * to tell which of them can be components. */
#ifndef RCV_WRITE_GLYF_POINT_GLYPH_H
#define RCV_WRITE_GLYF_POINT_GLYPH_H

#include "load/glyphs/stored_points.h"
#include "write/writer.h"

/* It points into the encoder's bytes. */
typedef struct rcv_point_glyph {
  size_t contour_count, point_count, region_count, axis_count;
  bool has_overlaps;
  const uint32_t *contour_ends; /* one past each contour's last point */
  const rcv_stored_point *points;
  const rcv_stored_point *deltas; /* `point_count` for each region */
  const rcv_region_axis *regions; /* `axis_count` for each region */
} rcv_point_glyph;

rcv_glyph_encoder rcv_glyf_encode_glyph;

rcv_point_glyph rcv_point_glyph_open(const rcv_encoded_glyph *encoded);

static inline const rcv_region_axis *rcv_point_glyph_region(const rcv_point_glyph *glyph,
                                                            size_t region) {
  return glyph->regions + region * glyph->axis_count;
}

/* The deltas of all points in a region, which may be another glyph's; NULL if it moves none. */
const rcv_stored_point *rcv_point_glyph_deltas(const rcv_point_glyph *glyph,
                                               const rcv_region_axis *region);

/* One of those deltas. */
static inline rcv_point rcv_delta_of(const rcv_stored_point *deltas, size_t point) {
  return deltas ? (rcv_point){deltas[point].x, deltas[point].y} : (rcv_point){0, 0};
}

#endif
