#include "refit/bound.h"

/* The parameter paired with the sample at `index`, counted through the whole span. */
static float parameter_at(const rcv_fit_span *span, size_t index) {
  return index < span->count * RCV_LANES ? span->t[index / RCV_LANES][index % RCV_LANES] : 1;
}

/* Where the two curves run at different speeds, the bound mostly measures a slide along them. That
 * falls with the square of the sample spacing, so the source is cut finer. */
double rcv_prove_finer_bound(rcv_prover *prover, const rcv_source_span *source,
                             const rcv_handles *handles) {
  const rcv_fit_span *span = &prover->span;
  rcv_fit_span *finer = &prover->finer_span;
  const size_t shift = span->count <= RCV_MAX_SPAN_CURVES / 4 ? 2 : 1, cuts = (size_t)1 << shift;
  if (span->count * cuts > RCV_MAX_SPAN_CURVES) return INFINITY;
  finer->samples = prover->finer_samples;
  finer->count = span->count * cuts;
  finer->source_end = span->source_end;
  finer->length = span->length;
  finer->start = span->start;
  finer->end = span->end;
  const double width = 1 / (double)cuts;
  for (size_t i = 0; i < finer->count; i++) {
    const double from = (double)(i & (cuts - 1)) * width;
    const rcv_segment part = rcv_segment_part(&source->curves[i >> shift], from, from + width);
    prover->kernels->sample(&part, &prover->finer_samples[i]);
    for (size_t k = 0; k < RCV_LANES; k++) {
      const size_t coarse = (i * RCV_LANES + k) >> shift;
      const float low = parameter_at(span, coarse), high = parameter_at(span, coarse + 1);
      finer->t[i][k] = low + (high - low) * (float)(k & (cuts - 1)) * (float)width;
    }
  }
  prover->kernels->improve_pairing(finer, handles);
  return prover->kernels->bound(finer, handles);
}
