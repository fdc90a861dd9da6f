/* From placed curves to measured chains, LANES at a time. Include it after lanes.h.
 * kernels_portable.c has the plain twins, which give the same bits; flatten.c has the geometry.
 *
 * - `plan` has a curve in each lane. It elevates the curve to a cubic, and takes the number of
 * chords from bounds on its speed and its bend. Those bounds may ask for more chords than are
 * needed, but they spare a loop that would end at a different time in each lane.
 * - `subdivide` has a parameter of one curve in each lane, and runs de Casteljau's construction in
 *   single precision. It writes whole vectors, and the next curve overwrites the surplus.
 * - `find_chains` turns the direction of each chord into a bit, so that chains start and end where
 *   neighbouring bits differ.
 * - `measure_chains` takes the minimum and maximum of each chain's heights.
 *
 * The last two work in integers, and are exact. */

/* Four neighbouring values from every fourth row of eight, starting at that row. */
VECTOR lanes every_fourth_row(const int32_t *row) {
  const __m256i first = _mm256_loadu2_m128i((const void *)(row + 32), (const void *)row);
#if LANES == 8
  return (lanes)first;
#else
  const __m256i second = _mm256_loadu2_m128i((const void *)(row + 96), (const void *)(row + 64));
  return (lanes)_mm512_inserti64x4(_mm512_castsi256_si512(first), second, 1);
#endif
}

/* Four neighbouring values from each of LANES rows of eight, as four columns. */
VECTOR void transpose(const int32_t *rows, lanes columns[4]) {
  const lanes a = every_fourth_row(rows), b = every_fourth_row(rows + 8);
  const lanes c = every_fourth_row(rows + 16), d = every_fourth_row(rows + 24);
  const lanes low = ON_LANES(unpacklo_epi32, a, b), next_low = ON_LANES(unpacklo_epi32, c, d);
  const lanes high = ON_LANES(unpackhi_epi32, a, b), next_high = ON_LANES(unpackhi_epi32, c, d);
  columns[0] = ON_LANES(unpacklo_epi64, low, next_low);
  columns[1] = ON_LANES(unpackhi_epi64, low, next_low);
  columns[2] = ON_LANES(unpacklo_epi64, high, next_high);
  columns[3] = ON_LANES(unpackhi_epi64, high, next_high);
}

typedef struct cubic_coordinate {
  real_lanes legs[3], longest_leg, start_bend, end_bend;
} cubic_coordinate;

VECTOR real_lanes real_abs(real_lanes a) { return (real_lanes)((lanes)a & INT32_MAX); }

VECTOR cubic_coordinate elevate(const lanes *values, real_lanes handle_share) {
  const real_lanes first = to_real(values[2] - values[0]) * handle_share;
  const real_lanes last = to_real(values[6] - values[4]) * handle_share;
  const real_lanes middle = to_real(values[6] - values[0]) - first - last;
  return (cubic_coordinate){
      {first, middle, last},
      X86(max_ps)(real_abs(first), X86(max_ps)(real_abs(middle), real_abs(last))),
      middle - first,
      last - middle};
}

VECTOR void push_out(const cubic_coordinate *c, real_lanes step, rcv_cubic_columns *cubics,
                     size_t i) {
  const real_lanes push = step * step * -0.5f;
  const real_lanes drift = (c->end_bend - c->start_bend) * push * (1.0f / 3);
  real_lanes control = c->start_bend * push;
  for (size_t k = 0; k < 3; k++) {
    const real_lanes leg = c->legs[k] + drift;
    write_lanes(cubics->control[k] + i, (lanes)control);
    write_lanes(cubics->leg[k] + i, (lanes)leg);
    control += leg;
  }
}

VECTOR size_t plan(rcv_curve_batch *batch) {
  const size_t count = batch->count;
  int32_t *const points = (int32_t *)&batch->points;
  /* Lone points fill the spare lanes. */
  for (size_t i = 0; i < 8; i++) write_lanes(points + 8 * count + LANES * i, broadcast(RCV_PIXEL));
  write_lanes(batch->degree + count, broadcast(1));
  lanes totals = {0};
  for (size_t i = 0; i < count; i += LANES) {
    lanes values[8];
    transpose(points + 8 * i, values);
    transpose(points + 8 * i + 4, values + 4);
    const lanes degree = read_lanes(batch->degree + i), is_line = degree == 1;
    const real_lanes handle_share = to_real(degree) * (1.0f / 3);
    const cubic_coordinate x = elevate(values, handle_share), y = elevate(values + 1, handle_share);
    const real_lanes bend = X86(max_ps)(x.start_bend * x.start_bend + y.start_bend * y.start_bend,
                                        x.end_bend * x.end_bend + y.end_bend * y.end_bend);
    const real_lanes steps =
        X86(max_ps)(X86(max_ps)(x.longest_leg, y.longest_leg) * RCV_STEPS_PER_LEG,
                    X86(sqrt_ps)(X86(sqrt_ps)(bend) * RCV_SQUARED_STEPS_PER_BEND));
    const real_lanes end_chord = X86(max_ps)(to_real(-is_line), X86(set1_ps)(RCV_END_CHORD));
    const real_lanes shortfall = 2 - 2 * end_chord;
    const lanes chords = 1 + (to_int(steps + shortfall) & (x.longest_leg > 0));
    const real_lanes step = 1 / (to_real(chords) - shortfall);
    write_lanes(batch->step + i, (lanes)step);
    write_lanes(batch->first_cut + i, (lanes)(end_chord * step));
    write_lanes(batch->chords + i, chords);
    push_out(&x, step, &batch->x, i);
    push_out(&y, step, &batch->y, i);
    totals += chords;
  }
  int32_t total = 0;
  for (size_t i = 0; i < LANES; i++) total += totals[i];
  return (size_t)total;
}

/* Lists the set bits, eight at a time so as to branch less; the surplus is overwritten. The stores
 * are volatile, or the compiler gathers them into a vector, which is slower. */
VECTOR int32_t *list_bits(uint64_t bits, int32_t base, int32_t *list) {
  int32_t *const end = list + __builtin_popcountll(bits);
  do {
#pragma GCC unroll 8
    for (size_t i = 0; i < 8; i++, bits &= bits - 1)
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
    for (size_t i = 0; i < WORD_BITS && base + i < count; i += LANES) {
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

VECTOR real_lanes lerp(real_lanes a, real_lanes b, real_lanes t) { return a + (b - a) * t; }

VECTOR lanes split_points(const rcv_cubic_columns *cubics, size_t i, real_lanes t) {
  real_lanes p[3];
  for (size_t k = 0; k < 3; k++)
    p[k] = X86(set1_ps)(cubics->control[k][i]) + X86(set1_ps)(cubics->leg[k][i]) * t;
  return to_int(lerp(lerp(p[0], p[1], t), lerp(p[1], p[2], t), t));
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
    const real_lanes step = X86(set1_ps)(batch->step[i]);
    const lanes start_x = broadcast(batch->points[i][0]), start_y = broadcast(batch->points[i][1]);
    real_lanes numbers = to_real(lane_numbers());
    ptrdiff_t k = offsets[i] + 1;
    const ptrdiff_t end = offsets[i] + batch->chords[i];
    do {
      const real_lanes t = numbers * step + X86(set1_ps)(batch->first_cut[i]);
      const lanes across = split_points(&batch->x, i, t);
      const lanes down = split_points(&batch->y, i, t);
      write_lanes(x + k, start_x + across);
      write_lanes(y + k, start_y + down);
      numbers += (float)LANES;
      k += LANES;
    } while (k < end);
  }
  for (size_t i = 0; i < count; i++) {
    x[offsets[i]] = batch->points[i][0];
    y[offsets[i]] = batch->points[i][1];
  }
  line->count += (size_t)total;
}

/* Returns the minimum of the even lanes, then that of the odd ones. */
VECTOR __m128i min_of_even_and_odd(lanes values) {
#if LANES == 8
  const __m256i half = (__m256i)values;
#else
  const __m256i half = _mm256_min_epi32(_mm512_castsi512_si256((__m512i)values),
                                        _mm512_extracti64x4_epi64((__m512i)values, 1));
#endif
  const __m128i quarter =
      _mm_min_epi32(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1));
  return _mm_min_epi32(quarter, _mm_unpackhi_epi64(quarter, quarter));
}

VECTOR rcv_fixed_box measure_chains(const rcv_polyline *line, const int32_t *starts,
                                    const int32_t *ends, size_t count, rcv_chord_chain *chains) {
  const rcv_polyline held = *line;
  rcv_fixed_box box = {INT32_MAX, INT32_MAX, 0, 0};
  for (size_t i = 0; i < count; i++) {
    const int32_t from = starts[i], to = ends[i], last = rcv_max_int(from, to - (LANES - 1));
    const lanes order = lanes_min(lane_numbers(), broadcast(to - from));
    const lanes head = read_lanes(held.y + from), tail = read_lanes(held.y + last);
    lanes top = pick(lanes_min(head, tail), order), bottom = pick(lanes_max(head, tail), order);
    for (int32_t k = from + LANES; k < last; k += LANES) {
      top = lanes_min(top, read_lanes(held.y + k));
      bottom = lanes_max(bottom, read_lanes(held.y + k));
    }
    /* The bottom is inverted, so that both are found as minima. */
    const __m128i range = min_of_even_and_odd(
        lanes_min(ON_LANES(unpacklo_epi32, top, ~bottom), ON_LANES(unpackhi_epi32, top, ~bottom)));
    rcv_set_chain(&chains[i], held.x, from, to, _mm_cvtsi128_si32(range),
                  ~_mm_extract_epi32(range, 1), &box);
  }
  return box;
}
