#include "base/output.h"
#include "outline/svg_path.h"
#include "points/result.h"

static const double PATH_PRECISION = 1e-9; /* of the points' extent, for curves with no tolerance */
static const double WORST_PRECISION = 1e-6; /* the same, where the places run out */
enum { MAX_PLACES = 17 };

static rcv_status choose_places(const rcv_curve_fit *fit, int *places, rcv_error *error) {
  const double tolerance = fit->report.tolerance, extent = rcv_box_extent(fit->box);
  double step = tolerance > 0 ? rcv_min(tolerance, extent) * RCV_PATH_ROUNDING_SHARE
                              : extent * PATH_PRECISION;
  for (*places = 0; step < 1 && *places < MAX_PLACES; ++*places) step *= 10;
  if (extent == 0 || step >= (tolerance > 0 ? 1 : PATH_PRECISION / WORST_PRECISION)) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the path would need more than the limit of %d decimal places; scale the points "
                  "up, or use --json",
                  MAX_PLACES);
}

rcv_status rcv_curve_fit_write_path(const rcv_curve_fit *fit, rcv_output **output,
                                    rcv_error *error) {
  *output = NULL;
  int places;
  RCV_TRY(choose_places(fit, &places, error));
  rcv_output *made = *output = rcv_output_create();
  if (!made) return RCV_FAIL_MEMORY(error);
  rcv_segment_list segments = {0};
  const rcv_status status = rcv_curve_fit_segments(fit, &segments, error);
  if (status == RCV_OK) {
    rcv_buffer path = {0};
    rcv_svg_path_add_segments(&path, segments.items, segments.count, fit->report.closed, places);
    rcv_buffer_u8(&path, '\n');
    rcv_output_add_part(made, RCV_PART_MAIN, "", &path);
  }
  free(segments.items);
  return rcv_output_finish(made, status, output, error);
}
