#include "points/trace/trace.h"

#include <stdlib.h>

/* Travel is measured in strides at least this long, which noise within the tolerance barely
 * lengthens. */
static const double STRIDE = 4;
static const double SAME_POINT = 1e-6;

void rcv_trace_free(rcv_trace *trace) {
  free(trace->points);
  free(trace->rows);
  free(trace->along);
  free(trace->sums);
  free(trace->kinds);
}

static void measure_travel(rcv_trace *trace) {
  double *along = trace->along;
  ptrdiff_t start = 0;
  double wandered = 0;
  for (ptrdiff_t i = 1; i <= trace->count; i++) {
    along[i] = wandered += rcv_length(rcv_trace_edge(trace, i - 1));
    const double stride = rcv_distance(trace->points[start], rcv_trace_point(trace, i));
    if (stride < STRIDE && i < trace->count) continue;
    const double scale = wandered > 0 ? rcv_max(stride, SAME_POINT) / wandered : 0;
    for (ptrdiff_t j = start + 1; j <= i; j++) along[j] = along[start] + along[j] * scale;
    start = i;
    wandered = 0;
  }
}

static void take_points(rcv_trace *trace, const rcv_point *points, size_t count) {
  rcv_point *taken = trace->points;
  for (size_t i = 0; i < count; i++) {
    const rcv_point offset = rcv_sub(points[i], trace->origin);
    const rcv_point point = {offset.x / trace->unit, offset.y / trace->unit};
    if (i > 0 && rcv_distance(point, taken[trace->count - 1]) < SAME_POINT) continue;
    trace->rows[trace->count] = i;
    taken[trace->count++] = point;
  }
  while (trace->is_closed && trace->count > 1 &&
         rcv_distance(taken[0], taken[trace->count - 1]) < SAME_POINT)
    trace->count--;
}

rcv_status rcv_trace_init(rcv_trace *trace, const rcv_point *points, size_t count, bool is_closed,
                          double tolerance, rcv_error *error) {
  *trace = (rcv_trace){.is_closed = is_closed,
                       .origin = points[0],
                       .unit = tolerance,
                       .points = calloc(count, sizeof *trace->points),
                       .rows = calloc(count, sizeof *trace->rows),
                       .along = calloc(count + 1, sizeof *trace->along),
                       .sums = calloc(count + 1, sizeof *trace->sums),
                       .kinds = calloc(count, sizeof *trace->kinds)};
  if (!trace->points || !trace->rows || !trace->along || !trace->sums || !trace->kinds)
    return RCV_FAIL_MEMORY(error);
  take_points(trace, points, count);
  const ptrdiff_t min_count = is_closed ? 3 : 2;
  if (trace->count < min_count)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "too few distinct points: %td, where it takes at least %td", trace->count,
                    min_count);
  measure_travel(trace);
  for (ptrdiff_t i = 0; i < trace->count; i++)
    trace->sums[i + 1] = rcv_add(trace->sums[i], trace->points[i]);
  return RCV_OK;
}

double rcv_trace_turn(const rcv_trace *trace, ptrdiff_t index) {
  if (!trace->is_closed && (index <= 0 || index >= trace->count - 1)) return 0;
  return rcv_angle_between(rcv_trace_edge(trace, index - 1), rcv_trace_edge(trace, index));
}

ptrdiff_t rcv_trace_reach(const rcv_trace *trace, ptrdiff_t from, ptrdiff_t limit,
                          double distance) {
  const ptrdiff_t sign = limit < from ? -1 : 1, max_steps = (limit - from) * sign;
  const double start = rcv_trace_along(trace, from);
  ptrdiff_t reached = 0;
  bool is_galloping = true;
  for (ptrdiff_t step = 1; step > 0; step = is_galloping ? 2 * step : step / 2) {
    const ptrdiff_t next = reached + step;
    if (next <= max_steps && fabs(rcv_trace_along(trace, from + sign * next) - start) <= distance)
      reached = next;
    else
      is_galloping = false;
  }
  return from + sign * reached;
}

rcv_point rcv_trace_mean(const rcv_trace *trace, ptrdiff_t from, ptrdiff_t to) {
  if (from == to) return rcv_trace_point(trace, from);
  const ptrdiff_t first = rcv_trace_wrap(trace, from < to ? from : to);
  const ptrdiff_t count = (from < to ? to - from : from - to) + 1;
  rcv_point sum = rcv_scale(trace->sums[first], -1);
  ptrdiff_t end = first + count;
  for (; end > trace->count; end -= trace->count) sum = rcv_add(sum, trace->sums[trace->count]);
  return rcv_scale(rcv_add(sum, trace->sums[end]), 1 / (double)count);
}
