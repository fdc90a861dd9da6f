/* A spline is kept as its points and its slopes; a piece's Bézier form is made when asked for. */
#include <stdlib.h>
#include <string.h>

#include "base/options.h"
#include "curve/bezier.h"
#include "curve/interval.h"
#include "curve/spline_slopes.h"

struct rcv_spline {
  uint32_t degree;
  bool is_periodic;
  size_t count;
  double *knots;
  rcv_point3 *points, *slopes;
};

static const rcv_spline_options defaults = {.degree = 3};

void rcv_spline_options_init(rcv_spline_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

void rcv_spline_destroy(rcv_spline *spline) {
  if (!spline) return;
  free(spline->knots);
  free(spline->points);
  free(spline->slopes);
  free(spline);
}

static rcv_spline *copy_samples(rcv_samples samples, uint32_t degree) {
  rcv_spline *spline = malloc(sizeof *spline);
  if (!spline) return NULL;
  *spline = (rcv_spline){.degree = degree,
                         .count = samples.count,
                         .knots = calloc(samples.count, sizeof *spline->knots),
                         .points = calloc(samples.count, sizeof *spline->points),
                         .slopes = calloc(samples.count, sizeof *spline->slopes)};
  if (!spline->knots || !spline->points || !spline->slopes) {
    rcv_spline_destroy(spline);
    return NULL;
  }
  memcpy(spline->knots, samples.parameters, samples.count * sizeof *spline->knots);
  memcpy(spline->points, samples.points, samples.count * sizeof *spline->points);
  return spline;
}

static rcv_status finish(rcv_spline *made, rcv_status status, rcv_spline **spline,
                         rcv_error *error) {
  rcv_point3 control[4];
  for (size_t i = 0; status == RCV_OK && i + 1 < made->count; i++)
    status = rcv_check_results(control, rcv_spline_get_bezier(made, i, control), error);
  if (status == RCV_OK)
    *spline = made;
  else
    rcv_spline_destroy(made);
  return status;
}

static rcv_status check_slopes(const rcv_point3 *slopes, size_t count, rcv_error *error) {
  if (rcv_check_points(slopes, count, 0, NULL) == RCV_OK) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a slope is not finite");
}

static rcv_status check_request(rcv_samples samples, const rcv_spline_options *options,
                                rcv_error *error) {
  if (options->degree < 1 || options->degree > 3)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a spline's degree is 1, 2 or 3, not %u",
                    options->degree);
  if ((unsigned)options->ends > RCV_ENDS_PERIODIC)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "unknown spline ends %d", (int)options->ends);
  if (options->degree != 3 && options->ends != RCV_ENDS_NATURAL)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "only a spline of degree 3 has a choice of ends");
  RCV_TRY(check_slopes((rcv_point3[]){options->start_slope, options->end_slope}, 2, error));
  const bool is_periodic = options->ends == RCV_ENDS_PERIODIC;
  RCV_TRY(rcv_check_rising_samples(samples, is_periodic ? 3 : 2, error));
  if (is_periodic && rcv_distance3(samples.points[0], samples.points[samples.count - 1]) != 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "a periodic spline's last point must equal its first");
  return RCV_OK;
}

rcv_status rcv_spline_create(rcv_samples samples, const rcv_spline_options *options,
                             rcv_spline **spline, rcv_error *error) {
  *spline = NULL;
  rcv_spline_options chosen = defaults;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  RCV_TRY(check_request(samples, &chosen, error));
  rcv_spline *made = copy_samples(samples, chosen.degree);
  if (!made) return RCV_FAIL_MEMORY(error);
  made->is_periodic = chosen.ends == RCV_ENDS_PERIODIC;
  return finish(made, rcv_solve_slopes(samples, &chosen, made->slopes, error), spline, error);
}

rcv_status rcv_spline_create_hermite(rcv_samples samples, const rcv_point3 *slopes,
                                     rcv_spline **spline, rcv_error *error) {
  *spline = NULL;
  RCV_TRY(rcv_check_rising_samples(samples, 2, error));
  RCV_TRY(check_slopes(slopes, samples.count, error));
  rcv_spline *made = copy_samples(samples, 3);
  if (!made) return RCV_FAIL_MEMORY(error);
  memcpy(made->slopes, slopes, samples.count * sizeof *slopes);
  return finish(made, RCV_OK, spline, error);
}

size_t rcv_spline_get_bezier(const rcv_spline *spline, size_t index, rcv_point3 control[4]) {
  if (index >= spline->count - 1) return 0;
  const rcv_point3 *points = spline->points + index, *slopes = spline->slopes + index;
  const double span = spline->knots[index + 1] - spline->knots[index];
  if (spline->degree == 3)
    rcv_hermite_control(&(rcv_hermite){points[0], slopes[0], points[1], slopes[1]}, span, control);
  if (spline->degree == 2) control[1] = rcv_add_scaled3(points[0], slopes[0], span / 2);
  control[0] = points[0];
  control[spline->degree] = points[1];
  return spline->degree + 1;
}

rcv_status rcv_spline_evaluate(const rcv_spline *spline, double t, uint32_t order,
                               rcv_point3 *point, rcv_error *error) {
  RCV_TRY(rcv_check_parameter(t, error));
  const double *knots = spline->knots;
  if (spline->is_periodic) t = rcv_wrap_parameter(t, knots[0], knots[spline->count - 1]);
  const size_t piece = rcv_find_interval(knots, spline->count - 1, t);
  const double span = knots[piece + 1] - knots[piece];
  rcv_point3 control[4];
  size_t count = rcv_spline_get_bezier(spline, piece, control);
  for (; order > 0 && count > 0; order--) rcv_bezier_differentiate(control, count--, span);
  *point = rcv_bezier_point(control, count, (t - knots[piece]) / span);
  return rcv_check_results(point, 1, error);
}
