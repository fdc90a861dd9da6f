/* From chords to coverage.
 *
 * Accumulating. A lane holds one chord. A chord spans at most one pixel each way, so it lies in the
 * four pixels around the grid corner nearest to its middle, and changes at most two columns of
 * three rows of cells. Every lane can so do the same work, without a branch. Areas are computed in
 * single precision and rounded, but the changes in a column add up to the chord's width there
 * exactly, so no error is carried to the pixels below. The vector units have no scattered addition,
 * so the changes are listed first and then applied one chord at a time.
 *
 * Summing. A lane holds the running sum of one column of cells, which is exact. */
#ifndef RCV_RASTER_CELLS_BODY_H
#define RCV_RASTER_CELLS_BODY_H

#include "os/lanes.h"
#include "raster/kernels.h"

enum { CHORD_BATCH = 256 };

/* What chords add to three rows, and where; an amount holds two neighbouring cells. */
typedef struct cell_changes {
  _Alignas(ints) uint32_t cell[CHORD_BATCH + 16], amount[3][CHORD_BATCH + 16];
} cell_changes;

/* The left cell's part of an area, and the rest for the right cell, in the order of memory. */
LANES_STEP shorts share_out(ints left, ints whole) {
  const uints first = (uints)left, second = (uints)whole - first;
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
  return (shorts)(first << 16 | (second & UINT16_MAX));
#else
  return (shorts)((first & UINT16_MAX) | second << 16);
#endif
}

/* A chord is followed from left to right. This is the area between it and its corner's height, up
 * to the parameter t; what lies below that height counts against it. */
LANES_STEP ints area_until(floats t, floats start, floats slope) {
  return ints_nearest(t * (start - slope * t));
}

/* `shift` is added to the sum of a chord's ends, so that dividing by two pixels gives its first
 * cell, and the remainder its middle. */
LANES_STEP void measure_chords(const int32_t *xs, const int32_t *ys, const uints shift[2],
                               uint32_t stride, bool has_few_cells, cell_changes *out, size_t at) {
  enum { TWO_PIXELS = 2 * RCV_PIXEL };
  const ints x0 = ints_load(xs), x1 = ints_load(xs + 1), y0 = ints_load(ys), y1 = ints_load(ys + 1);
  /* A chord beside a gap adds zeros, to the first cell. */
  const ints is_gap = (y0 | y1) >> 31, run = (x1 - x0) & ~is_gap;
  const uints x_sum = (uints)x0 + (uints)x1 + shift[0], y_sum = (uints)y0 + (uints)y1 + shift[1];
  const uints row = y_sum / TWO_PIXELS, strides = (uints){0} + stride;
  /* SSE2 multiplies 16 bits in one instruction, and 32 bits in seven. */
  const uints row_start = has_few_cells ? (uints)((shorts)row * (shorts)strides) : row * strides;
  ints_store(out->cell + at, (ints)(row_start + x_sum / TWO_PIXELS) & ~is_gap);

  const floats zero = {0}, one = floats_of(1);
  const floats signed_width = floats_from_ints(run), width = floats_abs(signed_width);
  const ints heading = run & INT32_MIN;
  const floats drop = (floats)((ints)floats_from_ints(y1 - y0) ^ heading);
  /* These two are how far the corner is to the right of the chord's left end, and below it. */
  const floats room = (width + floats_from_ints(RCV_PIXEL - (ints)(x_sum % TWO_PIXELS))) * 0.5f;
  const floats height = (drop + floats_from_ints(RCV_PIXEL - (ints)(y_sum % TWO_PIXELS))) * 0.5f;
  const floats left_width = floats_min(floats_max(room, zero), width);
  /* A quotient that is not a number becomes the constant that it is compared with. */
  const floats at_column = floats_min(left_width / width, one);
  const floats at_row = floats_min(floats_max(height / drop, zero), one);
  const floats weight = signed_width * (1.0f / RCV_PIXEL);
  const floats start = weight * height, slope = weight * drop * 0.5f;

  const shorts early = share_out(area_until(floats_min(at_row, at_column), start, slope),
                                 area_until(at_row, start, slope));
  const shorts whole = share_out(area_until(at_column, start, slope), ints_nearest(start - slope));
  const shorts widths = share_out(ints_from_floats((floats)((ints)left_width | heading)), run);
  /* A chord that rises to the right is in the upper row late, not early. */
  const shorts rises = (shorts)((ints)drop >> 31), late = whole - early;
  const shorts upper = early ^ ((early ^ late) & rises), excess = upper - whole;
  ints_store(out->amount[0] + at, (ints)upper);
  ints_store(out->amount[1] + at, (ints)(widths - upper - excess));
  ints_store(out->amount[2] + at, (ints)excess);
}

LANES_STEP void add_pair(uint16_t *cell, uint32_t amount) {
  typedef uint16_t few_shorts __attribute__((vector_size(16)));
  typedef uint32_t few_pairs __attribute__((vector_size(16)));
  uint32_t pair;
  memcpy(&pair, cell, sizeof pair);
  pair = ((few_pairs)((few_shorts)(few_pairs){pair} + (few_shorts)(few_pairs){amount}))[0];
  memcpy(cell, &pair, sizeof pair);
}

/* Successive chords share cells, and a load that straddles a recent store stalls; so the chords
 * are applied out of order, far apart. */
LANES_FUNCTION void accumulate(const rcv_polyline *line, const rcv_cells *cells) {
  enum { STRANDS = 8 };
  cell_changes changes;
  const int32_t *const xs = line->x, *const ys = line->y;
  uint16_t *const values = cells->values;
  const size_t total = line->count, stride = (size_t)cells->stride;
  const bool has_few_cells = cells->count <= UINT16_MAX;
  const uints shift[2] = {(uints){0} - (2 * (uint32_t)cells->left + 1) * RCV_PIXEL,
                          (uints){0} - (2 * (uint32_t)cells->top + 1) * RCV_PIXEL};
  for (size_t first = 0; first < total; first += CHORD_BATCH) {
    const size_t count = total - first < CHORD_BATCH ? total - first : CHORD_BATCH;
    const size_t spacing = (count + STRANDS - 1) / STRANDS;
    for (size_t i = 0; i < spacing * STRANDS; i += LANES)
      measure_chords(xs + first + i, ys + first + i, shift, (uint32_t)stride, has_few_cells,
                     &changes, i);
    for (size_t i = 0; i < spacing; i++)
#pragma GCC unroll 8
      for (size_t k = 0; k < STRANDS; k++) {
        const size_t chord = k * spacing + i;
        uint16_t *cell = values + changes.cell[chord];
        add_pair(cell, changes.amount[0][chord]);
        add_pair(cell + stride, changes.amount[1][chord]);
        add_pair(cell + 2 * stride, changes.amount[2][chord]);
      }
  }
}

LANES_STEP shorts shorts_load(const uint16_t *from) { return (shorts)ints_load(from); }

/* Scales a pixel's area to 255. The half step is rounded up, so that half a pixel gives 128. */
LANES_STEP shorts to_coverage(shorts sum) {
  enum { HALF_STEP = RCV_PIXEL / UINT8_MAX / 2 + 1, FACTOR = UINT8_MAX << (16 - RCV_PIXEL_BITS) };
  return shorts_multiply_high(shorts_abs(sum) + HALF_STEP, (shorts){0} + FACTOR);
}

/* Sums one vector of bytes in each row from `top` to `bottom`, with the sums in registers. */
LANES_STEP void sum_strip(const rcv_row_sums *rows, size_t x, size_t top, size_t bottom,
                          shorts sums[2]) {
  const uint16_t *cells = rows->cells + top * rows->cell_stride + x;
  uint8_t *coverage = rows->coverage + top * rows->coverage_stride + x;
  for (size_t y = top; y < bottom;
       y++, cells += rows->cell_stride, coverage += rows->coverage_stride) {
    sums[0] += shorts_load(cells);
    sums[1] += shorts_load(cells + SHORT_LANES);
    ints_store(coverage, (ints)bytes_from_shorts(to_coverage(sums[0]), to_coverage(sums[1])));
  }
}

/* Goes down a band of rows at a time, so that the cache holds them. The last strip overlaps the one
 * before it rather than pass the end of the row, so it reads its sums before any are written. */
LANES_FUNCTION void sum_rows(const rcv_row_sums *given) {
  enum { BAND = 24 };
  const rcv_row_sums rows = *given;
  const size_t last = rows.width > BYTE_LANES ? rows.width - BYTE_LANES : 0;
  for (size_t top = 0; top < rows.height; top += BAND) {
    const size_t bottom = top + BAND < rows.height ? top + BAND : rows.height;
    shorts ending[2] = {shorts_load(rows.sums + last), shorts_load(rows.sums + last + SHORT_LANES)};
    for (size_t x = 0; x < last; x += BYTE_LANES) {
      shorts sums[2] = {shorts_load(rows.sums + x), shorts_load(rows.sums + x + SHORT_LANES)};
      sum_strip(&rows, x, top, bottom, sums);
      ints_store(rows.sums + x, (ints)sums[0]);
      ints_store(rows.sums + x + SHORT_LANES, (ints)sums[1]);
    }
    sum_strip(&rows, last, top, bottom, ending);
    ints_store(rows.sums + last, (ints)ending[0]);
    ints_store(rows.sums + last + SHORT_LANES, (ints)ending[1]);
  }
}

#endif
