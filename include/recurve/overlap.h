/* Removing an outline's overlaps, and setting the direction of its contours. Both calls take a
 * finished outline, and leave it as it was if they fail. */
#ifndef RECURVE_OVERLAP_H
#define RECURVE_OVERLAP_H

#include "outline.h"

RCV_BEGIN_DECLS

typedef enum rcv_overlap_result {
  RCV_OVERLAP_NONE = 0,    /* there was none, so at most the contours' directions changed */
  RCV_OVERLAP_REMOVED = 1, /* the contours were united */
  RCV_OVERLAP_KEPT = 2     /* the union failed its check or took too much work; the contours stay */
} rcv_overlap_result;

/* Scratch space for one thread, kept from one outline to the next. */
typedef struct rcv_overlap_remover rcv_overlap_remover;

/* NULL when memory runs out. */
RCV_API rcv_overlap_remover *rcv_overlap_remover_create(void);
RCV_API void rcv_overlap_remover_destroy(rcv_overlap_remover *remover);

/* Replaces the outline with the boundary of its non-zero fill. Outer contours then run
 * counter-clockwise and holes clockwise, as in PostScript. Curves keep their degree. `result` may
 * be NULL. */
RCV_API rcv_status rcv_remove_overlaps(rcv_overlap_remover *remover, rcv_outline *outline,
                                       rcv_overlap_result *result, rcv_error *error);

/* Turns contours to that same direction, as far as it can without changing the fill or any curve.
 * For TrueType's direction, follow it with rcv_outline_reverse_contour on every contour. */
RCV_API rcv_status rcv_orient_contours(rcv_overlap_remover *remover, rcv_outline *outline,
                                       rcv_error *error);

RCV_END_DECLS
#endif
