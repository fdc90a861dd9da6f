#include "layout/rules/lookup_reader.h"

#include "layout/rules/readers.h"

enum { STEPS_PER_SUBTABLE = 16 };

typedef struct subtable_kind {
  rcv_rule_type type;
  uint16_t last_format;
  void (*read)(rcv_rule_reader *reader, size_t start);
} subtable_kind;

static const subtable_kind gsub_kinds[] = {
    [RCV_SUBST_SINGLE] = {RCV_RULES_SINGLE_SUBST, 2, rcv_read_single_subst},
    [RCV_SUBST_MULTIPLE] = {RCV_RULES_MULTIPLE_SUBST, 1, rcv_read_multiple_subst},
    [RCV_SUBST_ALTERNATE] = {RCV_RULES_ALTERNATE_SUBST, 1, rcv_read_alternate_subst},
    [RCV_SUBST_LIGATURE] = {RCV_RULES_LIGATURE_SUBST, 1, rcv_read_ligature_subst},
    [RCV_SUBST_CONTEXT] = {RCV_RULES_CONTEXTUAL, 3, rcv_read_context},
    [RCV_SUBST_CHAINED_CONTEXT] = {RCV_RULES_CONTEXTUAL, 3, rcv_read_chained_context},
    [RCV_SUBST_REVERSE_CHAINED] = {RCV_RULES_REVERSE_SUBST, 1, rcv_read_reverse_subst}};
static const subtable_kind gpos_kinds[RCV_COUNT_OF(gsub_kinds)] = {
    [RCV_POS_SINGLE] = {RCV_RULES_SINGLE_POS, 2, rcv_read_single_pos},
    [RCV_POS_PAIR] = {RCV_RULES_PAIR_POS, 2, rcv_read_pair_pos},
    [RCV_POS_CURSIVE] = {RCV_RULES_CURSIVE_POS, 1, rcv_read_cursive_pos},
    [RCV_POS_MARK_TO_BASE] = {RCV_RULES_MARK_BASE_POS, 1, rcv_read_mark_pos},
    [RCV_POS_MARK_TO_LIGATURE] = {RCV_RULES_MARK_LIGATURE_POS, 1, rcv_read_mark_ligature_pos},
    [RCV_POS_MARK_TO_MARK] = {RCV_RULES_MARK_MARK_POS, 1, rcv_read_mark_pos},
    [RCV_POS_CONTEXT] = {RCV_RULES_CONTEXTUAL, 3, rcv_read_context},
    [RCV_POS_CHAINED_CONTEXT] = {RCV_RULES_CONTEXTUAL, 3, rcv_read_chained_context}};

void rcv_rules_open(rcv_rules *rules) {
  const size_t count = rcv_layout_lookup_count(&rules->table);
  rules->lookups = calloc(count + 1, sizeof *rules->lookups);
  rules->lookup_count = rules->lookups ? count : 0;
  rules->table.out_of_memory |= !rules->lookups;
}

void rcv_rules_free(rcv_rules *rules) {
  free(rules->lookups);
  free(rules->subtables.items);
  free(rules->rules.items);
  free(rules->items.items);
}

static void read_subtable(rcv_rule_reader *reader, rcv_rule_lookup *lookup, uint16_t lookup_type,
                          size_t start) {
  rcv_rules *rules = reader->rules;
  const subtable_kind *kinds = rules->is_gpos ? gpos_kinds : gsub_kinds;
  const subtable_kind *kind = &kinds[lookup_type < RCV_COUNT_OF(gsub_kinds) ? lookup_type : 0];
  const uint16_t format = rcv_reader_u16(reader, start + RCV_SUBTABLE_FORMAT);
  if (format == 0 || format > kind->last_format ||
      (lookup->type != RCV_RULES_NONE && lookup->type != kind->type)) {
    rules->table.reader.failed = true;
    return;
  }
  reader->subtable = (rcv_rule_subtable){.first_rule = (uint32_t)rules->rules.count};
  kind->read(reader, start);
  reader->subtable.rule_count = (uint32_t)rules->rules.count - reader->subtable.first_rule;
  if (reader->subtable.rule_count == reader->subtable.mark_count) {
    rules->rules.count = reader->subtable.first_rule;
    return;
  }
  if (!RCV_PUSH(rules->subtables, reader->subtable)) rules->table.out_of_memory = true;
  lookup->type = kind->type;
}

static void read_lookup(rcv_rule_reader *reader) {
  rcv_rules *rules = reader->rules;
  rcv_rule_lookup *lookup = &rules->lookups[reader->lookup];
  const size_t start = rcv_layout_lookup(&rules->table, reader->lookup);
  const size_t count = rcv_layout_subtable_count(&rules->table, start);
  lookup->filter = rcv_lookup_filter(&rules->table, start);
  lookup->first_subtable = (uint32_t)rules->subtables.count;
  lookup->first_rule = (uint32_t)rules->rules.count;
  for (size_t i = 0; i < count && rcv_layout_spend(&rules->table, STEPS_PER_SUBTABLE); i++) {
    uint16_t type;
    const size_t subtable = rcv_layout_subtable(
        &rules->table, start, i, rules->is_gpos ? RCV_POS_EXTENSION : RCV_SUBST_EXTENSION, &type);
    if (subtable) read_subtable(reader, lookup, type, subtable);
  }
  lookup->subtable_count = (uint32_t)rules->subtables.count - lookup->first_subtable;
  lookup->rule_count = (uint32_t)rules->rules.count - lookup->first_rule;
}

void rcv_rules_read(rcv_rules *rules) {
  rcv_rule_reader reader = {.rules = rules, .table = &rules->table};
  reader.taken = calloc((size_t)rules->glyph_count + 1, sizeof *reader.taken);
  if (reader.taken && RCV_RESERVE(reader.unread, rules->lookup_count)) {
    for (size_t i = 0; i < rules->lookup_count; i++)
      if (rules->lookups[i].is_in_feature) reader.unread.items[reader.unread.count++] = (uint16_t)i;
    for (size_t i = 0; i < reader.unread.count && rcv_layout_spend(&rules->table, 1); i++) {
      reader.lookup = reader.unread.items[i];
      read_lookup(&reader);
    }
  } else {
    rules->table.out_of_memory = true;
  }
  free(reader.taken);
  rcv_list_pool_free(&reader.ligatures);
  free(reader.covered.items);
  free(reader.glyphs.items);
  free(reader.mark_classes.items);
  free(reader.keys.items);
  for (size_t i = 0; i < RCV_COUNT_OF(reader.classes); i++) free(reader.classes[i].items);
  free(reader.unread.items);
}
