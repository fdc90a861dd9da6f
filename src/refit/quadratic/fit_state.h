/* What the steps of a spline's fit work on. Lengths are in grid steps. */
#ifndef RCV_REFIT_QUADRATIC_FIT_STATE_H
#define RCV_REFIT_QUADRATIC_FIT_STATE_H

#include "base/array.h"
#include "refit/bound.h"
#include "refit/quadratic/mixture.h"
#include "refit/quadratic/spline.h"

/* A join counts as implied if it is this near the middle of its two off-curve points. That fits
 * between √½ and RCV_WHOLE_GRID_HOLDS. */
#define RCV_MAX_IMPLIED_MISS 0x1p-14

/* This stands in for a tolerance that the grid cannot hold. Anything nearer to √½ would take many
 * more points for no visible gain. */
#define RCV_SPLINE_STAND_IN_TOLERANCE 0.75

/* Consecutive curves, with a join before each and one after the last. Those of the next position
 * lie `stride` items on. */
typedef struct rcv_spline_span {
  const rcv_segment *curves;
  const rcv_join *joins;
  size_t count, stride;
} rcv_spline_span;

/* A spline on the grid. One without off-curve points is a line. */
typedef struct rcv_fitted_spline {
  size_t first, count; /* its off-curve points in the fitter's store */
  double bound;        /* on its distance from the span, in both directions and at any position */
} rcv_fitted_spline;

/* Scratch space for one thread. */
typedef struct rcv_spline_fitter {
  const rcv_spline_kernels *kernels;
  rcv_prover *prover;
  const rcv_mixture *mixture;
  double tolerance;
  rcv_spline_pairing pairing;
  RCV_ARRAY(rcv_master_spline) splines; /* one for each position */
  RCV_ARRAY(rcv_point) store;           /* fitted off-curve points, each at all positions in turn */
  RCV_ARRAY(rcv_point) scratch;
} rcv_spline_fitter;

/* How much a sample's slide along the source counts, beside its distance across. In one master a
 * slide only changes the pairing, but several masters have to share theirs. */
static inline float rcv_slide_weight(const rcv_spline_fitter *fitter) {
  return fitter->mixture->master_count > 1 ? 1 : 0;
}

#endif
