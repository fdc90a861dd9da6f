/* How far apart two outlines' curves are. */
#ifndef RCV_OUTLINE_DISTANCE_H
#define RCV_OUTLINE_DISTANCE_H

#include <recurve/distance.h>

#include "outline/segment_index.h"

/* Widens `*gap` to the point of `from` that is farthest from the indexed outline, if that is
 * farther; the point goes in `ends[from_end]`. The distance is within `precision` of the truth,
 * unless `*work` goes below 0. */
void rcv_widen_gap(const rcv_outline *from, size_t from_end, const rcv_segment_index *to,
                   double precision, rcv_gap *gap, int64_t *work);

/* What measuring two outlines may spend, and the error for spending more. */
int64_t rcv_distance_work(const rcv_outline *first, const rcv_outline *second);
rcv_status rcv_check_distance_work(int64_t work, rcv_error *error);

#endif
