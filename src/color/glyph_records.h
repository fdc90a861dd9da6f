/* Arrays of records that are sorted by the glyph id with which each starts. */
#ifndef RCV_COLOR_GLYPH_RECORDS_H
#define RCV_COLOR_GLYPH_RECORDS_H

#include "base/reader.h"

typedef struct rcv_glyph_records {
  size_t at;
  uint32_t count;
} rcv_glyph_records;

/* A record covers the glyphs up to the id at `last_at` within it, which is 0 if it has only one.
 * Returns the offset of the glyph's record, or 0. */
static inline size_t rcv_find_glyph_record(rcv_reader *reader, rcv_glyph_records records,
                                           size_t record_size, size_t last_at, uint32_t glyph) {
  for (size_t low = 0, high = records.count; low < high;) {
    const size_t middle = (low + high) / 2, record = records.at + middle * record_size;
    if (glyph < rcv_read_u16(reader, record))
      high = middle;
    else if (glyph > rcv_read_u16(reader, record + last_at))
      low = middle + 1;
    else
      return record;
  }
  return 0;
}

#endif
