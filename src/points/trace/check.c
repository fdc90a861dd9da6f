/* Checks a window against all the points that its segments cover. */
#include <string.h>

#include "points/trace/targets.h"

enum { SHAPE_CHORDS = 16, CHECKS_PER_FOOT = 3 /* a check costs less than a step of the fit */ };
static const double MIN_CHORD_COSINE = 0.75; /* a sharper turn between chords is a cusp */
/* A segment may be longer than the path through its points by this factor, plus this length. */
static const double DETOUR_RATIO = 1.25, DETOUR_LENGTH = 4;

/* Being near the points does not rule out a loop, a spike or a cusp between them. */
static bool is_well_formed(const rcv_trace *trace, const rcv_window *window, size_t index) {
  const rcv_power_cubic cubic = rcv_window_cubic(window, index);
  rcv_point previous = cubic.c[0], direction = rcv_unit(cubic.c[1]);
  double length = 0;
  for (int i = 1; i <= SHAPE_CHORDS; i++) {
    const rcv_point point = rcv_power_cubic_point(&cubic, (double)i / SHAPE_CHORDS);
    const rcv_point chord = rcv_sub(point, previous);
    const double chord_length = rcv_length(chord);
    if (rcv_dot(chord, direction) <= MIN_CHORD_COSINE * chord_length) return false;
    length += chord_length;
    direction = rcv_scale(chord, 1 / chord_length);
    previous = point;
  }
  const rcv_joint *from = &window->joints[index], *to = from + 1;
  const double travel = rcv_trace_along(trace, to->first) - rcv_trace_along(trace, from->first - 1);
  return (from->starts_line || rcv_dot(direction, to->in.direction) > MIN_CHORD_COSINE) &&
         length <= DETOUR_RATIO * travel + DETOUR_LENGTH;
}

typedef struct checker {
  rcv_window_fitter *fitter;
  rcv_power_cubic cubics[RCV_WINDOW_SEGMENTS];
  size_t segment;  /* of the current point */
  ptrdiff_t index; /* of the last point checked */
  double t;        /* of its foot */
  double heaviest; /* of the weights */
} checker;

typedef struct miss {
  ptrdiff_t index;
  size_t segment;
  rcv_foot foot;
} miss;

static void record(checker *c, ptrdiff_t index, size_t segment, rcv_foot foot) {
  rcv_joint *joint = &c->fitter->current->window.joints[segment];
  if (segment != c->segment) joint->first = index;
  joint->error = rcv_max(joint->error, foot.distance);
  c->segment = segment;
  c->index = index;
  c->t = foot.t;
}

/* Checks the points before the next target, which lies on `next_segment`, and returns the
 * farthest. */
static miss check_gap(checker *c, ptrdiff_t end, size_t next_segment) {
  const bool may_cross =
      c->fitter->current->window.joints[next_segment].kind != RCV_JOINT_PINNED_CORNER;
  miss worst = {0};
  for (ptrdiff_t i = c->index + 1; i < end; i++) {
    const rcv_point point = rcv_trace_point(c->fitter->trace, i);
    miss here = {i, c->segment, rcv_find_foot(&c->cubics[c->segment], point, c->t)};
    if (c->segment != next_segment && may_cross) {
      const rcv_foot offer = rcv_find_foot(&c->cubics[next_segment], point, 0);
      if (offer.distance < here.foot.distance) here = (miss){i, next_segment, offer};
    }
    record(c, i, here.segment, here.foot);
    if (here.foot.distance > worst.foot.distance) worst = here;
  }
  return worst;
}

/* Adds the missed point as a target, at or before index `place`, so that the targets stay in
 * order. */
static void insert(checker *c, size_t place, miss worst) {
  rcv_placement *placement = c->fitter->current;
  rcv_target *targets = c->fitter->targets;
  if (place > placement->starts[worst.segment + 1]) place = placement->starts[worst.segment + 1];
  while (place > placement->starts[worst.segment] && targets[place - 1].index >= worst.index)
    place--;
  const size_t later = placement->starts[placement->window.count] - place;
  memmove(targets + place + 1, targets + place, later * sizeof *targets);
  memmove(placement->feet + place + 1, placement->feet + place, later * sizeof *placement->feet);
  const rcv_point point = rcv_trace_point(c->fitter->trace, worst.index);
  targets[place] = (rcv_target){point, worst.index, 1, c->heaviest, false};
  placement->feet[place] = worst.foot;
  for (size_t s = worst.segment + 1; s <= placement->window.count; s++) placement->starts[s]++;
}

static rcv_window_verdict check_points(checker *c) {
  const rcv_placement *placement = c->fitter->current;
  const size_t *count = &placement->starts[placement->window.count];
  rcv_window_verdict verdict = RCV_VERDICT_HOLDS;
  size_t segment = 0;
  for (size_t i = 0; i < *count; i++) {
    while (i >= placement->starts[segment + 1]) segment++;
    if (c->fitter->targets[i].is_guide) continue;
    const miss worst = check_gap(c, c->fitter->targets[i].index, segment);
    record(c, c->fitter->targets[i].index, segment, placement->feet[i]);
    if (worst.foot.distance <= 1) continue;
    if (*count == RCV_WINDOW_TARGETS) return RCV_VERDICT_HOPELESS;
    insert(c, i++, worst);
    verdict = RCV_VERDICT_MISSES;
  }
  return verdict;
}

rcv_window_verdict rcv_check_window(rcv_window_fitter *fitter) {
  rcv_window *window = &fitter->current->window;
  checker c = {.fitter = fitter, .index = window->joints[0].first - 1};
  for (size_t s = 0; s < window->count; s++) {
    c.cubics[s] = rcv_window_cubic(window, s);
    window->joints[s].error = 0;
  }
  for (size_t i = 0; i < fitter->current->starts[window->count]; i++)
    c.heaviest = rcv_max(c.heaviest, fitter->targets[i].weight);
  const ptrdiff_t points = window->joints[window->count].first - window->joints[0].first;
  fitter->work += (uint64_t)points / CHECKS_PER_FOOT + SHAPE_CHORDS;
  const rcv_window_verdict verdict = check_points(&c);
  for (size_t s = 0; verdict == RCV_VERDICT_HOLDS && s < window->count; s++)
    if (!is_well_formed(fitter->trace, window, s)) return RCV_VERDICT_HOPELESS;
  return verdict;
}
