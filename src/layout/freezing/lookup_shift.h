/* Makes room for a new first lookup in GSUB. */
#ifndef RCV_LAYOUT_FREEZING_LOOKUP_SHIFT_H
#define RCV_LAYOUT_FREEZING_LOOKUP_SHIFT_H

#include "base/buffer.h"
#include "layout/lookups.h"

/* Adds 1 to each lookupListIndex in the contextual subtables. The bytes of `gsub` from `start` on
 * stand in `copy` from `copy_start` on. Failures stick in `gsub`. */
void rcv_shift_nested_lookups(rcv_layout *gsub, size_t start, rcv_buffer *copy, size_t copy_start);

#endif
