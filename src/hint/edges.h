/* Edges: the places where an outline is horizontal or vertical, or comes to a point. */
#ifndef RCV_HINT_EDGES_H
#define RCV_HINT_EDGES_H

#include "outline/outline.h"

/* The time to sort and pair edges grows with the square of their number, so only this many of
 * the longest are kept. A dense ideograph has under 150. */
enum { RCV_MAX_EDGES = 512 };

typedef enum rcv_stem_axis { RCV_HORIZONTAL, RCV_VERTICAL, RCV_STEM_AXES } rcv_stem_axis;

typedef enum rcv_edge_kind {
  RCV_EDGE_STRAIGHT, /* has a flat segment */
  RCV_EDGE_ROUND,    /* a point with a flat tangent */
  RCV_EDGE_INTERIOR, /* an extreme between the ends of a curve */
  RCV_EDGE_CORNER    /* a convex one that is an extreme or ends a gentle slope, as on a serif */
} rcv_edge_kind;

typedef struct rcv_edge {
  double position; /* y for a horizontal edge, x for a vertical one */
  double from, to; /* its extent in the other direction */
  /* The edge holds the end points of `count` segments, starting at the contour's segment `first`
   * and wrapping around. */
  uint32_t contour, first, count;
  rcv_edge_kind kind;
  bool is_upper; /* the ink lies at lower positions */
} rcv_edge;

typedef RCV_ARRAY(rcv_edge) rcv_edges;

/* Replaces `edges`, by ascending position. Outer contours must run counter-clockwise. `unit` is a
 * thousandth of the em. False when memory runs out. */
bool rcv_find_edges(const rcv_outline *outline, rcv_stem_axis axis, double unit, rcv_edges *edges);

#endif
