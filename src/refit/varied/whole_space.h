/* A bound for every position of a design space whose corners are too many to check. It takes errors
 * that vary as points do, and knows nothing of the curves that they come from. */
#ifndef RCV_REFIT_VARIED_WHOLE_SPACE_H
#define RCV_REFIT_VARIED_WHOLE_SPACE_H

#include "refit/kernels.h"
#include "refit/varied/model.h"

/* `errors` holds eight varied points: their defaults, and then their deltas for each region. None
 * of them is longer than the result anywhere. The model must not be complete. Returns `floor` if
 * that is more, which may save most of the work. */
double rcv_bound_whole_space(const rcv_variation_model *model, const rcv_point_lanes *errors,
                             double floor);

#endif
