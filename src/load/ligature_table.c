/* An AFM joins two glyphs at a time, and goes on from the result. A lookup looks at its input once,
 * so each chain of steps is spelled out: f and f make ff, ff and i make ffi, so f f i make ffi. */
#include "load/ligature_table.h"

enum {
  LIGATURE_LOOKUP = 4,
  LONGEST_CHAIN = 8, /* ends those that go round in a circle */
  MOST_CHAINS = 2000 /* at up to 26 bytes each, 16-bit offsets reach them all */
};

typedef struct chain {
  uint16_t glyphs[LONGEST_CHAIN], length, result;
} chain;

typedef RCV_ARRAY(chain) chains;

static const rcv_ligature *first_step_from(const rcv_ligatures *steps, uint32_t glyph) {
  size_t low = 0;
  for (size_t high = steps->count; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (steps->items[middle].first < glyph)
      low = middle + 1;
    else
      high = middle;
  }
  return steps->items + low;
}

/* A shaper takes the first that matches, so a chain comes after those that continue it. */
static rcv_status add_continuations(const rcv_ligatures *steps, const chain *start, chains *all,
                                    rcv_error *error) {
  const rcv_ligature *end = steps->items + steps->count;
  for (const rcv_ligature *step = first_step_from(steps, start->result);
       step < end && step->first == start->result; step++) {
    chain longer = *start;
    longer.glyphs[longer.length++] = (uint16_t)step->second;
    longer.result = (uint16_t)step->result;
    if (longer.length < LONGEST_CHAIN) RCV_TRY(add_continuations(steps, &longer, all, error));
    if (all->count == MOST_CHAINS)
      return RCV_FAIL(error, RCV_ERROR_LIMIT, "it has more than the limit of %d ligatures",
                      MOST_CHAINS);
    if (!RCV_PUSH(*all, longer)) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

static void add_words(rcv_buffer *gsub, const uint16_t *words, size_t count) {
  for (size_t i = 0; i < count; i++) rcv_buffer_u16(gsub, words[i]);
}

/* Two scripts share one language, with one feature of one lookup, whose subtable comes next. */
static void add_lists(rcv_buffer *gsub, uint32_t feature) {
  enum { SCRIPTS = 10, FEATURES = 36, LOOKUPS = 50, SCRIPT = 14, FEATURE = 8, NONE = 0xFFFF };
  static const uint16_t header[] = {1, 0, SCRIPTS, FEATURES, LOOKUPS, 2};
  static const uint16_t script_and_language[] = {4, 0, 0, NONE, 1, 0};
  static const uint16_t feature_and_lookups[] = {FEATURE, 0, 1, 0, 1, 4, LIGATURE_LOOKUP, 0, 1, 8};
  add_words(gsub, header, RCV_COUNT_OF(header));
  rcv_buffer_u32(gsub, RCV_TAG('D', 'F', 'L', 'T'));
  rcv_buffer_u16(gsub, SCRIPT);
  rcv_buffer_u32(gsub, RCV_TAG('l', 'a', 't', 'n'));
  rcv_buffer_u16(gsub, SCRIPT);
  add_words(gsub, script_and_language, RCV_COUNT_OF(script_and_language));
  rcv_buffer_u16(gsub, 1);
  rcv_buffer_u32(gsub, feature);
  add_words(gsub, feature_and_lookups, RCV_COUNT_OF(feature_and_lookups));
}

static void add_set(rcv_buffer *gsub, const chain *items, size_t count) {
  const size_t start = gsub->size;
  rcv_buffer_u16(gsub, (uint16_t)count);
  rcv_buffer_zeros(gsub, 2 * count);
  for (size_t i = 0; i < count; i++) {
    rcv_buffer_set_u16(gsub, start + 2 + 2 * i, (uint16_t)(gsub->size - start));
    rcv_buffer_u16(gsub, items[i].result);
    rcv_buffer_u16(gsub, items[i].length);
    add_words(gsub, items[i].glyphs + 1, items[i].length - 1U);
  }
}

static void add_subtable(rcv_buffer *gsub, const chains *all, uint16_t set_count) {
  const size_t start = gsub->size;
  const uint16_t coverage = (uint16_t)(6 + 2 * set_count);
  add_words(gsub, (uint16_t[]){1, coverage, set_count}, 3);
  rcv_buffer_zeros(gsub, 2 * (size_t)set_count);
  add_words(gsub, (uint16_t[]){1, set_count}, 2);
  rcv_buffer_zeros(gsub, 2 * (size_t)set_count);
  for (size_t set = 0, first = 0, end = 0; first < all->count; set++, first = end) {
    const uint16_t glyph = all->items[first].glyphs[0];
    while (end < all->count && all->items[end].glyphs[0] == glyph) end++;
    rcv_buffer_set_u16(gsub, start + 6 + 2 * set, (uint16_t)(gsub->size - start));
    rcv_buffer_set_u16(gsub, start + coverage + 4 + 2 * set, glyph);
    add_set(gsub, all->items + first, end - first);
  }
}

rcv_status rcv_ligature_table_build(rcv_ligature_table *table, uint32_t feature, rcv_error *error) {
  const rcv_ligatures *steps = &table->steps;
  chains all = {0};
  uint16_t set_count = 0;
  rcv_status status = RCV_OK;
  for (size_t i = 0; i < steps->count && status == RCV_OK; i++) {
    const uint16_t first = (uint16_t)steps->items[i].first;
    if (i > 0 && first == steps->items[i - 1].first) continue;
    status = add_continuations(steps, &(chain){{first}, 1, first}, &all, error);
    set_count++;
  }
  for (size_t i = 0; i < all.count; i++)
    if (all.items[i].length > table->longest) table->longest = all.items[i].length;
  if (status == RCV_OK && all.count > 0) {
    add_lists(&table->gsub, feature);
    add_subtable(&table->gsub, &all, set_count);
    status = rcv_buffer_status(&table->gsub, error);
  }
  free(all.items);
  return status;
}
