/* Overlap removal and contour direction. */
#ifndef RCV_OUTLINE_OVERLAP_H
#define RCV_OUTLINE_OVERLAP_H

#include "outline/outline.h"

typedef enum rcv_overlap_result {
  RCV_OVERLAP_NONE, /* there was none */
  RCV_OVERLAP_REMOVED,
  RCV_OVERLAP_KEPT /* the union failed its check, so the contours stay */
} rcv_overlap_result;

/* Scratch space for one thread; NULL when memory runs out. */
typedef struct rcv_overlap_remover rcv_overlap_remover;
rcv_overlap_remover *rcv_overlap_remover_create(void);
void rcv_overlap_remover_destroy(rcv_overlap_remover *remover);

/* Replaces the outline with the boundary of its non-zero fill, in PostScript direction. */
rcv_status rcv_remove_overlaps(rcv_overlap_remover *remover, rcv_outline *outline,
                               rcv_overlap_result *result, rcv_error *error);

/* Turns contours to PostScript direction as far as it can without changing the fill or any curve.
 */
rcv_status rcv_orient_contours(rcv_overlap_remover *remover, rcv_outline *outline,
                               rcv_error *error);

#endif
