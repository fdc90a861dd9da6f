/* The inner loops, 256 bits wide. The three included bodies describe their own methods. Of the two
 * kernels here, `place` transforms two control points in each vector of doubles, converts all four
 * to fixed point, and tests them against the guard at once. `sum_rows` keeps running sums of 32
 * columns of cells, which is exact, and scales them to bytes with one rounding multiplication. Both
 * give the same bits as their twins in kernels_portable.c. */
#include "raster/kernels.h"

#if RCV_HAVE_AVX2
#define LANES 8
#define TARGET RCV_TARGET_AVX2
#define X86(name) _mm256_##name
#include "raster/lanes.h"
/* These use the helpers of lanes.h. */
#include "raster/chords_body.h"
#include "raster/curves_body.h"
#include "raster/simple_body.h"

VECTOR __m256i load(const void *from) { return _mm256_loadu_si256(from); }
VECTOR void store(void *to, __m256i values) { _mm256_storeu_si256(to, values); }
VECTOR __m256i ints(int32_t value) { return _mm256_set1_epi32(value); }

VECTOR __m256d twice(double x, double y) { return _mm256_setr_pd(x, y, x, y); }

VECTOR size_t place(const rcv_segment *segments, size_t count, const rcv_raster_frame *frame,
                    rcv_curve_batch *batch) {
  enum { SWAP_X_AND_Y = 5 };
  const rcv_transform *t = &frame->transform;
  const __m256d straight = twice(t->xx, t->yy), crossed = twice(t->xy, t->yx);
  const __m256d shift = twice(t->shift.x, t->shift.y);
  const __m256i limits =
      _mm256_set1_epi64x((int64_t)frame->guard_bottom << 32 | frame->guard_right);
  const size_t first = batch->count;
  size_t i = 0;
  for (; i < count; i++) {
    const uint32_t degree = segments[i].degree;
    const __m256d head = _mm256_castsi256_pd(load(segments[i].p));
    const __m256d tail = _mm256_castsi256_pd(load(segments[i].p + degree - 1));
    /* What does not fit, or is not a number, becomes the lowest integer. */
    const __m128i start = _mm256_cvttpd_epi32(
        head * straight + _mm256_permute_pd(head, SWAP_X_AND_Y) * crossed + shift);
    const __m128i end = _mm256_cvttpd_epi32(
        tail * straight + _mm256_permute_pd(tail, SWAP_X_AND_Y) * crossed + shift);
    const __m256i points = _mm256_set_m128i(end, start);
    const __m256i reach =
        _mm256_abs_epi32(_mm256_sub_epi32(points, _mm256_broadcastq_epi64(start)));
    if (_mm256_movemask_epi8(_mm256_cmpgt_epi32(ints(RCV_GUARD_START), points) |
                             _mm256_cmpgt_epi32(points, limits) |
                             _mm256_cmpgt_epi32(reach, ints(RCV_MAX_CURVE_EXTENT))))
      break;
    store(batch->points[first + i], points);
    batch->degree[first + i] = (int32_t)degree;
  }
  batch->count = first + i;
  return i;
}

VECTOR __m256i to_bytes(__m256i sum) {
  return _mm256_mulhrs_epi16(_mm256_abs_epi16(sum),
                             _mm256_set1_epi16(UINT8_MAX << (15 - RCV_PIXEL_BITS)));
}

/* Goes down a few rows at a time with the sums in registers, and from right to left, so that what
 * a row writes past its end is overwritten. */
VECTOR void sum_rows(const uint16_t *cells, size_t stride, size_t width, size_t height,
                     uint16_t *sums, uint8_t *coverage) {
  enum { HALF = 16, WHOLE = 32, BAND = 24 };
  for (size_t top = 0; top < height; top += BAND)
    for (size_t strips = (width + WHOLE - 1) / WHOLE; strips-- > 0;) {
      const size_t x = strips * WHOLE, bottom = top + BAND < height ? top + BAND : height;
      __m256i left = load(sums + x), right = load(sums + x + HALF);
      for (size_t y = top; y < bottom; y++) {
        left = _mm256_add_epi16(left, load(cells + y * stride + x));
        right = _mm256_add_epi16(right, load(cells + y * stride + x + HALF));
        const __m256i bytes = _mm256_packus_epi16(to_bytes(left), to_bytes(right));
        store(coverage + y * width + x, _mm256_permute4x64_epi64(bytes, _MM_SHUFFLE(3, 1, 2, 0)));
      }
      store(sums + x, left);
      store(sums + x + HALF, right);
    }
}

const rcv_raster_kernels rcv_raster_avx2 = {place,          plan,      subdivide,  find_chains,
                                            measure_chains, is_simple, accumulate, sum_rows};
#endif
