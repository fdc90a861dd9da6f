/* Writing a contour with no fit at all, and when to. */
#ifndef RCV_REFIT_EXACT_H
#define RCV_REFIT_EXACT_H

#include "curve/segment.h"
#include "refit/grid.h"

/* Elevates a quadratic, puts any segment on the finest grid, and returns how far that moved it. */
static inline double rcv_elevate_exactly(const rcv_segment *segment, rcv_segment *drawn) {
  *drawn = segment->degree == 2 ? rcv_segment_elevated(segment) : *segment;
  double moved = 0;
  for (uint32_t k = 0; k <= drawn->degree; k++) {
    const rcv_point rounded = rcv_round_to_grid(drawn->p[k], RCV_FINEST_GRID);
    const rcv_point gap = rcv_sub(rounded, drawn->p[k]);
    moved = rcv_max(moved, rcv_dot(gap, gap));
    drawn->p[k] = rounded;
  }
  return sqrt(moved);
}

/* Whether it is a line or a cubic on the finest grid. Its start is left to the segment before. */
static inline bool rcv_is_writable_as_it_is(const rcv_segment *segment) {
  for (uint32_t k = 1; k <= segment->degree; k++)
    if (!rcv_same_point(segment->p[k], rcv_round_to_grid(segment->p[k], RCV_FINEST_GRID)))
      return false;
  return segment->degree != 2;
}

/* Whether the contour is empty, or one line out and back. Font readers drop both. */
static inline bool rcv_contour_is_degenerate(const rcv_segment *segments, size_t first,
                                             size_t end) {
  return end == first ||
         (end == first + 2 && segments[first].degree == 1 && segments[first + 1].degree == 1);
}

#endif
