/* A flattened outline, in fixed point. A chord spans at most one pixel each way, unless it is
 * vertical, so it touches few cells and needs no loop. */
#ifndef RCV_RASTER_POLYLINE_H
#define RCV_RASTER_POLYLINE_H

#include "base/error.h"

enum {
  RCV_PIXEL_BITS = 14,
  RCV_PIXEL = 1 << RCV_PIXEL_BITS, /* a pixel's side, and its full coverage, in fixed point */
  RCV_GUARD = 3,                   /* pixels before the bitmap's corner; no vertex is negative */
  RCV_GAP = -1,                    /* the y of a vertex that lifts the pen */
  RCV_CHORD_LANES = 8              /* the most vertices that vector code handles at once */
};

/* Starts zeroed. In a finished polyline, gaps follow `count` for vector code to read. */
typedef struct rcv_polyline {
  int32_t *x, *y;
  size_t count, capacity;
} rcv_polyline;

static inline int32_t rcv_min_int(int32_t a, int32_t b) { return a < b ? a : b; }
static inline int32_t rcv_max_int(int32_t a, int32_t b) { return a > b ? a : b; }

void rcv_polyline_free(rcv_polyline *line);

/* Makes room for `count` vertices in all, and for the gaps after them. */
rcv_status rcv_polyline_reserve(rcv_polyline *line, size_t count, rcv_error *error);
void rcv_polyline_finish(rcv_polyline *line);

static inline void rcv_polyline_add(rcv_polyline *line, int32_t x, int32_t y) {
  line->x[line->count] = x;
  line->y[line->count++] = y;
}

/* Whether the chord after a vertex runs right (1), left (-1) or covers nothing (0). */
static inline int32_t rcv_polyline_heading(const rcv_polyline *line, size_t i) {
  if ((line->y[i] | line->y[i + 1]) < 0) return 0;
  return (line->x[i + 1] > line->x[i]) - (line->x[i + 1] < line->x[i]);
}

#endif
