#include "load/names/cmap_subtable.h"

#include "base/sorting.h"

/* Where the fields start. The formats from 8 on have long lengths and languages. */
enum { NUM_TABLES_AT = 2, ENCODING_ID_AT = 2, SUBTABLE_OFFSET_AT = 4 };
enum { LENGTH_AT = 2, LANGUAGE_AT = 4, SHORT_HEADER_SIZE = 6 };
enum { LONG_LENGTH_AT = 4, LONG_LANGUAGE_AT = 8, LONG_HEADER_SIZE = 12 };
enum { BYTE_COUNT = 256, IS_32_SIZE = 8192 };

typedef struct code_reader {
  rcv_reader table;
  size_t length;
  rcv_cmap_reading *reading;
  rcv_mappings *codes;
  bool is_unsorted;
} code_reader;

size_t rcv_cmap_count(rcv_bytes cmap) {
  if (cmap.size < RCV_CMAP_HEADER_SIZE) return 0;
  const size_t stated = rcv_read_u16(&(rcv_reader){cmap, false}, NUM_TABLES_AT);
  const size_t room = (cmap.size - RCV_CMAP_HEADER_SIZE) / RCV_CMAP_RECORD_SIZE;
  return stated < room ? stated : room;
}

rcv_cmap_subtable rcv_cmap_subtable_at(rcv_bytes cmap, size_t index) {
  rcv_reader table = {cmap, false};
  const size_t record = RCV_CMAP_HEADER_SIZE + index * RCV_CMAP_RECORD_SIZE;
  const size_t at = rcv_read_u32(&table, record + SUBTABLE_OFFSET_AT);
  rcv_cmap_subtable found = {
      .ids = {rcv_read_u16(&table, record), rcv_read_u16(&table, record + ENCODING_ID_AT), 0},
      .offset = at};
  if (!rcv_reader_has(&table, at, SHORT_HEADER_SIZE)) return found;
  found.bytes = (rcv_bytes){cmap.data + at, cmap.size - at};
  found.format = rcv_read_u16(&table, at);
  uint32_t language = 0;
  if (found.format <= RCV_CMAP_TRIMMED_TABLE) {
    found.length = rcv_read_u16(&table, at + LENGTH_AT);
    language = rcv_read_u16(&table, at + LANGUAGE_AT);
  } else if (found.format < RCV_CMAP_SEQUENCES) {
    found.length = rcv_read_u32(&table, at + LONG_LENGTH_AT);
    language = rcv_read_u32(&table, at + LONG_LANGUAGE_AT);
  } else if (found.format == RCV_CMAP_SEQUENCES) {
    found.length = rcv_read_u32(&table, at + LENGTH_AT);
  }
  /* On the Macintosh platform the field is the language's id plus one. Elsewhere it must be 0. */
  const bool is_shifted = found.ids.platform == RCV_PLATFORM_MAC && language > 0;
  found.ids.language = language > UINT16_MAX ? UINT16_MAX : (uint16_t)(language - is_shifted);
  return found;
}

int rcv_compare_code_points(const void *first_mapping, const void *second_mapping) {
  const rcv_mapping *a = first_mapping, *b = second_mapping;
  return (a->code_point > b->code_point) - (a->code_point < b->code_point);
}

static int compare_mappings(const void *first, const void *second) {
  const rcv_mapping *a = first, *b = second;
  if (a->code_point != b->code_point) return rcv_compare_code_points(a, b);
  return (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

void rcv_mappings_sort(rcv_mappings *mappings) {
  mappings->count = rcv_sort_unique(mappings->items, mappings->count, sizeof(rcv_mapping),
                                    compare_mappings, rcv_compare_code_points);
}

static void require(code_reader *self, bool rule) { self->reading->is_irregular |= !rule; }

static void add(code_reader *self, uint64_t code, uint64_t glyph) {
  rcv_cmap_reading *reading = self->reading;
  rcv_mappings *codes = self->codes;
  if (reading->codes_left == 0) {
    self->table.failed = true;
    return;
  }
  reading->codes_left--;
  const bool is_valid = glyph < reading->glyph_count && code <= RCV_LAST_CODE_POINT;
  require(self, is_valid);
  if (!is_valid || glyph == 0) return;
  self->is_unsorted |= codes->count > 0 && codes->items[codes->count - 1].code_point >= code;
  if (!RCV_PUSH(*codes, (rcv_mapping){(uint32_t)code, (uint32_t)glyph}))
    self->table.failed = reading->is_out_of_memory = true;
}

/* Reads `count` entries of a glyphIdArray. */
static void add_array(code_reader *self, uint32_t first, size_t count, size_t at, uint16_t delta) {
  require(self, at + 2 * count <= self->length);
  for (size_t i = 0; i < count && !self->table.failed; i++) {
    const uint16_t glyph = rcv_read_u16(&self->table, at + 2 * i);
    add(self, (uint64_t)first + i, glyph ? (uint16_t)(glyph + delta) : 0);
  }
}

static void read_bytes(code_reader *self) {
  require(self, SHORT_HEADER_SIZE + BYTE_COUNT <= self->length);
  for (uint32_t code = 0; code < BYTE_COUNT; code++)
    add(self, code, rcv_read_u8(&self->table, SHORT_HEADER_SIZE + code));
}

static void read_high_bytes(code_reader *self) {
  enum { SUB_HEADERS_AT = SHORT_HEADER_SIZE + 2 * BYTE_COUNT };
  enum { ENTRY_COUNT_AT = 2, ID_DELTA_AT = 4, ID_RANGE_OFFSET_AT = 6 };
  rcv_reader *table = &self->table;
  for (uint32_t byte = 0; byte < BYTE_COUNT; byte++) {
    const size_t key = rcv_read_u16(table, SHORT_HEADER_SIZE + 2 * (size_t)byte);
    const size_t header = SUB_HEADERS_AT + key;
    const uint32_t first = rcv_read_u16(table, header);
    const uint32_t count = rcv_read_u16(table, header + ENTRY_COUNT_AT);
    const uint16_t delta = rcv_read_u16(table, header + ID_DELTA_AT);
    const size_t offset = rcv_read_u16(table, header + ID_RANGE_OFFSET_AT);
    const size_t glyphs = header + ID_RANGE_OFFSET_AT + offset;
    if (offset == 0 || count == 0) continue;
    if (first + count > BYTE_COUNT)
      table->failed = true;
    else if (key != 0)
      add_array(self, byte << 8 | first, count, glyphs, delta);
    else if (byte - first < count) /* The first subheader serves the codes of one byte. */
      add_array(self, byte, 1, glyphs + 2 * (size_t)(byte - first), delta);
  }
}

static void check_search_fields(code_reader *self, size_t count) {
  enum { SEARCH_RANGE_AT = 8, ENTRY_SELECTOR_AT = 10, RANGE_SHIFT_AT = 12 };
  unsigned power = 0;
  while ((size_t)2 << power <= count) power++;
  require(self, rcv_read_u16(&self->table, SEARCH_RANGE_AT) == 2U << power &&
                    rcv_read_u16(&self->table, ENTRY_SELECTOR_AT) == power &&
                    rcv_read_u16(&self->table, RANGE_SHIFT_AT) == 2 * count - (2U << power));
}

static void read_segments(code_reader *self) {
  enum { SEG_COUNT_X2_AT = 6, END_CODES_AT = 14 };
  rcv_reader *table = &self->table;
  const size_t stated = rcv_read_u16(table, SEG_COUNT_X2_AT), size = stated & ~(size_t)1;
  const size_t pad = END_CODES_AT + size, starts = pad + 2, deltas = starts + size;
  const size_t offsets = deltas + size;
  check_search_fields(self, size / 2);
  require(self, stated == size && rcv_read_u16(table, pad) == 0 && offsets + size <= self->length);
  uint32_t next = 0;
  for (size_t at = 0; at < size && !table->failed; at += 2) {
    const uint32_t first = rcv_read_u16(table, starts + at);
    const uint32_t last = rcv_read_u16(table, END_CODES_AT + at);
    const uint16_t delta = rcv_read_u16(table, deltas + at);
    const size_t offset = rcv_read_u16(table, offsets + at), glyphs = offsets + at + offset;
    require(self, first >= next && first <= last && offset % 2 == 0);
    next = last + 1;
    /* Font editors have marked an empty segment with this offset, or sent the last one astray. */
    const bool is_astray = offset != 0 && first == UINT16_MAX && glyphs + 2 > table->bytes.size;
    require(self, !is_astray);
    if (first > last || offset == UINT16_MAX || is_astray) continue;
    if (offset != 0) add_array(self, first, next - first, glyphs, delta);
    for (uint32_t code = first; offset == 0 && code <= last; code++)
      add(self, code, (uint16_t)(code + delta));
  }
  require(self, next == UINT16_MAX + 1);
}

/* `step` is what each further code of a group adds to its glyph. */
static void read_groups(code_reader *self, size_t num_groups_at, unsigned step) {
  enum { END_CHAR_CODE_AT = 4, GLYPH_ID_AT = 8, GROUP_SIZE = 12 };
  rcv_reader *table = &self->table;
  const size_t count = rcv_read_u32(table, num_groups_at);
  size_t at = num_groups_at + 4;
  uint64_t next = 0;
  for (size_t i = 0; i < count && !table->failed; i++, at += GROUP_SIZE) {
    const uint64_t first = rcv_read_u32(table, at), glyph = rcv_read_u32(table, at + GLYPH_ID_AT);
    const uint64_t last = rcv_read_u32(table, at + END_CHAR_CODE_AT);
    require(self, first >= next && first <= last && last <= RCV_LAST_CODE_POINT);
    next = last + 1;
    add(self, first, first <= last ? glyph : 0);
    for (uint64_t code = first + 1; code <= last && code <= RCV_LAST_CODE_POINT && !table->failed;
         code++)
      add(self, code, glyph + step * (code - first));
  }
  require(self, count > 0 && count <= UINT16_MAX && at <= self->length);
}

bool rcv_cmap_read_codes(const rcv_cmap_subtable *subtable, rcv_cmap_reading *reading,
                         rcv_mappings *codes) {
  enum { FIRST_CODE_AT = 6, ENTRY_COUNT_AT = 8, GLYPHS_AT = 10 };
  enum { START_CHAR_CODE_AT = 12, NUM_CHARS_AT = 16, LONG_GLYPHS_AT = 20 };
  code_reader self = {{subtable->bytes, false}, subtable->length, reading, codes, false};
  rcv_reader *table = &self.table;
  codes->count = 0;
  switch (subtable->format) {
  case RCV_CMAP_BYTES: read_bytes(&self); break;
  case RCV_CMAP_HIGH_BYTES: read_high_bytes(&self); break;
  case RCV_CMAP_SEGMENTS: read_segments(&self); break;
  case RCV_CMAP_TRIMMED_TABLE:
    add_array(&self, rcv_read_u16(table, FIRST_CODE_AT), rcv_read_u16(table, ENTRY_COUNT_AT),
              GLYPHS_AT, 0);
    break;
  case RCV_CMAP_MIXED_GROUPS: read_groups(&self, LONG_HEADER_SIZE + IS_32_SIZE, 1); break;
  case RCV_CMAP_TRIMMED_ARRAY:
    add_array(&self, rcv_read_u32(table, START_CHAR_CODE_AT), rcv_read_u32(table, NUM_CHARS_AT),
              LONG_GLYPHS_AT, 0);
    break;
  case RCV_CMAP_GROUPS: read_groups(&self, LONG_HEADER_SIZE, 1); break;
  case RCV_CMAP_MANY_TO_ONE: read_groups(&self, LONG_HEADER_SIZE, 0); break;
  default: return false;
  }
  if (table->failed) codes->count = 0;
  if (self.is_unsorted) rcv_mappings_sort(codes);
  return !table->failed;
}
