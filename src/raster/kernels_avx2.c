/* The inner loops, 256 bits wide. kernels_portable.c explains them. */
#include "raster/kernels.h"

#if RCV_HAVE_AVX2
#define LANES 8
#define TARGET RCV_TARGET_AVX2
#define X86(name) _mm256_##name
#include "raster/lanes.h"
/* These need those words. */
#include "raster/chords_body.h"
#include "raster/simple_body.h"

VECTOR __m256i load(const void *from) { return _mm256_loadu_si256(from); }
VECTOR void store(void *to, __m256i values) { _mm256_storeu_si256(to, values); }
VECTOR __m256i ints(int32_t value) { return _mm256_set1_epi32(value); }
VECTOR __m256 floats(float value) { return _mm256_set1_ps(value); }
VECTOR __m256 lerp(__m256 a, __m256 b, __m256 t) { return a + (b - a) * t; }
VECTOR __m256 magnitude(__m256 a) { return _mm256_andnot_ps(floats(-0.0f), a); }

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

/* Four neighbouring values from each of eight rows of eight, as four columns. */
VECTOR void transpose(const int32_t *rows, __m256i columns[4]) {
  __m256i pairs[4];
  for (size_t i = 0; i < 4; i++)
    pairs[i] =
        _mm256_loadu2_m128i((const void *)(rows + 8 * (i + 4)), (const void *)(rows + 8 * i));
  const __m256i low = _mm256_unpacklo_epi32(pairs[0], pairs[1]);
  const __m256i high = _mm256_unpackhi_epi32(pairs[0], pairs[1]);
  const __m256i next_low = _mm256_unpacklo_epi32(pairs[2], pairs[3]);
  const __m256i next_high = _mm256_unpackhi_epi32(pairs[2], pairs[3]);
  columns[0] = _mm256_unpacklo_epi64(low, next_low);
  columns[1] = _mm256_unpackhi_epi64(low, next_low);
  columns[2] = _mm256_unpacklo_epi64(high, next_high);
  columns[3] = _mm256_unpackhi_epi64(high, next_high);
}

typedef struct course {
  __m256 legs[3], longest_leg, start_bend, end_bend;
} course;

VECTOR __m256 difference(__m256i a, __m256i b) {
  return _mm256_cvtepi32_ps(_mm256_sub_epi32(a, b));
}

VECTOR course elevate(const __m256i *values, __m256 handle_share) {
  const __m256 first = difference(values[2], values[0]) * handle_share;
  const __m256 last = difference(values[6], values[4]) * handle_share;
  const __m256 middle = difference(values[6], values[0]) - first - last;
  return (course){
      {first, middle, last},
      _mm256_max_ps(magnitude(first), _mm256_max_ps(magnitude(middle), magnitude(last))),
      middle - first,
      last - middle};
}

VECTOR void push_out(const course *c, __m256 step, rcv_cubic_columns *cubics, size_t i) {
  const __m256 push = step * step * floats(-0.5f);
  const __m256 drift = (c->end_bend - c->start_bend) * push * floats(1.0f / 3);
  __m256 control = c->start_bend * push;
  for (size_t k = 0; k < 3; k++) {
    const __m256 leg = c->legs[k] + drift;
    _mm256_storeu_ps(cubics->control[k] + i, control);
    _mm256_storeu_ps(cubics->leg[k] + i, leg);
    control += leg;
  }
}

VECTOR size_t plan(rcv_curve_batch *batch) {
  const size_t count = batch->count;
  /* Lone points fill the spare lanes. */
  for (size_t i = 0; i < RCV_CHORD_LANES; i++)
    store(batch->points[count + i], ints(RCV_GUARD_START));
  store(batch->degree + count, ints(0));
  __m256i total = ints(0);
  for (size_t i = 0; i < count; i += RCV_CHORD_LANES) {
    __m256i values[8];
    transpose((const int32_t *)&batch->points + 8 * i, values);
    transpose((const int32_t *)&batch->points + 8 * i + 4, values + 4);
    const __m256 handle_share = _mm256_cvtepi32_ps(load(batch->degree + i)) * floats(1.0f / 3);
    const course x = elevate(values, handle_share);
    const course y = elevate(values + 1, handle_share);
    const __m256 bend = _mm256_max_ps(x.start_bend * x.start_bend + y.start_bend * y.start_bend,
                                      x.end_bend * x.end_bend + y.end_bend * y.end_bend);
    const __m256 steps =
        _mm256_max_ps(_mm256_max_ps(x.longest_leg, y.longest_leg) * floats(RCV_STEPS_PER_LEG),
                      _mm256_sqrt_ps(_mm256_sqrt_ps(bend) * floats(RCV_SQUARED_STEPS_PER_BEND)));
    const __m256i is_line = _mm256_cmpeq_epi32(load(batch->degree + i), ints(1));
    const __m256 end_chord =
        _mm256_blendv_ps(floats(RCV_END_CHORD), floats(1), _mm256_castsi256_ps(is_line));
    const __m256 shortfall = floats(2) - floats(2) * end_chord;
    const __m256i chords =
        _mm256_add_epi32(ints(1), _mm256_sign_epi32(_mm256_cvttps_epi32(steps + shortfall),
                                                    _mm256_castps_si256(x.longest_leg)));
    const __m256 step = floats(1) / (_mm256_cvtepi32_ps(chords) - shortfall);
    _mm256_storeu_ps(batch->step + i, step);
    _mm256_storeu_ps(batch->first_cut + i, end_chord * step);
    push_out(&x, step, &batch->x, i);
    push_out(&y, step, &batch->y, i);
    store(batch->chords + i, chords);
    total = _mm256_add_epi32(total, chords);
  }
  total = _mm256_hadd_epi32(total, total);
  total = _mm256_hadd_epi32(total, total);
  return (size_t)_mm256_extract_epi32(total, 0) + (size_t)_mm256_extract_epi32(total, 4);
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
      numbers += floats(RCV_CHORD_LANES);
      k += RCV_CHORD_LANES;
    } while (k < end);
  }
  for (size_t i = 0; i < count; i++) {
    x[offsets[i]] = batch->points[i][0];
    y[offsets[i]] = batch->points[i][1];
  }
  line->count += (size_t)total;
}

/* Lists the set bits, eight at a time so as to branch less; the surplus is overwritten. */
VECTOR int32_t *list_bits(uint64_t bits, int32_t base, int32_t *list) {
  int32_t *const end = list + __builtin_popcountll(bits);
  do {
#pragma GCC unroll 8
    for (size_t i = 0; i < RCV_CHORD_LANES; i++, bits &= bits - 1)
      *(volatile int32_t *)list++ = base + __builtin_ctzll(bits | 1ULL << 63);
  } while (bits);
  return end;
}

VECTOR size_t find_chains(const rcv_polyline *line, int32_t *starts, int32_t *ends) {
  enum { WORD_BITS = 64 };
  const int32_t *const first = starts;
  uint64_t left = 0, right = 0;
  for (size_t base = 0, count = line->count; base < count; base += WORD_BITS) {
    uint64_t left_before = left >> (WORD_BITS - 1), right_before = right >> (WORD_BITS - 1);
    left = right = 0;
    for (size_t i = 0; i < WORD_BITS && base + i < count; i += RCV_CHORD_LANES) {
      const lanes run = runs(line->x + base + i, line->y + base + i);
      left |= sign_bits(run) << i;
      right |= sign_bits(-run) << i;
    }
    left_before |= left << 1;
    right_before |= right << 1;
    starts = list_bits((left & ~left_before) | (right & ~right_before), (int32_t)base, starts);
    ends = list_bits((left_before & ~left) | (right_before & ~right), (int32_t)base, ends);
  }
  return (size_t)(starts - first);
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
