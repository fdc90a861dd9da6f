#include "curve/checks.h"

rcv_status rcv_space_parameters(const rcv_point3 *points, size_t count, rcv_spacing spacing,
                                double *parameters, rcv_error *error) {
  if ((unsigned)spacing > RCV_SPACING_CENTRIPETAL)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "unknown spacing %d", (int)spacing);
  RCV_TRY(rcv_check_points(points, count, 2, error));
  double total = parameters[0] = 0;
  for (size_t i = 1; i < count; i++) {
    const double step =
        spacing == RCV_SPACING_UNIFORM ? 1 : rcv_distance3(points[i - 1], points[i]);
    total += spacing == RCV_SPACING_CENTRIPETAL ? sqrt(step) : step;
    parameters[i] = total;
  }
  if (!isfinite(total)) return rcv_fail_overflow(error);
  for (size_t i = 1; i < count; i++) {
    if (total > 0) parameters[i] /= total;
    if (parameters[i] == parameters[i - 1])
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "points %zu and %zu coincide, which gives a repeated parameter; remove one, "
                      "or use uniform parameters",
                      i, i + 1);
  }
  return RCV_OK;
}
