/* How far apart two outlines are. */
#ifndef RECURVE_DISTANCE_H
#define RECURVE_DISTANCE_H

#include "outline.h"

RCV_BEGIN_DECLS

/* The place where two outlines are farthest apart. */
typedef struct rcv_gap {
  double distance;   /* infinite if just one outline is empty; both ends are then on the other */
  rcv_point ends[2]; /* on the first outline and on the second */
} rcv_gap;

/* Measures the Hausdorff distance: the farthest that any point of either finished outline lies from
 * the other. Curves that are buried in the fill count too, unless overlaps are removed first. The
 * result is within `precision` of the truth, which must be above 0. Outlines that are too tangled
 * for so fine a precision give RCV_ERROR_LIMIT. */
RCV_API rcv_status rcv_outline_distance(const rcv_outline *first, const rcv_outline *second,
                                        double precision, rcv_gap *gap, rcv_error *error);

RCV_END_DECLS
#endif
