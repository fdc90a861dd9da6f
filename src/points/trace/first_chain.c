#include "points/trace/chain.h"
#include "points/trace/window_fit.h"

/* A joint's position and direction are averaged over these lengths of travel. */
static const double POSITION_REACH = 2, DIRECTION_REACH = 5;
static const double MAX_SHIFT = 0.7;      /* of a joint from its point, which must stay within 1 */
static const double MAX_CORNER_SHIFT = 2; /* of a corner, plus its longer edge */
static const double STRAIGHT_RATIO = 3;   /* a side this much longer than the other is a line */
static const rcv_effort FIRST_EFFORT = {.samples = 12, .steps = 8};
enum { SEARCH_PRECISION = 6 /* the search for a segment's end stops within 1/6 of its length */ };

/* The points from one corner to the next, or the whole of a closed trace that has no corner. */
typedef struct run {
  const rcv_trace *trace;
  ptrdiff_t first, last;
  bool is_loop;
} run;

static ptrdiff_t limit_of(const run *r, ptrdiff_t index, ptrdiff_t sign) {
  if (r->is_loop) return index + sign * ((r->trace->count - 1) / 2);
  return sign > 0 ? r->last : r->first;
}

/* Returns the vector from `centre` to the mean of the points on one side of `index`. */
static rcv_point side(const run *r, ptrdiff_t index, ptrdiff_t sign, rcv_point centre) {
  const ptrdiff_t far = rcv_trace_reach(r->trace, index, limit_of(r, index, sign), DIRECTION_REACH);
  return rcv_sub(rcv_trace_mean(r->trace, index + sign, far == index ? index + sign : far), centre);
}

static rcv_point direction_or_any(rcv_point vector) {
  return rcv_length(vector) > 0 ? rcv_unit(vector) : (rcv_point){1, 0};
}

static rcv_point smoothed_position(const run *r, ptrdiff_t index) {
  const ptrdiff_t back =
      index - rcv_trace_reach(r->trace, index, limit_of(r, index, -1), POSITION_REACH);
  const ptrdiff_t on =
      rcv_trace_reach(r->trace, index, limit_of(r, index, 1), POSITION_REACH) - index;
  const ptrdiff_t both = back < on ? back : on;
  const rcv_point point = rcv_trace_point(r->trace, index);
  const rcv_point mean = rcv_trace_mean(r->trace, index - both, index + both);
  return rcv_lerp(point, mean, MAX_SHIFT / rcv_max(MAX_SHIFT, rcv_distance(point, mean)));
}

/* The tangent of the circle through the joint and the means on its two sides. */
static rcv_joint smooth_joint(const run *r, ptrdiff_t index) {
  const rcv_point position = smoothed_position(r, index);
  const rcv_point in = rcv_scale(side(r, index, -1, position), -1),
                  out = side(r, index, 1, position);
  const double in_length = rcv_length(in), out_length = rcv_length(out);
  rcv_point tangent =
      rcv_add(rcv_scale(rcv_unit(in), out_length), rcv_scale(rcv_unit(out), in_length));
  if (in_length > STRAIGHT_RATIO * out_length) tangent = in;
  if (out_length > STRAIGHT_RATIO * in_length) tangent = out;
  const rcv_handle handle = {direction_or_any(tangent), 1};
  return (rcv_joint){.position = position, .in = handle, .out = handle, .first = index};
}

static rcv_joint joint_at(const run *r, ptrdiff_t index) {
  const rcv_trace *trace = r->trace;
  const rcv_joint_kind kind = (rcv_joint_kind)trace->kinds[rcv_trace_wrap(trace, index)];
  if (kind == RCV_JOINT_SMOOTH) return smooth_joint(r, r->is_loop ? index % trace->count : index);
  const rcv_point point = rcv_trace_point(trace, index);
  const ptrdiff_t sign = index == r->first ? 1 : -1;
  const rcv_handle handle = {direction_or_any(rcv_scale(side(r, index, sign, point), (double)sign)),
                             1};
  const double edge = rcv_max(rcv_length(rcv_trace_edge(trace, index - 1)),
                              rcv_length(rcv_trace_edge(trace, index)));
  return (rcv_joint){.position = point,
                     .in = handle,
                     .out = handle,
                     .anchor = point,
                     .leash = MAX_CORNER_SHIFT + edge,
                     .kind = kind};
}

static void span(const run *r, const rcv_joint *from, ptrdiff_t end, rcv_window *window) {
  window->count = 1;
  rcv_joint *joints = window->joints;
  joints[0] = *from;
  joints[1] = joint_at(r, end);
  joints[1].first = end;
  rcv_guess_handles(&joints[0], &joints[1],
                    rcv_trace_along(r->trace, end) - rcv_trace_along(r->trace, from->first));
}

/* A segment between neighbouring points needs no fit, since it covers only the point of its
 * first joint. */
static void span_neighbours(const run *r, const rcv_joint *from, rcv_window *window) {
  span(r, from, from->first + 1, window);
  rcv_joint *joints = window->joints;
  joints[0].error = rcv_distance(from->position, rcv_trace_point(r->trace, from->first));
  joints[0].starts_line = joints[0].kind != RCV_JOINT_SMOOTH && joints[1].kind != RCV_JOINT_SMOOTH;
}

/* Finds the longest segment that fits. It doubles the number of points, starting at `likely`,
 * until a fit fails, and then bisects. */
static void longest_segment(rcv_window_fitter *fitter, const run *r, const rcv_joint *from,
                            ptrdiff_t likely, rcv_window *best) {
  const ptrdiff_t max_steps = r->last - from->first;
  ptrdiff_t held = 1, failed = max_steps + 1;
  for (ptrdiff_t tried = likely < 2 ? 2 : likely;
       failed - held > 1 + held / SEARCH_PRECISION || (failed > max_steps && held < max_steps);) {
    if (tried > max_steps) tried = max_steps;
    rcv_window window;
    span(r, from, from->first + tried, &window);
    if (rcv_fit_window(fitter, &window, FIRST_EFFORT)) {
      held = tried;
      *best = window;
    } else {
      failed = tried;
    }
    tried = failed > max_steps ? 2 * held : (held + failed) / 2;
  }
  if (held == 1) span_neighbours(r, from, best);
}

/* Continues from the chain's last joint, which is at the start of the run. */
static rcv_status add_run(rcv_chain *chain, const run *r, rcv_error *error) {
  rcv_joint *last = &chain->links.items[chain->links.count - 1].joint;
  last->out = joint_at(r, r->first).out;
  for (ptrdiff_t likely = r->last - r->first; last->first < r->last;) {
    rcv_window window;
    longest_segment(chain->fitter, r, last, likely, &window);
    likely = window.joints[1].first - last->first;
    *last = window.joints[0];
    if (!RCV_PUSH(chain->links, (rcv_link){.joint = window.joints[1]}))
      return RCV_FAIL_MEMORY(error);
    last = &chain->links.items[chain->links.count - 1].joint;
  }
  return RCV_OK;
}

static void join_links(rcv_chain *chain, const rcv_trace *trace) {
  rcv_link *links = chain->links.items;
  chain->segment_count = chain->links.count - 1;
  if (trace->is_closed) links[0].joint.in = links[--chain->links.count].joint.in;
  const size_t last = chain->links.count - 1;
  for (size_t i = 0; i <= last; i++) {
    links[i].joint.first = rcv_trace_wrap(trace, links[i].joint.first);
    links[i].previous = i > 0 ? i - 1 : trace->is_closed ? last : RCV_NO_LINK;
    links[i].next = i < last ? i + 1 : trace->is_closed ? 0 : RCV_NO_LINK;
  }
}

static ptrdiff_t next_corner(const rcv_trace *trace, ptrdiff_t index, ptrdiff_t end) {
  while (index < end && trace->kinds[rcv_trace_wrap(trace, index)] == RCV_JOINT_SMOOTH) index++;
  return index;
}

rcv_status rcv_chain_start(rcv_chain *chain, rcv_error *error) {
  const rcv_trace *trace = chain->fitter->trace;
  const ptrdiff_t corner = next_corner(trace, 0, trace->count), start = corner % trace->count;
  const ptrdiff_t end = start + trace->count - !trace->is_closed;
  run r = {trace, start, next_corner(trace, start + 1, end), corner == trace->count};
  if (!RCV_PUSH(chain->links, (rcv_link){.joint = joint_at(&r, start)}))
    return RCV_FAIL_MEMORY(error);
  chain->links.items[0].joint.first = start;
  for (; r.first < end; r.first = r.last) {
    r.last = next_corner(trace, r.first + 1, end);
    RCV_TRY(add_run(chain, &r, error));
  }
  join_links(chain, trace);
  return RCV_OK;
}
