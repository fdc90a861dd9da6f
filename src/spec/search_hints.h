/* The fields that speed a binary search in the table directory, `cmap` and `kern`. */
#ifndef RCV_SPEC_SEARCH_HINTS_H
#define RCV_SPEC_SEARCH_HINTS_H

#include "base/buffer.h"

/* Appends searchRange, entrySelector and rangeShift for `count` records. */
static inline void rcv_add_search_hints(rcv_buffer *table, size_t count, size_t record_size) {
  uint16_t power = 0;
  while ((size_t)2 << power <= count) power++;
  rcv_buffer_u16(table, (uint16_t)(record_size << power));
  rcv_buffer_u16(table, power);
  rcv_buffer_u16(table, (uint16_t)(record_size * count - (record_size << power)));
}

#endif
