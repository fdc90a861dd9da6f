#include "refit/handles.h"

#include "refit/orientation.h"

/* A miss across a handle turns the tangent, so it counts twice as much as one along it. This is the
 * square of that factor, which is empirical. */
#define ACROSS_WEIGHT 4.0

/* A cubic counts as having a cusp when the discriminant of its self-intersection is within this of
 * zero, where a loop opens. The margin is empirical. */
#define CUSP_MARGIN 0.05

static rcv_point swapped(rcv_point p) { return (rcv_point){p.y, p.x}; }

/* Does as rcv_tangent_range_allows, for two handles with the same x. */
static rcv_xy_mask allows_both(const rcv_tangent_range *range, double x, rcv_xy y) {
  const rcv_point own = range->own, aim = range->aim;
  const rcv_xy along = own.x * x + own.y * y, off_own = own.x * y - own.y * x;
  const rcv_xy along_aim = aim.x * x + aim.y * y, off_aim = aim.x * y - aim.y * x;
  const rcv_xy room = rcv_xy_max(range->leeway * along - rcv_xy_abs(off_own),
                                 range->leeway * along_aim - rcv_xy_abs(off_aim));
  return (rcv_xy_mask)(along > 0) &
         ((rcv_xy_mask)(room >= 0) | (rcv_xy_mask)(off_own * off_aim < 0));
}

/* A steep handle is listed with its axes swapped, so that four columns of two points lie along it.
 */
void rcv_list_grid_handles(const rcv_tangent_range *range, rcv_point ideal,
                           rcv_grid_handles *places) {
  const bool is_steep = fabs(ideal.y) > fabs(ideal.x);
  const rcv_point flat = is_steep ? swapped(ideal) : ideal;
  const rcv_tangent_range flat_range =
      is_steep ? (rcv_tangent_range){swapped(range->own), swapped(range->aim), range->leeway}
               : *range;
  const double slope = flat.x != 0 ? flat.y / flat.x : 0;
  const double first_column = rcv_round_even(flat.x - 1.5);
  double scores[RCV_LANES];
  size_t count = 0;
  for (int column = 0; column < RCV_LANES / 2; column++) {
    const double x = first_column + column, line = x * slope, along = x - flat.x;
    const rcv_xy y = rcv_round_even(line - 0.5) + (rcv_xy){0, 1}, across = y - line;
    const rcv_xy score = along * along + ACROSS_WEIGHT * across * across;
    const rcv_xy_mask is_allowed = allows_both(&flat_range, x, y);
    for (int row = 0; row < 2; row++) {
      places->at[count] = is_steep ? (rcv_point){y[row], x} : (rcv_point){x, y[row]};
      scores[count] = score[row];
      count += (size_t)is_allowed[row] & 1;
    }
  }
  places->count = count;
  size_t best = 0;
  for (size_t i = 1; i < count; i++) best = scores[i] < scores[best] ? i : best;
  if (best == 0) return;
  const rcv_point first = places->at[0];
  places->at[0] = places->at[best];
  places->at[best] = first;
}

/* Takes the nearest of all the list's points, if it is allowed. Ties go to the first, as there. */
bool rcv_nearest_grid_handle(const rcv_tangent_range *range, rcv_point ideal, rcv_point *handle) {
  const bool is_steep = fabs(ideal.y) > fabs(ideal.x);
  const rcv_point flat = rcv_swap_if(is_steep, rcv_xy_of(&ideal));
  if (flat.x == 0) return false;
  const double slope = flat.y / flat.x, first_column = rcv_round_even(flat.x - 1.5);
  /* Each half holds the best of two neighbouring columns. */
  rcv_xy best_x = {0, 0}, best_y = {0, 0}, best = {INFINITY, INFINITY};
  for (int column = 0; column < 2; column++) {
    const rcv_xy x = first_column + column + (rcv_xy){0, 2}, line = x * slope, along = x - flat.x;
    for (int row = 0; row < 2; row++) {
      const rcv_xy y = rcv_xy_round_even(line - 0.5) + (double)row, across = y - line;
      const rcv_xy score = along * along + ACROSS_WEIGHT * across * across;
      const rcv_xy_mask is_better = (rcv_xy_mask)(score < best);
      best_x = rcv_xy_choose(is_better, x, best_x);
      best_y = rcv_xy_choose(is_better, y, best_y);
      best = rcv_xy_min(score, best);
    }
  }
  const rcv_xy nearest =
      rcv_xy_choose((rcv_xy_mask){0, 0} - (best[1] < best[0]), (rcv_xy){best_x[1], best_y[1]},
                    (rcv_xy){best_x[0], best_y[0]});
  *handle = rcv_swap_if(is_steep, nearest);
  return rcv_tangent_range_allows(range, *handle);
}

static bool handles_cross(rcv_point chord, const rcv_handles *handles) {
  const double turn = rcv_cross(handles->first, handles->second);
  /* The handles' lines meet at these shares of their lengths, times `turn`. */
  const double first = rcv_cross(chord, handles->second), second = rcv_cross(handles->first, chord);
  return first * turn > 0 && second * turn > 0 && fabs(first) < fabs(turn) &&
         fabs(second) < fabs(turn);
}

/* Solves C(s) = C(t) for s + t and (s - t)², in the monomial form a t³ + b t² + c t. */
static bool loops(rcv_point first, rcv_point middle, rcv_point second) {
  const rcv_point c = rcv_scale(first, 3), b = rcv_scale(rcv_sub(middle, first), 3);
  const rcv_point a = rcv_add(rcv_sub(first, rcv_scale(middle, 2)), second);
  const double ab = rcv_cross(a, b);
  if (ab == 0) return rcv_cross(first, middle) == 0; /* straight, and doubling back */
  const double sum = -rcv_cross(a, c) / ab, gap_squared = 4 * rcv_cross(b, c) / ab - 3 * sum * sum;
  if (gap_squared < -CUSP_MARGIN) return false;
  const double gap = sqrt(rcv_max(gap_squared, 0));
  return sum - gap >= 0 && sum + gap <= 2;
}

bool rcv_handles_are_sound(rcv_point chord, const rcv_handles *handles) {
  if (handles_cross(chord, handles)) return false;
  const rcv_point middle = rcv_sub(chord, rcv_add(handles->first, handles->second));
  if (rcv_dot(handles->first, chord) > 0 && rcv_dot(middle, chord) >= 0 &&
      rcv_dot(handles->second, chord) > 0)
    return true;
  return !loops(handles->first, middle, handles->second);
}
