#include "curve/checks.h"

rcv_status rcv_check_parameter(double t, rcv_error *error) {
  return isfinite(t) ? RCV_OK : RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a parameter is not finite");
}

rcv_status rcv_check_degree(size_t degree, rcv_error *error) {
  if (degree <= RCV_MAX_DEGREE) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "degree %zu is past the limit of %d, where rounding swamps a polynomial; use a "
                  "spline, or least squares of a lower degree",
                  degree, RCV_MAX_DEGREE);
}

static rcv_status check_count(size_t count, size_t fewest, rcv_error *error) {
  if (count >= fewest) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "too few points: %zu, where it takes at least %zu",
                  count, fewest);
}

rcv_status rcv_check_points(const rcv_point3 *points, size_t count, size_t fewest,
                            rcv_error *error) {
  RCV_TRY(check_count(count, fewest, error));
  for (size_t i = 0; i < count; i++)
    if (!rcv_is_finite3(points[i]))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "point %zu is not finite", i + 1);
  return RCV_OK;
}

rcv_status rcv_check_node_pair(const double *parameters, size_t earlier, size_t later,
                               rcv_error *error) {
  RCV_TRY(rcv_check_parameter(parameters[later], error));
  if (parameters[earlier] == parameters[later])
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "points %zu and %zu have a repeated parameter",
                    earlier + 1, later + 1);
  return isfinite(parameters[later] - parameters[earlier]) ? RCV_OK : rcv_fail_overflow(error);
}

rcv_status rcv_check_nodes(const double *parameters, size_t count, rcv_error *error) {
  RCV_TRY(check_count(count, 1, error));
  RCV_TRY(rcv_check_degree(count - 1, error));
  RCV_TRY(rcv_check_parameter(parameters[0], error));
  for (size_t later = 1; later < count; later++)
    for (size_t earlier = 0; earlier < later; earlier++)
      RCV_TRY(rcv_check_node_pair(parameters, earlier, later, error));
  return RCV_OK;
}

rcv_status rcv_check_polynomial_samples(rcv_samples samples, rcv_error *error) {
  RCV_TRY(rcv_check_nodes(samples.parameters, samples.count, error));
  return rcv_check_points(samples.points, samples.count, 1, error);
}

rcv_status rcv_check_rising_samples(rcv_samples samples, size_t fewest, rcv_error *error) {
  const double *t = samples.parameters;
  RCV_TRY(rcv_check_points(samples.points, samples.count, fewest, error));
  RCV_TRY(rcv_check_parameter(t[0], error));
  for (size_t i = 1; i < samples.count; i++) {
    RCV_TRY(rcv_check_node_pair(t, i - 1, i, error));
    if (t[i] < t[i - 1])
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the parameter falls at point %zu; it must rise",
                      i + 1);
  }
  return isfinite(t[samples.count - 1] - t[0]) ? RCV_OK : rcv_fail_overflow(error);
}

rcv_status rcv_fail_overflow(rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "the result overflows; scale the points or parameters");
}

rcv_status rcv_check_results(const rcv_point3 *points, size_t count, rcv_error *error) {
  for (size_t i = 0; i < count; i++)
    if (!rcv_is_finite3(points[i])) return rcv_fail_overflow(error);
  return RCV_OK;
}
