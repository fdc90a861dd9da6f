/* The inner loops, 256 bits wide. kernels_portable.c explains them. */
#include "raster/kernels.h"

#if RCV_HAVE_AVX2
#define LANES 8
#define TARGET RCV_TARGET_AVX2
#define X86(name) _mm256_##name
#include "raster/lanes.h"
/* These need those words. */
#include "raster/chords_body.h"
#include "raster/curves_body.h"
#include "raster/simple_body.h"

VECTOR __m256i load(const void *from) { return _mm256_loadu_si256(from); }
VECTOR void store(void *to, __m256i values) { _mm256_storeu_si256(to, values); }
VECTOR __m256i ints(int32_t value) { return _mm256_set1_epi32(value); }
VECTOR __m256 floats(float value) { return _mm256_set1_ps(value); }
VECTOR __m256 lerp(__m256 a, __m256 b, __m256 t) { return a + (b - a) * t; }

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
                             _mm256_cmpgt_epi32(reach, ints(RCV_LONGEST_REACH))))
      break;
    store(batch->points[first + i], points);
    batch->degree[first + i] = (int32_t)degree;
  }
  batch->count = first + i;
  return i;
}

VECTOR __m256i split_points(const rcv_cubic_columns *cubics, size_t i, __m256 t) {
  __m256 p[3];
  for (size_t k = 0; k < 3; k++)
    p[k] = floats(cubics->control[k][i]) + floats(cubics->leg[k][i]) * t;
  return _mm256_cvttps_epi32(lerp(lerp(p[0], p[1], t), lerp(p[1], p[2], t), t));
}

VECTOR void subdivide(const rcv_curve_batch *batch, rcv_polyline *line) {
  int32_t *x = line->x + line->count, *y = line->y + line->count;
  /* Many curves are single chords; listing the others spares a branch that is hard to predict. */
  int32_t offsets[RCV_CURVE_BATCH], total = 0;
  uint8_t divided[RCV_CURVE_BATCH];
  const size_t count = batch->count;
  size_t divided_count = 0;
  for (size_t i = 0; i < count; i++) {
    offsets[i] = total;
    total += batch->chords[i];
    divided[divided_count] = (uint8_t)i;
    divided_count += batch->chords[i] > 1;
  }
  for (size_t n = 0; n < divided_count; n++) {
    const size_t i = divided[n];
    const __m256 step = floats(batch->step[i]);
    const __m256i start_x = ints(batch->points[i][0]), start_y = ints(batch->points[i][1]);
    __m256 numbers = to_real(lane_numbers());
    ptrdiff_t k = offsets[i] + 1;
    const ptrdiff_t end = offsets[i] + batch->chords[i];
    do {
      const __m256 t = numbers * step + floats(batch->first_cut[i]);
      const __m256i across = split_points(&batch->x, i, t);
      const __m256i down = split_points(&batch->y, i, t);
      store(x + k, _mm256_add_epi32(start_x, across));
      store(y + k, _mm256_add_epi32(start_y, down));
      numbers += floats(LANES);
      k += LANES;
    } while (k < end);
  }
  for (size_t i = 0; i < count; i++) {
    x[offsets[i]] = batch->points[i][0];
    y[offsets[i]] = batch->points[i][1];
  }
  line->count += (size_t)total;
}

VECTOR rcv_fixed_box measure_chains(const rcv_polyline *line, const int32_t *starts,
                                    const int32_t *ends, size_t count, rcv_chord_chain *chains) {
  const rcv_polyline held = *line;
  rcv_fixed_box box = {INT32_MAX, INT32_MAX, 0, 0};
  for (size_t i = 0; i < count; i++) {
    const int32_t from = starts[i], to = ends[i], last = rcv_higher(from, to - WINDOW_CHORDS);
    const lanes order = least(lane_numbers(), spread(to - from));
    const lanes head = read_lanes(held.y + from), tail = read_lanes(held.y + last);
    lanes top = pick(least(head, tail), order), bottom = pick(most(head, tail), order);
    for (int32_t k = from + LANES; k < last; k += LANES) {
      top = least(top, read_lanes(held.y + k));
      bottom = most(bottom, read_lanes(held.y + k));
    }
    /* The bottom is inverted, so that both are found as minima. */
    __m256i both = (__m256i)least(ON_LANES(unpacklo_epi32, top, ~bottom),
                                  ON_LANES(unpackhi_epi32, top, ~bottom));
    both = _mm256_min_epi32(both, _mm256_unpackhi_epi64(both, both));
    const __m128i range =
        _mm_min_epi32(_mm256_castsi256_si128(both), _mm256_extracti128_si256(both, 1));
    rcv_set_chain(&chains[i], held.x, from, to, _mm_cvtsi128_si32(range),
                  ~_mm_extract_epi32(range, 1), &box);
  }
  return box;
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
