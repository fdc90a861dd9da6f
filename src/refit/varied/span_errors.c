/* The difference between a fitted span and its source, as control points that vary. With one
 * pairing it is linear in both, so each region's delta is the difference between their deltas. */
#include "refit/varied/span_fit.h"
#include "refit/varied/whole_space.h"

static void set_lane(rcv_point_lanes *lanes, size_t lane, rcv_point point) {
  lanes->x[lane] = (float)point.x;
  lanes->y[lane] = (float)point.y;
}

/* The span's two ends, and the handles of a cubic whose partners have equal parameters. */
static double bound_controls(rcv_span_fitter *fitter, const rcv_varied_cubic *cubic, double floor) {
  const rcv_varied_contour *contour = fitter->contour;
  for (size_t term = 0; term <= contour->model->region_count; term++) {
    const rcv_segment first = rcv_varied_contour_term(contour, fitter->from, term);
    const rcv_segment last = rcv_varied_contour_term(contour, fitter->to - 1, term);
    const rcv_point start = rcv_varied_contour_point(contour, fitter->from)[term];
    const rcv_point end = rcv_varied_contour_point(contour, fitter->to)[term];
    rcv_point_lanes *errors = &fitter->errors.items[term];
    *errors = (rcv_point_lanes){{0}, {0}};
    set_lane(errors, 0, rcv_sub(start, first.p[0]));
    set_lane(errors, 1, rcv_sub(end, rcv_segment_end(&last)));
    if (!cubic || cubic->is_paired) continue;
    const rcv_segment elevated = rcv_segment_elevated(&first);
    set_lane(errors, 2, rcv_sub(rcv_add(start, cubic->first[term]), elevated.p[1]));
    set_lane(errors, 3, rcv_sub(rcv_sub(end, cubic->second[term]), elevated.p[2]));
  }
  return rcv_bound_whole_space(contour->model, fitter->errors.items, floor);
}

/* Sets one term of the errors, with the prover's pairing, and returns how far off they may be. */
static double find_errors(rcv_span_fitter *fitter, const rcv_varied_cubic *cubic, size_t term) {
  const rcv_varied_contour *contour = fitter->contour;
  rcv_prover *prover = &fitter->master_fitter->prover;
  const size_t count = fitter->to - fitter->from;
  if (count == 0) return 0;
  rcv_segment curves[RCV_MAX_SPAN_CURVES];
  rcv_curve_samples samples[RCV_MAX_SPAN_CURVES];
  rcv_join joins[RCV_MAX_SPAN_CURVES + 1];
  for (size_t i = 0; i < count; i++) {
    curves[i] = rcv_varied_contour_term(contour, fitter->from + i, term);
    prover->kernels->sample(&curves[i], &samples[i]);
  }
  joins[0].at = rcv_varied_contour_point(contour, fitter->from)[term];
  joins[count].at = rcv_varied_contour_point(contour, fitter->to)[term];
  rcv_prover_start(prover, &(rcv_source_span){curves, joins, samples, count});
  const rcv_handles handles = {cubic->first[term], cubic->second[term]};
  return prover->kernels->differ(&prover->span, &handles, fitter->errors.items + term,
                                 contour->model->region_count + 1);
}

double rcv_bound_span_everywhere(rcv_span_fitter *fitter, size_t from, size_t to,
                                 const rcv_varied_cubic *cubic, double floor) {
  const rcv_variation_model *model = fitter->contour->model;
  fitter->from = from;
  fitter->to = to;
  floor = bound_controls(fitter, cubic, floor);
  if (!cubic || !cubic->is_paired) return floor;
  for (size_t i = 0; i < to - from; i++)
    for (size_t k = 0; k < RCV_LANES; k++)
      fitter->master_fitter->prover.span.t[i][k] = cubic->pairing.t[i][k];
  double allowance = 0, bound = 0;
  for (size_t term = 0; term <= model->region_count; term++)
    allowance += find_errors(fitter, cubic, term);
  for (size_t i = 0; i < (to - from) * RCV_DIFFERENCES_PER_CURVE; i++)
    bound = rcv_bound_whole_space(model, fitter->errors.items + i * (model->region_count + 1),
                                  rcv_max(bound, floor - allowance));
  return rcv_max(floor, bound + allowance);
}
