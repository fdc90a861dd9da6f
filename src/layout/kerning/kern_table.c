/* The `kern` table, with Microsoft's header or Apple's: pair lists (format 0) and class arrays
 * (formats 2 and 3). Apple's state machines (format 1) hold no pairs. */
#include "layout/kerning/readers.h"

enum {
  MICROSOFT_TABLE_COUNT = 2,
  MICROSOFT_HEADER_SIZE = 4,
  APPLE_TABLE_COUNT = 4,
  APPLE_HEADER_SIZE = 8
};
enum {
  MICROSOFT_LENGTH = 2,
  COVERAGE = 4,
  MICROSOFT_SUBTABLE_HEADER_SIZE = 6,
  APPLE_SUBTABLE_HEADER_SIZE = 8
};

/* The fields of formats 0, 2 and 3, from the end of the subtable's header. */
enum { PAIR_LIST_HEADER_SIZE = 8, PAIR_RIGHT = 2, PAIR_VALUE = 4, PAIR_SIZE = 6 };
enum { LEFT_CLASS_TABLE = 2, RIGHT_CLASS_TABLE = 4, KERNING_ARRAY = 6 };
enum { CLASS_GLYPH_COUNT = 2, CLASS_VALUES = 4 }; /* in one of those class tables */
enum { KERN_VALUE_COUNT = 2, RIGHT_CLASS_COUNT = 4, KERN_VALUES = 6 };

/* The flags in a subtable's coverage field. */
enum { MICROSOFT_HORIZONTAL = 1, MICROSOFT_MINIMUM = 2, MICROSOFT_CROSS_STREAM = 4 };
enum { APPLE_VERTICAL = 0x8000, APPLE_CROSS_STREAM = 0x4000, APPLE_VARIATION = 0x2000 };

typedef struct kern_reader {
  const rcv_kerning_source *source;
  rcv_layout table;
  rcv_kerning_pairs *pairs;
  rcv_error *error;
} kern_reader;

typedef struct subtable {
  size_t start, body, length;
  unsigned format;
  bool is_kerning; /* it moves glyphs along a horizontal line */
} subtable;

static rcv_status add_pair(kern_reader *kern, uint32_t left, uint32_t right, int16_t amount) {
  if (amount == 0 || !rcv_kerning_wants(kern->source, left) ||
      !rcv_kerning_wants(kern->source, right))
    return RCV_OK;
  return rcv_kerning_add(kern->pairs, (rcv_kerning_pair){left, right, amount}, kern->error);
}

static rcv_status read_pair_list(kern_reader *kern, size_t body) {
  rcv_reader *reader = &kern->table.reader;
  const size_t count = rcv_read_u16(reader, body), first = body + PAIR_LIST_HEADER_SIZE;
  for (size_t i = 0; i < count && rcv_layout_spend(&kern->table, 1); i++) {
    const size_t at = first + i * PAIR_SIZE;
    if (i > 0 && rcv_read_u32(reader, at) == rcv_read_u32(reader, at - PAIR_SIZE)) continue;
    RCV_TRY(add_pair(kern, rcv_read_u16(reader, at), rcv_read_u16(reader, at + PAIR_RIGHT),
                     rcv_read_i16(reader, at + PAIR_VALUE)));
  }
  return RCV_OK;
}

/* A left and a right class are byte offsets, whose sum leads from the subtable to the value. */
static rcv_status read_offset_classes(kern_reader *kern, const subtable *sub) {
  rcv_layout *table = &kern->table;
  rcv_reader *reader = &table->reader;
  const size_t lefts = sub->start + rcv_read_u16(reader, sub->body + LEFT_CLASS_TABLE);
  const size_t rights = sub->start + rcv_read_u16(reader, sub->body + RIGHT_CLASS_TABLE);
  const size_t array = sub->start + rcv_read_u16(reader, sub->body + KERNING_ARRAY);
  const size_t left_count = rcv_layout_count(table, lefts + CLASS_GLYPH_COUNT, 2);
  const size_t right_count = rcv_layout_count(table, rights + CLASS_GLYPH_COUNT, 2);
  const uint32_t first_left = rcv_read_u16(reader, lefts),
                 first_right = rcv_read_u16(reader, rights);
  for (uint32_t i = 0; i < left_count && rcv_layout_spend(table, 1); i++) {
    if (!rcv_kerning_wants(kern->source, first_left + i)) continue;
    const size_t row = sub->start + rcv_read_u16(reader, lefts + CLASS_VALUES + 2 * (size_t)i);
    for (uint32_t j = 0; j < right_count && rcv_layout_spend(table, 1); j++) {
      const size_t at = row + rcv_read_u16(reader, rights + CLASS_VALUES + 2 * (size_t)j);
      if (at >= array)
        RCV_TRY(add_pair(kern, first_left + i, first_right + j, rcv_read_i16(reader, at)));
    }
  }
  return RCV_OK;
}

/* Classes are bytes, and lead through an array of byte indices to the values. */
static rcv_status read_indexed_classes(kern_reader *kern, size_t body) {
  rcv_reader *reader = &kern->table.reader;
  const size_t glyph_count = rcv_read_u16(reader, body),
               columns = rcv_read_u8(reader, body + RIGHT_CLASS_COUNT);
  const size_t values = body + KERN_VALUES,
               lefts = values + 2 * (size_t)rcv_read_u8(reader, body + KERN_VALUE_COUNT);
  const size_t rights = lefts + glyph_count, indices = rights + glyph_count;
  for (uint32_t left = 0; left < glyph_count && rcv_layout_spend(&kern->table, 1); left++) {
    if (!rcv_kerning_wants(kern->source, left)) continue;
    const size_t row = indices + columns * rcv_read_u8(reader, lefts + left);
    for (uint32_t right = 0; right < glyph_count && rcv_layout_spend(&kern->table, 1); right++) {
      const size_t index = rcv_read_u8(reader, row + rcv_read_u8(reader, rights + right));
      RCV_TRY(add_pair(kern, left, right, rcv_read_i16(reader, values + 2 * index)));
    }
  }
  return RCV_OK;
}

static subtable read_apple_header(rcv_reader *reader, size_t start) {
  const uint16_t coverage = rcv_read_u16(reader, start + COVERAGE);
  return (subtable){start, start + APPLE_SUBTABLE_HEADER_SIZE, rcv_read_u32(reader, start),
                    coverage & 0xFFU,
                    !(coverage & (APPLE_VERTICAL | APPLE_CROSS_STREAM | APPLE_VARIATION))};
}

static subtable read_microsoft_header(rcv_reader *reader, size_t start) {
  const uint16_t coverage = rcv_read_u16(reader, start + COVERAGE);
  const unsigned kind =
      coverage & (MICROSOFT_HORIZONTAL | MICROSOFT_MINIMUM | MICROSOFT_CROSS_STREAM);
  subtable sub = {start, start + MICROSOFT_SUBTABLE_HEADER_SIZE,
                  rcv_read_u16(reader, start + MICROSOFT_LENGTH), coverage >> 8U,
                  kind == MICROSOFT_HORIZONTAL};
  if (sub.format == 0) {
    /* Past 10,920 pairs the 16-bit length wraps round. Many fonts ship like that. */
    const size_t needed = MICROSOFT_SUBTABLE_HEADER_SIZE + PAIR_LIST_HEADER_SIZE +
                          PAIR_SIZE * (size_t)rcv_read_u16(reader, sub.body);
    if (needed > UINT16_MAX) sub.length = needed;
  }
  return sub;
}

/* Subtables add up. Amounts are whole numbers, so the order of the sum does not matter. */
static void merge_repeats(rcv_kerning_pairs *pairs) {
  rcv_kerning_sort(pairs);
  size_t kept = 0;
  for (size_t i = 0; i < pairs->count; i++)
    if (kept > 0 && rcv_kerning_compare(&pairs->items[kept - 1], &pairs->items[i]) == 0)
      pairs->items[kept - 1].amount += pairs->items[i].amount;
    else
      pairs->items[kept++] = pairs->items[i];
  pairs->count = kept;
}

rcv_status rcv_kerning_parse_kern(const rcv_kerning_source *source, rcv_kerning_pairs *pairs,
                                  rcv_error *error) {
  kern_reader kern = {source, {.name = "kern", .reader = {source->kern, false}}, pairs, error};
  rcv_reader *reader = &kern.table.reader;
  const uint16_t version = rcv_read_u16(reader, 0);
  const bool is_apple = version == 1;
  if (version > 1) reader->failed = true;
  const size_t count = is_apple ? rcv_read_u32(reader, APPLE_TABLE_COUNT)
                                : rcv_read_u16(reader, MICROSOFT_TABLE_COUNT);
  size_t start = is_apple ? APPLE_HEADER_SIZE : MICROSOFT_HEADER_SIZE;
  for (size_t i = 0; i < count && rcv_layout_spend(&kern.table, 1); i++) {
    const subtable sub =
        is_apple ? read_apple_header(reader, start) : read_microsoft_header(reader, start);
    if (sub.is_kerning && sub.format == 0) RCV_TRY(read_pair_list(&kern, sub.body));
    if (sub.is_kerning && sub.format == 2) RCV_TRY(read_offset_classes(&kern, &sub));
    if (sub.is_kerning && sub.format == 3) RCV_TRY(read_indexed_classes(&kern, sub.body));
    start += sub.length;
    if (i + 1 < count && start < sub.body) reader->failed = true;
  }
  merge_repeats(pairs);
  return rcv_layout_status(&kern.table, error);
}
