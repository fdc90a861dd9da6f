/* Fitting one master: a span of its curves becomes one cubic on the grid. Lengths are in grid
 * steps. */
#ifndef RCV_REFIT_CUBIC_FIT_H
#define RCV_REFIT_CUBIC_FIT_H

#include "refit/bound.h"
#include "refit/handles.h"

typedef struct rcv_fitted_cubic {
  rcv_handles handles;
  double bound; /* on its distance from the source, in both directions */
} rcv_fitted_cubic;

/* The linear map from a cubic to the off-curve points of the n quadratics that a font compiler
 * makes of it, and the map back to the cubic's two handles. */
typedef struct rcv_inversion {
  double forward[RCV_MAX_SPAN_CURVES][3]; /* by first handle, second handle and chord */
  double backward[RCV_MAX_SPAN_CURVES][2];
} rcv_inversion;

typedef struct rcv_cubic_fitter {
  rcv_prover prover;
  double unit; /* grid steps in a font unit */
  double tolerance;
  bool recovers_singles; /* whether to guess the cubic behind a single quadratic */
  rcv_inversion inversions[RCV_MAX_SPAN_CURVES + 1];
} rcv_cubic_fitter;

/* Converts one curve by degree elevation. If the joins were rounded within the tolerance, the bound
 * is at most the tolerance or √½, whichever is more. */
rcv_fitted_cubic rcv_elevate(double tolerance, const rcv_segment *curve, const rcv_join *start,
                             const rcv_join *end);

/* Does the same for a quadratic between whole points, if its nearest handles are so near its
 * tangents that any join would allow them. Returns false if they are not. */
bool rcv_elevate_plainly(const rcv_segment *curve, rcv_fitted_cubic *cubic);

/* A bound for any handles on a span of one curve, from the control points alone. */
double rcv_elevation_bound(const rcv_source_span *source, const rcv_handles *handles);

/* Whether a cubic with these handles, between the ends of the prover's span, is sound and fits in a
 * charstring. */
bool rcv_cubic_is_usable(const rcv_cubic_fitter *fitter, const rcv_handles *handles);

void rcv_inversions_prepare(rcv_cubic_fitter *fitter);

/* If the span looks compiled from one cubic, sets that cubic's handles. They are not yet proven to
 * fit. */
bool rcv_recover(const rcv_cubic_fitter *fitter, const rcv_source_span *source,
                 rcv_handles *handles);

/* The same for one quadratic, where the answer can only be a likely one. */
bool rcv_recover_single(const rcv_segment *curve, rcv_handles *handles);

/* Converts a span of one curve, by recovery or else by elevation. This cannot fail. */
rcv_fitted_cubic rcv_fit_single(rcv_cubic_fitter *fitter, const rcv_source_span *source);

/* Fits a span of two or more curves. `cubic` is set only if they fit. */
rcv_fit_verdict rcv_merge(rcv_cubic_fitter *fitter, const rcv_source_span *source,
                          rcv_fitted_cubic *cubic);

#endif
