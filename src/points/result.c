#include "points/result.h"

#include "curve/interval.h"

static const double MAX_COORDINATE = 1e100; /* products of three stay finite */

void rcv_curve_fit_destroy(rcv_curve_fit *fit) {
  if (!fit) return;
  free(fit->control.items);
  free(fit->joints.items);
  free(fit->knots.items);
  free(fit);
}

rcv_status rcv_check_point_size(rcv_point point, rcv_error *error) {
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
    RCV_TRY(rcv_check_point_size(rcv_in_plane(control[i]), error));
    if (!RCV_PUSH(fit->control, rcv_in_plane(control[i]))) return RCV_FAIL_MEMORY(error);
    if (i == 0) RCV_TRY(add_joint(fit, fit->report.first_parameter = from, error));
  }
  fit->report.segment_count++;
  return add_joint(fit, fit->report.last_parameter = to, error);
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
