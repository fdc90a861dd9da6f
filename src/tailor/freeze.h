/* Makes features the default: in the character map for programs that know no features, and in GSUB
 * and GPOS for those that do. */
#ifndef RCV_TAILOR_FREEZE_H
#define RCV_TAILOR_FREEZE_H

#include "layout/swaps.h"
#include "load/font.h"

rcv_status rcv_read_feature_tags(const char *list, rcv_frozen_features *features, rcv_error *error);

/* The error for a feature that the font lacks lists those that it has. */
rcv_status rcv_check_features(const rcv_font *font, const rcv_frozen_features *features,
                              rcv_error *error);

/* These are edits, as in load/edits.h. */
rcv_status rcv_freeze(rcv_font *font, const rcv_frozen_features *features, rcv_error *error);

#endif
