#include "points/trace/moves.h"

#include <string.h>

#include "points/trace/corners.h"

static const double MAX_ROUNDED_TURN = 35; /* degrees; a loose corner up to this may be noise */
static const double CORNER_ARM = 8;        /* the length over which a corner's sides are judged */

static const double MAX_TIP_LENGTH = 12; /* a segment that may be a corner's blunted tip */
static const double MAX_TIP_SHIFT = 2;   /* of a corner, plus the tip's width */
static const double MIN_ARM = 1.0 / 64;  /* of the parameter */
enum { LENGTH_CHORDS = 4 };

static rcv_point leaving(const rcv_joint *from) {
  return from->starts_line ? rcv_unit(rcv_sub(from[1].position, from->position))
                           : from->out.direction;
}

static rcv_point arriving(const rcv_joint *to) {
  return to[-1].starts_line ? leaving(to - 1) : to->in.direction;
}

/* Returns the vector from a cubic's start to a point about CORNER_ARM along it. */
static rcv_point arm_along(const rcv_segment *cubic) {
  double t = 0.5;
  while (t > MIN_ARM && rcv_distance(rcv_segment_point(cubic, t), cubic->p[0]) > CORNER_ARM) t /= 2;
  return rcv_sub(rcv_segment_point(cubic, t), cubic->p[0]);
}

/* Whether a joint may become smooth. Short handles can hide a true corner, so the direction of
 * the curve further along is tested too. */
static bool may_round(const rcv_trace *trace, const rcv_joint *joint) {
  if (joint->kind != RCV_JOINT_LOOSE_CORNER) return joint->kind == RCV_JOINT_SMOOTH;
  if (rcv_trace_cuts_corner(trace, joint->first) || rcv_trace_cuts_corner(trace, joint->first - 1))
    return false;
  const rcv_segment before = rcv_cubic_between(joint - 1, joint);
  const rcv_segment back = rcv_segment_reversed(&before), on = rcv_cubic_between(joint, joint + 1);
  return fabs(rcv_angle_between(arriving(joint), leaving(joint))) <= MAX_ROUNDED_TURN &&
         fabs(rcv_angle_between(rcv_scale(arm_along(&back), -1), arm_along(&on))) <=
             MAX_ROUNDED_TURN;
}

static double length_to(const rcv_joint *from, double t) {
  const rcv_segment cubic = rcv_cubic_between(from, from + 1);
  double length = 0;
  rcv_point previous = cubic.p[0];
  for (int i = 1; i <= LENGTH_CHORDS; i++) {
    const rcv_point point = rcv_segment_point(&cubic, t * i / LENGTH_CHORDS);
    length += rcv_distance(previous, point);
    previous = point;
  }
  return length;
}

static void make_cubic(rcv_joint *from) {
  if (!from->starts_line) return;
  from->out.direction = from[1].in.direction = leaving(from);
  rcv_guess_handles(from, from + 1, 0);
  from->starts_line = false;
}

static void remove_joint(rcv_window *window, size_t index) {
  memmove(&window->joints[index], &window->joints[index + 1],
          (window->count-- - index) * sizeof(rcv_joint));
}

static rcv_joint joint_on(const rcv_trace *trace, const rcv_joint *from, double t) {
  const rcv_segment cubic = rcv_cubic_between(from, from + 1);
  const rcv_handle handle = {rcv_unit(rcv_segment_velocity(&cubic, t)), 1};
  return (rcv_joint){
      .position = rcv_segment_point(&cubic, t),
      .in = handle,
      .out = handle,
      .first = 1 + rcv_trace_reach(trace, from->first, from[1].first - 1, length_to(from, t))};
}

/* Replaces `span` segments by one fewer, with the new joints spread along the curve in
 * proportion to the old ones. */
static bool respace(const rcv_trace *trace, rcv_window *window, size_t first, size_t span) {
  rcv_joint *joints = window->joints + first;
  for (size_t i = 1; i < span; i++)
    if (!may_round(trace, &joints[i])) return false;
  for (size_t i = 0; i < span; i++) make_cubic(&joints[i]);
  rcv_joint fresh[RCV_WINDOW_SEGMENTS] = {joints[0]};
  double rest = length_to(&joints[0], 1);
  for (size_t i = 1; i < span; i++) {
    const double t = (double)i / (double)(span - 1), before = length_to(&joints[i], t);
    fresh[i] = i + 1 < span ? joint_on(trace, &joints[i], t) : joints[span];
    if (fresh[i].first <= fresh[i - 1].first) return false;
    rcv_guess_handles(&fresh[i - 1], &fresh[i], rest + before);
    rest = length_to(&joints[i], 1) - before;
  }
  remove_joint(window, first + 1);
  memcpy(joints, fresh, span * sizeof *joints);
  return true;
}

/* Removes a short segment, and lets its neighbours meet in a corner. */
static bool sharpen(const rcv_trace *trace, rcv_window *window, size_t first, size_t span) {
  (void)span;
  rcv_joint *a = &window->joints[first + 1], *b = a + 1;
  const double width = rcv_distance(a->position, b->position);
  const bool is_cut = a->kind != RCV_JOINT_SMOOTH || b->kind != RCV_JOINT_SMOOTH;
  if (a->kind == RCV_JOINT_PINNED_CORNER || b->kind == RCV_JOINT_PINNED_CORNER ||
      (width > MAX_TIP_LENGTH && !(is_cut && b->first - a->first <= 2)) ||
      !rcv_trace_may_hide_corner(trace, a->first, b->first))
    return false;
  const rcv_point in = arriving(a), out = leaving(b);
  const rcv_point middle = rcv_lerp(a->position, b->position, 0.5);
  const double ahead = rcv_cross(rcv_sub(b->position, a->position), out) / rcv_cross(in, out);
  const rcv_point meeting = rcv_add(a->position, rcv_scale(in, ahead));
  const double leash = MAX_TIP_SHIFT + (b->first - a->first <= 2 ? width : width / 2);
  b->position = rcv_distance(meeting, middle) <= leash ? meeting : middle;
  b->kind = RCV_JOINT_LOOSE_CORNER;
  b->in = a->in;
  b->anchor = middle;
  b->leash = leash;
  b->first -= (b->first - a->first) / 2;
  remove_joint(window, first + 1);
  return true;
}

static bool round_off(const rcv_trace *trace, rcv_window *window, size_t first, size_t span) {
  (void)span;
  rcv_joint *joint = &window->joints[first + 1];
  if (joint->kind == RCV_JOINT_SMOOTH || !may_round(trace, joint)) return false;
  make_cubic(joint - 1);
  make_cubic(joint);
  joint->kind = RCV_JOINT_SMOOTH;
  joint->in.direction = joint->out.direction =
      rcv_unit(rcv_add(joint->in.direction, joint->out.direction));
  return true;
}

static bool straighten(const rcv_trace *trace, rcv_window *window, size_t first, size_t span) {
  (void)trace;
  rcv_joint *from = &window->joints[first];
  if (from->starts_line || from->kind == RCV_JOINT_SMOOTH || from[span].kind == RCV_JOINT_SMOOTH)
    return false;
  from->starts_line = true;
  return true;
}

const rcv_move rcv_moves[] = {{respace, 2},    {sharpen, 3}, {respace, 3}, {round_off, 2},
                              {straighten, 1}, {respace, 4}, {respace, 5}};
const size_t rcv_move_count = RCV_COUNT_OF(rcv_moves);
