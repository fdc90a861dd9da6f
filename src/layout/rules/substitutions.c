/* GSUB's lookup types 1 to 4. */
#include "layout/rules/readers.h"
#include "layout/subtables.h"

static size_t cover(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  rcv_reader_cover(reader, coverage);
  return coverage;
}

void rcv_read_single_subst(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = cover(reader, start);
  const bool has_delta = rcv_reader_u16(reader, start + RCV_SUBTABLE_FORMAT) == 1;
  const size_t count =
      has_delta ? 0 : rcv_layout_count(reader->table, start + RCV_SUBST_ENTRY_COUNT, 2);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t index = rcv_layout_coverage(reader->table, coverage, glyph);
    if (!has_delta && index >= count) continue;
    rcv_rule_add_glyph(reader, glyph);
    rcv_rule_add_substitute(
        reader,
        has_delta
            ? (uint16_t)(glyph + rcv_reader_u16(reader, start + RCV_SINGLE_SUBST_DELTA_GLYPH_ID))
            : rcv_reader_u16(reader, start + RCV_SUBST_ENTRIES + 2 * index));
    rcv_rule_finish(reader);
    rcv_reader_take(reader, glyph);
  }
}

/* A Sequence and an AlternateSet have the same form. */
static void read_glyph_lists(rcv_rule_reader *reader, size_t start, size_t min_count) {
  const size_t coverage = cover(reader, start);
  for (size_t i = 0; i < reader->covered.count && rcv_layout_spend(reader->table, 1); i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t list = rcv_reader_follow(reader, start, RCV_SUBST_ENTRY_COUNT, coverage, glyph);
    const size_t count = list ? rcv_layout_count(reader->table, list, 2) : 0;
    if (!list || count < min_count) continue;
    rcv_rule_add_glyph(reader, glyph);
    for (size_t j = 0; j < count; j++)
      rcv_rule_add_substitute(reader, rcv_reader_u16(reader, rcv_layout_item(list, j)));
    rcv_rule_finish(reader);
    rcv_reader_take(reader, glyph);
  }
}

void rcv_read_multiple_subst(rcv_rule_reader *reader, size_t start) {
  read_glyph_lists(reader, start, 0);
}

void rcv_read_alternate_subst(rcv_rule_reader *reader, size_t start) {
  read_glyph_lists(reader, start, 1);
}

/* A ligature never forms if an earlier one has the same components, or their beginning. */
static void read_ligature(rcv_rule_reader *reader, uint16_t first, size_t ligature) {
  rcv_id_array *key = &reader->glyphs;
  const size_t count = rcv_reader_u16(reader, ligature + RCV_LIGATURE_COMPONENT_COUNT);
  if (!RCV_RESERVE(*key, count + 1)) reader->table->out_of_memory = true;
  if (count == 0 || !rcv_layout_spend(reader->table, count + count * count / 8)) return;
  key->items[0] = reader->lookup;
  key->count = 1;
  for (size_t i = 0; i < count; i++) {
    key->items[key->count++] =
        i == 0 ? first
               : rcv_reader_u16(reader, ligature + RCV_LIGATURE_COMPONENT_GLYPH_IDS + 2 * (i - 1));
    if (rcv_list_pool_has(&reader->ligatures, rcv_id_list_of(key))) return;
  }
  rcv_list_pool_add(&reader->ligatures, rcv_id_list_of(key));
  reader->table->out_of_memory |= reader->ligatures.failed;
  for (size_t i = 1; i < key->count; i++) rcv_rule_add_glyph(reader, key->items[i]);
  rcv_rule_add_substitute(reader, rcv_reader_u16(reader, ligature + RCV_LIGATURE_GLYPH));
  rcv_rule_finish(reader);
}

void rcv_read_ligature_subst(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = cover(reader, start);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t set = rcv_reader_follow(reader, start, RCV_SUBST_ENTRY_COUNT, coverage, glyph);
    const size_t count = set ? rcv_layout_count(reader->table, set, 2) : 0;
    for (size_t j = 0; j < count && rcv_layout_spend(reader->table, 1); j++) {
      const size_t ligature = rcv_layout_follow(reader->table, set, rcv_layout_item(0, j));
      if (ligature) read_ligature(reader, glyph, ligature);
    }
  }
}
