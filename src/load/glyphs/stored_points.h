/* Packing the points of a simple glyph as `glyf` stores them. */
#ifndef RCV_LOAD_GLYPHS_STORED_POINTS_H
#define RCV_LOAD_GLYPHS_STORED_POINTS_H

#include "base/buffer.h"

typedef struct rcv_stored_point {
  int16_t x, y;
  bool is_on_curve;
} rcv_stored_point;

/* Appends the flags, xCoordinates and yCoordinates, each in its shortest form. */
void rcv_add_stored_points(rcv_buffer *glyf, const rcv_stored_point *points, size_t count,
                           bool has_overlaps);

/* Fills in the bounding box of the glyph header at `header`, for one point or more. */
void rcv_set_glyph_bounds(rcv_buffer *glyf, size_t header, const rcv_stored_point *points,
                          size_t count);

#endif
