/* Turning an outline into lines and cubics on a grid, within a proven distance of it. */
#ifndef RCV_REFIT_REFIT_H
#define RCV_REFIT_REFIT_H

#include <recurve/refit.h>

#include "outline/outline.h"
#include "refit/grid.h"

typedef struct rcv_refit_settings {
  rcv_fit fit;
  double tolerance; /* in the outline's units */
  /* The outlines are a PostScript font's own, neither scaled nor varied, so that any fractions in
   * them are the designer's. `standard` then keeps those. */
  bool keeps_fractions;
} rcv_refit_settings;

/* A user's tolerance (thousandths of an em, or 0 for the default) in font units. */
static inline double rcv_tolerance_in_units(double thousandths, double units_per_em) {
  return thousandths > 0 ? thousandths * units_per_em / 1000 : rcv_max(1, units_per_em / 1000);
}

/* Scratch space and a memory of fitted runs, for one thread. Results never depend on that memory.
 */
typedef struct rcv_refitter rcv_refitter;
rcv_status rcv_refitter_create(const rcv_refit_settings *settings, rcv_refitter **refitter,
                               rcv_error *error);
void rcv_refitter_destroy(rcv_refitter *refitter);

/* The outlines that follow may already be this far from the truth. That comes off the tolerance, if
 * it leaves any, and is added to their bounds. */
void rcv_refitter_set_slack(rcv_refitter *refitter, double slack);

/* Replaces `result`. `*bound` is a two-sided bound on its distance from `source`. Contours keep
 * their order and direction. */
rcv_status rcv_refit_outline(rcv_refitter *refitter, const rcv_outline *source, rcv_outline *result,
                             double *bound, rcv_error *error);

#endif
