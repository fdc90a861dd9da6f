/* How far apart two outlines' curves are. */
#ifndef RCV_OUTLINE_DISTANCE_H
#define RCV_OUTLINE_DISTANCE_H

#include "outline/segment_index.h"

typedef struct rcv_gap {
  double distance;   /* infinite if just one outline is empty; both ends are then on the other */
  rcv_point ends[2]; /* on the first outline and on the second */
} rcv_gap;

/* Widens `*gap` to the point of `from` that is farthest from the indexed outline, if that is
 * farther; the point goes in `ends[from_end]`. The distance is within `precision` of the truth,
 * unless `*work` goes below 0. */
void rcv_widen_gap(const rcv_outline *from, size_t from_end, const rcv_segment_index *to,
                   double precision, rcv_gap *gap, int64_t *work);

/* What measuring two outlines may spend, and the error for spending more. */
int64_t rcv_distance_work(const rcv_outline *first, const rcv_outline *second);
rcv_status rcv_check_distance_work(int64_t work, rcv_error *error);

/* The two-sided (Hausdorff) distance between all their curves, buried or not. */
rcv_status rcv_outline_distance(const rcv_outline *first, const rcv_outline *second,
                                double precision, rcv_gap *gap, rcv_error *error);

#endif
