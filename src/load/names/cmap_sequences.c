/* Format 14 of 'cmap': Unicode variation sequences. */
#include "base/sorting.h"
#include "load/names/cmap_subtable.h"

enum { NUM_RECORDS_AT = 6, RECORDS_AT = 10, RECORD_SIZE = 11 };
enum { DEFAULT_UVS_OFFSET_AT = 3, NON_DEFAULT_UVS_OFFSET_AT = 7 };
enum { UINT24_SIZE = 3, RANGE_SIZE = 4, UVS_MAPPING_SIZE = 5 };

typedef struct sequence_reader {
  rcv_reader table;
  size_t length;
  rcv_cmap_reading *reading;
  rcv_variation_sequences *sequences;
} sequence_reader;

static uint32_t read_u24(rcv_reader *table, size_t at) {
  return (uint32_t)rcv_read_u16(table, at) << 8 | rcv_read_u8(table, at + 2);
}

/* The Mongolian free variation selectors, and Unicode's two general blocks. */
static bool is_selector(uint32_t code) {
  return (code >= 0x180B && code <= 0x180F && code != 0x180E) ||
         (code >= 0xFE00 && code <= 0xFE0F) || (code >= 0xE0100 && code <= 0xE01EF);
}

static void add(sequence_reader *self, rcv_variation_sequence own) {
  rcv_cmap_reading *reading = self->reading;
  self->table.failed |= reading->codes_left == 0;
  if (self->table.failed) return;
  reading->codes_left--;
  if (!is_selector(own.selector) || own.code_point == 0 || own.code_point > RCV_LAST_CODE_POINT ||
      own.glyph >= reading->glyph_count)
    reading->is_irregular = true;
  else if (!RCV_PUSH(*self->sequences, own))
    self->table.failed = reading->is_out_of_memory = true;
}

/* Reads a DefaultUVS table, which has ranges, or a NonDefaultUVS table, which has glyphs. */
static void read_list(sequence_reader *self, uint32_t selector, size_t at, bool is_default) {
  if (at == 0) return;
  rcv_reader *table = &self->table;
  const size_t count = rcv_read_u32(table, at);
  uint32_t next = 0;
  at += 4;
  for (size_t i = 0; i < count && !table->failed; i++) {
    const uint32_t first = read_u24(table, at);
    const uint32_t more = is_default ? rcv_read_u8(table, at + UINT24_SIZE) : 0;
    const uint32_t glyph = is_default ? 0 : rcv_read_u16(table, at + UINT24_SIZE);
    self->reading->is_irregular |= first < next || (!is_default && glyph == 0);
    next = first + more + 1;
    for (uint32_t code = first; code < next; code++)
      add(self, (rcv_variation_sequence){selector, code, glyph});
    at += is_default ? RANGE_SIZE : UVS_MAPPING_SIZE;
  }
  self->reading->is_irregular |= count == 0 || at > self->length;
}

static int compare_characters(const void *first, const void *second) {
  const rcv_variation_sequence *a = first, *b = second;
  if (a->selector != b->selector) return a->selector < b->selector ? -1 : 1;
  return (a->code_point > b->code_point) - (a->code_point < b->code_point);
}

static int compare_sequences(const void *first, const void *second) {
  const rcv_variation_sequence *a = first, *b = second;
  const int order = compare_characters(a, b);
  return order ? order : (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

bool rcv_cmap_read_sequences(const rcv_cmap_subtable *subtable, rcv_cmap_reading *reading,
                             rcv_variation_sequences *sequences) {
  sequence_reader self = {{subtable->bytes, false}, subtable->length, reading, sequences};
  rcv_reader *table = &self.table;
  const size_t count = rcv_read_u32(table, NUM_RECORDS_AT);
  size_t at = RECORDS_AT;
  uint32_t previous = 0;
  sequences->count = 0;
  for (size_t i = 0; i < count && !table->failed; i++, at += RECORD_SIZE) {
    const uint32_t selector = read_u24(table, at);
    reading->is_irregular |= selector <= previous || !is_selector(selector);
    previous = selector;
    read_list(&self, selector, rcv_read_u32(table, at + DEFAULT_UVS_OFFSET_AT), true);
    read_list(&self, selector, rcv_read_u32(table, at + NON_DEFAULT_UVS_OFFSET_AT), false);
  }
  reading->is_irregular |= count == 0 || at > self.length;
  sequences->count =
      rcv_sort_unique(sequences->items, table->failed ? 0 : sequences->count,
                      sizeof *sequences->items, compare_sequences, compare_characters);
  return !table->failed;
}
