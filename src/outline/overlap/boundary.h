/* The boundary of the non-zero fill, traced through a settled graph. */
#ifndef RCV_OUTLINE_OVERLAP_BOUNDARY_H
#define RCV_OUTLINE_OVERLAP_BOUNDARY_H

#include "outline/overlap/graph.h"

/* One for each edge of the graph. */
typedef struct rcv_passage {
  int8_t direction; /* 1 or -1 to travel with the ink on the left; 0 if the edge is buried */
  bool is_entered;  /* some passage has this as its `next` */
  bool is_drawn;
  uint32_t next;     /* the edge that the boundary takes after this */
  uint32_t neighbor; /* another edge that leaves the same vertex */
} rcv_passage;

/* A stretch of a source segment, in the direction of travel. */
typedef struct rcv_boundary_piece {
  uint32_t source;
  double from, to;
  rcv_point start, end;
} rcv_boundary_piece;

/* Starts zeroed. */
typedef struct rcv_boundary {
  RCV_ARRAY(rcv_passage) passages;
  RCV_ARRAY(rcv_boundary_piece) pieces;
} rcv_boundary;

/* These return false when memory or work runs out, or if the graph proves inconsistent. */

/* Sets each passage's direction, by the winding numbers beside its edge at parameter `t`. */
bool rcv_boundary_classify(rcv_boundary *boundary, rcv_graph *graph, double t);

/* Replaces `result` with the classified edges, joined into contours. */
bool rcv_boundary_trace(rcv_boundary *boundary, rcv_graph *graph, const rcv_outline *source,
                        rcv_outline *result);

#endif
