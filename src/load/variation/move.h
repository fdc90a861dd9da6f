/* Puts a font's variations at a position. */
#ifndef RCV_LOAD_VARIATION_MOVE_H
#define RCV_LOAD_VARIATION_MOVE_H

#include "load/face.h"
#include "load/variation/variation.h"

/* Moves to the position that the options ask for, or stays if they are NULL. `charmap` is from
 * before any swap, and `unfrozen` is NULL unless features were frozen. After a failure `variation`
 * is as it was. */
rcv_status rcv_variation_move(rcv_variation *variation, const rcv_face *face,
                              const rcv_charmap *charmap, const rcv_unfrozen_font *unfrozen,
                              const rcv_font_options *options, rcv_error *error);

#endif
