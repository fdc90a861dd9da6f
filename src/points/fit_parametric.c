/* The methods that give each point a parameter. */
#include <recurve/polynomial.h>

#include "curve/spline_slopes.h"
#include "points/methods.h"

static const double SAME_END = 1e-12; /* of the extent: what rounding leaves of a full turn */

/* The rows as samples, with the first point again at the end of a closed curve. */
typedef struct job {
  const rcv_point_rows *rows;
  const rcv_curve_fit_options *options;
  rcv_curve_fit *fit;
  rcv_point3 *points;
  double *parameters;
  size_t count;
} job;

static rcv_samples samples_of(const job *j) {
  return (rcv_samples){j->parameters, j->points, j->count};
}

static rcv_status fail_at_row(const job *j, size_t index, const char *cause, rcv_error *error) {
  if (index == j->rows->count) index--;
  if (j->rows->lines)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "line %u: %s", j->rows->lines[index], cause);
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "point %zu: %s", index + 1, cause);
}

static void take_points(job *j) {
  const rcv_point *points = j->rows->points;
  j->count = j->rows->count;
  for (size_t i = 0; i < j->count; i++) j->points[i] = rcv_in_space(points[i]);
  if (!j->fit->report.closed) return;
  j->count +=
      rcv_distance(points[0], points[j->count - 1]) > SAME_END * rcv_box_extent(j->fit->box);
  j->points[j->count - 1] = j->points[0];
}

static rcv_status take_parameters(job *j, rcv_error *error) {
  const double *given = j->rows->parameters;
  const size_t last = j->rows->count - 1;
  for (size_t i = 0; i <= last; i++) {
    j->parameters[i] = given[i];
    if (i > 0 && given[i] == given[i - 1])
      return fail_at_row(j, i, "t is a repeated parameter; it must rise from row to row", error);
    if (i > 0 && given[i] < given[i - 1] && j->options->method != RCV_METHOD_INTERPOLATE)
      return fail_at_row(j, i, "t falls; it must rise from row to row", error);
  }
  /* The segment that closes the curve takes the mean step of the parameter. */
  j->parameters[last + 1] = given[last] + (given[last] - given[0]) / (double)last;
  return RCV_OK;
}

static rcv_status space_parameters(job *j, rcv_error *error) {
  for (size_t i = 1; j->options->spacing != RCV_SPACING_UNIFORM && i < j->count; i++)
    if (j->points[i].x == j->points[i - 1].x && j->points[i].y == j->points[i - 1].y)
      return fail_at_row(j, i,
                         "the point is the same as the one before, which gives a repeated "
                         "parameter; remove it, or use uniform parameters",
                         error);
  return rcv_space_parameters(j->points, j->count, j->options->spacing, j->parameters, error);
}

static rcv_point3 slope_at(const job *j, size_t index, const rcv_point *given) {
  if (given) return rcv_in_space(*given);
  if (!j->rows->tangents) return rcv_parabola_slope(samples_of(j), index);
  return rcv_in_space(j->rows->tangents[index % j->rows->count]);
}

static rcv_status make_spline(const job *j, rcv_spline **spline, rcv_error *error) {
  rcv_spline_options options;
  rcv_spline_options_init(&options, sizeof options);
  options.degree = j->options->degree;
  options.ends = j->options->ends;
  if (j->fit->report.closed && options.degree == 3 && options.ends == RCV_ENDS_NATURAL)
    options.ends = RCV_ENDS_PERIODIC;
  /* Lines have no slopes to match at the seam, so closed ones are periodic already. */
  if (options.degree == 1 && options.ends == RCV_ENDS_PERIODIC) options.ends = RCV_ENDS_NATURAL;
  options.start_slope = slope_at(j, 0, j->options->start_slope);
  options.end_slope = slope_at(j, j->count - 1, j->options->end_slope);
  return rcv_spline_create(samples_of(j), &options, spline, error);
}

static rcv_status make_hermite(const job *j, rcv_spline **spline, rcv_error *error) {
  if (!j->rows->tangents)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "Hermite interpolation needs a tangent in each row: x, y, dx, dy");
  rcv_point3 *slopes = calloc(j->count, sizeof *slopes);
  if (!slopes) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < j->count; i++) slopes[i] = slope_at(j, i, NULL);
  const rcv_status status = rcv_spline_create_hermite(samples_of(j), slopes, spline, error);
  free(slopes);
  return status;
}

/* Segments end at the points themselves, so the error stays 0. */
static rcv_status fit_pieces(const job *j, rcv_error *error) {
  rcv_spline *spline = NULL;
  rcv_status status = j->options->method == RCV_METHOD_HERMITE ? make_hermite(j, &spline, error)
                                                               : make_spline(j, &spline, error);
  for (size_t i = 0; status == RCV_OK && i + 1 < j->count; i++) {
    rcv_point3 control[4];
    const size_t count = rcv_spline_get_bezier(spline, i, control);
    status =
        rcv_curve_fit_add(j->fit, control, count, j->parameters[i], j->parameters[i + 1], error);
  }
  rcv_spline_destroy(spline);
  return status;
}

static double max_error_of(const job *j, const rcv_point3 *control, size_t count, double from,
                           double to) {
  double largest = 0;
  for (size_t i = 0; i < j->count; i++) {
    double weights[RCV_MAX_NODES];
    rcv_bernstein_weights(count, (j->parameters[i] - from) / (to - from), weights);
    rcv_point3 miss = {0, 0, 0};
    for (size_t k = 0; k < count; k++)
      miss = rcv_add_scaled3(miss, rcv_sub3(control[k], j->points[i]), weights[k]);
    largest = rcv_max(largest, rcv_length(rcv_in_plane(miss)));
  }
  return largest;
}

static rcv_status fit_polynomial(const job *j, rcv_error *error) {
  rcv_point3 control[RCV_MAX_NODES];
  const bool interpolates = j->options->method == RCV_METHOD_INTERPOLATE;
  RCV_TRY(interpolates ? rcv_interpolate_bezier(samples_of(j), control, error)
                       : rcv_least_squares(samples_of(j), j->options->degree, control, error));
  size_t count = interpolates ? j->count : j->options->degree + 1;
  /* A path has no segment of degree 0. */
  if (count == 1) control[count++] = control[0];
  double from = j->parameters[0], to = from;
  for (size_t i = 1; i < j->count; i++) {
    from = rcv_min(from, j->parameters[i]);
    to = rcv_max(to, j->parameters[i]);
  }
  j->fit->report.max_error = max_error_of(j, control, count, from, to);
  return rcv_curve_fit_add(j->fit, control, count, from, to, error);
}

static rcv_status run(job *j, rcv_error *error) {
  if (!j->points || !j->parameters) return RCV_FAIL_MEMORY(error);
  const rcv_curve_method method = j->options->method;
  j->fit->report.closed =
      j->options->closed || (method == RCV_METHOD_SPLINE && j->options->ends == RCV_ENDS_PERIODIC);
  if (j->options->closed && method == RCV_METHOD_LEAST_SQUARES)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a least-squares curve cannot be closed");
  take_points(j);
  RCV_TRY(j->rows->parameters ? take_parameters(j, error) : space_parameters(j, error));
  const bool has_pieces = method == RCV_METHOD_SPLINE || method == RCV_METHOD_HERMITE;
  return has_pieces ? fit_pieces(j, error) : fit_polynomial(j, error);
}

rcv_status rcv_fit_by_parameter(const rcv_point_rows *rows, const rcv_curve_fit_options *options,
                                rcv_curve_fit *fit, rcv_error *error) {
  job j = {.rows = rows,
           .options = options,
           .fit = fit,
           .points = calloc(rows->count + 1, sizeof *j.points),
           .parameters = calloc(rows->count + 1, sizeof *j.parameters)};
  const rcv_status status = run(&j, error);
  free(j.points);
  free(j.parameters);
  return status;
}
