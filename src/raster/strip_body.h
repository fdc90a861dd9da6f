/* A piece lies in a strip along the line between its ends, Sederberg's "fat line". A point's offset
 * is how far it is to the right of that line, times the line's length. */
#ifndef RCV_RASTER_STRIP_BODY_H
#define RCV_RASTER_STRIP_BODY_H

#include "os/lanes.h"
#include "raster/kernels.h"

/* A cubic's inner control points never weigh more than this together. */
#define INNER_WEIGHT 0.75f

/* Steps from the start of a piece. */
typedef struct piece_steps {
  floats x, y;
} piece_steps;

/* The range of a piece's offsets, with the clearance. */
typedef struct strip {
  floats min, max;
} strip;

LANES_STEP floats offset_of(piece_steps span, piece_steps point) {
  return span.x * point.y - span.y * point.x;
}

LANES_STEP strip strip_of(piece_steps span, piece_steps first_control, piece_steps second_control) {
  const floats zero = {0}, margin = (floats_abs(span.x) + floats_abs(span.y)) * RCV_CLEARANCE;
  const floats first = offset_of(span, first_control), second = offset_of(span, second_control);
  return (strip){floats_min(floats_min(first, second), zero) * INNER_WEIGHT - margin,
                 floats_max(floats_max(first, second), zero) * INNER_WEIGHT + margin};
}

/* A piece winds around a point beside it, or outside its strip, as the line between its ends does.
 */
LANES_FUNCTION bool count_above(const rcv_piece_batch *batch, size_t piece, int32_t x, int32_t y,
                                int32_t *winding) {
  const floats left = floats_of((float)x - RCV_CLEARANCE),
               right = floats_of((float)x + RCV_CLEARANCE);
  ints sums = {0}, is_unclear = {0}, numbers = ints_counting();
  for (size_t i = 0; i < batch->count; i += LANES, numbers += LANES) {
    const ints is_other = (numbers < (int32_t)batch->count) & (numbers != (int32_t)piece);
    const piece_steps span = {floats_load(batch->span[0] + i), floats_load(batch->span[1] + i)};
    const piece_steps point = {floats_from_ints(x - ints_load(batch->start[0] + i)),
                               floats_from_ints(y - ints_load(batch->start[1] + i))};
    const floats offset = offset_of(span, point);
    const ints heading = (point.x >= span.x) - (point.x >= 0);
    sums += heading & (offset * span.x > 0) & is_other;
    const ints is_in_columns =
        (floats_load(batch->min[0] + i) <= right) & (floats_load(batch->max[0] + i) >= left);
    is_unclear |= is_other & is_in_columns & (offset >= floats_load(batch->strip_min + i)) &
                  (offset <= floats_load(batch->strip_max + i));
  }
  *winding = ints_sum(sums);
  return ints_sign_bits(is_unclear) == 0;
}

#endif
