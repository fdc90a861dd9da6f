/* The inner loops, eight or sixteen lanes wide. kernels_portable.c explains them. */
#include "raster/kernels.h"

#if RCV_HAVE_AVX2
#include <immintrin.h>

#define VECTOR RCV_TARGET_AVX2 static inline

VECTOR __m256i load(const void *from) { return _mm256_loadu_si256(from); }
VECTOR void store(void *to, __m256i values) { _mm256_storeu_si256(to, values); }
VECTOR __m256i ints(int32_t value) { return _mm256_set1_epi32(value); }
VECTOR __m256 floats(float value) { return _mm256_set1_ps(value); }
VECTOR __m256i lane_numbers(void) { return _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7); }
VECTOR __m256 lerp(__m256 a, __m256 b, __m256 t) { return a + (b - a) * t; }
VECTOR __m256 magnitude(__m256 a) { return _mm256_andnot_ps(floats(-0.0f), a); }

VECTOR __m256i split_points(const float control[3], __m256 t, __m256 push) {
  const __m256 first = floats(control[0]), second = floats(control[1]);
  const __m256 a = first * t, b = lerp(first, second, t), c = lerp(second, floats(control[2]), t);
  const __m256 bend = (c - b) - (b - a);
  return _mm256_cvttps_epi32(lerp(lerp(a, b, t), lerp(b, c, t), t) - bend * push);
}

VECTOR void subdivide(const rcv_ready_cubic *arcs, size_t count, rcv_polyline *line) {
  int32_t *x = line->x + line->count, *y = line->y + line->count;
  for (const rcv_ready_cubic *arc = arcs; arc < arcs + count; arc++) {
    const __m256 step = floats(arc->step), push = step * step * floats(0.5f);
    __m256 numbers = _mm256_cvtepi32_ps(lane_numbers());
    const uint32_t chords = arc->count;
    x[0] = arc->start_x;
    y[0] = arc->start_y;
    uint32_t k = 1;
    do {
      const __m256 t = (numbers + floats(RCV_END_CHORD)) * step;
      store(x + k, _mm256_add_epi32(ints(arc->start_x), split_points(arc->x, t, push)));
      store(y + k, _mm256_add_epi32(ints(arc->start_y), split_points(arc->y, t, push)));
      numbers += floats(RCV_CHORD_LANES);
      k += RCV_CHORD_LANES;
    } while (k < chords);
    x += chords;
    y += chords;
  }
  line->count = (size_t)(x - line->x);
}

/* How far right each of eight chords runs; 0 beside a gap. */
VECTOR __m256i runs(const int32_t *x, const int32_t *y) {
  const __m256i is_gap = _mm256_srai_epi32(load(y) | load(y + 1), 31);
  return _mm256_andnot_si256(is_gap, _mm256_sub_epi32(load(x + 1), load(x)));
}

VECTOR uint64_t sign_bits(__m256i values) {
  return (uint32_t)_mm256_movemask_ps(_mm256_castsi256_ps(values));
}

VECTOR size_t find_turns(const rcv_polyline *line, int32_t *turns) {
  enum { WORD_BITS = 64 };
  size_t count = 0;
  uint64_t left_before = 0, right_before = 0;
  for (size_t base = 0; base < line->count; base += WORD_BITS) {
    uint64_t left = 0, right = 0;
    for (size_t i = 0; i < WORD_BITS && base + i < line->count; i += RCV_CHORD_LANES) {
      const __m256i run = runs(line->x + base + i, line->y + base + i);
      left |= sign_bits(run) << i;
      right |= sign_bits(_mm256_sub_epi32(ints(0), run)) << i;
    }
    uint64_t changes = (left ^ (left << 1 | left_before)) | (right ^ (right << 1 | right_before));
    for (; changes; changes &= changes - 1)
      turns[count++] = (int32_t)base + __builtin_ctzll(changes);
    left_before = left >> (WORD_BITS - 1);
    right_before = right >> (WORD_BITS - 1);
  }
  return count;
}

VECTOR int32_t lowest(__m256i values) {
  __m128i low = _mm_min_epi32(_mm256_castsi256_si128(values), _mm256_extracti128_si256(values, 1));
  low = _mm_min_epi32(low, _mm_shuffle_epi32(low, _MM_SHUFFLE(1, 0, 3, 2)));
  return _mm_cvtsi128_si32(_mm_min_epi32(low, _mm_shuffle_epi32(low, _MM_SHUFFLE(2, 3, 0, 1))));
}

VECTOR size_t make_chains(const rcv_polyline *line, const int32_t *turns, size_t turn_count,
                          rcv_chord_chain *chains) {
  size_t count = 0;
  for (size_t i = 0; i + 1 < turn_count; i++) {
    const int32_t from = turns[i], to = turns[i + 1];
    const __m256i last = ints(line->y[to]);
    __m256i top = last, bottom = last;
    int32_t k = from;
    do {
      const __m256i is_inside = _mm256_cmpgt_epi32(ints(to - k), lane_numbers());
      const __m256i y = _mm256_blendv_epi8(last, load(line->y + k), is_inside);
      top = _mm256_min_epi32(top, y);
      bottom = _mm256_max_epi32(bottom, y);
      k += RCV_CHORD_LANES;
    } while (k < to);
    chains[count] = rcv_chain_between(line, from, to);
    chains[count].top = lowest(top);
    chains[count].bottom = ~lowest(~bottom);
    count += (line->x[from] != line->x[from + 1]) & ((line->y[from] | line->y[from + 1]) >= 0);
  }
  return count;
}

/* What eight chords add to the three rows of two columns, and where. */
typedef struct changes {
  int32_t cell[RCV_CHORD_LANES], amount[2][3][RCV_CHORD_LANES];
} changes;

VECTOR void measure_parts(int32_t amount[3][RCV_CHORD_LANES], __m256i width, __m256 from,
                          __m256 to) {
  const __m256 room_from = _mm256_max_ps(floats(1) - from, floats(0));
  const __m256 room_to = _mm256_max_ps(floats(1) - to, floats(0));
  const __m256 share = (magnitude(room_from - room_to) + floats(RCV_LEAST_RISE)) /
                       (magnitude(from - to) + floats(RCV_LEAST_RISE));
  const __m256 half_width = _mm256_cvtepi32_ps(width) * floats(0.5f);
  const __m256 room = (room_from + room_to) * _mm256_min_ps(share, floats(1));
  const __m256i first = _mm256_cvttps_epi32(half_width * room);
  const __m256i second = _mm256_cvttps_epi32(half_width * ((floats(4) - (from + to)) - room));
  store(amount[0], first);
  store(amount[1], _mm256_sub_epi32(second, first));
  store(amount[2], _mm256_sub_epi32(width, second));
}

VECTOR __m256 pixels_below(__m256i y, __m256i row) {
  const __m256i depth = _mm256_sub_epi32(y, _mm256_slli_epi32(row, RCV_PIXEL_BITS));
  return _mm256_cvtepi32_ps(depth) * floats(1.0f / RCV_PIXEL);
}

VECTOR void measure_chords(const int32_t *xs, const int32_t *ys, const rcv_cells *cells,
                           changes *out) {
  const __m256i run = runs(xs, ys), width = _mm256_abs_epi32(run);
  const __m256i runs_left = _mm256_srai_epi32(run, 31);
  const __m256i x = _mm256_min_epi32(load(xs), load(xs + 1));
  const __m256i row = _mm256_srai_epi32(_mm256_min_epi32(load(ys), load(ys + 1)), RCV_PIXEL_BITS);
  const __m256i first_width =
      _mm256_min_epi32(width, _mm256_sub_epi32(ints(RCV_PIXEL), x & ints(RCV_PIXEL - 1)));
  const __m256 from = pixels_below(_mm256_blendv_epi8(load(ys), load(ys + 1), runs_left), row);
  const __m256 to = pixels_below(_mm256_blendv_epi8(load(ys + 1), load(ys), runs_left), row);
  const __m256 middle =
      lerp(from, to,
           _mm256_cvtepi32_ps(first_width) / _mm256_cvtepi32_ps(_mm256_max_epi32(width, ints(1))));
  const __m256i cell = _mm256_add_epi32(
      _mm256_mullo_epi32(_mm256_sub_epi32(row, ints(cells->top)), ints(cells->stride)),
      _mm256_sub_epi32(_mm256_srai_epi32(x, RCV_PIXEL_BITS), ints(cells->left)));
  /* A chord of no width adds zeros, to the first cell. */
  store(out->cell, _mm256_sign_epi32(cell, width));
  measure_parts(out->amount[0], _mm256_sign_epi32(first_width, run), from, middle);
  measure_parts(out->amount[1], _mm256_sign_epi32(_mm256_sub_epi32(width, first_width), run),
                middle, to);
}

/* The cells are volatile so that the compiler leaves the additions 16 bits wide: a wider load that
 * straddles the last chord's store would stall. */
VECTOR void apply_changes(const changes *batch, const rcv_cells *cells) {
  const ptrdiff_t stride = cells->stride;
  for (size_t lane = 0; lane < RCV_CHORD_LANES; lane++) {
    volatile uint16_t *cell = cells->values + batch->cell[lane];
    for (size_t row = 0; row < 3; row++, cell += stride) {
      cell[0] = (uint16_t)(cell[0] + batch->amount[0][row][lane]);
      cell[1] = (uint16_t)(cell[1] + batch->amount[1][row][lane]);
    }
  }
}

VECTOR void accumulate(const rcv_polyline *line, const rcv_cells *cells) {
  enum { BATCHES = 32 };
  changes batches[BATCHES];
  for (size_t i = 0; i < line->count;) {
    size_t count = 0;
    for (; count < BATCHES && i < line->count; i += RCV_CHORD_LANES)
      measure_chords(line->x + i, line->y + i, cells, &batches[count++]);
    for (size_t b = 0; b < count; b++) apply_changes(&batches[b], cells);
  }
}

VECTOR __m256i add_cells(const uint16_t *cells, uint16_t *sums) {
  const __m256i sum = _mm256_add_epi16(load(sums), load(cells));
  store(sums, sum);
  const __m256i area = _mm256_min_epu16(_mm256_abs_epi16(sum), _mm256_set1_epi16(RCV_PIXEL));
  return _mm256_mulhrs_epi16(area, _mm256_set1_epi16(UINT8_MAX << (15 - RCV_PIXEL_BITS)));
}

VECTOR void sum_rows(const uint16_t *cells, size_t stride, size_t width, size_t height,
                     uint16_t *sums, uint8_t *coverage) {
  enum { HALF = 16, WHOLE = 32 };
  for (size_t y = 0; y < height; y++, cells += stride, coverage += width)
    for (size_t x = 0; x < width; x += WHOLE) {
      const __m256i bytes = _mm256_packus_epi16(add_cells(cells + x, sums + x),
                                                add_cells(cells + x + HALF, sums + x + HALF));
      store(coverage + x, _mm256_permute4x64_epi64(bytes, _MM_SHUFFLE(3, 1, 2, 0)));
    }
}

const rcv_raster_kernels rcv_raster_avx2 = {subdivide, find_turns, make_chains, accumulate,
                                            sum_rows};
#endif
