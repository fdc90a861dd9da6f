/* Fitting one spline to a span of source curves, at every position of a design space at once. A
 * static outline has one position. Lengths are in grid steps. */
#ifndef RCV_REFIT_QUADRATIC_FITTER_H
#define RCV_REFIT_QUADRATIC_FITTER_H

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

/* Fits a span of one cubic, with as few points as it finds. The bound is within the tolerance
 * wherever the grid allows that. False when memory runs out. */
bool rcv_fit_spline(rcv_spline_fitter *fitter, const rcv_spline_span *span,
                    rcv_fitted_spline *spline);

/* Looks for a spline of fewer than `count` points that fits within the tolerance and bends no join.
 * Sets `spline` only if it finds one. The store needs room for RCV_MAX_SPLINE_POINTS more. */
bool rcv_fit_shorter_spline(rcv_spline_fitter *fitter, const rcv_spline_span *span, size_t count,
                            rcv_fitted_spline *spline);

/* Rounds quadratics that have implied joins, or one cubic cut into equal steps. This needs no
 * search, and is false only when memory runs out. */
bool rcv_round_plainly(rcv_spline_fitter *fitter, const rcv_spline_span *span,
                       rcv_fitted_spline *spline);

/* Moves the splines' points to the grid, and returns whether the samples then say that they fit.
 * Those must have been measured where the points are. `may_bend` lets a join turn more than its
 * range allows, unless a handle there is horizontal or vertical. */
bool rcv_round_spline(rcv_spline_fitter *fitter, bool may_bend);

/* Returns a proven bound for the splines as they are. It is above the tolerance, and may be
 * infinite, if they do not fit. */
double rcv_prove_spline(rcv_spline_fitter *fitter);

#endif
