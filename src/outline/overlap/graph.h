/* An outline as a plane graph: arcs that meet only at their ends. */
#ifndef RCV_OUTLINE_OVERLAP_GRAPH_H
#define RCV_OUTLINE_OVERLAP_GRAPH_H

#include "base/sorting.h"
#include "outline/outline.h"

typedef struct rcv_graph_edge {
  rcv_segment arc;
  double from, to;          /* its stretch of the source segment; from < to */
  uint32_t source, contour; /* the segment and contour that it came from */
  uint32_t vertices[2];     /* at its start and end, once settled */
  int32_t weight;           /* the winding number on its left less that on its right */
  bool is_fresh;            /* not yet met with the others */
} rcv_graph_edge;

typedef struct rcv_edge_cut {
  uint32_t edge;
  double t;
  rcv_point point;
} rcv_edge_cut;

/* Consecutive edges that head into one quadrant: they cannot meet one another, and any stretch of
 * them lies in the box of its two ends. */
typedef struct rcv_monotone_chain {
  rcv_box box;
  uint32_t first, count;
  uint32_t onward; /* the next chain if it meets this one only where they join, or UINT32_MAX */
} rcv_monotone_chain;

typedef struct rcv_contour_pair {
  uint32_t a, b;
} rcv_contour_pair;

typedef RCV_ARRAY(rcv_graph_edge) rcv_graph_edges;

/* Starts zeroed. */
typedef struct rcv_graph {
  rcv_graph_edges edges;
  uint32_t vertex_count;
  double reach; /* points this close are one vertex */
  int64_t work; /* what is left to spend, in box tests; below 0, every step gives up */
  bool out_of_memory;

  /* What rcv_graph_find_meetings found. */
  RCV_ARRAY(rcv_monotone_chain) chains;
  RCV_ARRAY(rcv_edge_cut) cuts;
  RCV_ARRAY(rcv_contour_pair) touches; /* anywhere but at a contour's own joints */
  bool needs_weld;

  /* Scratch. */
  rcv_graph_edges spare_edges;
  RCV_ARRAY(rcv_sort_key) keys;
  RCV_ARRAY(uint32_t) lists;
} rcv_graph;

/* Yields `succeeded`, and remembers a failed allocation. */
static inline bool rcv_graph_allocated(rcv_graph *graph, bool succeeded) {
  graph->out_of_memory |= !succeeded;
  return succeeded;
}

void rcv_graph_free(rcv_graph *graph);

/* Each of these returns false when memory or work runs out. */

/* Starts anew with the outline's segments, cut into arcs at their extrema. */
bool rcv_graph_load(rcv_graph *graph, const rcv_outline *outline, double reach);

/* Meets each fresh edge with all the others. */
bool rcv_graph_find_meetings(rcv_graph *graph);

/* Moves a segment's ends, and any handle that lies on one. */
void rcv_segment_move_ends(rcv_segment *segment, rcv_point start, rcv_point end);

#endif
