/* Replacing a stretch of source curves by one cubic on the grid. Lengths are in grid steps. */
#ifndef RCV_REFIT_PIECE_H
#define RCV_REFIT_PIECE_H

#include "refit/handles.h"

typedef struct rcv_fitted_cubic {
  rcv_handles handles;
  double bound;
} rcv_fitted_cubic;

/* `count` curves, with a join before each and one after the last. */
typedef struct rcv_stretch {
  const rcv_segment *curves;
  const rcv_join *joins;
  const rcv_curve_samples *samples;
  size_t count;
} rcv_stretch;

typedef enum rcv_fit_verdict {
  RCV_FITS,
  RCV_MISSES_NARROWLY,
  RCV_MISSES_WIDELY /* so that no longer stretch that holds this one is worth trying */
} rcv_fit_verdict;

/* How each control point of n compiled quadratics weighs in the two handles of their cubic. */
typedef struct rcv_inversion {
  double forward[RCV_LONGEST_SPAN][3]; /* by first handle, second handle and chord */
  double backward[RCV_LONGEST_SPAN][2];
} rcv_inversion;

typedef struct rcv_cubic_fitter {
  rcv_fit_span span, finer_span;
  rcv_curve_samples finer_samples[RCV_LONGEST_SPAN];
  const rcv_refit_kernels *kernels;
  double unit; /* grid steps in a font unit */
  double tolerance;
  bool recovers_singles;
  rcv_inversion inversions[RCV_LONGEST_SPAN + 1];
} rcv_cubic_fitter;

/* One curve, by degree elevation. Where its ends are within the tolerance, so is its bound, or else
 * at most √½. */
rcv_fitted_cubic rcv_elevate(double tolerance, const rcv_segment *curve, const rcv_join *start,
                             const rcv_join *end);

void rcv_inversions_prepare(rcv_cubic_fitter *fitter);

/* If the stretch looks compiled from one cubic, that cubic's handles, not yet proven to fit. */
bool rcv_recover(const rcv_cubic_fitter *fitter, const rcv_stretch *stretch, rcv_handles *handles);

/* The same for one quadratic, where the answer can only be a likely one. */
bool rcv_recover_single(const rcv_segment *curve, rcv_handles *handles);

/* One curve, recovered or else elevated. */
rcv_fitted_cubic rcv_fit_single(rcv_cubic_fitter *fitter, const rcv_stretch *stretch);

/* Two or more curves. `piece` is set only if they fit. */
rcv_fit_verdict rcv_merge(rcv_cubic_fitter *fitter, const rcv_stretch *stretch,
                          rcv_fitted_cubic *piece);

#endif
