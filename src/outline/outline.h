/* The one outline type that passes between all stages. A zeroed outline is empty. */
#ifndef RCV_OUTLINE_OUTLINE_H
#define RCV_OUTLINE_OUTLINE_H

#include "base/array.h"
#include "base/error.h"
#include "curve/segment.h"

/* A closed, never empty stretch of the outline's segments. A closing line is a segment too. */
typedef struct rcv_contour {
  size_t first, count;
} rcv_contour;

struct rcv_outline {
  RCV_ARRAY(rcv_segment) segments;
  RCV_ARRAY(rcv_contour) contours;
  rcv_point pen;
  size_t open_first; /* the first segment of the contour being drawn */
  rcv_status failure;
  bool was_given_unfinished; /* the failure comes from appending an unfinished outline */
  bool keeps_empty_segments; /* so that masters match; every contour then has a closing line */
};

static inline rcv_point rcv_transform_point(const rcv_transform *transform, rcv_point p) {
  return (rcv_point){transform->xx * p.x + transform->xy * p.y + transform->shift.x,
                     transform->yx * p.x + transform->yy * p.y + transform->shift.y};
}

/* Releases the memory of an outline that is not itself on the heap. */
void rcv_outline_free(rcv_outline *outline);

/* Exchanges what has been drawn, and its memory. Each outline keeps its own setting. */
void rcv_outline_swap_drawings(rcv_outline *first, rcv_outline *second);

/* For outlines that come from the caller: fails unless rcv_outline_finish followed the drawing. */
rcv_status rcv_outline_check_finished(const rcv_outline *outline, rcv_error *error);

/* Replaces `copy` with a finished outline, segments of no length included. */
rcv_status rcv_outline_copy(rcv_outline *copy, const rcv_outline *outline, rcv_error *error);

/* Adds the numbers of lines, quadratics and cubics to `counts`, by degree. */
void rcv_outline_count_segments(const rcv_outline *outline, size_t counts[4]);

/* Appends as rcv_outline_append does, but faster. Both outlines are finished, they are not the same
 * one, and the sums are finite. */
void rcv_outline_append_shifted(rcv_outline *outline, const rcv_outline *other, rcv_point shift);

/* Draws the segment from the pen, whatever its p[0]. */
void rcv_outline_add_segment(rcv_outline *outline, const rcv_segment *segment);

#endif
