#include "write/sfnt/names/cmap_builder.h"

#include "write/sfnt/container/container.h"

enum {
  LAST_BMP_CODE = 0xFFFF, /* ends format 4, and maps to nothing */
  SEGMENT_SIZE = 8,
  EMPTY_FORMAT_4_SIZE = 16 + SEGMENT_SIZE,
  MAX_SEGMENTS = (UINT16_MAX - EMPTY_FORMAT_4_SIZE) / SEGMENT_SIZE,
  MAX_GAP = SEGMENT_SIZE / 2, /* this many unused glyphIdArray entries cost as much as a segment */
  MAX_GROUPS = 0xFFFF         /* the OpenType Sanitizer's limit */
};

/* Neighbouring mappings that make one segment or group. */
typedef struct cmap_range {
  const rcv_mapping *first, *last;
} cmap_range;
typedef RCV_ARRAY(cmap_range) cmap_ranges;

typedef enum range_rule { RISING_GLYPHS, ONE_GLYPH, LISTED_GLYPHS } range_rule;

static bool continues(const rcv_mapping *before, const rcv_mapping *own, range_rule rule) {
  const uint32_t gap = own->code_point - before->code_point - 1;
  if (own->code_point == LAST_BMP_CODE) return false;
  if (rule == LISTED_GLYPHS) return gap <= MAX_GAP;
  return gap == 0 && own->glyph == before->glyph + (rule == RISING_GLYPHS);
}

static bool find_ranges(const rcv_mappings *mappings, range_rule rule, cmap_ranges *ranges) {
  ranges->count = 0;
  for (size_t i = 0; i < mappings->count; i++) {
    const rcv_mapping *own = &mappings->items[i];
    if (ranges->count > 0 && continues(own - 1, own, rule))
      ranges->items[ranges->count - 1].last = own;
    else if (!RCV_PUSH(*ranges, (cmap_range){own, own}))
      return false;
  }
  return true;
}

/* The entries that the range takes in glyphIdArray. */
static size_t listed_count(cmap_range range, range_rule rule) {
  const size_t count = range.last->code_point - range.first->code_point + 1;
  return rule == LISTED_GLYPHS && count > 1 ? count : 0;
}

/* How many of the ranges format 4 can hold, and in what length. */
static size_t count_fitting(const cmap_ranges *ranges, range_rule rule, size_t *length) {
  size_t count = 0;
  for (*length = EMPTY_FORMAT_4_SIZE; count < ranges->count; count++) {
    const size_t size = SEGMENT_SIZE + 2 * listed_count(ranges->items[count], rule);
    if (ranges->items[count].last->code_point >= LAST_BMP_CODE || *length + size > UINT16_MAX)
      break;
    *length += size;
  }
  return count;
}

static void add_glyph_lists(rcv_buffer *out, const cmap_range *items, size_t count,
                            range_rule rule) {
  size_t listed = 0;
  for (size_t i = 0; i < count; i++) { /* Each idRangeOffset counts from its own place. */
    const size_t own = listed_count(items[i], rule);
    rcv_buffer_u16(out, own ? (uint16_t)(2 * (count + 1 - i + listed)) : 0);
    listed += own;
  }
  rcv_buffer_u16(out, 0);
  for (size_t i = 0; i < count; i++) {
    if (listed_count(items[i], rule) == 0) continue;
    for (const rcv_mapping *own = items[i].first; own <= items[i].last; own++) {
      if (own > items[i].first)
        rcv_buffer_zeros(out, 2 * (size_t)(own->code_point - own[-1].code_point - 1));
      rcv_buffer_u16(out, (uint16_t)own->glyph);
    }
  }
}

/* Returns whether all ranges are in it. */
static bool add_format_4(rcv_buffer *out, const cmap_ranges *ranges, range_rule rule) {
  size_t length;
  const size_t count = count_fitting(ranges, rule, &length);
  const cmap_range *items = ranges->items;
  rcv_buffer_u16(out, RCV_CMAP_SEGMENTS);
  rcv_buffer_u16(out, (uint16_t)length);
  rcv_buffer_u16(out, 0); /* language */
  rcv_buffer_u16(out, (uint16_t)(2 * (count + 1)));
  rcv_add_search_hints(out, count + 1, 2);
  for (size_t i = 0; i < count; i++) rcv_buffer_u16(out, (uint16_t)items[i].last->code_point);
  rcv_buffer_u16(out, LAST_BMP_CODE);
  rcv_buffer_u16(out, 0); /* reservedPad */
  for (size_t i = 0; i < count; i++) rcv_buffer_u16(out, (uint16_t)items[i].first->code_point);
  rcv_buffer_u16(out, LAST_BMP_CODE);
  for (size_t i = 0; i < count; i++) {
    const uint16_t delta = (uint16_t)(items[i].first->glyph - items[i].first->code_point);
    rcv_buffer_u16(out, listed_count(items[i], rule) ? 0 : delta);
  }
  rcv_buffer_u16(out, 1); /* takes the last code to glyph 0 */
  add_glyph_lists(out, items, count, rule);
  return count == ranges->count;
}

static void add_groups(rcv_buffer *out, const cmap_ranges *ranges, range_rule rule) {
  enum { HEADER_SIZE = 16, GROUP_SIZE = 12 };
  rcv_buffer_u16(out, rule == ONE_GLYPH ? RCV_CMAP_MANY_TO_ONE : RCV_CMAP_GROUPS);
  rcv_buffer_u16(out, 0); /* reserved */
  rcv_buffer_u32(out, (uint32_t)(HEADER_SIZE + GROUP_SIZE * ranges->count));
  rcv_buffer_u32(out, 0); /* language */
  rcv_buffer_u32(out, (uint32_t)ranges->count);
  for (size_t i = 0; i < ranges->count; i++) {
    rcv_buffer_u32(out, ranges->items[i].first->code_point);
    rcv_buffer_u32(out, ranges->items[i].last->code_point);
    rcv_buffer_u32(out, ranges->items[i].first->glyph);
  }
}

static void add_u24(rcv_buffer *out, uint32_t value) {
  rcv_buffer_u8(out, (uint8_t)(value >> 16));
  rcv_buffer_u16(out, (uint16_t)value);
}

/* Adds one selector's DefaultUVS or NonDefaultUVS table, and returns its offset or 0. */
static uint32_t add_uvs_table(rcv_buffer *out, const rcv_variation_sequence *items, size_t count,
                              bool is_default) {
  const size_t start = out->size;
  uint32_t entries = 0;
  for (size_t i = 0; i < count; i++) {
    if ((items[i].glyph == 0) != is_default) continue;
    if (entries++ == 0) rcv_buffer_u32(out, 0);
    add_u24(out, items[i].code_point);
    uint8_t more = 0;
    for (; is_default && more < UINT8_MAX && i + 1 < count && items[i + 1].glyph == 0 &&
           items[i + 1].code_point == items[i].code_point + 1;
         i++)
      more++;
    if (is_default)
      rcv_buffer_u8(out, more);
    else
      rcv_buffer_u16(out, (uint16_t)items[i].glyph);
  }
  if (entries == 0) return 0;
  rcv_buffer_set_u32(out, start, entries);
  return (uint32_t)start;
}

static void add_format_14(rcv_buffer *out, const rcv_variation_sequences *sequences) {
  enum { LENGTH_AT = 2, NUM_RECORDS_AT = 6, RECORDS_AT = 10, RECORD_SIZE = 11 };
  enum { DEFAULT_UVS_OFFSET_AT = 3, NON_DEFAULT_UVS_OFFSET_AT = 7 };
  const rcv_variation_sequence *items = sequences->items;
  rcv_buffer_u16(out, RCV_CMAP_SEQUENCES);
  rcv_buffer_zeros(out, RECORDS_AT - LENGTH_AT);
  uint32_t selector_count = 0;
  for (size_t i = 0; i < sequences->count; i++) {
    if (i > 0 && items[i].selector == items[i - 1].selector) continue;
    selector_count++;
    add_u24(out, items[i].selector);
    rcv_buffer_zeros(out, RECORD_SIZE - DEFAULT_UVS_OFFSET_AT);
  }
  for (size_t first = 0, end = 0, at = RECORDS_AT; first < sequences->count; first = end) {
    while (end < sequences->count && items[end].selector == items[first].selector) end++;
    rcv_buffer_set_u32(out, at + DEFAULT_UVS_OFFSET_AT,
                       add_uvs_table(out, items + first, end - first, true));
    rcv_buffer_set_u32(out, at + NON_DEFAULT_UVS_OFFSET_AT,
                       add_uvs_table(out, items + first, end - first, false));
    at += RECORD_SIZE;
  }
  rcv_buffer_set_u32(out, LENGTH_AT, (uint32_t)out->size);
  rcv_buffer_set_u32(out, NUM_RECORDS_AT, selector_count);
}

typedef enum subtable_kind { BMP_CODES, ALL_CODES, SEQUENCES, SUBTABLE_COUNT } subtable_kind;

static void join_subtables(const rcv_buffer subtables[SUBTABLE_COUNT], bool is_symbol,
                           bool is_many_to_one, rcv_buffer *cmap) {
  const bool has_all = subtables[ALL_CODES].size > 0;
  const struct {
    bool is_wanted;
    uint16_t platform, encoding;
    subtable_kind kind;
  } records[] = {
      {!is_symbol, RCV_PLATFORM_UNICODE, RCV_UNICODE_BMP, BMP_CODES},
      {has_all && !is_many_to_one, RCV_PLATFORM_UNICODE, RCV_UNICODE_FULL, ALL_CODES},
      {subtables[SEQUENCES].size > 0, RCV_PLATFORM_UNICODE, RCV_UNICODE_SEQUENCES, SEQUENCES},
      {true, RCV_PLATFORM_WINDOWS, is_symbol ? RCV_WINDOWS_SYMBOL : RCV_WINDOWS_BMP, BMP_CODES},
      {has_all, RCV_PLATFORM_WINDOWS, RCV_WINDOWS_FULL, ALL_CODES}};
  size_t count = 0, offsets[SUBTABLE_COUNT];
  for (size_t i = 0; i < RCV_COUNT_OF(records); i++) count += records[i].is_wanted;
  offsets[0] = RCV_CMAP_HEADER_SIZE + count * RCV_CMAP_RECORD_SIZE;
  for (size_t i = 1; i < SUBTABLE_COUNT; i++) offsets[i] = offsets[i - 1] + subtables[i - 1].size;
  rcv_buffer_u16(cmap, 0); /* version */
  rcv_buffer_u16(cmap, (uint16_t)count);
  for (size_t i = 0; i < RCV_COUNT_OF(records); i++) {
    if (!records[i].is_wanted) continue;
    rcv_buffer_u16(cmap, records[i].platform);
    rcv_buffer_u16(cmap, records[i].encoding);
    rcv_buffer_u32(cmap, (uint32_t)offsets[records[i].kind]);
  }
  for (size_t i = 0; i < SUBTABLE_COUNT; i++)
    rcv_buffer_bytes(cmap, subtables[i].data, subtables[i].size);
}

bool rcv_cmap_build(const rcv_charmap *map, rcv_buffer *cmap) {
  rcv_buffer subtables[SUBTABLE_COUNT] = {{0}};
  cmap_ranges rising = {0}, other = {0};
  bool has_memory = find_ranges(&map->mappings, RISING_GLYPHS, &rising);
  /* A font whose glyphs follow an older encoding has too many such ranges for format 4. */
  const bool is_listed = rising.count > MAX_SEGMENTS;
  if (is_listed) has_memory &= find_ranges(&map->mappings, LISTED_GLYPHS, &other);
  const bool is_whole = add_format_4(&subtables[BMP_CODES], is_listed ? &other : &rising,
                                     is_listed ? LISTED_GLYPHS : RISING_GLYPHS);
  if (rising.count > MAX_GROUPS) has_memory &= find_ranges(&map->mappings, ONE_GLYPH, &other);
  const bool is_many_to_one = rising.count > MAX_GROUPS && other.count <= MAX_GROUPS;
  if (!is_whole && !map->is_symbol)
    add_groups(&subtables[ALL_CODES], is_many_to_one ? &other : &rising,
               is_many_to_one ? ONE_GLYPH : RISING_GLYPHS);
  if (map->sequences.count > 0) add_format_14(&subtables[SEQUENCES], &map->sequences);
  join_subtables(subtables, map->is_symbol, is_many_to_one, cmap);
  for (size_t i = 0; i < SUBTABLE_COUNT; i++) {
    has_memory &= !subtables[i].failed;
    rcv_buffer_free(&subtables[i]);
  }
  cmap->failed |= !has_memory;
  free(rising.items);
  free(other.items);
  return rising.count <= MAX_GROUPS || is_many_to_one;
}
