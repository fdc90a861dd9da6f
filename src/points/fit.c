/* Checks the rows and the options of a fit, and hands them to its method. */
#include "base/options.h"
#include "points/methods.h"

static const rcv_curve_fit_options defaults = {.degree = 3};

void rcv_curve_fit_options_init(rcv_curve_fit_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static rcv_status measure_rows(const rcv_point_rows *rows, rcv_box *box, rcv_error *error) {
  if (rows->count < 2)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "too few points: %zu, where it takes at least 2",
                    rows->count);
  *box = (rcv_box){rows->points[0], rows->points[0]};
  for (size_t i = 0; i < rows->count; i++) {
    if (!rcv_is_finite3(rcv_in_space(rows->points[i])))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "point %zu is not finite", i + 1);
    RCV_TRY(rcv_check_point_size(rows->points[i], error));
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
