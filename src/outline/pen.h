/* Drawing into an outline from an inner loop, with no call and no branch for each segment. The
 * caller vouches that its points are finite. */
#ifndef RCV_OUTLINE_PEN_H
#define RCV_OUTLINE_PEN_H

#include "curve/xy.h"
#include "outline/outline.h"

typedef struct rcv_pen {
  rcv_segment *next;
  rcv_xy at;
} rcv_pen;

/* Takes up the outline's open contour, with room for `count` segments. If memory runs out, the
 * outline remembers that and this returns false. */
static inline bool rcv_pen_take(rcv_pen *pen, rcv_outline *outline, size_t count) {
  if (!RCV_RESERVE(outline->segments, outline->segments.count + count)) {
    outline->failure = RCV_ERROR_MEMORY;
    return false;
  }
  *pen = (rcv_pen){outline->segments.items + outline->segments.count, rcv_xy_of(&outline->pen)};
  return true;
}

/* A line repeats its end for both control points, and a quadratic for the second. A segment of no
 * length is dropped. */
static inline void rcv_pen_draw(rcv_pen *pen, uint32_t degree, rcv_xy first, rcv_xy second,
                                rcv_xy end) {
  const rcv_xy start = pen->at;
  rcv_segment *segment = pen->next;
  rcv_xy_store(&segment->p[0], start);
  rcv_xy_store(&segment->p[1], first);
  rcv_xy_store(&segment->p[2], second);
  rcv_xy_store(&segment->p[3], end);
  segment->degree = degree;
  const rcv_xy_mask moves =
      (rcv_xy_mask)(first - start) | (rcv_xy_mask)(second - start) | (rcv_xy_mask)(end - start);
  /* The shift drops the sign of a difference that is -0. */
  pen->next += (uint64_t)(moves[0] | moves[1]) << 1 != 0;
  pen->at = end;
}

/* Must come before any other use of the outline. */
static inline void rcv_pen_put_back(const rcv_pen *pen, rcv_outline *outline) {
  outline->segments.count = (size_t)(pen->next - outline->segments.items);
  rcv_xy_store(&outline->pen, pen->at);
}

#endif
