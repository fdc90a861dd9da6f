/* Comparing chains and accumulating chords, LANES at a time. Include it after lanes.h.
 * kernels_portable.c has the plain twins, which give the same bits.
 *
 * Comparing. A vector holds a window of consecutive vertices from one chain. Each lane searches the
 * other chain's window for the chord above or below its vertex, and takes the sign of a cross
 * product. Two polylines that cross have a vertex on each side, so the signs decide. This is all in
 * integers, and exact.
 *
 * Accumulating. A lane holds one chord. A chord spans at most one pixel each way, so it changes at
 * most two columns of three rows of cells, and every lane can do the same work without a branch.
 * Areas are computed in single precision and truncated, but the changes in a column add up to the
 * chord's width there exactly, so no error is carried to the pixels below. The vector units have no
 * scattered addition, so the changes are listed first and then applied one chord at a time. */

/* Some chords of a chain, from left to right; the last vertex fills any lanes left over. */
typedef struct window {
  lanes x, y;
  int32_t right;
} window;

enum { WINDOW_CHORDS = LANES - 1 };

VECTOR window open_window(const rcv_polyline *line, const rcv_chord_chain *chain, int32_t passed) {
  const int32_t span = rcv_min_int(WINDOW_CHORDS, chain->chord_count - passed);
  const int32_t back = span & (chain->heading >> 1);
  const int32_t base = chain->first + passed * chain->heading - back;
  const lanes order = lanes_abs(lanes_min(lane_numbers(), broadcast(span)) - back);
  return (window){pick(read_lanes(line->x + base), order), pick(read_lanes(line->y + base), order),
                  line->x[base + span - back]};
}

/* For each value, the last lane of `rising` that is under it, or else the first. The comparisons of
 * one round do not wait for each other, so sixteen lanes are quartered rather than halved. */
VECTOR lanes search(lanes rising, lanes values) {
  enum { PARTS = LANES / 4 };
  lanes found = {0};
#pragma GCC unroll 4
  for (int32_t part = LANES / PARTS; part > 0; part /= PARTS) {
    const lanes first = found;
#pragma GCC unroll 4
    for (int32_t i = part; i < PARTS * part; i += part)
      found = replace_where_above(found, first | i, values, pick(rising, first | i));
  }
  return found;
}

/* Finds the chord of `b` beside each vertex of `a`, and sets sign bits for the
 * vertices that are not below it, or not above. At an end, a vertex on the chord passes for both.
 */
VECTOR void compare_windows(window a, window b, int32_t start, int32_t end, lanes *not_below,
                            lanes *not_above) {
  const lanes chord = search(b.x, a.x);
  const lanes x = pick(b.x, chord), y = pick(b.y, chord), along = a.x - x;
  /* A chord rises at most a pixel, so a limit on the depth keeps the sign and the products small.
   */
  const lanes depth =
      lanes_min(lanes_max(a.y - y, broadcast(-2 * RCV_PIXEL)), broadcast(2 * RCV_PIXEL));
  const lanes offset = ON_LANES(sub_epi32, ON_LANES(mullo_epi32, depth, pick(b.x, chord + 1) - x),
                                ON_LANES(mullo_epi32, along, pick(b.y, chord + 1) - y));
  const lanes is_beside = ~(along | (b.right - a.x)), is_inner = (a.x != start) & (a.x != end);
  *not_below |= is_beside & ON_LANES(add_epi32, is_inner, offset);
  *not_above |= is_beside & ON_LANES(sub_epi32, is_inner, offset);
}

VECTOR int32_t compare_chains(const rcv_polyline *line, const rcv_chord_chain *a,
                              const rcv_chord_chain *b) {
  const int32_t start = rcv_max_int(a->left, b->left), end = rcv_min_int(a->right, b->right);
  lanes not_below = {0}, not_above = {0};
  for (int32_t a_passed = 0, b_passed = 0;;) {
    const window one = open_window(line, a, a_passed), other = open_window(line, b, b_passed);
    compare_windows(one, other, start, end, &not_below, &not_above);
    compare_windows(other, one, start, end, &not_above, &not_below);
    if (rcv_min_int(one.right, other.right) >= end) break;
    const int32_t lead = other.right - one.right;
    a_passed += WINDOW_CHORDS & ~(lead >> 31);
    b_passed += WINDOW_CHORDS & ((lead - 1) >> 31);
  }
  return (sign_bits(not_below) == 0) - (sign_bits(not_above) == 0);
}

enum { CHORD_BATCH = 256 };

/* What chords add to three rows, and where; an amount holds two neighbouring cells. */
typedef struct changes {
  _Alignas(lanes) int32_t cell[CHORD_BATCH + LANES], amount[3][CHORD_BATCH + LANES];
} changes;

VECTOR lanes room_after(lanes place) { return RCV_PIXEL - (place & (RCV_PIXEL - 1)); }

VECTOR lanes area_until(real_lanes t, real_lanes weight, real_lanes room, real_lanes half_rise) {
  return to_int(weight * t * (room - half_rise * t));
}

/* The left and the right cell's part of an area, given that of the one with the chord's top. */
VECTOR lanes share_out(lanes first, lanes whole, lanes falls_left) {
  /* Packing puts the first parts in bytes 0 to 7 of each 16, and the others in bytes 8 to 15. */
  const lanes interleaving = 0x09080100 + (lane_numbers() & 3) * 0x02020202;
  return ON_LANES(shuffle_epi8, ON_LANES(packs_epi32, first, whole - first),
                  interleaving ^ (falls_left & 0x08080808));
}

/* Returns how many changes it adds at `at`. */
VECTOR size_t measure_chords(const int32_t *xs, const int32_t *ys, const rcv_cells *cells,
                             changes *out, size_t at) {
  const lanes run = runs(xs, ys), width = lanes_abs(run);
  const lanes drop = read_lanes(ys + 1) - read_lanes(ys), falls_left = (run ^ drop) >> 31;
  const lanes left = lanes_min(read_lanes(xs), read_lanes(xs + 1));
  const lanes top = lanes_min(read_lanes(ys), read_lanes(ys + 1));
  const lanes first_width = lanes_abs((width & falls_left) - lanes_min(width, room_after(left)));
  const real_lanes room = to_real(room_after(top)), rise = to_real(lanes_abs(drop));
  const real_lanes in_row = room / X86(max_ps)(rise, room);
  const real_lanes in_column = to_real(first_width) / to_real(lanes_max(width, broadcast(1)));
  const real_lanes weight = to_real(run) * (1.0f / RCV_PIXEL), half = rise * 0.5f;

  const lanes upper = share_out(area_until(X86(min_ps)(in_row, in_column), weight, room, half),
                                area_until(in_row, weight, room, half), falls_left);
  const lanes signed_area = share_out(area_until(in_column, weight, room, half),
                                      area_until(X86(set1_ps)(1), weight, room, half), falls_left);
  const lanes widths = share_out((first_width ^ (run >> 31)) - (run >> 31), run, falls_left);
  const lanes excess = ON_LANES(sub_epi16, upper, signed_area);
  write_marked(out->amount[0] + at, upper, run);
  write_marked(out->amount[1] + at, ON_LANES(sub_epi16, ON_LANES(sub_epi16, widths, upper), excess),
               run);
  write_marked(out->amount[2] + at, excess, run);

  /* A chord of no width that stays in the list adds zeros, to the first cell. */
  const lanes row = ((top >> RCV_PIXEL_BITS) - cells->top) & (width != 0);
  const lanes column = ((left >> RCV_PIXEL_BITS) - cells->left) & (width != 0);
  return write_marked(out->cell + at, row * cells->stride + column, run);
}

VECTOR void apply(const changes *batch, size_t i, const rcv_cells *cells) {
  uint16_t *cell = cells->values + batch->cell[i];
  for (size_t row = 0; row < 3; row++, cell += cells->stride)
    _mm_storeu_si32(cell,
                    _mm_add_epi16(_mm_loadu_si32(cell), _mm_loadu_si32(&batch->amount[row][i])));
}

/* Successive chords share cells, and a load that straddles a recent store stalls; so the chords
 * are applied out of order, far apart. */
VECTOR void accumulate(const rcv_polyline *line, const rcv_cells *cells) {
  enum { STRANDS = 8 };
  changes batch;
  const rcv_cells held = *cells;
  const rcv_polyline chords = *line;
  for (size_t first = 0; first < chords.count; first += CHORD_BATCH) {
    const size_t count = chords.count - first < CHORD_BATCH ? chords.count - first : CHORD_BATCH;
    size_t listed = 0;
    for (size_t i = 0; i < count; i += LANES)
      listed += measure_chords(chords.x + first + i, chords.y + first + i, &held, &batch, listed);
    write_lanes(batch.cell + listed, broadcast(0));
    for (size_t row = 0; row < 3; row++) write_lanes(batch.amount[row] + listed, broadcast(0));
    const size_t spacing = (listed + STRANDS - 1) / STRANDS;
    for (size_t i = 0; i < spacing; i++)
#pragma GCC unroll 8
      for (size_t strand = 0; strand < STRANDS; strand++)
        apply(&batch, strand * spacing + i, &held);
  }
}
