/* A GSUB or GPOS table in which some features are always on. */
#ifndef RCV_LAYOUT_FREEZING_FROZEN_TABLE_H
#define RCV_LAYOUT_FREEZING_FROZEN_TABLE_H

#include "base/buffer.h"
#include "layout/freezing/feature_plan.h"

/* Fills the empty `frozen`, or leaves it empty if the table needs no change. The caller frees it,
 * also on failure. */
rcv_status rcv_freeze_table(const rcv_freezing *job, rcv_buffer *frozen, rcv_error *error);

#endif
