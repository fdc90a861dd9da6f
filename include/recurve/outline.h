/* A glyph's shape: closed contours of lines, quadratics and cubics, y up, filled non-zero. */
#ifndef RECURVE_OUTLINE_H
#define RECURVE_OUTLINE_H

#include "status.h"

RCV_BEGIN_DECLS

typedef struct rcv_point {
  double x, y;
} rcv_point;

typedef struct rcv_box {
  rcv_point min, max;
} rcv_box;

/* A Bézier segment from p[0] to p[degree]; the degree is 1, 2 or 3. */
typedef struct rcv_segment {
  rcv_point p[4];
  uint32_t degree;
} rcv_segment;

typedef struct rcv_outline rcv_outline;

/* An empty outline, or NULL when memory runs out. */
RCV_API rcv_outline *rcv_outline_create(void);
RCV_API void rcv_outline_destroy(rcv_outline *outline);

/* Empties the outline and keeps its memory for the next shape. */
RCV_API void rcv_outline_clear(rcv_outline *outline);

/* Drawing. A move closes the contour before it; segments of no length are dropped. These calls
 * remember a failure (no memory, a value that is not finite), which rcv_outline_finish reports. */
RCV_API void rcv_outline_move_to(rcv_outline *outline, rcv_point to);
RCV_API void rcv_outline_line_to(rcv_outline *outline, rcv_point to);
RCV_API void rcv_outline_quad_to(rcv_outline *outline, rcv_point control, rcv_point to);
RCV_API void rcv_outline_cubic_to(rcv_outline *outline, rcv_point first, rcv_point second,
                                  rcv_point to);

/* Closes the last contour, with a line if need be. Call it before the outline is used:
 * a call that takes an unfinished outline fails with RCV_ERROR_ARGUMENT. */
RCV_API rcv_status rcv_outline_finish(rcv_outline *outline, rcv_error *error);

RCV_API size_t rcv_outline_contour_count(const rcv_outline *outline);

/* A contour's segments, valid until the outline changes; NULL and 0 past the last contour. Each
 * segment starts where the one before it ends, and the last ends where the first starts. */
RCV_API const rcv_segment *rcv_outline_get_contour(const rcv_outline *outline, size_t index,
                                                   size_t *segment_count);

/* The smallest box around the curves themselves; all zeros for an empty outline. */
RCV_API rcv_box rcv_outline_bounds(const rcv_outline *outline);

RCV_END_DECLS
#endif
