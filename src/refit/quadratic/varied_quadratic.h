/* Turning a varied outline into lines and quadratics that all its masters share. */
#ifndef RCV_REFIT_QUADRATIC_VARIED_QUADRATIC_H
#define RCV_REFIT_QUADRATIC_VARIED_QUADRATIC_H

#include "refit/quadratic/quadratic.h"
#include "refit/varied/model.h"

/* Scratch space for one thread. A zeroed struct is empty. */
typedef struct rcv_varied_quadratics {
  rcv_quadratic_refitter *refitter;
  rcv_mixture mixture;
  RCV_ARRAY(double) weights, bases;
  RCV_ARRAY(double) deltas;  /* for each region, the weights of the masters that give its delta */
  RCV_ARRAY(size_t) regions; /* the one that each master after the first settles */
  RCV_ARRAY(rcv_outline) sources, results;
  RCV_ARRAY(rcv_segment) segment_deltas;
} rcv_varied_quadratics;

void rcv_varied_quadratics_free(rcv_varied_quadratics *self);

/* Adds the contours to `result`, which has the source's regions. `job` gives the fit, the tolerance
 * and the grid. Points and deltas are on the grid, but for on-curve points that lie midway between
 * two off-curve points in the default master and in every delta. `*bound` holds at the model's
 * checked positions. */
rcv_status rcv_draw_varied_quadratics(rcv_varied_quadratics *self, rcv_quadratic_job job,
                                      const rcv_varied_outline *source,
                                      const rcv_variation_model *model, rcv_varied_outline *result,
                                      double *bound, rcv_error *error);

/* Follows the call above. No error anywhere in the design space is more than this many times the
 * largest one in the masters. It is for a model that is not complete. */
double rcv_varied_quadratics_growth(const rcv_varied_quadratics *self,
                                    const rcv_variation_model *model);

#endif
