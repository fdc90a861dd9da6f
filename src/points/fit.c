#include "points/fit.h"

#include "base/options.h"
#include "curve/interval.h"

static const double MAX_COORDINATE = 1e100; /* products of three stay finite */
static const rcv_curve_fit_options defaults = {.degree = 3};

void rcv_curve_fit_options_init(rcv_curve_fit_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

void rcv_curve_fit_destroy(rcv_curve_fit *fit) {
  if (!fit) return;
  free(fit->control.items);
  free(fit->joints.items);
  free(fit->knots.items);
  free(fit);
}

static rcv_status check_size(rcv_point point, rcv_error *error) {
  if (rcv_max(fabs(point.x), fabs(point.y)) <= MAX_COORDINATE) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "a coordinate is past the limit of 1e100");
}

static rcv_status add_joint(rcv_curve_fit *fit, double parameter, rcv_error *error) {
  if (RCV_PUSH(fit->joints, fit->control.count - 1) && RCV_PUSH(fit->knots, parameter))
    return RCV_OK;
  return RCV_FAIL_MEMORY(error);
}

rcv_status rcv_curve_fit_add(rcv_curve_fit *fit, const rcv_point3 *control, size_t count,
                             double from, double to, rcv_error *error) {
  for (size_t i = fit->control.count > 0; i < count; i++) {
    RCV_TRY(check_size(rcv_in_plane(control[i]), error));
    if (!RCV_PUSH(fit->control, rcv_in_plane(control[i]))) return RCV_FAIL_MEMORY(error);
    if (i == 0) RCV_TRY(add_joint(fit, fit->report.first_parameter = from, error));
  }
  fit->report.segment_count++;
  return add_joint(fit, fit->report.last_parameter = to, error);
}

static rcv_status measure_rows(const rcv_point_rows *rows, rcv_box *box, rcv_error *error) {
  if (rows->count < 2)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "too few points: %zu, where it takes at least 2",
                    rows->count);
  *box = (rcv_box){rows->points[0], rows->points[0]};
  for (size_t i = 0; i < rows->count; i++) {
    if (!rcv_is_finite3(rcv_in_space(rows->points[i])))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "point %zu is not finite", i + 1);
    RCV_TRY(check_size(rows->points[i], error));
    *box = rcv_box_with_point(*box, rows->points[i]);
  }
  return RCV_OK;
}

rcv_status rcv_curve_fit_create(const rcv_point_rows *rows, const rcv_curve_fit_options *options,
                                rcv_curve_fit **fit, rcv_error *error) {
  *fit = NULL;
  rcv_curve_fit_options chosen = defaults;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  if ((unsigned)chosen.method > RCV_METHOD_HERMITE)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "unknown method %d", (int)chosen.method);
  rcv_box box;
  RCV_TRY(measure_rows(rows, &box, error));
  rcv_curve_fit *made = calloc(1, sizeof *made);
  if (!made) return RCV_FAIL_MEMORY(error);
  made->box = box;
  const rcv_status status = chosen.method == RCV_METHOD_OUTLINE
                                ? rcv_fit_outline(rows, &chosen, made, error)
                                : rcv_fit_by_parameter(rows, &chosen, made, error);
  if (status == RCV_OK)
    *fit = made;
  else
    rcv_curve_fit_destroy(made);
  return status;
}

const rcv_curve_fit_report *rcv_curve_fit_get_report(const rcv_curve_fit *fit) {
  return &fit->report;
}

const rcv_point *rcv_curve_fit_get_segment(const rcv_curve_fit *fit, size_t index,
                                           size_t *control_count) {
  const bool exists = index < fit->report.segment_count;
  *control_count = exists ? fit->joints.items[index + 1] - fit->joints.items[index] + 1 : 0;
  return exists ? fit->control.items + fit->joints.items[index] : NULL;
}

rcv_status rcv_curve_fit_evaluate(const rcv_curve_fit *fit, double t, rcv_point *point,
                                  rcv_error *error) {
  RCV_TRY(rcv_check_parameter(t, error));
  const double *knots = fit->knots.items;
  const size_t segments = fit->report.segment_count;
  if (!fit->report.closed && (t < knots[0] || t > knots[segments]))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the parameter lies past an end of the curve");
  t = rcv_wrap_parameter(t, knots[0], knots[segments]);
  size_t count;
  const size_t index = rcv_find_interval(knots, segments, t);
  const rcv_point *plane = rcv_curve_fit_get_segment(fit, index, &count);
  rcv_point3 control[RCV_MAX_NODES];
  for (size_t i = 0; i < count; i++) control[i] = rcv_in_space(plane[i]);
  const double span = knots[index + 1] - knots[index];
  const rcv_point3 found =
      rcv_bezier_point(control, count, span > 0 ? (t - knots[index]) / span : 1);
  *point = rcv_in_plane(found);
  return rcv_check_results(&found, 1, error);
}
