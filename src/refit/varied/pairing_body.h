/* The kernels for a pairing that several masters share. No master can then slide a sample's partner
 * onto its normal, so these measure the whole distance between partners. */
#ifndef RCV_REFIT_VARIED_PAIRING_BODY_H
#define RCV_REFIT_VARIED_PAIRING_BODY_H

#include "refit/kernels_body.h"

LANES_FUNCTION rcv_moments match(const rcv_fit_span *span) {
  const points chord = points_of(rcv_sub(span->end, span->start));
  const points leaving = points_of(span->leaving), arriving = points_of(span->arriving);
  lanes aa = {0}, ab = {0}, bb = {0}, ar = {0}, br = {0};
  for (size_t i = 0; i < span->count; i++) {
    const lanes t = lanes_load(span->t[i]), s = 1 - t;
    const points miss = minus(times(chord, t * t * (3 - 2 * t)), targets(span, &span->samples[i]));
    const points a = times(leaving, 3 * t * s * s), b = times(arriving, -3 * t * t * s);
    aa += dot(a, a);
    ab += dot(a, b);
    bb += dot(b, b);
    ar += dot(a, miss);
    br += dot(b, miss);
  }
  return (rcv_moments){
      lanes_sum(aa), lanes_sum(ab), lanes_sum(bb), lanes_sum(ar), lanes_sum(br), 0, 0, 0};
}

LANES_FUNCTION void pull(const rcv_fit_span *span, const rcv_handles *handles, float weight,
                         rcv_pairing_sums *sums) {
  const polynomial c = polynomial_of(rcv_sub(span->end, span->start), handles);
  for (size_t i = 0; i < span->count; i++) {
    const lanes t = lanes_load(span->t[i]);
    const points miss = minus(position(&c, t), targets(span, &span->samples[i]));
    const points speed = velocity(&c, t);
    lanes_store(sums->slope[i], lanes_load(sums->slope[i]) + weight * dot(miss, speed));
    lanes_store(sums->curvature[i], lanes_load(sums->curvature[i]) + weight * dot(speed, speed));
  }
}

LANES_FUNCTION void points_store(rcv_point_lanes *to, points from) {
  lanes_store(to->x, from.x);
  lanes_store(to->y, from.y);
}

LANES_FUNCTION double differ(const rcv_fit_span *span, const rcv_handles *handles,
                             rcv_point_lanes *controls, size_t stride) {
  const polynomial c = polynomial_of(rcv_sub(span->end, span->start), handles);
  following_point next = span_end(span, handles);
  for (size_t i = span->count; i-- > 0;) {
    const differences d = step_back(span, i, &c, &next);
    rcv_point_lanes *first = controls + i * RCV_DIFFERENCES_PER_CURVE * stride;
    points_store(first, d.d0);
    points_store(first + stride, d.d1);
    points_store(first + 2 * stride, d.d2);
  }
  return rounding_allowance(span, handles);
}

#endif
