/* Finding the entries of a subtable. */
#ifndef RCV_LAYOUT_SUBTABLES_H
#define RCV_LAYOUT_SUBTABLES_H

#include "layout/lookups.h"

/* Where an item lies in an array of 16-bit values that follows its count. */
static inline size_t rcv_layout_item(size_t count_at, size_t index) {
  return count_at + RCV_COUNT_SIZE + index * sizeof(uint16_t);
}

/* Where an entry of a counted array of offsets leads, or 0. The count is at `base + count_field`,
 * and the offsets are from `base`. */
static inline size_t rcv_layout_entry(rcv_layout *table, size_t base, size_t count_field,
                                      size_t index) {
  if (!base || index >= rcv_layout_count(table, base + count_field, RCV_OFFSET16_SIZE)) return 0;
  return rcv_layout_follow(table, base, rcv_layout_item(count_field, index));
}

#endif
