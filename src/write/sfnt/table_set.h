/* The tables of the font being written. A failed allocation sets `failed`, which stays set, as
 * in rcv_buffer. */
#ifndef RCV_WRITE_SFNT_TABLE_SET_H
#define RCV_WRITE_SFNT_TABLE_SET_H

#include "base/buffer.h"
#include "load/font.h"
#include "load/glyphs/glyf.h"

typedef struct rcv_set_table {
  uint32_t tag;
  rcv_bytes bytes;
  uint8_t *owned; /* the same bytes, or NULL while they are the source font's */
} rcv_set_table;

/* A zeroed set is empty. */
typedef struct rcv_table_set {
  RCV_ARRAY(rcv_set_table) tables; /* by ascending tag */
  bool failed;
} rcv_table_set;

void rcv_table_set_free(rcv_table_set *set);

/* These replace any table of that tag. Borrowed bytes must outlive the set; a buffer is emptied. */
void rcv_table_set_borrow(rcv_table_set *set, uint32_t tag, rcv_bytes bytes);
void rcv_table_set_take(rcv_table_set *set, uint32_t tag, rcv_buffer *contents);

void rcv_table_set_remove(rcv_table_set *set, uint32_t tag);

/* Empty if there is no such table. */
rcv_bytes rcv_table_set_get(const rcv_table_set *set, uint32_t tag);

rcv_glyf rcv_table_set_glyf(const rcv_table_set *set);

/* These read and write one field. A field past the end of the table reads as 0 and is not
 * written. */
uint16_t rcv_table_set_read(const rcv_table_set *set, uint32_t tag, size_t offset);
void rcv_table_set_write(rcv_table_set *set, uint32_t tag, size_t offset, uint16_t value);
void rcv_table_set_write_u32(rcv_table_set *set, uint32_t tag, size_t offset, uint32_t value);

/* Returns the nearest FWORD (a signed 16-bit number) as its bits. */
static inline uint16_t rcv_fword(double value) {
  return (uint16_t)(int16_t)rcv_round(rcv_max(INT16_MIN, rcv_min(INT16_MAX, value)));
}

#endif
