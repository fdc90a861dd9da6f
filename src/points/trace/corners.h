/* Finds where a trace turns sharply. A loose corner is only a candidate, which the fit may make
 * smooth. */
#ifndef RCV_POINTS_TRACE_CORNERS_H
#define RCV_POINTS_TRACE_CORNERS_H

#include "points/trace/trace.h"

/* Fills in the trace's kinds. */
void rcv_mark_corners(rcv_trace *trace);

/* Whether two plainly straight sides meet in a tip between this point and a neighbour. */
bool rcv_trace_cuts_corner(const rcv_trace *trace, ptrdiff_t index);

/* False where the points from one index to the other plainly follow a smooth curve. */
bool rcv_trace_may_hide_corner(const rcv_trace *trace, ptrdiff_t from, ptrdiff_t to);

#endif
