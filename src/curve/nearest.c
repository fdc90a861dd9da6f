#include "curve/nearest.h"

/* The cap on a step, as a share of the parameter, is empirical. It keeps the search near its guess,
 * while five such steps can still cross the whole curve. */
enum { MAX_STEPS = 5 };
static const double MAX_STEP = 0.25;

/* Beyond the curve's centre of curvature a Newton step would go uphill. So its divisor is at least
 * this share of the squared speed, an empirical value. */
static const double MIN_SLOPE = 0.3;

rcv_curve_point rcv_nearest_point(const rcv_power_cubic *cubic, rcv_point point, double t,
                                  rcv_nearest_precision precision) {
  for (int step = 0;; step++) {
    const rcv_curve_point here = rcv_power_cubic_evaluate(cubic, t);
    const double speed_squared = rcv_dot(here.velocity, here.velocity);
    if (step == MAX_STEPS || speed_squared == 0) return here;
    const rcv_point miss = rcv_sub(here.at, point);
    const rcv_point half_acceleration = rcv_add(cubic->c[2], rcv_scale(cubic->c[3], 3 * t));
    const double slope =
        rcv_max(speed_squared + 2 * rcv_dot(miss, half_acceleration), MIN_SLOPE * speed_squared);
    const double shift =
        rcv_max(-MAX_STEP, rcv_min(-rcv_dot(miss, here.velocity) / slope, MAX_STEP));
    const double next = rcv_max(0, rcv_min(t + shift, 1));
    if ((next - t) * (next - t) * speed_squared <
        precision.absolute + precision.relative * rcv_dot(miss, miss))
      return here;
    t = next;
  }
}
