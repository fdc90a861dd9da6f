/* The inner loops that gain from sixteen 32-bit lanes, with the methods and the results of
 * kernels_avx2.c. Here `place` holds all four control points in one vector. `sum_rows` stays as it
 * is there. */
#include "raster/kernels.h"

#if RCV_HAVE_AVX2
#define LANES 16
#define TARGET __attribute__((target("avx512f,avx512dq,avx512bw,avx512vl")))
#define X86(name) _mm512_##name
#include "raster/lanes.h"
/* These use the helpers of lanes.h. */
#include "raster/chords_body.h"
#include "raster/curves_body.h"
#include "raster/simple_body.h"

VECTOR __m512d four_times(double x, double y) { return _mm512_setr4_pd(x, y, x, y); }

VECTOR size_t place(const rcv_segment *segments, size_t count, const rcv_raster_frame *frame,
                    rcv_curve_batch *batch) {
  enum { SWAP_X_AND_Y = 0x55 };
  const rcv_transform *t = &frame->transform;
  const __m512d straight = four_times(t->xx, t->yy), crossed = four_times(t->xy, t->yx);
  const __m512d shift = four_times(t->shift.x, t->shift.y);
  const __m256i spans = _mm256_set1_epi64x((int64_t)(frame->guard_bottom - RCV_GUARD_START) << 32 |
                                           (frame->guard_right - RCV_GUARD_START));
  const size_t first = batch->count;
  size_t i = 0;
  for (; i < count; i++) {
    const rcv_segment *segment = &segments[i];
    const __m512d source =
        _mm512_insertf64x4(_mm512_castpd256_pd512(_mm256_loadu_pd(&segment->p[0].x)),
                           _mm256_loadu_pd(&segment->p[segment->degree - 1].x), 1);
    const __m256i points = _mm512_cvttpd_epi32(
        source * straight + _mm512_permute_pd(source, SWAP_X_AND_Y) * crossed + shift);
    const __m256i reach = _mm256_abs_epi32(
        _mm256_sub_epi32(points, _mm256_broadcastq_epi64(_mm256_castsi256_si128(points))));
    const __mmask8 is_inside = _mm256_cmple_epu32_mask(
        _mm256_sub_epi32(points, _mm256_set1_epi32(RCV_GUARD_START)), spans);
    if (_mm256_mask_cmple_epi32_mask(is_inside, reach, _mm256_set1_epi32(RCV_MAX_CURVE_EXTENT)) !=
        0xFF)
      break;
    _mm256_storeu_si256((void *)batch->points[first + i], points);
    batch->degree[first + i] = (int32_t)segment->degree;
  }
  batch->count = first + i;
  return i;
}

bool rcv_raster_has_avx512(void) {
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
         __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl");
}

void rcv_raster_use_avx512(rcv_raster_kernels *kernels) {
  kernels->place = place;
  kernels->subdivide = subdivide;
  kernels->measure_chains = measure_chains;
  kernels->plan = plan;
  kernels->find_chains = find_chains;
  kernels->is_simple = is_simple;
  kernels->accumulate = accumulate;
}
#endif
