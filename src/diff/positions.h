/* Where two variable fonts are compared. */
#ifndef RCV_DIFF_POSITIONS_H
#define RCV_DIFF_POSITIONS_H

#include "base/byte_set.h"
#include "load/font.h"

enum { RCV_MAX_DIFF_POSITIONS = 4096 };

/* Fills the empty set with texts for rcv_font_options.variations, each with its final zero: first
 * "" for the default, then the fonts' masters, named instances and axis ends, and positions between
 * them. The fonts must have the same axes. */
rcv_status rcv_choose_diff_positions(rcv_font *const fonts[2], rcv_byte_set *positions,
                                     rcv_error *error);

#endif
