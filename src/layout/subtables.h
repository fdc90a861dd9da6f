/* Finding the entries of a subtable. */
#ifndef RCV_LAYOUT_SUBTABLES_H
#define RCV_LAYOUT_SUBTABLES_H

#include "layout/lookups.h"

/* Where an entry of a counted array of offsets leads, or 0. The count is at `base + count_field`,
 * and the offsets are from `base`. */
static inline size_t rcv_layout_entry(rcv_layout *table, size_t base, size_t count_field,
                                      size_t index) {
  if (!base || index >= rcv_layout_count(table, base + count_field, 2)) return 0;
  return rcv_layout_follow(table, base, count_field + 2 + 2 * index);
}

#endif
