#include "refit/joins.h"

#include "curve/smooth.h"

/* Two handles may add up to just under 3 degrees to a join's turn, the least that shows. */
#define LEEWAY_SHARED 0.026
#define LEEWAY_ALONE 0.052

/* Control points that were transformed and rounded miss their midpoint by this many font units. */
#define IMPLIED_SLACK 0.05

static inline bool is_on_axis(rcv_point direction) {
  return (direction.x == 0) | (direction.y == 0);
}

bool rcv_join_is_kept(rcv_fit fit, const rcv_segment *before, const rcv_segment *after) {
  if (before->degree == 1 || after->degree == 1) return true;
  const rcv_point in = rcv_arriving_handle(before), out = rcv_leaving_handle(after);
  if (fit == RCV_FIT_FEWEST) return !rcv_handles_are_smooth(in, out, 1);
  if (before->degree == 3 || after->degree == 3) return true;
  /* An extremum is level or upright on both sides, and not the middle of an S. */
  const rcv_point back = rcv_sub(before->p[0], after->p[0]),
                  ahead = rcv_sub(after->p[2], after->p[0]);
  const bool is_level = (in.y == 0) & (out.y == 0) & (back.y * ahead.y > 0);
  const bool is_upright = (in.x == 0) & (out.x == 0) & (back.x * ahead.x > 0);
  return !rcv_handles_are_smooth(in, out, 1) | is_level | is_upright;
}

/* Of the grid points within √½ of `p`, the one that least moves a curve running along `direction`.
 */
static rcv_point round_along(rcv_point p, rcv_point nearest, rcv_point direction) {
  const rcv_point gap = rcv_sub(nearest, p);
  const rcv_point step = {(gap.x < 0) - (gap.x > 0), (gap.y < 0) - (gap.y > 0)};
  const rcv_point moves[] = {{step.x, 0}, {0, step.y}, step};
  rcv_point best = {0, 0};
  double least = fabs(rcv_cross(gap, direction));
  for (size_t i = 0; i < 3; i++) {
    const rcv_point other = rcv_add(gap, moves[i]);
    const double across = fabs(rcv_cross(other, direction));
    if ((rcv_dot(other, other) <= 0.5) & (across < least)) best = moves[i], least = across;
  }
  return rcv_add(nearest, best);
}

void rcv_join_classify(double unit, const rcv_segment *before, const rcv_segment *after,
                       rcv_join *join) {
  const bool is_whole = rcv_is_whole(after->p[0]);
  join->at = is_whole ? after->p[0] : rcv_round_point(after->p[0]);
  if (before->degree == 1 && after->degree == 1) return;
  const rcv_point in = rcv_arriving_handle(before), out = rcv_leaving_handle(after),
                  common = rcv_add(in, out);
  const bool in_is_set = (before->degree == 1) | is_on_axis(in);
  const bool out_is_set = (after->degree == 1) | is_on_axis(out);
  const bool smooth = rcv_handles_are_smooth(in, out, unit);
  const rcv_point aim = in_is_set ? in : out_is_set ? out : common;
  const double leeway = in_is_set || out_is_set ? LEEWAY_ALONE : LEEWAY_SHARED;
  join->in = (rcv_tangent_range){in, smooth && !in_is_set ? aim : in, in_is_set ? 0 : leeway};
  join->out = (rcv_tangent_range){out, smooth && !out_is_set ? aim : out, out_is_set ? 0 : leeway};
  if (!is_whole && smooth) join->at = round_along(after->p[0], join->at, common);
  join->is_implied = (before->degree == 2) & (after->degree == 2) &
                     (fabs(in.x - out.x) + fabs(in.y - out.y) <= IMPLIED_SLACK * unit);
}
