#include "points/trace/targets.h"

static const double MIN_GUIDED_GAP = 4;
static const double GUIDE_ALLOWANCE = 1.5;
static const double WIDE_GAP_SHARE = 1.0 / 6; /* of a segment; such a gap has three guides */
static const double STRAIGHT_GAP_RATIO = 3;   /* a gap this much longer than the next is a line */
enum { MAX_GUIDES = 3, GUESS_CHORDS = 8 };

typedef struct sampler {
  const rcv_trace *trace;
  rcv_target *targets;
  rcv_foot *feet; /* at first `t` is the distance from the start of the segment */
  size_t count, limit;
  double travelled;
  rcv_point last;
} sampler;

static void add_target(sampler *s, rcv_target target) {
  s->travelled += rcv_distance(s->last, target.point);
  s->last = target.point;
  s->feet[s->count].t = s->travelled;
  s->targets[s->count++] = target;
}

static rcv_joint_kind kind_at(const rcv_trace *trace, ptrdiff_t index) {
  return (rcv_joint_kind)trace->kinds[rcv_trace_wrap(trace, index)];
}

/* How far the middle of a gap lies to its right, if it bends as the trace does at one of its ends.
 */
static double bulge_from(const rcv_trace *trace, ptrdiff_t gap, bool is_start) {
  const double length = rcv_length(rcv_trace_edge(trace, gap));
  const double beyond = rcv_length(rcv_trace_edge(trace, is_start ? gap - 1 : gap + 1));
  const double radians = rcv_trace_turn(trace, is_start ? gap : gap + 1) * (M_PI / 180);
  return length > STRAIGHT_GAP_RATIO * beyond ? 0
                                              : radians * length * length / (length + beyond) / 4;
}

/* Adds guides (see rcv_target) to the gap between two points, at fractions of it between `from`
 * and `to`. */
static void add_guides(sampler *s, ptrdiff_t gap, double span, double from, double to) {
  const rcv_point edge = rcv_trace_edge(s->trace, gap), start = rcv_trace_point(s->trace, gap);
  const double length = rcv_length(edge);
  const rcv_joint_kind first = kind_at(s->trace, gap), second = kind_at(s->trace, gap + 1);
  if (length < MIN_GUIDED_GAP || s->count + MAX_GUIDES >= s->limit) return;
  const bool is_wide = length > WIDE_GAP_SHARE * span;
  if (!is_wide && (first == RCV_JOINT_LOOSE_CORNER || second == RCV_JOINT_LOOSE_CORNER)) return;
  double early = first == RCV_JOINT_SMOOTH ? bulge_from(s->trace, gap, true) : 0;
  const double late = second == RCV_JOINT_SMOOTH ? bulge_from(s->trace, gap, false) : early;
  if (first != RCV_JOINT_SMOOTH) early = late;
  const double bulge = (early + late) / 2;
  const double allowance = GUIDE_ALLOWANCE + rcv_max(fabs(early), fabs(late));
  const int parts = is_wide ? MAX_GUIDES + 1 : 2;
  for (int i = 1; i < parts; i++) {
    const double f = (double)i / parts, offset = 4 * f * (1 - f) * bulge / length;
    const rcv_point point = {start.x + f * edge.x + offset * edge.y,
                             start.y + f * edge.y - offset * edge.x};
    if (f > from && f <= to) add_target(s, (rcv_target){point, gap, 1 / allowance, 1, true});
  }
}

/* How far into the gap before its first point a joint lies. */
static double gap_fraction(const rcv_trace *trace, const rcv_joint *joint) {
  if (joint->kind != RCV_JOINT_SMOOTH) return 1;
  const rcv_point edge = rcv_trace_edge(trace, joint->first - 1);
  const rcv_point offset = rcv_sub(joint->position, rcv_trace_point(trace, joint->first - 1));
  return rcv_dot(offset, edge) / rcv_dot(edge, edge);
}

/* Takes points at even steps of both index and travel, the last point, and guides in long gaps. */
static void sample_segment(sampler *s, const rcv_joint *from, const rcv_joint *to, double samples) {
  const rcv_trace *trace = s->trace;
  const ptrdiff_t last = to->first - 1;
  const ptrdiff_t stride = 1 + (ptrdiff_t)((double)(last - from->first) / samples);
  const double span = rcv_trace_along(trace, to->first) - rcv_trace_along(trace, from->first);
  add_guides(s, from->first - 1, span, gap_fraction(trace, from), 1);
  for (ptrdiff_t i = from->first;;) {
    add_target(s, (rcv_target){rcv_trace_point(trace, i), i, 1, 1, false});
    if (i == last) break;
    const ptrdiff_t next =
        rcv_trace_reach(trace, i, i + stride < last ? i + stride : last, 2 * span / samples);
    if (next == i) add_guides(s, i, span, 0, 1);
    i = s->count + 1 >= s->limit ? last : next > i ? next : i + 1;
  }
  add_guides(s, last, span, 0, gap_fraction(trace, to));
}

/* Guesses each target's parameter: the point that is as far along the cubic, in proportion, as
 * the target is along all the targets. */
static void guess_feet(const rcv_power_cubic *cubic, rcv_foot *feet, size_t count, double total) {
  double lengths[GUESS_CHORDS + 1] = {0};
  rcv_point previous = cubic->c[0];
  for (size_t i = 1; i <= GUESS_CHORDS; i++) {
    const rcv_point point = rcv_power_cubic_point(cubic, (double)i / GUESS_CHORDS);
    lengths[i] = lengths[i - 1] + rcv_distance(previous, point);
    previous = point;
  }
  size_t chord = 0;
  for (size_t i = 0; i < count; i++) {
    const double wanted = total > 0 ? feet[i].t / total * lengths[GUESS_CHORDS] : 0;
    while (chord + 1 < GUESS_CHORDS && lengths[chord + 1] < wanted) chord++;
    const double length = lengths[chord + 1] - lengths[chord];
    const double share = length > 0 ? rcv_min((wanted - lengths[chord]) / length, 1) : 0;
    feet[i].t = ((double)chord + share) / GUESS_CHORDS;
  }
}

void rcv_choose_targets(rcv_window_fitter *fitter, double samples) {
  rcv_placement *placement = fitter->current;
  const rcv_window *window = &placement->window;
  sampler s = {.trace = fitter->trace, .targets = fitter->targets, .feet = placement->feet};
  for (size_t i = 0; i < window->count; i++) {
    const rcv_joint *from = &window->joints[i], *to = from + 1;
    const size_t start = placement->starts[i] = s.count;
    /* Half of the room stays free for misses. */
    s.limit = start + RCV_WINDOW_TARGETS / RCV_WINDOW_SEGMENTS / 2;
    s.travelled = 0;
    s.last = from->position;
    sample_segment(&s, from, to, samples);
    const rcv_power_cubic cubic = rcv_window_cubic(window, i);
    guess_feet(&cubic, s.feet + start, s.count - start,
               s.travelled + rcv_distance(s.last, to->position));
  }
  placement->starts[window->count] = s.count;
  rcv_place_targets(placement, fitter->targets, placement->feet);
  fitter->work += 2 * s.count;
}
