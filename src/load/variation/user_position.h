/* From a position back to the user coordinates that people know it by. */
#ifndef RCV_LOAD_VARIATION_USER_POSITION_H
#define RCV_LOAD_VARIATION_USER_POSITION_H

#include "load/variation/axis_maps.h"

/* Fills in the roundest user coordinates that avar's segment maps take to `position`, or to within
 * a step of it. What version 2 adds to an axis is not undone. */
void rcv_denormalize(const rcv_design_space *space, const rcv_axis_maps *maps,
                     const rcv_position *position, int32_t *coordinates);

/* Appends the coordinates that are not their axis's default, as in "wght=700,wdth=75". */
void rcv_buffer_variations(rcv_buffer *text, const rcv_design_space *space,
                           const int32_t *coordinates);

#endif
