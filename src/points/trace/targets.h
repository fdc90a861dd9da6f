/* A window is fitted to a sample of its points, checked against all of them, and fitted again
 * with those that it missed. */
#ifndef RCV_POINTS_TRACE_TARGETS_H
#define RCV_POINTS_TRACE_TARGETS_H

#include "points/trace/feet.h"

/* Samples the points of the current placement's window, and places them. */
void rcv_choose_targets(rcv_window_fitter *fitter, double samples);

typedef enum rcv_window_verdict {
  RCV_VERDICT_HOLDS,  /* each joint has its first point and its error */
  RCV_VERDICT_MISSES, /* the worst misses are now targets */
  RCV_VERDICT_HOPELESS
} rcv_window_verdict;

/* Checks all points of the current placement, which must already be within the tolerance of its
 * targets. */
rcv_window_verdict rcv_check_window(rcv_window_fitter *fitter);

#endif
