/* The direction of a varied outline's contours, which is one for all its masters. */
#ifndef RCV_REFIT_VARIED_DIRECTION_H
#define RCV_REFIT_VARIED_DIRECTION_H

#include <recurve/overlap.h>

#include "refit/varied/model.h"

/* A zeroed struct is empty. */
typedef struct rcv_varied_orienter {
  rcv_outline master;
  RCV_ARRAY(rcv_box) boxes;       /* for each contour, one at each checked position */
  RCV_ARRAY(uint8_t) is_reversed; /* for each contour of the outline that was oriented last */
} rcv_varied_orienter;

void rcv_varied_orienter_free(rcv_varied_orienter *orienter);

/* As rcv_orient_contours. The filled area stays the same at every position. */
rcv_status rcv_orient_varied_contours(rcv_varied_orienter *orienter, rcv_overlap_remover *remover,
                                      const rcv_variation_model *model, rcv_varied_outline *outline,
                                      rcv_error *error);

/* `groups` gives each contour's group as a number. */
bool rcv_has_several_groups(const uint8_t *groups, size_t contour_count);

/* Sets `*are_apart` if contours of different groups are proved not to meet at any position. That
 * needs a complete model. */
rcv_status rcv_prove_groups_apart(rcv_varied_orienter *orienter, const rcv_variation_model *model,
                                  const rcv_varied_outline *outline, const uint8_t *groups,
                                  bool *are_apart, rcv_error *error);

#endif
