/* Eight floats at a time. With LANES_AVX2 defined these are single instructions; without, the
 * compiler lowers them to whatever the baseline has. Only operations that IEEE 754 defines exactly
 * are offered, and sums have a fixed order, so both give the same bits. */
#ifndef RCV_REFIT_LANES_H
#define RCV_REFIT_LANES_H

#include <math.h>
#include <string.h>

#include "os/cpu.h"

typedef float lanes __attribute__((vector_size(32)));

#ifdef LANES_AVX2
#include <immintrin.h>
#define LANES_FUNCTION static inline RCV_TARGET_AVX2

LANES_FUNCTION lanes lanes_min(lanes a, lanes b) { return _mm256_min_ps(a, b); }
LANES_FUNCTION lanes lanes_max(lanes a, lanes b) { return _mm256_max_ps(a, b); }
LANES_FUNCTION lanes lanes_sqrt(lanes a) { return _mm256_sqrt_ps(a); }
LANES_FUNCTION lanes lanes_abs(lanes a) { return _mm256_andnot_ps(_mm256_set1_ps(-0.0F), a); }

LANES_FUNCTION lanes lanes_next(lanes a, float last) {
  const lanes moved = _mm256_permutevar8x32_ps(a, _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 7));
  return _mm256_blend_ps(moved, _mm256_set1_ps(last), 0x80);
}

LANES_FUNCTION float lanes_sum(lanes a) {
  const __m128 four = _mm256_castps256_ps128(a) + _mm256_extractf128_ps(a, 1);
  const __m128 two = four + _mm_movehl_ps(four, four);
  return two[0] + two[1];
}

LANES_FUNCTION float lanes_largest(lanes a) {
  const __m128 four = _mm_max_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
  const __m128 two = _mm_max_ps(four, _mm_movehl_ps(four, four));
  return two[0] > two[1] ? two[0] : two[1];
}

#else
#define LANES_FUNCTION static inline

LANES_FUNCTION lanes lanes_min(lanes a, lanes b) {
  for (int i = 0; i < 8; i++) a[i] = a[i] < b[i] ? a[i] : b[i];
  return a;
}

LANES_FUNCTION lanes lanes_max(lanes a, lanes b) {
  for (int i = 0; i < 8; i++) a[i] = a[i] > b[i] ? a[i] : b[i];
  return a;
}

LANES_FUNCTION lanes lanes_sqrt(lanes a) {
  for (int i = 0; i < 8; i++) a[i] = sqrtf(a[i]);
  return a;
}

LANES_FUNCTION lanes lanes_abs(lanes a) {
  for (int i = 0; i < 8; i++) a[i] = fabsf(a[i]);
  return a;
}

/* Every lane takes the value of the one after it. */
LANES_FUNCTION lanes lanes_next(lanes a, float last) {
  return (lanes){a[1], a[2], a[3], a[4], a[5], a[6], a[7], last};
}

LANES_FUNCTION float lanes_sum(lanes a) {
  return ((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7]));
}

LANES_FUNCTION float lanes_largest(lanes a) {
  a = lanes_max(a, (lanes){a[4], a[5], a[6], a[7]});
  a = lanes_max(a, (lanes){a[2], a[3]});
  return a[0] > a[1] ? a[0] : a[1];
}
#endif

LANES_FUNCTION lanes lanes_of(float a) { return (lanes){a, a, a, a, a, a, a, a}; }

LANES_FUNCTION lanes lanes_load(const float *from) {
  lanes a;
  memcpy(&a, from, sizeof a);
  return a;
}

LANES_FUNCTION void lanes_store(float *to, lanes a) { memcpy(to, &a, sizeof a); }

#endif
