/* The boundary of a polyline's non-zero fill. Signed area counts an edge twice where contours
 * overlap; under the boundary alone it is the true coverage. This is the general way to
 * the fill, for the shapes that windings.c gives up on. */
#ifndef RCV_RASTER_SILHOUETTE_H
#define RCV_RASTER_SILHOUETTE_H

#include "raster/chains.h"

/* Scratch space. It starts zeroed. */
typedef struct rcv_silhouette_finder {
  rcv_chord_chains chains;
  RCV_ARRAY(uint64_t) order;
  RCV_ARRAY(struct rcv_swept_chain) edges;
  RCV_ARRAY(struct rcv_swept_chain *) active;
  RCV_ARRAY(struct rcv_chain_stretch) stretches;
  rcv_polyline boundary;
} rcv_silhouette_finder;

void rcv_silhouette_finder_free(rcv_silhouette_finder *finder);

/* `*boundary` becomes `line` itself where nothing overlaps, and else belongs to the finder. It
 * leaves out vertical chords and winds once, one way, around the fill. */
rcv_status rcv_find_silhouette(rcv_silhouette_finder *finder, const rcv_polyline *line,
                               const rcv_polyline **boundary, rcv_error *error);

#endif
