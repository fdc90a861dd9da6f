/* An AFM joins two glyphs at a time, and goes on from the result. A lookup looks at its input once,
 * so each chain of steps is spelled out: f and f make ff, ff and i make ffi, so f f i make ffi. */
#include "layout/ligatures/ligature_table.h"

#include "layout/subtables.h"

enum {
  LOOKUP_SIZE = 8, /* bytes, with the offset of one subtable last */
  LONGEST_CHAIN = 8,
  MAX_CHAINS = 2000 /* at up to 26 bytes each, 16-bit offsets reach them all */
};

typedef struct chain {
  uint16_t glyphs[LONGEST_CHAIN], length;
  uint16_t results[LONGEST_CHAIN]; /* of the glyphs so far */
} chain;

typedef struct feature {
  uint32_t tag;
  uint16_t set_count; /* of first glyphs */
  RCV_ARRAY(chain) chains;
} feature;

enum { DISCRETIONARY, STANDARD, FEATURE_COUNT }; /* in the order of their tags */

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

static bool has_passed(const chain *path, uint32_t glyph) {
  for (size_t i = 0; i < path->length; i++)
    if (path->results[i] == glyph) return true;
  return false;
}

/* A shaper takes the first that matches, so a chain comes after those that continue it. */
static rcv_status add_continuations(const rcv_ligatures *steps, const chain *start, feature *owner,
                                    size_t *total, rcv_error *error) {
  const rcv_ligature *end = steps->items + steps->count;
  const uint32_t formed = start->results[start->length - 1];
  for (const rcv_ligature *step = first_step_from(steps, formed);
       step < end && step->first == formed; step++) {
    chain longer = *start;
    longer.glyphs[longer.length] = (uint16_t)step->second;
    longer.results[longer.length++] = (uint16_t)step->result;
    if (longer.length < LONGEST_CHAIN && !has_passed(start, step->result))
      RCV_TRY(add_continuations(steps, &longer, owner, total, error));
    if (++*total > MAX_CHAINS)
      return RCV_FAIL(error, RCV_ERROR_LIMIT,
                      "its ligatures join more than the limit of %d sequences of glyphs",
                      MAX_CHAINS);
    if (!RCV_PUSH(owner->chains, longer)) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

/* Two scripts share one language, and each feature has one lookup. Returns where the first of those
 * is; they follow each other, with the offsets of their subtables left to be set. */
static size_t add_lists(rcv_buffer *gsub, const feature *features, uint16_t count) {
  enum {
    SCRIPT_COUNT = 2,
    SCRIPT_AT = RCV_COUNT_SIZE + SCRIPT_COUNT * RCV_TAGGED_RECORD_SIZE,
    LANG_SYS_AT = RCV_SCRIPT_LANG_SYS_RECORDS, /* from the script, which has no such records */
    FEATURE_SIZE = RCV_FEATURE_LOOKUP_LIST_INDICES + sizeof(uint16_t)
  };
  const uint16_t features_at = (uint16_t)rcv_layout_item(
      RCV_LAYOUT_HEADER_SIZE + SCRIPT_AT + LANG_SYS_AT + RCV_LANG_SYS_FEATURE_INDEX_COUNT, count);
  const uint16_t lookups_at =
      (uint16_t)(features_at + RCV_COUNT_SIZE + (RCV_TAGGED_RECORD_SIZE + FEATURE_SIZE) * count);
  rcv_buffer_u16s(
      gsub, (uint16_t[]){1, 0, RCV_LAYOUT_HEADER_SIZE, features_at, lookups_at, SCRIPT_COUNT}, 6);
  rcv_buffer_u32(gsub, RCV_TAG('D', 'F', 'L', 'T'));
  rcv_buffer_u16(gsub, SCRIPT_AT);
  rcv_buffer_u32(gsub, RCV_TAG('l', 'a', 't', 'n'));
  rcv_buffer_u16s(gsub, (uint16_t[]){SCRIPT_AT, LANG_SYS_AT, 0, 0, RCV_NO_REQUIRED_FEATURE, count},
                  6);
  for (uint16_t i = 0; i < count; i++) rcv_buffer_u16(gsub, i);
  rcv_buffer_u16(gsub, count);
  for (uint16_t i = 0; i < count; i++) {
    rcv_buffer_u32(gsub, features[i].tag);
    rcv_buffer_u16(gsub, (uint16_t)(RCV_COUNT_SIZE + RCV_TAGGED_RECORD_SIZE * (count + i)));
  }
  for (uint16_t i = 0; i < count; i++) rcv_buffer_u16s(gsub, (uint16_t[]){0, 1, i}, 3);
  rcv_buffer_u16(gsub, count);
  for (uint16_t i = 0; i < count; i++)
    rcv_buffer_u16(gsub, (uint16_t)(rcv_layout_item(0, count) + (size_t)LOOKUP_SIZE * i));
  const size_t first = gsub->size;
  for (uint16_t i = 0; i < count; i++)
    rcv_buffer_u16s(gsub, (uint16_t[]){RCV_SUBST_LIGATURE, 0, 1, 0}, 4);
  return first;
}

static void add_set(rcv_buffer *gsub, const chain *items, size_t count) {
  const size_t start = gsub->size;
  rcv_buffer_u16(gsub, (uint16_t)count);
  rcv_buffer_zeros(gsub, 2 * count);
  for (size_t i = 0; i < count; i++) {
    rcv_buffer_set_u16(gsub, start + RCV_COUNT_SIZE + RCV_OFFSET16_SIZE * i,
                       (uint16_t)(gsub->size - start));
    rcv_buffer_u16(gsub, items[i].results[items[i].length - 1]);
    rcv_buffer_u16(gsub, items[i].length);
    rcv_buffer_u16s(gsub, items[i].glyphs + 1, items[i].length - 1U);
  }
}

static void add_subtable(rcv_buffer *gsub, const feature *owner) {
  const chain *chains = owner->chains.items;
  const size_t start = gsub->size, count = owner->chains.count;
  const uint16_t set_count = owner->set_count;
  const uint16_t coverage = (uint16_t)(RCV_SUBST_ENTRIES + RCV_OFFSET16_SIZE * set_count);
  rcv_buffer_u16s(gsub, (uint16_t[]){1, coverage, set_count}, 3);
  rcv_buffer_zeros(gsub, 2 * (size_t)set_count);
  rcv_buffer_u16s(gsub, (uint16_t[]){1, set_count}, 2);
  rcv_buffer_zeros(gsub, 2 * (size_t)set_count);
  for (size_t set = 0, first = 0, end = 0; first < count; set++, first = end) {
    const uint16_t glyph = chains[first].glyphs[0];
    while (end < count && chains[end].glyphs[0] == glyph) end++;
    rcv_buffer_set_u16(gsub, start + RCV_SUBST_ENTRIES + RCV_OFFSET16_SIZE * set,
                       (uint16_t)(gsub->size - start));
    rcv_buffer_set_u16(gsub, start + coverage + RCV_COVERAGE_RECORDS + RCV_GLYPH_ID_SIZE * set,
                       glyph);
    add_set(gsub, chains + first, end - first);
  }
}

static void add_table(rcv_ligature_table *table, const feature *features, uint16_t count) {
  size_t lookup = add_lists(&table->gsub, features, count);
  for (const feature *own = features; own < features + count; own++, lookup += LOOKUP_SIZE) {
    rcv_buffer_set_u16(&table->gsub, lookup + RCV_LOOKUP_SUBTABLE_OFFSETS,
                       (uint16_t)(table->gsub.size - lookup));
    add_subtable(&table->gsub, own);
    for (size_t i = 0; i < own->chains.count; i++)
      if (own->chains.items[i].length > table->longest)
        table->longest = own->chains.items[i].length;
  }
}

static bool is_among(const uint32_t *glyphs, size_t count, uint32_t glyph) {
  for (size_t i = 0; i < count; i++)
    if (glyphs[i] == glyph) return true;
  return false;
}

rcv_status rcv_ligature_table_build(rcv_ligature_table *table, const uint32_t *standard,
                                    size_t standard_count, rcv_error *error) {
  const rcv_ligatures *steps = &table->steps;
  feature features[FEATURE_COUNT] = {[DISCRETIONARY] = {.tag = RCV_TAG('d', 'l', 'i', 'g')},
                                     [STANDARD] = {.tag = RCV_TAG('l', 'i', 'g', 'a')}};
  size_t total = 0;
  rcv_status status = RCV_OK;
  for (size_t i = 0; i < steps->count && status == RCV_OK; i++) {
    const uint16_t first = (uint16_t)steps->items[i].first;
    if (i > 0 && first == steps->items[i - 1].first) continue;
    feature *owner =
        &features[is_among(standard, standard_count, first) ? STANDARD : DISCRETIONARY];
    status = add_continuations(steps, &(chain){{first}, 1, {first}}, owner, &total, error);
    owner->set_count++;
  }
  if (status == RCV_OK && total > 0) {
    const bool has_discretionary = features[DISCRETIONARY].set_count > 0;
    add_table(table, &features[has_discretionary ? DISCRETIONARY : STANDARD],
              (uint16_t)(has_discretionary + (features[STANDARD].set_count > 0)));
    status = rcv_buffer_status(&table->gsub, error);
  }
  for (size_t i = 0; i < FEATURE_COUNT; i++) free(features[i].chains.items);
  return status;
}
