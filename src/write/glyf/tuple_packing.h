/* The serialized data of a tuple variation: which points it lists, and their packed deltas. */
#ifndef RCV_WRITE_GLYF_TUPLE_PACKING_H
#define RCV_WRITE_GLYF_TUPLE_PACKING_H

#include "base/buffer.h"
#include "load/glyphs/stored_points.h"
#include "outline/outline.h"

/* The points that a glyph's deltas refer to. Those after its contours are the offsets of components
 * and the phantom points; they get no delta unless they are listed. */
typedef struct rcv_tuple_points {
  const rcv_stored_point *points; /* of the contours */
  const uint32_t *contour_ends;
  size_t contour_count, count;
} rcv_tuple_points;

/* Chooses points to list, such that the deltas of all others are inferred exactly in each of the
 * tuples. `deltas` has `points->count` whole numbers for each tuple. */
void rcv_choose_listed_points(const rcv_tuple_points *points, const rcv_point *deltas,
                              size_t tuple_count, bool *is_listed);

/* In both, `is_listed` is NULL for all points. Otherwise it must list at least one. */
void rcv_pack_point_numbers(rcv_buffer *data, const bool *is_listed, size_t count);
void rcv_pack_deltas(rcv_buffer *data, const rcv_point *deltas, const bool *is_listed,
                     size_t count);

#endif
