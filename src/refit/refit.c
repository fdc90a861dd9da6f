#include "refit/refit.h"

struct rcv_refitter {
  double grid;
};

rcv_status rcv_refitter_create(const rcv_refit_settings *settings, rcv_refitter **refitter,
                               rcv_error *error) {
  *refitter = malloc(sizeof **refitter);
  if (!*refitter) return RCV_FAIL_MEMORY(error);
  double grid = settings->fit == RCV_FIT_EXACT ? RCV_FINEST_GRID : 1;
  while (grid > RCV_FINEST_GRID && grid * sqrt(0.5) > settings->tolerance) grid /= 2;
  (*refitter)->grid = grid;
  return RCV_OK;
}

void rcv_refitter_destroy(rcv_refitter *refitter) { free(refitter); }

rcv_status rcv_refit_outline(rcv_refitter *refitter, const rcv_outline *source, rcv_outline *result,
                             double *bound, rcv_error *error) {
  const double grid = refitter->grid;
  rcv_outline_clear(result);
  *bound = 0;
  for (size_t c = 0; c < source->contours.count; c++) {
    const rcv_contour contour = source->contours.items[c];
    for (size_t i = 0; i < contour.count; i++) {
      rcv_segment segment = source->segments.items[contour.first + i];
      if (segment.degree == 2) segment = rcv_segment_elevated(&segment);
      for (uint32_t k = 0; k <= segment.degree; k++) {
        const rcv_point exact = segment.p[k];
        segment.p[k] =
            (rcv_point){rcv_round(exact.x / grid) * grid, rcv_round(exact.y / grid) * grid};
        *bound = rcv_max(*bound, rcv_distance(exact, segment.p[k]));
      }
      if (i == 0) rcv_outline_move_to(result, segment.p[0]);
      rcv_outline_add_segment(result, &segment);
    }
  }
  return rcv_outline_finish(result, error);
}
