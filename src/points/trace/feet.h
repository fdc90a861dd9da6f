/* A point's foot is the nearest place to it on the fitted curve. */
#ifndef RCV_POINTS_TRACE_FEET_H
#define RCV_POINTS_TRACE_FEET_H

#include "curve/nearest.h"
#include "points/trace/window.h"

static inline rcv_power_cubic rcv_window_cubic(const rcv_window *window, size_t index) {
  const rcv_segment cubic = rcv_cubic_between(&window->joints[index], &window->joints[index + 1]);
  return rcv_power_cubic_of(&cubic);
}

/* Finds a point's foot. The distance is measured to an actual point of the cubic, so it is never
 * too small. */
rcv_foot rcv_find_foot(const rcv_power_cubic *cubic, rcv_point point, double guess);

/* Gives the placement's targets their feet, starting from `guesses`, and passes targets to the
 * next or previous segment where that is nearer. */
void rcv_place_targets(rcv_placement *placement, const rcv_target *targets,
                       const rcv_foot *guesses);

#endif
