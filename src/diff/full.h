#ifndef RCV_DIFF_FULL_H
#define RCV_DIFF_FULL_H

#include "diff/difference.h"

/* Compares every rcv_aspect of a diff whose glyphs are paired and measured. */
rcv_status rcv_diff_aspects(rcv_diff *diff, bool has_given_tolerance, rcv_error *error);

#endif
