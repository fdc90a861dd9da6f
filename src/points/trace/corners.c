/* A corner must show on two scales. Over several tolerances of travel, averaged directions must
 * differ, which rules out noise and pixel steps. From point to point, the turn must come abruptly,
 * which rules out a tight but smooth bend such as the nose of a wing. */
#include "points/trace/corners.h"

/* These are lengths of travel. */
static const double NEAR_ARM = 3, FAR_ARM = 7; /* a direction joins the means of these stretches */
static const double SCAN_STEP = 0.25;
static const double CORNER_SPACING = 4;
static const double LONG_EDGE = 12; /* noise cannot fake a corner between two of these */

/* Turns, in degrees. */
static const double CLEAN_CORNER = 15; /* the minimum, between straight neighbours */
static const double MIN_BEND = 25;     /* the minimum on the larger scale, otherwise */
static const double ABRUPT_CORNER = 30;
static const double POLYGON_CORNER = 55; /* two of these in a row are no coarse arc */
static const double CERTAIN_CORNER = 100;
static const double NOISY_TURN = 8;   /* the minimum turn against the bend that shows noise */
static const double WIDEST_CUT = 150; /* two turns that add up to more are the end of a stroke */

/* A neighbour's turn, as a share of a point's own, below which the neighbour counts as straight,
 * or the point's turn as abrupt. */
static const double STRAIGHT_SHARE = 1.0 / 6, ABRUPT_SHARE = 0.25;

/* The turns at five points in a row, signed so that the middle one is positive. */
typedef struct turns {
  double far_before, before, own, after, far_after;
} turns;

static turns turns_around(const rcv_trace *trace, ptrdiff_t index) {
  const double own = rcv_trace_turn(trace, index), sign = own < 0 ? -1 : 1;
  return (turns){sign * rcv_trace_turn(trace, index - 2), sign * rcv_trace_turn(trace, index - 1),
                 sign * own, sign * rcv_trace_turn(trace, index + 1),
                 sign * rcv_trace_turn(trace, index + 2)};
}

static bool are_straight(double one, double other, double turn) {
  return rcv_max(fabs(one), fabs(other)) < STRAIGHT_SHARE * turn;
}

static bool is_clean(turns t) {
  return t.own >= CLEAN_CORNER && are_straight(t.before, t.after, t.own) &&
         are_straight(t.far_before, t.far_after, t.own);
}

static bool is_cut_pair(double outer, double one, double other, double other_outer) {
  const double sum = one + other;
  return sum >= ABRUPT_CORNER && sum <= WIDEST_CUT &&
         are_straight(outer, other_outer, rcv_min(one, other));
}

/* Whether the tip of a corner fell between this point and a neighbour. */
static bool is_cut(turns t) {
  return is_cut_pair(t.before, t.own, t.after, t.far_after) ||
         is_cut_pair(t.after, t.own, t.before, t.far_before);
}

static bool is_abrupt(turns t) {
  if (is_clean(t) || is_cut(t) || t.own >= CERTAIN_CORNER) return true;
  return (t.own >= ABRUPT_CORNER && rcv_min(t.before, t.after) < ABRUPT_SHARE * t.own) ||
         (t.own >= POLYGON_CORNER && rcv_max(fabs(t.before), fabs(t.after)) >= POLYGON_CORNER);
}

static double shorter_edge(const rcv_trace *trace, ptrdiff_t index) {
  return rcv_min(rcv_length(rcv_trace_edge(trace, index - 1)),
                 rcv_length(rcv_trace_edge(trace, index)));
}

bool rcv_trace_cuts_corner(const rcv_trace *trace, ptrdiff_t index) {
  return is_cut(turns_around(trace, index));
}

static bool is_noisy(turns t) {
  return t.own >= CLEAN_CORNER &&
         rcv_min(rcv_min(t.far_before, t.before), rcv_min(t.after, t.far_after)) < -NOISY_TURN;
}

bool rcv_trace_may_hide_corner(const rcv_trace *trace, ptrdiff_t from, ptrdiff_t to) {
  for (ptrdiff_t i = from; i <= to; i++) {
    const turns t = turns_around(trace, i);
    const double step =
        rcv_distance(rcv_trace_point(trace, i - 1), rcv_trace_point(trace, i + 1)) / 2;
    const bool bends_within_tolerance = t.own * (M_PI / 180) > step;
    if (bends_within_tolerance || is_abrupt(t) || (step < LONG_EDGE && is_noisy(t))) return true;
  }
  return false;
}

/* Returns the last index that a search from a point may reach, forward (sign 1) or back (-1). */
static ptrdiff_t horizon(const rcv_trace *trace, ptrdiff_t index, ptrdiff_t sign) {
  if (trace->is_closed) return index + sign * ((trace->count - 1) / 2);
  return sign > 0 ? trace->count - 1 : 0;
}

static ptrdiff_t reach(const rcv_trace *trace, ptrdiff_t index, ptrdiff_t sign, double distance) {
  return rcv_trace_reach(trace, index, horizon(trace, index, sign), distance);
}

/* The direction in which the trace leads away from a point. */
static rcv_point arm(const rcv_trace *trace, ptrdiff_t index, ptrdiff_t sign) {
  const ptrdiff_t near =
      rcv_trace_reach(trace, index, horizon(trace, index, sign) - sign, NEAR_ARM);
  const ptrdiff_t far = reach(trace, index, sign, FAR_ARM);
  const rcv_point far_mean = rcv_trace_mean(trace, near + sign, far == near ? near + sign : far);
  return rcv_unit(rcv_sub(far_mean, rcv_trace_mean(trace, index, near)));
}

static double bend(const rcv_trace *trace, ptrdiff_t index) {
  const double along = rcv_trace_along(trace, index);
  /* Close to an end, the direction on one side would be measured over noise alone. */
  if (!trace->is_closed && rcv_min(along, trace->along[trace->count] - along) < NEAR_ARM) return 0;
  return fabs(rcv_angle_between(rcv_scale(arm(trace, index, -1), -1), arm(trace, index, 1)));
}

/* The scan visits the first point of each step of travel, and the points beside a longer edge. */
static bool is_scanned(const rcv_trace *trace, ptrdiff_t index) {
  const double *along = trace->along + rcv_trace_wrap(trace, index);
  return along == trace->along || along[1] - along[0] > SCAN_STEP ||
         floor(along[0] / SCAN_STEP) != floor(along[-1] / SCAN_STEP);
}

static bool is_peak(const rcv_trace *trace, ptrdiff_t index, double own_bend) {
  for (ptrdiff_t sign = -1; sign <= 1; sign += 2) {
    const ptrdiff_t last = reach(trace, index, sign, CORNER_SPACING);
    for (ptrdiff_t i = index + sign; i != last + sign; i += sign)
      if (is_scanned(trace, i) && bend(trace, i) > own_bend) return false;
  }
  return true;
}

static ptrdiff_t find_tip(const rcv_trace *trace, ptrdiff_t peak, ptrdiff_t from, ptrdiff_t to) {
  const rcv_point inward = rcv_add(arm(trace, peak, -1), arm(trace, peak, 1));
  ptrdiff_t tip = peak;
  for (ptrdiff_t i = from; i <= to; i++)
    if (rcv_dot(rcv_sub(rcv_trace_point(trace, i), rcv_trace_point(trace, tip)), inward) < 0)
      tip = i;
  return tip;
}

static void judge_peak(rcv_trace *trace, ptrdiff_t peak, double peak_bend) {
  const ptrdiff_t from = reach(trace, peak, -1, NEAR_ARM), to = reach(trace, peak, 1, NEAR_ARM);
  const ptrdiff_t tip = find_tip(trace, peak, from, to);
  const turns t = turns_around(trace, tip);
  uint8_t *kind = &trace->kinds[rcv_trace_wrap(trace, tip)];
  if (is_clean(t) || (is_abrupt(t) && !is_cut(t) && shorter_edge(trace, tip) >= LONG_EDGE))
    *kind = RCV_JOINT_PINNED_CORNER;
  else if (peak_bend >= MIN_BEND && rcv_trace_may_hide_corner(trace, from, to))
    *kind = RCV_JOINT_LOOSE_CORNER;
}

void rcv_mark_corners(rcv_trace *trace) {
  for (ptrdiff_t i = 0; i < trace->count; i++) {
    const double own_bend = is_scanned(trace, i) ? bend(trace, i) : 0;
    if (own_bend >= CLEAN_CORNER && is_peak(trace, i, own_bend)) judge_peak(trace, i, own_bend);
  }
  if (!trace->is_closed) trace->kinds[0] = trace->kinds[trace->count - 1] = RCV_JOINT_PINNED_CORNER;
}
