/* Crossings are found by halving both arcs until they are flat, and crossing the chords. That needs
 * no angle between the arcs, so tangent and osculating arcs are no special case. */
#include "outline/overlap/meeting.h"

#include "outline/halves.h"

/* The next three are multiples of the reach, and empirical. An arc this flat is taken as its chord.
 */
static const double FLATNESS = 1.0 / 64;
/* Crossings between which the arcs never part by more than this are one contact. */
static const double GRAZING_GAP = 4 * FLATNESS;
/* Arcs with the same ends that stay this close are one edge; welding has bent each by a reach. */
static const double COINCIDENT_GAP = 2;

/* Chords are extended by this share of their length, so that a crossing at the joint of two cannot
 * slip between them. This and the next value are margins above the rounding error of doubles. */
static const double CHORD_SLACK = 1e-9;
static const double PARAMETER_PRECISION = 1e-14;

enum {
  GAP_SAMPLES = 7,
  MAX_SOLVER_STEPS = 60,
  SEARCH_STEP_WORK = 16, /* in box tests */
  CONTACT_WORK = 256
};

/* ---- Points on arcs ---- */

/* Returns the parameter at which the arc has come as far as the point, along the diagonal that the
 * arc follows. An arc is monotonic, so there is exactly one, which bracketing always finds; a
 * search for the nearest point (curve/nearest.h) could not promise that. The arc stays within 45
 * degrees of the diagonal, so the two are close. */
static double parameter_beside(const rcv_segment *arc, rcv_point point) {
  const rcv_point chord = rcv_sub(rcv_segment_end(arc), arc->p[0]);
  const rcv_point axis =
      arc->degree == 1 ? chord : (rcv_point){copysign(1, chord.x), copysign(1, chord.y)};
  const double target = rcv_dot(rcv_sub(point, arc->p[0]), axis), total = rcv_dot(chord, axis);
  if (target <= 0 || target >= total) return target > 0;
  double t = target / total, low = 0, high = 1;
  if (arc->degree == 1) return t;
  const double first = rcv_dot(rcv_sub(arc->p[1], arc->p[0]), axis);
  const double second = rcv_dot(rcv_sub(arc->p[2], arc->p[0]), axis);
  const double c1 = arc->degree * first, c2 = (arc->degree == 2 ? 1 : 3) * (second - 2 * first);
  const double c3 = total - c1 - c2;
  for (int i = 0; i < MAX_SOLVER_STEPS; i++) {
    const double excess = ((c3 * t + c2) * t + c1) * t - target;
    if (fabs(excess) <= PARAMETER_PRECISION * total) break;
    *(excess > 0 ? &high : &low) = t;
    const double slope = (3 * c3 * t + 2 * c2) * t + c1;
    const double newton = slope > 0 ? t - excess / slope : low;
    t = newton > low && newton < high ? newton : (low + high) / 2;
  }
  return t;
}

static bool has_end(const rcv_segment *arc, rcv_point point) {
  return rcv_same_point(arc->p[0], point) || rcv_same_point(rcv_segment_end(arc), point);
}

static bool within(rcv_point a, rcv_point b, double reach) {
  return rcv_dot(rcv_sub(a, b), rcv_sub(a, b)) <= reach * reach;
}

static bool lies_on(const rcv_segment *arc, rcv_point point, double reach, double *t) {
  if (!rcv_boxes_meet(rcv_hull_box(arc), (rcv_box){point, point}, reach)) return false;
  *t = parameter_beside(arc, point);
  return within(rcv_segment_point(arc, *t), point, reach);
}

static bool runs_along(const rcv_segment *a, double from, double to, const rcv_segment *b,
                       double gap) {
  for (int i = 1; i <= GAP_SAMPLES; i++) {
    double t;
    if (!lies_on(b, rcv_segment_point(a, from + (to - from) * i / (GAP_SAMPLES + 1)), gap, &t))
      return false;
  }
  return true;
}

bool rcv_arcs_coincide(const rcv_segment *a, const rcv_segment *b, double reach) {
  return (a->degree == 1 && b->degree == 1) || runs_along(a, 0, 1, b, COINCIDENT_GAP * reach) ||
         runs_along(b, 0, 1, a, COINCIDENT_GAP * reach);
}

/* ---- Quick proofs that arcs stay apart ---- */

typedef struct range {
  double low, high;
} range;

static inline range range_across(const rcv_segment *arc, rcv_point origin, rcv_point direction) {
  const double a = rcv_cross(direction, rcv_sub(arc->p[0], origin));
  const double b = rcv_cross(direction, rcv_sub(arc->p[1], origin));
  const double c = rcv_cross(direction, rcv_sub(arc->p[arc->degree - 1], origin));
  const double d = rcv_cross(direction, rcv_sub(arc->p[arc->degree], origin));
  return (range){rcv_min(rcv_min(a, b), rcv_min(c, d)), rcv_max(rcv_max(a, b), rcv_max(c, d))};
}

static inline double taxicab(rcv_point v) { return fabs(v.x) + fabs(v.y); }

/* Whether `b` is clear of the strip along the chord of `a` that holds `a`. */
static inline bool clear_of_strip(const rcv_segment *a, const rcv_segment *b, double margin) {
  const rcv_point chord = rcv_sub(rcv_segment_end(a), a->p[0]);
  const range own = range_across(a, a->p[0], chord), other = range_across(b, a->p[0], chord);
  const double gap = margin * taxicab(chord);
  return other.low > own.high + gap || other.high < own.low - gap;
}

/* Whether arcs that share the end `joint` leave it in wedges that have nothing else in common. */
static bool part_at(const rcv_segment *a, const rcv_segment *b, rcv_point joint, double reach) {
  bool left = true, right = true, opposite = true;
  for (uint32_t i = 0; i <= a->degree; i++) {
    if (rcv_same_point(a->p[i], joint)) continue;
    for (uint32_t j = 0; j <= b->degree; j++) {
      if (rcv_same_point(b->p[j], joint)) continue;
      const rcv_point u = rcv_sub(a->p[i], joint), v = rcv_sub(b->p[j], joint);
      const double turn = rcv_cross(u, v), margin = reach * rcv_max(taxicab(u), taxicab(v));
      left &= turn > margin;
      right &= turn < -margin;
      opposite &= rcv_dot(u, v) <= 0;
    }
  }
  return left || right || opposite;
}

/* ---- Crossings ---- */

typedef struct crossing_search {
  const rcv_segment *a, *b;
  double reach;
  int64_t *work;
  rcv_meeting *meeting;
  double known[2 + RCV_MAX_CUTS / 2]; /* the contacts so far, as parameters of `a` */
  uint32_t known_count;
} crossing_search;

typedef struct stretch {
  rcv_segment curve;
  range t;
  double bend;
} stretch;

/* A horizontal or vertical line stays exactly so. */
static rcv_point on_straight_edge(const rcv_segment *arc, rcv_point point) {
  if (arc->degree == 1 && arc->p[0].x == arc->p[1].x) point.x = arc->p[0].x;
  if (arc->degree == 1 && arc->p[0].y == arc->p[1].y) point.y = arc->p[0].y;
  return point;
}

static void add_crossing(crossing_search *search, double on_a, double on_b) {
  const rcv_segment *a = search->a, *b = search->b;
  rcv_meeting *meeting = search->meeting;
  const rcv_point found = b->degree == 1 ? rcv_segment_point(b, on_b) : rcv_segment_point(a, on_a);
  const rcv_point point = on_straight_edge(a, on_straight_edge(b, found));
  *search->work -= CONTACT_WORK;
  for (uint32_t i = 0; i < search->known_count; i++)
    if (within(rcv_segment_point(a, search->known[i]), point, search->reach) ||
        runs_along(a, search->known[i], on_a, b, GRAZING_GAP * search->reach))
      return;
  if (meeting->cut_count == RCV_MAX_CUTS) return;
  search->known[search->known_count++] = on_a;
  meeting->cuts[meeting->cut_count++] = (rcv_arc_cut){0, on_a, point};
  meeting->cuts[meeting->cut_count++] = (rcv_arc_cut){1, on_b, point};
}

static double parameter_in(range t, double fraction) {
  return t.low + (t.high - t.low) * rcv_max(0, rcv_min(1, fraction));
}

static void cross_chords(crossing_search *search, const stretch *a, const stretch *b) {
  const rcv_point u = rcv_sub(rcv_segment_end(&a->curve), a->curve.p[0]);
  const rcv_point v = rcv_sub(rcv_segment_end(&b->curve), b->curve.p[0]);
  const rcv_point between = rcv_sub(b->curve.p[0], a->curve.p[0]);
  const double turn = rcv_cross(u, v);
  if (turn == 0) return;
  const double on_a = rcv_cross(between, v) / turn, on_b = rcv_cross(between, u) / turn;
  if (fabs(on_a - 0.5) <= 0.5 + CHORD_SLACK && fabs(on_b - 0.5) <= 0.5 + CHORD_SLACK)
    add_crossing(search, parameter_in(a->t, on_a), parameter_in(b->t, on_b));
}

/* Spares the search a descent all the way to an end that the arcs are known to share. */
static bool part_at_known_end(const crossing_search *search, const stretch *a, const stretch *b) {
  const rcv_point start = a->curve.p[0], end = rcv_segment_end(&a->curve);
  const double flat = FLATNESS * search->reach;
  return (a->t.low == 0 && has_end(search->b, start) && has_end(&b->curve, start) &&
          part_at(&a->curve, &b->curve, start, flat)) ||
         (a->t.high == 1 && has_end(search->b, end) && has_end(&b->curve, end) &&
          part_at(&a->curve, &b->curve, end, flat));
}

static void find_crossings(crossing_search *search, const stretch *a, const stretch *b) {
  const double flat = FLATNESS * search->reach;
  if (!rcv_boxes_meet(rcv_hull_box(&a->curve), rcv_hull_box(&b->curve), flat)) return;
  if ((*search->work -= SEARCH_STEP_WORK) < 0) return;
  if (clear_of_strip(&a->curve, &b->curve, flat) || clear_of_strip(&b->curve, &a->curve, flat) ||
      part_at_known_end(search, a, b))
    return;
  const stretch *bent = a->bend >= b->bend ? a : b;
  if (bent->bend <= flat) {
    cross_chords(search, a, b);
    return;
  }
  const double middle = (bent->t.low + bent->t.high) / 2;
  stretch halves[2];
  rcv_halve(&bent->curve, &halves[0].curve, &halves[1].curve);
  halves[0].t = (range){bent->t.low, middle};
  halves[1].t = (range){middle, bent->t.high};
  for (size_t i = 0; i < 2; i++) {
    halves[i].bend = bent->bend / 4;
    find_crossings(search, bent == a ? &halves[i] : a, bent == a ? b : &halves[i]);
  }
}

/* ---- Both together ---- */

static void touch_with_ends(const rcv_segment *arc, uint32_t which, const rcv_segment *other,
                            double reach, rcv_meeting *meeting) {
  for (uint32_t i = 0; i <= other->degree; i += other->degree) {
    const rcv_point end = other->p[i];
    double t;
    if (has_end(arc, end)) continue;
    if (within(end, arc->p[0], reach) || within(end, rcv_segment_end(arc), reach))
      meeting->needs_weld = true;
    else if (lies_on(arc, end, reach, &t))
      meeting->cuts[meeting->cut_count++] = (rcv_arc_cut){which, t, end};
  }
}

void rcv_arcs_meet(const rcv_segment *a, const rcv_segment *b, double reach, int64_t *work,
                   rcv_meeting *meeting) {
  const bool shares_start = has_end(b, a->p[0]), shares_end = has_end(b, rcv_segment_end(a));
  meeting->cut_count = 0;
  meeting->shared_ends = (uint32_t)shares_start + shares_end;
  meeting->needs_weld = false;
  *work -= SEARCH_STEP_WORK;
  if (meeting->shared_ends == 0) {
    if (clear_of_strip(a, b, reach) || clear_of_strip(b, a, reach)) return;
  } else if (meeting->shared_ends == 1) {
    if (part_at(a, b, shares_start ? a->p[0] : rcv_segment_end(a), reach)) return;
  } else {
    meeting->needs_weld = rcv_arcs_coincide(a, b, reach);
  }
  *work -= CONTACT_WORK;
  touch_with_ends(a, 0, b, reach, meeting);
  touch_with_ends(b, 1, a, reach, meeting);
  if (meeting->needs_weld || meeting->cut_count > 0) return;

  crossing_search search = {a, b, reach, work, meeting, {0}, 0};
  if (shares_start) search.known[search.known_count++] = 0;
  if (shares_end) search.known[search.known_count++] = 1;
  find_crossings(&search, &(stretch){*a, {0, 1}, rcv_segment_bend(a)},
                 &(stretch){*b, {0, 1}, rcv_segment_bend(b)});
}
