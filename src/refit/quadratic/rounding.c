/* Each off-curve point in turn takes the place that
 * leaves the least error, so that it makes up for the rounding of the points before it. */
#include "refit/quadratic/rounding.h"

/* These values are empirical. They affect how often a fit is found, never its bound. */

/* The points are gone through at most this often. A pass seldom takes back more than this many
 * steps of error. */
enum { MAX_PASSES = 2 };
#define PASS_GAIN 0.3

/* This much error is accepted for each grid step that a handle stays nearer to its tangent. */
#define OFF_TANGENT_PENALTY 0.05

/* Where a join has to bend, this much error is accepted for each radian less. */
#define BEND_PENALTY 8.0

/* A handle that has to bend may turn by the angle with this tangent. */
#define BEND_LEEWAY 1.5

/* The search along a tangent stops at this many places, or after this many columns of the grid. */
enum { ENOUGH_PLACES = 4, MAX_COLUMNS = 10 };

/* Where a lattice is offset, the sums that give it can be off by about this much. */
#define LATTICE_NOISE 1e-7

/* One off-curve point of one master, and the places that it could take. */
typedef struct point_choice {
  const rcv_master_spline *spline;
  size_t index, count;
  bool may_bend;
  rcv_point offset; /* of the master's lattice */
  rcv_point places[RCV_LANES];
  rcv_handle_moves moves;
} point_choice;

/* What it costs for a handle to point this way; infinite if it may not. */
static double tangent_penalty(const rcv_tangent_range *range, rcv_point handle, bool may_bend) {
  const double squared_aim = rcv_dot(range->aim, range->aim);
  if (squared_aim == 0) return 0;
  const double across = fabs(rcv_cross(range->aim, handle)), along = rcv_dot(range->aim, handle);
  if (rcv_tangent_range_allows(range, handle))
    return across == 0 ? 0 : OFF_TANGENT_PENALTY * across / sqrt(squared_aim);
  const bool can_bend = may_bend && range->leeway > 0 && across < BEND_LEEWAY * along;
  return can_bend ? 1 + BEND_PENALTY * across / along : INFINITY;
}

static void offer(point_choice *choice, rcv_point place) {
  const rcv_master_spline *spline = choice->spline;
  const rcv_point *points = spline->points;
  const size_t i = choice->index;
  const bool is_first = i == 0, is_last = i + 1 == choice->count;
  if (choice->moves.count == RCV_LANES) return;
  double penalty = 0;
  if (is_first) penalty += tangent_penalty(spline->leaving, place, choice->may_bend);
  if (is_last)
    penalty += tangent_penalty(spline->arriving, rcv_sub(spline->end, place), choice->may_bend);
  const rcv_box *limits = &spline->limits;
  const bool overshoots = (place.x < limits->min.x) | (place.x > limits->max.x) |
                          (place.y < limits->min.y) | (place.y > limits->max.y);
  /* Two off-curve points in one place would make a corner between them. */
  const bool is_doubled = (!is_first && rcv_same_point(place, points[i - 1])) ||
                          (!is_last && rcv_same_point(place, points[i + 1]));
  if (overshoots | is_doubled) penalty += choice->may_bend ? 1 : INFINITY;
  if (penalty == INFINITY) return;
  const size_t k = choice->moves.count++;
  choice->places[k] = place;
  choice->moves.penalty[k] = (float)penalty;
}

static void offer_square(point_choice *choice, rcv_point ideal) {
  const rcv_point low = rcv_round_to_lattice(rcv_sub(ideal, (rcv_point){0.5, 0.5}), choice->offset);
  for (int y = 0; y < 2; y++)
    for (int x = 0; x < 2; x++) offer(choice, (rcv_point){low.x + x, low.y + y});
}

/* Offers the places on either side of the line from `anchor` along `aim`, in columns that start
 * at the ideal point and go outward. A short handle has few places that keep its direction, so
 * the search goes on until there is a choice. */
static void offer_along(point_choice *choice, rcv_point anchor, rcv_point aim, rcv_point ideal) {
  const bool is_steep = fabs(aim.y) > fabs(aim.x);
  const double slope = is_steep ? aim.x / aim.y : aim.y / aim.x;
  const rcv_point nearest = rcv_round_to_lattice(ideal, choice->offset);
  const double side = (is_steep ? ideal.y >= nearest.y : ideal.x >= nearest.x) ? 1 : -1;
  const size_t enough = choice->may_bend ? RCV_LANES : ENOUGH_PLACES;
  for (int column = 0; column < MAX_COLUMNS && choice->moves.count < enough; column++) {
    const int distance = (column + 1) / 2;
    const double step = (column % 2 ? side : -side) * distance;
    const double major = (is_steep ? nearest.y : nearest.x) + step;
    const double minor = is_steep ? anchor.x + (major - anchor.y) * slope - choice->offset.x
                                  : anchor.y + (major - anchor.x) * slope - choice->offset.y;
    const double closest = rcv_round_even(minor), other = closest + (minor > closest ? 1 : -1);
    if (slope == 0 && fabs(minor - closest) < LATTICE_NOISE) {
      offer(choice, is_steep ? (rcv_point){anchor.x, major} : (rcv_point){major, anchor.y});
      continue;
    }
    for (int row = 0; row < 2; row++) {
      const double across =
          (row ? other : closest) + (is_steep ? choice->offset.x : choice->offset.y);
      offer(choice, is_steep ? (rcv_point){across, major} : (rcv_point){major, across});
    }
  }
}

static bool has_direction(const rcv_tangent_range *range) {
  return range->aim.x != 0 || range->aim.y != 0;
}

static void list_places(point_choice *choice, rcv_point ideal) {
  const rcv_master_spline *spline = choice->spline;
  const bool leaves = choice->index == 0 && has_direction(spline->leaving);
  const bool arrives = choice->index + 1 == choice->count && has_direction(spline->arriving);
  const rcv_point start = {0, 0}, back = rcv_sub(spline->end, ideal);
  if (!leaves && !arrives) {
    offer_square(choice, ideal);
  } else if (leaves && arrives) {
    /* A single point follows the end that has less room to turn, from where the fit left it. */
    const double leaving = spline->leaving->leeway, arriving = spline->arriving->leeway;
    if (leaving * leaving * rcv_dot(ideal, ideal) <= arriving * arriving * rcv_dot(back, back))
      offer_along(choice, leaving > 0 ? ideal : start, spline->leaving->aim, ideal);
    else
      offer_along(choice, arriving > 0 ? ideal : spline->end, spline->arriving->aim, ideal);
  } else if (leaves) {
    offer_along(choice, start, spline->leaving->aim, ideal);
  } else {
    offer_along(choice, spline->end, spline->arriving->aim, ideal);
  }
}

static double weight_at(const rcv_mixture *mixture, size_t position, size_t master) {
  return mixture->weights[position * mixture->master_count + master];
}

/* Returns the place that is best for the worst of the positions that the master has a part in. */
static rcv_point best_place(const rcv_spline_fitter *fitter, size_t master, point_choice *choice) {
  const rcv_point from = choice->spline->points[choice->index];
  rcv_handle_moves *moves = &choice->moves;
  if (moves->count == 1) return choice->places[0];
  float worst[RCV_LANES] = {0};
  for (size_t p = master; p < fitter->mixture->position_count; p++) {
    const double weight = weight_at(fitter->mixture, p, master);
    if (weight == 0) continue;
    for (size_t k = 0; k < moves->count; k++) {
      moves->x[k] = (float)((choice->places[k].x - from.x) * weight);
      moves->y[k] = (float)((choice->places[k].y - from.y) * weight);
    }
    float errors[RCV_LANES];
    fitter->kernels->rate_moves(&fitter->splines.items[p], choice->count, choice->index,
                                rcv_slide_weight(fitter), moves, errors);
    for (size_t k = 0; k < RCV_LANES; k++) worst[k] = errors[k] > worst[k] ? errors[k] : worst[k];
  }
  size_t best = 0;
  for (size_t k = 1; k < moves->count; k++)
    if (worst[k] + moves->penalty[k] < worst[best] + moves->penalty[best]) best = k;
  return choice->places[best];
}

/* Rounds one master's points. Returns its largest error, or a negative number if a point has no
 * place. */
static double round_master(rcv_spline_fitter *fitter, size_t master, bool may_bend) {
  const rcv_mixture *mixture = fitter->mixture;
  rcv_master_spline *splines = fitter->splines.items, *spline = &splines[master];
  const size_t count = fitter->pairing.point_count;
  const float slide = rcv_slide_weight(fitter);
  double error = 0;
  for (size_t turn = 0; turn < count; turn++) {
    /* The ends have the least choice, so they go first. */
    const size_t i = turn == 0 ? count - 1 : turn - 1;
    point_choice choice;
    choice.spline = spline, choice.index = i, choice.count = count, choice.may_bend = may_bend;
    choice.offset = rcv_lattice_offset(mixture, master, &splines->points[i], sizeof *splines);
    choice.moves.count = 0;
    list_places(&choice, spline->points[i]);
    if (choice.moves.count == 0) return -1;
    error = fitter->kernels->move(spline, count, i, slide, best_place(fitter, master, &choice));
    for (size_t p = mixture->master_count; p < mixture->position_count; p++) {
      const rcv_point mixed =
          rcv_point_at_position(mixture, p, &splines->points[i], sizeof *splines);
      const float mixed_error = fitter->kernels->move(&splines[p], count, i, slide, mixed);
      if (master + 1 == mixture->master_count) error = rcv_max(error, mixed_error);
    }
  }
  return error;
}

bool rcv_round_spline(rcv_spline_fitter *fitter, bool may_bend) {
  for (int pass = 0; pass < MAX_PASSES; pass++) {
    double error = 0;
    for (size_t m = 0; m < fitter->mixture->master_count; m++) {
      const double own = round_master(fitter, m, may_bend);
      if (own < 0) return false;
      error = rcv_max(error, own);
    }
    if (error <= fitter->tolerance) return true;
    if (error > fitter->tolerance + PASS_GAIN) break;
  }
  return false;
}
