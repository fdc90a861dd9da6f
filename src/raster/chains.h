/* A polyline, cut where it turns from left to right or back. */
#ifndef RCV_RASTER_CHAINS_H
#define RCV_RASTER_CHAINS_H

#include "base/array.h"
#include "raster/polyline.h"

/* A part of a polyline that runs only right or only left. */
typedef struct rcv_chord_chain {
  int32_t left, right, top, bottom;
  int32_t first;   /* the leftmost vertex */
  int32_t heading; /* 1 or -1: from a vertex to the one on its right */
} rcv_chord_chain;

typedef RCV_ARRAY(rcv_chord_chain) rcv_chord_chains;

/* Replaces the chains. Vertical chords belong to none. False when memory runs out. */
bool rcv_find_chains(const rcv_polyline *line, rcv_chord_chains *chains);

#endif
