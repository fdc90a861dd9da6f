/* Makes the edges of a graph meet only at its vertices. */
#ifndef RCV_OUTLINE_OVERLAP_SETTLE_H
#define RCV_OUTLINE_OVERLAP_SETTLE_H

#include "outline/overlap/graph.h"

/* Follows rcv_graph_find_meetings: cuts and welds until edges meet only at vertices, and
 * coincident edges are one. Also false if that does not come to an end. */
bool rcv_graph_settle(rcv_graph *graph);

#endif
