/* Turning a varied outline into lines and curves that all its masters share, within a proven
 * distance of it. docs/refit-variable.md has the argument. */
#ifndef RCV_REFIT_VARIED_VARIED_REFIT_H
#define RCV_REFIT_VARIED_VARIED_REFIT_H

#include "refit/refit.h"
#include "refit/varied/model.h"

/* Two-sided bounds on the distance from the source, in font units. */
typedef struct rcv_varied_bounds {
  double checked;    /* at the model's checked positions; the tolerance applies to this one */
  double everywhere; /* the same, if the model is complete */
} rcv_varied_bounds;

/* Serves one thread. `settings` are ones that rcv_refitter_configure takes. NULL when memory runs
 * out. */
typedef struct rcv_varied_refitter rcv_varied_refitter;
rcv_varied_refitter *rcv_varied_refitter_create(const rcv_refit_settings *settings);
void rcv_varied_refitter_destroy(rcv_varied_refitter *refitter);

/* Takes the place of the settings' tolerance. */
void rcv_varied_refitter_set_tolerance(rcv_varied_refitter *refitter, double tolerance);

/* Replaces `result`, which is not `source`. `model` is built for `source`, and `slack` is as in
 * rcv_refitter_set_slack. Contours keep their order and direction. A region that moves no point of
 * the result is dropped. */
rcv_status rcv_refit_varied_outline(rcv_varied_refitter *refitter, const rcv_varied_outline *source,
                                    const rcv_variation_model *model, double slack,
                                    rcv_varied_outline *result, rcv_varied_bounds *bounds,
                                    rcv_error *error);

#endif
