/* What searches by subdivision do at every step, inline. */
#ifndef RCV_OUTLINE_HALVES_H
#define RCV_OUTLINE_HALVES_H

#include "curve/segment.h"

static inline rcv_box rcv_box_between(rcv_point a, rcv_point b) {
  return rcv_box_with_point((rcv_box){a, a}, b);
}

/* The box of the control points, with no branch on the degree. */
static inline rcv_box rcv_hull_box(const rcv_segment *segment) {
  const rcv_point *p = segment->p;
  const rcv_box ends = rcv_box_between(p[0], p[segment->degree]);
  return rcv_box_with_point(rcv_box_with_point(ends, p[1]), p[segment->degree - 1]);
}

static inline bool rcv_boxes_meet(rcv_box a, rcv_box b, double margin) {
  return (a.min.x <= b.max.x + margin) & (b.min.x <= a.max.x + margin) &
         (a.min.y <= b.max.y + margin) & (b.min.y <= a.max.y + margin);
}

/* Width plus height. */
static inline double rcv_box_span(rcv_box box) {
  return box.max.x - box.min.x + box.max.y - box.min.y;
}

static inline rcv_point rcv_midpoint(rcv_point a, rcv_point b) {
  return rcv_scale(rcv_add(a, b), 0.5);
}

static inline void rcv_halve(const rcv_segment *whole, rcv_segment *first, rcv_segment *second) {
  const rcv_point *p = whole->p;
  const rcv_point a = rcv_midpoint(p[0], p[1]);
  if (whole->degree == 1) {
    *first = (rcv_segment){{p[0], a, a, a}, 1};
    *second = (rcv_segment){{a, p[1], p[1], p[1]}, 1};
    return;
  }
  const rcv_point b = rcv_midpoint(p[1], p[2]), ab = rcv_midpoint(a, b);
  if (whole->degree == 2) {
    *first = (rcv_segment){{p[0], a, ab, ab}, 2};
    *second = (rcv_segment){{ab, b, p[2], p[2]}, 2};
    return;
  }
  const rcv_point c = rcv_midpoint(p[2], p[3]), bc = rcv_midpoint(b, c);
  const rcv_point middle = rcv_midpoint(ab, bc);
  *first = (rcv_segment){{p[0], a, ab, middle}, 3};
  *second = (rcv_segment){{middle, bc, c, p[3]}, 3};
}

/* A bound on how far a segment is from its chord at equal parameter. Halving quarters it. */
static inline double rcv_segment_bend(const rcv_segment *segment) {
  const rcv_point *p = segment->p;
  double bend = 0;
  for (uint32_t i = 0; i + 2 <= segment->degree; i++)
    bend = rcv_max(bend, rcv_distance(rcv_midpoint(p[i], p[i + 2]), p[i + 1]));
  return bend * segment->degree * (segment->degree - 1) / 4;
}

#endif
