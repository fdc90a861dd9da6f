/* The rasterizer's inner loops. Every set of them gives the same results, bit for bit. */
#ifndef RCV_RASTER_KERNELS_H
#define RCV_RASTER_KERNELS_H

#include "os/cpu.h"
#include "outline/outline.h"
#include "raster/polyline.h"

/* A chord may lie this many pixels from its curve before it is balanced (see flatten.c). About an
 * eighth of that is left in a pixel's area, which keeps coverage within the documented 2/255. */
#define RCV_MAX_SAG (1.0f / 48)
/* A chord spans at most this many pixels each way. The rest of a pixel is room for balancing. */
#define RCV_MAX_CHORD 0.96f
/* The first and last chord of a curve span this much of a step; those of a line, a whole one. */
#define RCV_END_CHORD 0.70710678f
/* A cubic's speed is at most 3 times its longest leg, and its second derivative at most 6 times
 * its largest second difference. A chord sags by an eighth of that, times its step squared. */
#define RCV_STEPS_PER_LEG (3 / (RCV_MAX_CHORD * RCV_PIXEL))
#define RCV_SQUARED_STEPS_PER_BEND (6 / (8 * RCV_MAX_SAG * RCV_PIXEL))

enum {
  RCV_CURVE_BATCH = 64,
  RCV_MAX_CURVE_EXTENT =
      256 * RCV_PIXEL,         /* from a curve's start; single precision holds that well */
  RCV_GUARD_START = RCV_PIXEL, /* the minimum x and y of a control point */
  RCV_ROW_SLACK = 64           /* items past a row that `sum_rows` may read or write */
};

/* Where an outline goes, in the polyline's units. */
typedef struct rcv_raster_frame {
  rcv_transform transform;
  int32_t guard_right, guard_bottom; /* the maximum x and y of a control point */
} rcv_raster_frame;

/* One coordinate of the cubics on which the inner vertices lie, from each curve's start: the first
 * three control values, and the legs from each to the next. */
typedef struct rcv_cubic_columns {
  float control[3][RCV_CURVE_BATCH], leg[3][RCV_CURVE_BATCH];
} rcv_cubic_columns;

/* Curves on their way to being chords, in the polyline's units. */
typedef struct rcv_curve_batch {
  /* x and y of the start, of the control points next to the start and to the end, and of the end */
  _Alignas(RCV_CHORD_LANES * sizeof(int32_t)) int32_t points[RCV_CURVE_BATCH + RCV_CHORD_LANES][8];
  int32_t degree[RCV_CURVE_BATCH + RCV_CHORD_LANES];
  rcv_cubic_columns x, y;
  float step[RCV_CURVE_BATCH];      /* the parameter span of an inner chord */
  float first_cut[RCV_CURVE_BATCH]; /* and of the first */
  int32_t chords[RCV_CURVE_BATCH];
  size_t count; /* last, so that no vector of the lists straddles two cache lines */
} rcv_curve_batch;

/* A part of a polyline that runs only right or only left. */
typedef struct rcv_chord_chain {
  int32_t left, right, top, bottom;
  int32_t first, chord_count; /* the leftmost vertex, and the chords from there */
  int32_t heading;            /* 1 or -1: from a vertex to the one on its right */
} rcv_chord_chain;

typedef struct rcv_fixed_box {
  int32_t left, top, right, bottom;
} rcv_fixed_box;

/* A cell holds how much more of its pixel is covered than of the pixel above, modulo 2^16. */
typedef struct rcv_cells {
  uint16_t *values;
  int32_t left, top; /* pixels, in the polyline's frame */
  int32_t stride;
} rcv_cells;

typedef struct rcv_raster_kernels {
  /* Adds segments up to the first that is long or leaves the guard, and returns how many. */
  size_t (*place)(const rcv_segment *segments, size_t count, const rcv_raster_frame *frame,
                  rcv_curve_batch *batch);
  /* Fills in the rest of the batch, and returns a bound on the sum of its chords. */
  size_t (*plan)(rcv_curve_batch *batch);
  /* Appends each curve's vertices but for its last, which is the start of the next. */
  void (*subdivide)(const rcv_curve_batch *batch, rcv_polyline *line);
  /* Lists the first and the last vertex of each chain, and returns how many chains there are. */
  size_t (*find_chains)(const rcv_polyline *line, int32_t *starts, int32_t *ends);
  /* Returns the box around them all. */
  rcv_fixed_box (*measure_chains)(const rcv_polyline *line, const int32_t *starts,
                                  const int32_t *ends, size_t count, rcv_chord_chain *chains);
  /* True only if the polyline winds once, one way, around its fill; false if it cannot tell. */
  bool (*is_simple)(const rcv_polyline *line, const rcv_chord_chain *chains, size_t count);
  /* Adds the signed area under each chord. */
  void (*accumulate)(const rcv_polyline *line, const rcv_cells *cells);
  /* Adds each row of cells to `sums` in turn and writes those as packed rows of coverage. */
  void (*sum_rows)(const uint16_t *cells, size_t stride, size_t width, size_t height,
                   uint16_t *sums, uint8_t *coverage);
} rcv_raster_kernels;

extern const rcv_raster_kernels rcv_raster_portable;
#if RCV_HAVE_AVX2
extern const rcv_raster_kernels rcv_raster_avx2;
bool rcv_raster_has_avx512(void);
void rcv_raster_use_avx512(rcv_raster_kernels *kernels);
#endif

static inline int32_t rcv_min_int(int32_t a, int32_t b) { return a < b ? a : b; }
static inline int32_t rcv_max_int(int32_t a, int32_t b) { return a > b ? a : b; }

/* Fills in the chain between two vertices, and widens the box to hold it. Field by field: a struct
 * that is copied just after it is written stalls the processor. */
static inline void rcv_set_chain(rcv_chord_chain *chain, const int32_t *xs, int32_t from,
                                 int32_t to, int32_t top, int32_t bottom, rcv_fixed_box *box) {
  const int32_t runs_left = -(xs[to] < xs[from]);
  const int32_t left = rcv_min_int(xs[from], xs[to]), right = rcv_max_int(xs[from], xs[to]);
  chain->left = left;
  chain->right = right;
  chain->top = top;
  chain->bottom = bottom;
  chain->first = from + ((to - from) & runs_left);
  chain->chord_count = to - from;
  chain->heading = runs_left | 1;
  box->left = rcv_min_int(box->left, left);
  box->top = rcv_min_int(box->top, top);
  box->right = rcv_max_int(box->right, right);
  box->bottom = rcv_max_int(box->bottom, bottom);
}

/* Two chords end at vertices `a` and `b`, having come by those steps, both to the right (`way` is
 * 1) or both to the left (-1). Where the first of them ends, this has the sign of how far the one
 * is below the other. It is exact. */
static inline int64_t rcv_chord_offset(const int32_t *xs, const int32_t *ys, ptrdiff_t a,
                                       ptrdiff_t a_step, ptrdiff_t b, ptrdiff_t b_step,
                                       int64_t way) {
  const int64_t lead = way * (xs[b] - xs[a]);
  const ptrdiff_t a_is_longer = -(ptrdiff_t)(lead < 0);
  const ptrdiff_t far = b + ((a - b) & a_is_longer);
  const ptrdiff_t near = far - (b_step + ((a_step - b_step) & a_is_longer));
  return way * (ys[a] - ys[b]) * (xs[far] - xs[near]) + lead * (ys[far] - ys[near]);
}

/* The four points that a batch holds of a segment. */
static inline void rcv_transform_curve(const rcv_segment *segment, const rcv_transform *transform,
                                       rcv_point points[4]) {
  const uint32_t picks[] = {0, 1, segment->degree - 1, segment->degree};
  for (size_t i = 0; i < 4; i++) points[i] = rcv_transform_point(transform, segment->p[picks[i]]);
}

/* Adds those four to the batch if the curve is short and inside the guard. */
bool rcv_place_curve(const rcv_point points[4], int32_t degree, const rcv_raster_frame *frame,
                     rcv_curve_batch *batch);

#endif
