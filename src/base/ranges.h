/* A range of code points or glyph ids, as users write it. */
#ifndef RCV_BASE_RANGES_H
#define RCV_BASE_RANGES_H

#include <stdbool.h>
#include <stdint.h>

typedef struct rcv_range {
  uint32_t first, last;
} rcv_range;

/* Reads "N", "N-M", or "N-" for all from N on. A hexadecimal number may start with "U+" or "0x",
 * and may stand for a range by ending in question marks, as in CSS. */
bool rcv_read_range(const char *text, bool is_hexadecimal, rcv_range *found);

#endif
