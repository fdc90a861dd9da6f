/* One damped Gauss-Newton step on a window's joints and handles. */
#ifndef RCV_POINTS_TRACE_STEP_H
#define RCV_POINTS_TRACE_STEP_H

#include "points/trace/window.h"

/* Sets `stepped` to a window that should lie nearer to the targets. `damping` is a share of
 * their total weight. */
void rcv_step_window(const rcv_placement *placement, const rcv_target *targets, double damping,
                     rcv_window *stepped);

#endif
