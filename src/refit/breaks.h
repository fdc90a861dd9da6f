/* Choosing where to break a smooth run, for the fewest cubics. */
#ifndef RCV_REFIT_BREAKS_H
#define RCV_REFIT_BREAKS_H

#include "refit/piece.h"

/* The best way found to reach one join of a run. */
typedef struct rcv_route {
  rcv_fitted_cubic piece; /* the last one */
  size_t from;            /* the join that it starts at */
  uint64_t cost;
} rcv_route;

/* Fills in `routes`, one for each of the run's joins. Following `from` back from the last one gives
 * the pieces; returns how many there are. */
size_t rcv_choose_breaks(rcv_cubic_fitter *fitter, const rcv_stretch *run, rcv_route *routes);

#endif
