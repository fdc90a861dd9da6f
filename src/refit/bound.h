/* Proving how far a candidate curve lies from the source curves that it replaces. Nothing here
 * depends on how the candidate was found. Source curves of any degree will do, and a quadratic
 * candidate is given as its elevated cubic. docs/refit.md has the proof. */
#ifndef RCV_REFIT_BOUND_H
#define RCV_REFIT_BOUND_H

#include "refit/kernels.h"

/* Consecutive curves of one master, with a join before each and one after the last. */
typedef struct rcv_source_span {
  const rcv_segment *curves;
  const rcv_join *joins;
  const rcv_curve_samples *samples;
  size_t count;
} rcv_source_span;

/* The span being worked on, and room to cut it finer. */
typedef struct rcv_prover {
  rcv_fit_span span, finer_span;
  rcv_curve_samples finer_samples[RCV_MAX_SPAN_CURVES];
  const rcv_refit_kernels *kernels;
} rcv_prover;

/* Starts on a span. The caller then gives `prover->span` a first pairing, with a kernel. */
static inline void rcv_prover_start(rcv_prover *prover, const rcv_source_span *source) {
  rcv_fit_span *span = &prover->span;
  span->samples = source->samples;
  span->count = source->count;
  span->source_end = rcv_segment_end(&source->curves[source->count - 1]);
  span->start = source->joins[0].at;
  span->end = source->joins[source->count].at;
  span->length = 0;
  for (size_t i = 0; i < source->count; i++) span->length += source->samples[i].length;
}

/* Improves the pairing, and returns a bound on the distance, in both directions, between the span
 * and the cubic with these handles. */
static inline double rcv_prove_bound(rcv_prover *prover, const rcv_handles *handles) {
  prover->kernels->improve_pairing(&prover->span, handles);
  return prover->kernels->bound(&prover->span, handles);
}

/* Follows rcv_prove_bound with a slower bound that is often tighter. It is infinite if the span has
 * too many curves to cut. */
double rcv_prove_finer_bound(rcv_prover *prover, const rcv_source_span *source,
                             const rcv_handles *handles);

#endif
