/* A move proposes a simpler curve. It is accepted only if the window can then be fitted. */
#ifndef RCV_POINTS_TRACE_MOVES_H
#define RCV_POINTS_TRACE_MOVES_H

#include "points/trace/chain.h"

typedef struct rcv_move {
  /* Edits `span` segments of the window, from `first`. False if the move does not suit them. */
  bool (*propose)(const rcv_trace *trace, rcv_window *window, size_t first, size_t span);
  size_t span;
} rcv_move;

/* The likeliest come first. Each lowers the number of segments, of corners or of cubics. */
extern const rcv_move rcv_moves[];
extern const size_t rcv_move_count;

#endif
