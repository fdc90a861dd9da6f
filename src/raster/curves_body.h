/* Planning curves and finding chains, LANES at a time; it follows lanes.h. kernels_portable.c has
 * the plain twins. */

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

typedef struct course {
  real_lanes legs[3], longest_leg, start_bend, end_bend;
} course;

VECTOR real_lanes magnitude(real_lanes a) { return (real_lanes)((lanes)a & INT32_MAX); }

VECTOR course elevate(const lanes *values, real_lanes handle_share) {
  const real_lanes first = to_real(values[2] - values[0]) * handle_share;
  const real_lanes last = to_real(values[6] - values[4]) * handle_share;
  const real_lanes middle = to_real(values[6] - values[0]) - first - last;
  return (course){{first, middle, last},
                  X86(max_ps)(magnitude(first), X86(max_ps)(magnitude(middle), magnitude(last))),
                  middle - first,
                  last - middle};
}

VECTOR void push_out(const course *c, real_lanes step, rcv_cubic_columns *cubics, size_t i) {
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
  for (size_t i = 0; i < 8; i++) write_lanes(points + 8 * count + LANES * i, spread(RCV_PIXEL));
  write_lanes(batch->degree + count, spread(1));
  lanes totals = {0};
  for (size_t i = 0; i < count; i += LANES) {
    lanes values[8];
    transpose(points + 8 * i, values);
    transpose(points + 8 * i + 4, values + 4);
    const lanes degree = read_lanes(batch->degree + i), is_line = degree == 1;
    const real_lanes handle_share = to_real(degree) * (1.0f / 3);
    const course x = elevate(values, handle_share), y = elevate(values + 1, handle_share);
    const real_lanes bend = X86(max_ps)(x.start_bend * x.start_bend + y.start_bend * y.start_bend,
                                        x.end_bend * x.end_bend + y.end_bend * y.end_bend);
    const real_lanes steps =
        X86(max_ps)(X86(max_ps)(x.longest_leg, y.longest_leg) * RCV_STEPS_PER_LEG,
                    X86(sqrt_ps)(X86(sqrt_ps)(bend) * RCV_SQUARED_STEPS_PER_BEND));
    const real_lanes end_chord = X86(max_ps)(to_real(-is_line), X86(set1_ps)(RCV_END_CHORD));
    const real_lanes shortfall = 2 - 2 * end_chord;
    const lanes chords = 1 + (to_whole(steps + shortfall) & (x.longest_leg > 0));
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

/* Lists the set bits, eight at a time so as to branch less; the surplus is overwritten. */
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
