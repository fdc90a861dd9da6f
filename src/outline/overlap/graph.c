#include "outline/overlap/graph.h"

void rcv_graph_free(rcv_graph *graph) {
  free(graph->edges.items);
  free(graph->cuts.items);
  free(graph->touches.items);
  free(graph->spare_edges.items);
  free(graph->chains.items);
  free(graph->keys.items);
  free(graph->lists.items);
}

void rcv_segment_move_ends(rcv_segment *segment, rcv_point start, rcv_point end) {
  for (uint32_t i = 1; i < segment->degree; i++) {
    if (rcv_same_point(segment->p[i], segment->p[0]))
      segment->p[i] = start;
    else if (rcv_same_point(segment->p[i], rcv_segment_end(segment)))
      segment->p[i] = end;
  }
  segment->p[0] = start;
  segment->p[segment->degree] = end;
}
