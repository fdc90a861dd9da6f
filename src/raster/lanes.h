/* Vector helpers that the x86 kernels share, at the width of the file that includes them. That file
 * defines LANES, TARGET, and X86(name) for the intrinsic of that width. */
#include <immintrin.h>
#include <string.h>

#include "raster/kernels.h"

#define VECTOR TARGET static inline

typedef int32_t lanes __attribute__((vector_size(LANES * sizeof(int32_t))));
typedef float real_lanes __attribute__((vector_size(sizeof(lanes))));
typedef long long raw_lanes __attribute__((vector_size(sizeof(lanes)))); /* as intrinsics have it */

#define ON_LANES(name, a, b) ((lanes)X86(name)((raw_lanes)(a), (raw_lanes)(b)))

VECTOR lanes read_lanes(const void *from) {
  lanes values;
  memcpy(&values, from, sizeof values);
  return values;
}

VECTOR void write_lanes(void *to, lanes values) { memcpy(to, &values, sizeof values); }
VECTOR lanes broadcast(int32_t value) { return (lanes)X86(set1_epi32)(value); }
VECTOR lanes lanes_min(lanes a, lanes b) { return ON_LANES(min_epi32, a, b); }
VECTOR lanes lanes_max(lanes a, lanes b) { return ON_LANES(max_epi32, a, b); }
VECTOR lanes lanes_abs(lanes a) { return (lanes)X86(abs_epi32)((raw_lanes)a); }
VECTOR real_lanes to_real(lanes a) { return __builtin_convertvector(a, real_lanes); }
VECTOR lanes to_int(real_lanes a) { return __builtin_convertvector(a, lanes); }

VECTOR lanes lane_numbers(void) {
  static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  return read_lanes(numbers);
}

VECTOR lanes pick(lanes values, lanes order) {
#if LANES == 8
  return ON_LANES(permutevar8x32_epi32, values, order);
#else
  return ON_LANES(permutexvar_epi32, order, values);
#endif
}

/* a > b ? replacement : kept */
VECTOR lanes replace_where_above(lanes kept, lanes replacement, lanes a, lanes b) {
#if LANES == 8
  return (lanes)_mm256_blendv_epi8((raw_lanes)kept, (raw_lanes)replacement, (raw_lanes)(a > b));
#else
  return (lanes)_mm512_mask_mov_epi32(
      (raw_lanes)kept, _mm512_cmpgt_epi32_mask((raw_lanes)a, (raw_lanes)b), (raw_lanes)replacement);
#endif
}

/* Writes a list of the lanes in which `marks` is not 0, and returns its length. Where that is slow,
 * the list has all lanes. */
VECTOR size_t write_marked(int32_t *to, lanes values, lanes marks) {
#if LANES == 8
  (void)marks;
  write_lanes(to, values);
  return LANES;
#else
  const __mmask16 kept = _mm512_test_epi32_mask((raw_lanes)marks, (raw_lanes)marks);
  write_lanes(to, (lanes)_mm512_maskz_compress_epi32(kept, (raw_lanes)values));
  return (size_t)__builtin_popcount(kept);
#endif
}

VECTOR uint64_t sign_bits(lanes values) {
#if LANES == 8
  return (uint32_t)_mm256_movemask_ps((__m256)values);
#else
  return _mm512_movepi32_mask((raw_lanes)values);
#endif
}

/* How far right each chord runs; 0 beside a gap. */
VECTOR lanes runs(const int32_t *x, const int32_t *y) {
  return (read_lanes(x + 1) - read_lanes(x)) & ~((read_lanes(y) | read_lanes(y + 1)) >> 31);
}
