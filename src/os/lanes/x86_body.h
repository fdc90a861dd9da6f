/* The operations of lanes.h in SSE2 or AVX2. Most AVX2 shuffles act on each 128-bit half alone. */
#if LANES == 8
#include <immintrin.h>
#define X86(name) _mm256_##name
typedef __m256i x86_integers;
#else
#include <emmintrin.h>
#define X86(name) _mm_##name
typedef __m128i x86_integers;
#endif
#define X86_BINARY(name, a, b) X86(name)((x86_integers)(a), (x86_integers)(b))

#if LANES == 8
/* Puts the four quarters of a pack's result in the order of its arguments. */
LANES_FUNCTION x86_integers x86_in_order(x86_integers packed) {
  return _mm256_permute4x64_epi64(packed, _MM_SHUFFLE(3, 1, 2, 0));
}

LANES_FUNCTION x86_integers x86_load_row(const int32_t *const *row) {
  return _mm256_loadu2_m128i((const void *)row[4], (const void *)row[0]);
}

LANES_FUNCTION floats floats_next(floats a, floats after) {
  return _mm256_permutevar8x32_ps(_mm256_blend_ps(a, after, 1),
                                  _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 0));
}

LANES_FUNCTION doubles doubles_swap_pairs(doubles a) { return _mm256_permute_pd(a, 5); }

LANES_FUNCTION ints ints_from_doubles(doubles a, doubles b) {
  return (ints)_mm256_set_m128i(_mm256_cvttpd_epi32(b), _mm256_cvttpd_epi32(a));
}

LANES_FUNCTION shorts shorts_abs(shorts a) { return (shorts)_mm256_abs_epi16((x86_integers)a); }
#else
LANES_FUNCTION x86_integers x86_in_order(x86_integers packed) { return packed; }

LANES_FUNCTION x86_integers x86_load_row(const int32_t *const *row) {
  return _mm_loadu_si128((const void *)row[0]);
}

LANES_FUNCTION floats floats_next(floats a, floats after) {
  const floats both = _mm_move_ss(a, after);
  return _mm_shuffle_ps(both, both, _MM_SHUFFLE(0, 3, 2, 1));
}

LANES_FUNCTION doubles doubles_swap_pairs(doubles a) { return _mm_shuffle_pd(a, a, 1); }

LANES_FUNCTION ints ints_from_doubles(doubles a, doubles b) {
  return (ints)_mm_unpacklo_epi64(_mm_cvttpd_epi32(a), _mm_cvttpd_epi32(b));
}

LANES_FUNCTION shorts shorts_abs(shorts a) { return (shorts)X86_BINARY(max_epi16, a, -a); }
#endif

LANES_FUNCTION floats floats_min(floats a, floats b) { return X86(min_ps)(a, b); }
LANES_FUNCTION floats floats_max(floats a, floats b) { return X86(max_ps)(a, b); }
LANES_FUNCTION floats floats_sqrt(floats a) { return X86(sqrt_ps)(a); }

LANES_FUNCTION ints ints_nearest(floats a) { return (ints)X86(cvtps_epi32)(a); }

LANES_STEP void ints_load_columns(const int32_t *const rows[LANES], ints columns[4]) {
  const x86_integers a = x86_load_row(rows), b = x86_load_row(rows + 1);
  const x86_integers c = x86_load_row(rows + 2), d = x86_load_row(rows + 3);
  const x86_integers low = X86(unpacklo_epi32)(a, b), next_low = X86(unpacklo_epi32)(c, d);
  const x86_integers high = X86(unpackhi_epi32)(a, b), next_high = X86(unpackhi_epi32)(c, d);
  columns[0] = (ints)X86(unpacklo_epi64)(low, next_low);
  columns[1] = (ints)X86(unpackhi_epi64)(low, next_low);
  columns[2] = (ints)X86(unpacklo_epi64)(high, next_high);
  columns[3] = (ints)X86(unpackhi_epi64)(high, next_high);
}

LANES_FUNCTION uint32_t ints_sign_bits(ints a) { return (uint32_t)X86(movemask_ps)((floats)a); }

LANES_FUNCTION uint32_t bytes_sign_bits(bytes a) {
  return (uint32_t)X86(movemask_epi8)((x86_integers)a);
}

LANES_FUNCTION shorts shorts_from_ints(ints a, ints b) {
  return (shorts)x86_in_order(X86_BINARY(packs_epi32, a, b));
}

LANES_FUNCTION bytes bytes_from_shorts(shorts a, shorts b) {
  return (bytes)x86_in_order(X86_BINARY(packus_epi16, a, b));
}

LANES_FUNCTION shorts shorts_multiply_high(shorts a, shorts b) {
  return (shorts)X86_BINARY(mulhi_epu16, a, b);
}
