#include "refit/joins.h"

/* An implied point may miss the middle of its control points by this many font units, since a
 * transformed or varied glyph is loaded with some rounding. The value is empirical. */
#define IMPLIED_SLACK 0.05

static inline bool is_on_axis(rcv_point direction) {
  return (direction.x == 0) | (direction.y == 0);
}

static inline bool is_kept(rcv_fit fit, const rcv_segment *before, const rcv_segment *after) {
  if (before->degree == 1 || after->degree == 1) return true;
  const rcv_point in = rcv_arriving_handle(before), out = rcv_leaving_handle(after);
  if (fit == RCV_FIT_FEWEST) return !rcv_handles_are_smooth(in, out, 1);
  if (before->degree == 3 || after->degree == 3) return true;
  /* An extremum is horizontal or vertical on both sides, and not the middle of an S. */
  const rcv_point back = rcv_sub(before->p[0], after->p[0]),
                  ahead = rcv_sub(after->p[2], after->p[0]);
  const bool is_horizontal = (in.y == 0) & (out.y == 0) & (back.y * ahead.y > 0);
  const bool is_vertical = (in.x == 0) & (out.x == 0) & (back.x * ahead.x > 0);
  return (is_horizontal | is_vertical) || !rcv_handles_are_smooth(in, out, 1);
}

size_t rcv_find_kept_joins(rcv_fit fit, const rcv_segment *const masters[], size_t master_count,
                           size_t count, size_t kept[]) {
  size_t kept_count = 0;
  for (size_t before = count - 1, i = 0; i < count; before = i++) {
    bool stays = is_kept(fit, &masters[0][before], &masters[0][i]);
    for (size_t m = 1; m < master_count && !stays; m++)
      stays = is_kept(fit, &masters[m][before], &masters[m][i]);
    kept[kept_count] = i;
    kept_count += stays;
  }
  return kept_count;
}

/* Of the grid points within √½ of `p`, returns the one that moves a curve the least if the curve
 * runs along `direction`. */
static rcv_point round_along(rcv_point p, rcv_point nearest, rcv_point direction) {
  const rcv_point gap = rcv_sub(nearest, p);
  const rcv_point step = {(gap.x < 0) - (gap.x > 0), (gap.y < 0) - (gap.y > 0)};
  const rcv_point moves[] = {{step.x, 0}, {0, step.y}, step};
  rcv_point best = {0, 0};
  double min_across = fabs(rcv_cross(gap, direction));
  for (size_t i = 0; i < 3; i++) {
    const rcv_point other = rcv_add(gap, moves[i]);
    const double across = fabs(rcv_cross(other, direction));
    if ((rcv_dot(other, other) <= 0.5) & (across < min_across))
      best = moves[i], min_across = across;
  }
  return rcv_add(nearest, best);
}

void rcv_join_classify(double unit, const rcv_segment *before, const rcv_segment *after,
                       rcv_join *join) {
  const bool is_whole = rcv_is_whole(after->p[0]);
  join->at = is_whole ? after->p[0] : rcv_round_point(after->p[0]);
  join->is_implied = false;
  if (before->degree == 1 && after->degree == 1) return;
  const rcv_point in = rcv_arriving_handle(before), out = rcv_leaving_handle(after),
                  common = rcv_add(in, out);
  join->is_implied = (before->degree == 2) & (after->degree == 2) &
                     (fabs(in.x - out.x) + fabs(in.y - out.y) <= IMPLIED_SLACK * unit);
  const bool in_is_fixed = (before->degree == 1) | is_on_axis(in);
  const bool out_is_fixed = (after->degree == 1) | is_on_axis(out);
  if (is_whole & in_is_fixed & out_is_fixed) {
    /* Nothing can move here, so it does not matter whether the join is smooth. */
    join->in = (rcv_tangent_range){in, in, 0};
    join->out = (rcv_tangent_range){out, out, 0};
    return;
  }
  const bool smooth = rcv_handles_are_smooth(in, out, unit);
  const rcv_point aim = in_is_fixed ? in : out_is_fixed ? out : common;
  const double leeway = in_is_fixed || out_is_fixed ? RCV_LEEWAY_ALONE : RCV_LEEWAY_SHARED;
  join->in = (rcv_tangent_range){in, smooth && !in_is_fixed ? aim : in, in_is_fixed ? 0 : leeway};
  join->out =
      (rcv_tangent_range){out, smooth && !out_is_fixed ? aim : out, out_is_fixed ? 0 : leeway};
  if (!is_whole && smooth) join->at = round_along(after->p[0], join->at, common);
}
