/* Finds, for each edge, the one on the other side of its stroke. */
#ifndef RCV_HINT_PAIRS_H
#define RCV_HINT_PAIRS_H

#include "hint/edges.h"

enum { RCV_NO_EDGE = UINT16_MAX };

typedef struct rcv_edge_pairing {
  uint16_t partner; /* an edge, which may itself prefer another; or RCV_NO_EDGE */
  double length;    /* over which the two face each other */
  double strength;  /* length over width squared, in ems */
} rcv_edge_pairing;

/* In font units. */
typedef struct rcv_pair_limits {
  double unit; /* a thousandth of the em */
  double widest;
  double thickest_slab; /* a serif with one flat side */
} rcv_pair_limits;

/* Fills in one pairing for each edge. */
void rcv_pair_edges(const rcv_edges *edges, rcv_pair_limits limits, rcv_edge_pairing *pairings);

#endif
