/* Turning an outline into lines and curves on a grid, within a proven distance of it. */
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
  /* The curves are to be quadratics. Their points are then whole numbers, as TrueType needs, even
   * if that misses the tolerance; `has_fine_grid` lets them go to a finer grid instead. */
  bool is_quadratic, has_fine_grid;
} rcv_refit_settings;

/* Checks the options of a public call, which may be NULL, and gives their settings. */
rcv_status rcv_refit_settings_from(const rcv_refit_options *options, rcv_refit_settings *settings,
                                   rcv_error *error);

/* A user's tolerance (thousandths of an em, or 0 for the default) in font units. */
static inline double rcv_tolerance_in_units(double thousandths, double units_per_em) {
  return thousandths > 0 ? thousandths * units_per_em / 1000 : rcv_max(1, units_per_em / 1000);
}

/* Comes before rcv_refit_outline, and holds until the next call. It sets the slack to 0. */
rcv_status rcv_refitter_configure(rcv_refitter *refitter, const rcv_refit_settings *settings,
                                  rcv_error *error);

/* The outlines that follow may already be this far from the truth. That comes off the tolerance, if
 * it leaves any, and is added to their bounds. */
void rcv_refitter_set_slack(rcv_refitter *refitter, double slack);

/* The tolerance that is left after that slack, and a bound with the slack added to it. */
double rcv_tolerance_left(const rcv_refit_settings *settings, double slack);
double rcv_bound_with_slack(const rcv_refit_settings *settings, double bound, double slack);

/* Refuses points so far out that the refit's sums would not be exact. */
rcv_status rcv_refit_check_range(const rcv_segment *segments, size_t count, rcv_error *error);

/* Replaces `result`, which is not `source`. `*bound` is a two-sided bound on its distance from
 * `source`. Contours keep their order and direction. */
rcv_status rcv_refit_outline(rcv_refitter *refitter, const rcv_outline *source, rcv_outline *result,
                             double *bound, rcv_error *error);

#endif
