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

/* An affine map: x' = xx x + xy y + shift.x, and y' = yx x + yy y + shift.y. */
typedef struct rcv_transform {
  double xx, xy, yx, yy;
  rcv_point shift;
} rcv_transform;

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

/* Makes later drawing keep the segments of no length, and close every contour with a line. The
 * masters of one glyph need this, since a segment may have a length in only some of them. */
RCV_API void rcv_outline_keep_empty_segments(rcv_outline *outline, bool keeps);

/* Draws every contour of a finished outline, which may be this one. `transform` may be NULL. Like
 * the calls above, it leaves a failure for rcv_outline_finish to report. */
RCV_API void rcv_outline_append(rcv_outline *outline, const rcv_outline *other,
                                const rcv_transform *transform);

/* Maps all that has been drawn. A mirror reverses the direction of the contours. If a coordinate
 * stops being finite, the outline is unfinished and rcv_outline_finish reports that. */
RCV_API void rcv_outline_transform(rcv_outline *outline, const rcv_transform *transform);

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

/* A contour's area, which is positive if it runs counter-clockwise; 0 past the last contour. */
RCV_API double rcv_outline_contour_area(const rcv_outline *outline, size_t index);

/* Reverses a contour's direction and keeps its start. Past the last contour it does nothing. */
RCV_API void rcv_outline_reverse_contour(rcv_outline *outline, size_t index);

RCV_END_DECLS
#endif
