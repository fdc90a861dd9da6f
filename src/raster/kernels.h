/* The rasterizer's inner loops. They are written once, in the *_body.h files, and compiled for each
 * vector unit. All units give the same results, bit for bit. */
#ifndef RCV_RASTER_KERNELS_H
#define RCV_RASTER_KERNELS_H

#include "os/cpu.h"
#include "raster/pieces.h"

enum {
  RCV_ROW_SLACK = 32, /* items past a row that `sum_rows` may read or write */
  RCV_MAX_CROSSINGS = 256,
  RCV_SHARE_BITS = 28
};

/* The polyline passes through another part of itself, on the chord after `vertex`. */
typedef struct rcv_crossing_mark {
  uint64_t order; /* see rcv_order_along */
  int32_t vertex, x, y;
  int32_t change; /* of the winding beside the polyline: 1 or -1 */
} rcv_crossing_mark;

/* Each crossing is listed twice, once for each of its strands. */
typedef struct rcv_crossing_list {
  rcv_crossing_mark items[2 * RCV_MAX_CROSSINGS];
  size_t count;
} rcv_crossing_list;

/* A key that rises along the polyline, for a place at that share of a chord. The piece that crosses
 * there breaks ties, so the order does not depend on which crossing was found first. */
static inline uint64_t rcv_order_along(int32_t vertex, double share, int32_t other_piece) {
  const uint64_t place = ((uint64_t)vertex << (RCV_SHARE_BITS + 1)) +
                         (uint64_t)(int32_t)(share * (1 << RCV_SHARE_BITS));
  return place << RCV_PIECE_BITS | (uint64_t)other_piece;
}

/* A cell holds how much more of its pixel is covered than of the pixel above, modulo 2^16. */
typedef struct rcv_cells {
  uint16_t *values;
  int32_t left, top; /* pixels, in the polyline's frame */
  int32_t stride;
  size_t count;
} rcv_cells;

/* Rows of cells, and the rows of bytes that their sums go to. */
typedef struct rcv_row_sums {
  const uint16_t *cells;
  uint16_t *sums; /* of the rows above */
  uint8_t *coverage;
  size_t cell_stride, coverage_stride, width, height;
} rcv_row_sums;

typedef struct rcv_raster_kernels {
  /* Appends the segments as they are, for which the batch must have room. */
  void (*place)(const rcv_segment *segments, size_t count, const rcv_transform *transform,
                rcv_piece_batch *batch);
  /* Measures the pieces, of which there must be some, and returns a bound on their chords. */
  size_t (*plan)(rcv_piece_batch *batch);
  /* Appends the pieces' vertices, and a gap after each contour. */
  void (*subdivide)(rcv_piece_batch *batch, rcv_polyline *line);
  /* Lists where a whole outline's chords cross, in no order. False if it cannot tell. */
  bool (*find_crossings)(rcv_piece_batch *batch, const rcv_polyline *line,
                         rcv_crossing_list *marks);
  /* Adds up the headings of the other pieces above a point on one. False if
   * another is too near to tell. */
  bool (*count_above)(const rcv_piece_batch *batch, size_t piece, int32_t x, int32_t y,
                      int32_t *winding);
  /* Adds the signed area under each chord. */
  void (*accumulate)(const rcv_polyline *line, const rcv_cells *cells);
  /* Adds each row of cells to the sums in turn, and writes those as coverage. It writes past the
   * end of rows that are narrower than RCV_ROW_SLACK. */
  void (*sum_rows)(const rcv_row_sums *rows);
} rcv_raster_kernels;

extern const rcv_raster_kernels rcv_raster_portable;
#if RCV_HAVE_AVX2
extern const rcv_raster_kernels rcv_raster_avx2;
#endif

#endif
