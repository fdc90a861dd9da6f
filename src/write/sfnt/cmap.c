/* A character map for fonts that have none that current systems read. */
#include "write/sfnt/container.h"
#include "write/sfnt/tables.h"

enum {
  PLATFORM_UNICODE = 0,
  PLATFORM_MAC = 1,
  PLATFORM_WINDOWS = 3,
  UNICODE_BMP = 3,
  UNICODE_FULL = 4,
  WINDOWS_SYMBOL = 0,
  WINDOWS_BMP = 1,
  WINDOWS_FULL = 10,
  HEADER_SIZE = 4,
  RECORD_SIZE = 8,
  LAST_SHORT_CODE = 0xFFFF, /* ends format 4, and maps to nothing */
  MAX_SHORT_RUNS = 8188     /* with that ending, they fill format 4's 16-bit length */
};

/* Consecutive characters with consecutive glyphs. */
typedef struct run {
  uint32_t first, last, glyph;
} run;
typedef RCV_ARRAY(run) runs;

static bool find_runs(const rcv_font *font, runs *found) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  for (size_t i = 0; i < count; i++) {
    const rcv_mapping own = mappings[i];
    if (i > 0 && own.code_point == mappings[i - 1].code_point + 1 &&
        own.glyph == mappings[i - 1].glyph + 1 && own.code_point != LAST_SHORT_CODE)
      found->items[found->count - 1].last++;
    else if (!RCV_PUSH(*found, (run){own.code_point, own.code_point, own.glyph}))
      return false;
  }
  return true;
}

static void add_format_4(rcv_buffer *cmap, const run *items, size_t count) {
  rcv_buffer_u16(cmap, 4);
  rcv_buffer_u16(cmap, (uint16_t)(16 + 8 * (count + 1)));
  rcv_buffer_u16(cmap, 0);
  rcv_buffer_u16(cmap, (uint16_t)(2 * (count + 1)));
  rcv_add_search_hints(cmap, count + 1, 2);
  for (size_t i = 0; i < count; i++) rcv_buffer_u16(cmap, (uint16_t)items[i].last);
  rcv_buffer_u16(cmap, LAST_SHORT_CODE);
  rcv_buffer_u16(cmap, 0);
  for (size_t i = 0; i < count; i++) rcv_buffer_u16(cmap, (uint16_t)items[i].first);
  rcv_buffer_u16(cmap, LAST_SHORT_CODE);
  for (size_t i = 0; i < count; i++)
    rcv_buffer_u16(cmap, (uint16_t)(items[i].glyph - items[i].first));
  rcv_buffer_u16(cmap, 1);
  rcv_buffer_zeros(cmap, 2 * (count + 1));
}

static void add_format_12(rcv_buffer *cmap, const run *items, size_t count) {
  rcv_buffer_u32(cmap, 12 << 16);
  rcv_buffer_u32(cmap, (uint32_t)(16 + 12 * count));
  rcv_buffer_u32(cmap, 0);
  rcv_buffer_u32(cmap, (uint32_t)count);
  for (size_t i = 0; i < count; i++) {
    rcv_buffer_u32(cmap, items[i].first);
    rcv_buffer_u32(cmap, items[i].last);
    rcv_buffer_u32(cmap, items[i].glyph);
  }
}

static void add_record(rcv_buffer *cmap, uint16_t platform, uint16_t encoding, size_t offset) {
  rcv_buffer_u16(cmap, platform);
  rcv_buffer_u16(cmap, encoding);
  rcv_buffer_u32(cmap, (uint32_t)offset);
}

static void add_cmap(rcv_buffer *cmap, const runs *all, bool is_symbol) {
  size_t short_count = 0;
  while (short_count < all->count && short_count < MAX_SHORT_RUNS &&
         all->items[short_count].last < LAST_SHORT_CODE)
    short_count++;
  const bool needs_full = !is_symbol && short_count < all->count;
  const uint16_t record_count = is_symbol ? 1 : needs_full ? 4 : 2;
  const size_t short_at = HEADER_SIZE + (size_t)record_count * RECORD_SIZE;
  const size_t full_at = short_at + 16 + 8 * (short_count + 1);
  rcv_buffer_u32(cmap, record_count);
  if (!is_symbol) add_record(cmap, PLATFORM_UNICODE, UNICODE_BMP, short_at);
  if (needs_full) add_record(cmap, PLATFORM_UNICODE, UNICODE_FULL, full_at);
  add_record(cmap, PLATFORM_WINDOWS, is_symbol ? WINDOWS_SYMBOL : WINDOWS_BMP, short_at);
  if (needs_full) add_record(cmap, PLATFORM_WINDOWS, WINDOWS_FULL, full_at);
  add_format_4(cmap, all->items, short_count);
  if (needs_full) add_format_12(cmap, all->items, all->count);
}

/* Whether there is a subtable for anything but the classic Mac OS. */
static bool is_current(rcv_reader *cmap) {
  const size_t count = rcv_read_u16(cmap, 2);
  bool found = false;
  for (size_t i = 0; i < count && !cmap->failed; i++) {
    const size_t record = HEADER_SIZE + i * RECORD_SIZE;
    found |= rcv_read_u16(cmap, record) != PLATFORM_MAC;
    rcv_reader_has(cmap, rcv_read_u32(cmap, record + 4), 4);
  }
  return found;
}

rcv_status rcv_sfnt_make_cmap(const rcv_sfnt *sfnt, rcv_error *error) {
  rcv_reader source = {rcv_font_table(sfnt->source, RCV_TAG_CMAP), false};
  const bool is_kept = source.bytes.size > 0 && is_current(&source);
  if (source.failed) return rcv_fail_table(RCV_TAG_CMAP, "a subtable lies outside it", error);
  if (is_kept) return RCV_OK;
  if (source.bytes.size > 0)
    RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_REPAIRED, RCV_TAG_CMAP,
                   "replaced the classic Mac OS character map with Unicode");
  runs all = {0};
  rcv_buffer cmap = {.failed = !find_runs(sfnt->source, &all)};
  add_cmap(&cmap, &all, rcv_font_get_metadata(sfnt->source)->is_symbol);
  free(all.items);
  rcv_table_set_take(sfnt->tables, RCV_TAG_CMAP, &cmap);
  return RCV_OK;
}
