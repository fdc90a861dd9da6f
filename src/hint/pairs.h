/* Finds, for each edge, the one on the other side of its stroke. */
#ifndef RCV_HINT_PAIRS_H
#define RCV_HINT_PAIRS_H

#include "hint/edges.h"

enum { RCV_NO_PARTNER = UINT16_MAX };

typedef struct rcv_pairing {
  uint16_t partner; /* an edge, which may itself prefer another; or RCV_NO_PARTNER */
  double length;    /* over which the two face each other */
  double strength;  /* length over width squared, in ems */
} rcv_pairing;

/* Fills in one pairing for each edge. `unit` is a thousandth of the em. */
void rcv_pair_edges(const rcv_edges *edges, double unit, double widest, rcv_pairing *pairings);

#endif
