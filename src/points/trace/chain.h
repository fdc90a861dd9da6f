/* The curve being fitted to a trace: a list of joints that holds the tolerance at all times. */
#ifndef RCV_POINTS_TRACE_CHAIN_H
#define RCV_POINTS_TRACE_CHAIN_H

#include "base/array.h"
#include "points/trace/window.h"

#define RCV_NO_LINK SIZE_MAX

typedef struct rcv_link {
  rcv_joint joint; /* its `first` lies within the first lap */
  size_t previous, next;
  uint32_t failed_moves; /* a bit for each, until the curve changes nearby */
  bool is_removed;
} rcv_link;

typedef struct rcv_chain {
  RCV_ARRAY(rcv_link) links; /* in the order of travel */
  size_t segment_count;
  rcv_window_fitter *fitter;
} rcv_chain;

/* Sets both handles to a third of the segment's length, as a first guess. */
static inline void rcv_guess_handles(rcv_joint *from, rcv_joint *to, double length) {
  from->out.length = to->in.length =
      rcv_max(length, rcv_distance(from->position, to->position)) / 3;
}

/* Builds the first chain. Its joints are at the trace's own points, and each segment is as long
 * as the tolerance allows. */
rcv_status rcv_chain_start(rcv_chain *chain, rcv_error *error);

/* Removes every joint that it can. False if it ran out of its fixed allowance of work first. */
bool rcv_chain_simplify(rcv_chain *chain);

#endif
