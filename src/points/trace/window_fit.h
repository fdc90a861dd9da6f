/* Fits a window to the points that it covers. */
#ifndef RCV_POINTS_TRACE_WINDOW_FIT_H
#define RCV_POINTS_TRACE_WINDOW_FIT_H

#include "points/trace/window.h"

typedef struct rcv_effort {
  double samples; /* targets for each segment, at first */
  int steps;
} rcv_effort;

/* Moves the inner joints and the handles. True if every point that the window covers is then
 * within 1 of its segment; otherwise the window stays as it was. */
bool rcv_fit_window(rcv_window_fitter *fitter, rcv_window *window, rcv_effort effort);

#endif
