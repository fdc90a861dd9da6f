#include "points/trace/feet.h"

/* These values are empirical. Lengths here are in tolerances. */
static const rcv_nearest_precision FOOT_PRECISION = {.absolute = 1e-8, .relative = 1e-3};

rcv_foot rcv_find_foot(const rcv_power_cubic *cubic, rcv_point point, double guess) {
  const rcv_curve_point nearest = rcv_nearest_point(cubic, point, guess, FOOT_PRECISION);
  const rcv_point miss = rcv_sub(nearest.at, point), velocity = nearest.velocity;
  const double t = nearest.t;
  const double distance = rcv_length(miss);
  if ((t == 0 || t == 1) && distance > 0)
    return (rcv_foot){t, rcv_scale(miss, 1 / distance), distance};
  const rcv_point normal = rcv_unit((rcv_point){-velocity.y, velocity.x});
  return (rcv_foot){t, rcv_dot(normal, miss) < 0 ? rcv_scale(normal, -1) : normal, distance};
}

/* Whether the segment would still have one of the trace's points without the target `leaving`. */
static bool has_other_point(const rcv_placement *placement, const rcv_target *targets,
                            size_t segment, size_t leaving) {
  for (size_t i = placement->starts[segment]; i < placement->starts[segment + 1]; i++)
    if (i != leaving && !targets[i].is_guide) return true;
  return false;
}

/* Offers the target beside a joint to the segment on its other side. */
static bool hand_over(rcv_placement *placement, const rcv_target *targets, size_t joint,
                      const rcv_power_cubic *cubics, bool is_forward) {
  const size_t index = placement->starts[joint] - is_forward;
  const size_t giver = is_forward ? joint - 1 : joint, taker = is_forward ? joint : joint - 1;
  rcv_foot *foot = &placement->feet[index];
  const bool is_past_end = foot->t == (is_forward ? 1 : 0);
  if (!is_past_end && placement->window.joints[joint].kind == RCV_JOINT_SMOOTH) return false;
  const rcv_foot offer = rcv_find_foot(&cubics[taker], targets[index].point, is_forward ? 0 : 1);
  if (offer.distance >= foot->distance || !has_other_point(placement, targets, giver, index))
    return false;
  *foot = offer;
  placement->starts[joint] = index + !is_forward;
  return true;
}

void rcv_place_targets(rcv_placement *placement, const rcv_target *targets,
                       const rcv_foot *guesses) {
  const rcv_window *window = &placement->window;
  rcv_power_cubic cubics[RCV_WINDOW_SEGMENTS];
  for (size_t s = 0; s < window->count; s++) {
    cubics[s] = rcv_window_cubic(window, s);
    for (size_t i = placement->starts[s]; i < placement->starts[s + 1]; i++)
      placement->feet[i] = rcv_find_foot(&cubics[s], targets[i].point, guesses[i].t);
  }
  for (size_t joint = 1; joint < window->count; joint++) {
    if (window->joints[joint].kind == RCV_JOINT_PINNED_CORNER) continue;
    while (hand_over(placement, targets, joint, cubics, true)) continue;
    while (hand_over(placement, targets, joint, cubics, false)) continue;
  }
}
