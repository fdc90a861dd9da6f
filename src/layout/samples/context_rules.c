#include "layout/samples/context_rules.h"

#include "layout/subtables.h"

enum { RULE_SET_COUNT = 4, CLASS_DEFS = 4, REVERSE_BACKTRACK_COUNT = 4 };

typedef enum sequence_part { BACKTRACK, INPUT, LOOKAHEAD, PART_COUNT } sequence_part;

typedef struct rule_walk {
  rcv_sampler *sampler;
  rcv_layout *table;
  size_t subtable;
  rcv_context_kind kind;
  uint16_t format;
  rcv_glyph_ids ids;
  rcv_class_members classes[PART_COUNT];
  rcv_context_visitor visit;
  void *context;
  /* The rule being read. */
  rcv_context_sets rule;
  size_t at;
  bool can_match;
} rule_walk;

static uint16_t next_value(rule_walk *walk) {
  walk->at += 2;
  return rcv_read_u16(&walk->table->reader, walk->at - 2);
}

static void add_place(rule_walk *walk, rcv_glyph_id_set set, bool is_class_zero) {
  rcv_context_sets *rule = &walk->rule;
  if (rule->length == RCV_MAX_SEQUENCE_GLYPHS) walk->sampler->has_left_out = true;
  if (rule->length == RCV_MAX_SEQUENCE_GLYPHS || set.count == 0) walk->can_match = false;
  if (!walk->can_match) return;
  rule->is_class_zero[rule->length] = is_class_zero;
  rule->places[rule->length++] = set;
}

static rcv_glyph_id_set set_of(rule_walk *walk, sequence_part part, uint16_t value) {
  if (walk->format == RCV_CONTEXT_BY_CLASSES) return rcv_members_of(&walk->classes[part], value);
  if (walk->format == RCV_CONTEXT_BY_GLYPHS)
    return rcv_sampler_list_glyph(walk->sampler, value, &walk->ids);
  return rcv_sampler_list_coverage(walk->sampler, value ? walk->subtable + value : 0, &walk->ids);
}

/* A backtrack sequence is stored from the input outwards. */
static void read_sequence(rule_walk *walk, sequence_part part, size_t count) {
  for (size_t i = 0; i < count && walk->can_match; i++) {
    const size_t index = part == BACKTRACK ? count - 1 - i : i;
    const uint16_t value = rcv_read_u16(&walk->table->reader, walk->at + 2 * index);
    add_place(walk, set_of(walk, part, value),
              walk->format == RCV_CONTEXT_BY_CLASSES && value == 0);
  }
  walk->at += 2 * count;
}

/* `first` is the first input set, in the formats whose rules leave it out. */
static void read_rule(rule_walk *walk, size_t at, const rcv_glyph_id_set *first) {
  const bool is_chained = walk->kind != RCV_CONTEXT_PLAIN;
  const size_t ids_before = walk->ids.count;
  rcv_context_sets *rule = &walk->rule;
  rule->length = rule->record_count = 0;
  walk->at = at;
  walk->can_match = true;
  if (is_chained) read_sequence(walk, BACKTRACK, next_value(walk));
  rule->first_input = rule->length;
  const size_t input_count = rule->substitutes ? 1 : next_value(walk);
  if (!is_chained) rule->record_count = next_value(walk);
  if (input_count == 0) walk->can_match = false;
  if (first) add_place(walk, *first, false);
  if (walk->can_match) read_sequence(walk, INPUT, input_count - (first != NULL));
  if (is_chained && walk->can_match) read_sequence(walk, LOOKAHEAD, next_value(walk));
  if (walk->kind == RCV_CONTEXT_CHAINED && walk->can_match) rule->record_count = next_value(walk);
  rule->records = walk->at;
  if (walk->can_match && rcv_layout_spend(walk->table, rule->length) &&
      rcv_reader_has(&walk->table->reader, rule->records,
                     rule->record_count * RCV_SEQUENCE_LOOKUP_SIZE))
    walk->visit(walk->context, rule);
  walk->ids.count = ids_before;
}

static void read_rule_set(rule_walk *walk, size_t count_field, size_t index,
                          rcv_glyph_id_set first) {
  const size_t set = rcv_layout_entry(walk->table, walk->subtable, count_field, index);
  const size_t count = set ? rcv_layout_count(walk->table, set, 2) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(walk->table, 1); i++) {
    const size_t rule = rcv_layout_entry(walk->table, set, 0, i);
    if (rule) read_rule(walk, rule, &first);
  }
}

static void read_glyph_rules(rule_walk *walk, size_t coverage) {
  const rcv_glyph_id_set covered = rcv_sampler_list_coverage(walk->sampler, coverage, &walk->ids);
  for (size_t i = 0; i < covered.count; i++)
    read_rule_set(walk, RULE_SET_COUNT,
                  rcv_layout_coverage(walk->table, coverage, walk->ids.items[covered.start + i]),
                  (rcv_glyph_id_set){covered.start + i, 1});
}

static void read_class_rules(rule_walk *walk, size_t coverage) {
  const bool is_chained = walk->kind == RCV_CONTEXT_CHAINED;
  rcv_class_members firsts = {0};
  size_t field = CLASS_DEFS;
  for (sequence_part part = BACKTRACK; part < PART_COUNT && coverage; part++) {
    if (!is_chained && part != INPUT) continue;
    const size_t class_def = rcv_layout_follow(walk->table, walk->subtable, field);
    walk->classes[part] = rcv_sampler_list_classes(walk->sampler, class_def, 0, &walk->ids);
    if (part == INPUT)
      firsts = rcv_sampler_list_classes(walk->sampler, class_def, coverage, &walk->ids);
    field += 2;
  }
  for (size_t value = 0; value < firsts.count; value++)
    read_rule_set(walk, field, value, firsts.items[value]);
  free(firsts.items);
}

void rcv_visit_context_rules(rcv_sampler *sampler, size_t subtable, rcv_context_kind kind,
                             rcv_context_visitor visit, void *context) {
  rule_walk walk = {.sampler = sampler, .table = &sampler->table, .subtable = subtable};
  walk.kind = kind;
  walk.visit = visit;
  walk.context = context;
  walk.format = rcv_read_u16(&walk.table->reader, subtable);
  walk.rule.ids = &walk.ids;
  const size_t coverage = rcv_layout_follow(walk.table, subtable, RCV_SUBTABLE_COVERAGE);
  if (kind == RCV_CONTEXT_REVERSE_CHAINED) {
    const rcv_glyph_id_set input = rcv_sampler_list_coverage(sampler, coverage, &walk.ids);
    walk.format = RCV_CONTEXT_BY_COVERAGES;
    walk.rule.substitutes = true;
    read_rule(&walk, subtable + REVERSE_BACKTRACK_COUNT, &input);
  } else if (walk.format == RCV_CONTEXT_BY_GLYPHS) {
    read_glyph_rules(&walk, coverage);
  } else if (walk.format == RCV_CONTEXT_BY_CLASSES) {
    read_class_rules(&walk, coverage);
  } else if (walk.format == RCV_CONTEXT_BY_COVERAGES) {
    read_rule(&walk, subtable + sizeof walk.format, NULL);
  }
  for (size_t part = 0; part < PART_COUNT; part++) free(walk.classes[part].items);
  free(walk.ids.items);
}
