/* Finding the nearest place on a cubic, from a guess. */
#ifndef RCV_CURVE_TRACE_FEET_H
#define RCV_CURVE_TRACE_FEET_H

#include "curve/trace/window.h"

/* The coefficients of 1, t, t² and t³. */
typedef struct rcv_power_cubic {
  rcv_point c[4];
} rcv_power_cubic;

static inline rcv_power_cubic rcv_window_cubic(const rcv_window *window, size_t index) {
  const rcv_segment cubic = rcv_cubic_between(&window->joints[index], &window->joints[index + 1]);
  const rcv_point *p = cubic.p;
  const rcv_point a = rcv_sub(p[1], p[0]), b = rcv_sub(p[2], p[1]), c = rcv_sub(p[3], p[2]);
  return (rcv_power_cubic){
      {p[0], rcv_scale(a, 3), rcv_scale(rcv_sub(b, a), 3), rcv_sub(rcv_sub(c, b), rcv_sub(b, a))}};
}

static inline rcv_point rcv_power_cubic_point(const rcv_power_cubic *cubic, double t) {
  const rcv_point *c = cubic->c;
  return (rcv_point){c[0].x + t * (c[1].x + t * (c[2].x + t * c[3].x)),
                     c[0].y + t * (c[1].y + t * (c[2].y + t * c[3].y))};
}

/* The distance is to a true point of the cubic, so it is never too small. */
rcv_foot rcv_find_foot(const rcv_power_cubic *cubic, rcv_point point, double t);

/* Gives the placement's targets their feet, starting from `guesses`, and passes targets to the
 * next or previous segment where that is nearer. */
void rcv_place_targets(rcv_placement *placement, const rcv_target *targets,
                       const rcv_foot *guesses);

#endif
