/* The rasterizer's inner loops. Every set of them gives the same results, bit for bit. */
#ifndef RCV_RASTER_KERNELS_H
#define RCV_RASTER_KERNELS_H

#include "base/cpu.h"
#include "raster/polyline.h"

/* A cubic that is ready to be cut into chords. Lengths are in fixed-point units. */
typedef struct rcv_ready_cubic {
  float x[3], y[3]; /* the control points after the first, relative to it */
  int32_t start_x, start_y;
  float step;     /* the parameter span of an inner chord */
  uint32_t count; /* chords */
} rcv_ready_cubic;

/* The first and last chord of an arc span this much of a step: see flatten.c. */
#define RCV_END_CHORD 0.70710678f

/* A stretch of a polyline that runs only right or only left. */
typedef struct rcv_chord_chain {
  int32_t left, right, top, bottom;
  int32_t first;   /* the leftmost vertex */
  int32_t heading; /* 1 or -1: from a vertex to the one on its right */
} rcv_chord_chain;

/* A cell holds how much more of its pixel is covered than of the pixel above, modulo 2^16. */
typedef struct rcv_cells {
  uint16_t *values;
  int32_t left, top; /* pixels, in the polyline's frame */
  int32_t stride;
} rcv_cells;

/* Bytes past a row that `sum_rows` may read or write. */
enum { RCV_ROW_SLACK = 64 };

typedef struct rcv_raster_kernels {
  /* Appends each arc's vertices but for its last, which is the start of the next. */
  void (*subdivide)(const rcv_ready_cubic *arcs, size_t count, rcv_polyline *line);
  /* Lists the vertices at which the heading changes, and returns how many there are. */
  size_t (*find_turns)(const rcv_polyline *line, int32_t *turns);
  /* Makes the chains that lie between the turns, and returns how many there are. */
  size_t (*make_chains)(const rcv_polyline *line, const int32_t *turns, size_t turn_count,
                        rcv_chord_chain *chains);
  /* Adds the signed area under each chord. */
  void (*accumulate)(const rcv_polyline *line, const rcv_cells *cells);
  /* Adds each row of cells to `sums` in turn and writes those as packed rows of coverage. */
  void (*sum_rows)(const uint16_t *cells, size_t stride, size_t width, size_t height,
                   uint16_t *sums, uint8_t *coverage);
} rcv_raster_kernels;

extern const rcv_raster_kernels rcv_raster_portable;
#if RCV_HAVE_AVX2
extern const rcv_raster_kernels rcv_raster_avx2;
#endif

/* Keeps the share of a level chord that lies in a row from being 0 / 0. In pixels. */
#define RCV_LEAST_RISE 1e-12f

/* The chain between two turns, but for its top and bottom. */
static inline rcv_chord_chain rcv_chain_between(const rcv_polyline *line, int32_t from,
                                                int32_t to) {
  const bool runs_right = line->x[to] > line->x[from];
  const int32_t first = runs_right ? from : to;
  return (rcv_chord_chain){.left = line->x[first],
                           .right = line->x[from + to - first],
                           .first = first,
                           .heading = runs_right ? 1 : -1};
}

#endif
