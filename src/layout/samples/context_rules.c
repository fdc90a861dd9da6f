#include "layout/samples/context_rules.h"

#include "layout/subtables.h"

typedef struct rule_walk {
  rcv_sampler *sampler;
  rcv_layout *table;
  size_t subtable;
  rcv_context_kind kind;
  uint16_t format;
  rcv_glyph_ids ids;
  rcv_class_members classes[RCV_SEQUENCE_ROLES];
  rcv_context_visitor visit;
  void *context;
  /* The rule being read. */
  rcv_context_sets rule;
  bool can_match;
} rule_walk;

static void add_place(rule_walk *walk, rcv_glyph_id_set set, bool is_class_zero) {
  rcv_context_sets *rule = &walk->rule;
  if (rule->length == RCV_MAX_SEQUENCE_GLYPHS) walk->sampler->has_left_out = true;
  if (rule->length == RCV_MAX_SEQUENCE_GLYPHS || set.count == 0) walk->can_match = false;
  if (!walk->can_match) return;
  rule->is_class_zero[rule->length] = is_class_zero;
  rule->places[rule->length++] = set;
}

static rcv_glyph_id_set set_of(rule_walk *walk, rcv_sequence_role role, uint16_t value) {
  if (walk->format == RCV_CONTEXT_BY_CLASSES) return rcv_members_of(&walk->classes[role], value);
  if (walk->format == RCV_CONTEXT_BY_GLYPHS)
    return rcv_sampler_list_glyph(walk->sampler, value, &walk->ids);
  return rcv_sampler_list_coverage(walk->sampler, value ? walk->subtable + value : 0, &walk->ids);
}

static void add_sequence(rule_walk *walk, const rcv_context_rule *stored, rcv_sequence_role role) {
  for (size_t i = 0; i < stored->sequences[role].count && walk->can_match; i++) {
    const uint16_t value = rcv_context_rule_entry(walk->table, stored, role, i);
    add_place(walk, set_of(walk, role, value),
              walk->format == RCV_CONTEXT_BY_CLASSES && value == 0);
  }
}

/* `first` is the first input set, in the formats whose rules leave it out. */
static void read_rule(rule_walk *walk, size_t at, const rcv_glyph_id_set *first) {
  const rcv_context_rule stored = rcv_context_rule_read(walk->table, at, walk->kind, walk->format);
  const size_t ids_before = walk->ids.count;
  rcv_context_sets *rule = &walk->rule;
  rule->length = 0;
  rule->records = stored.results.first;
  rule->record_count = rule->substitutes ? 0 : stored.results.count;
  walk->can_match = stored.has_input;
  add_sequence(walk, &stored, RCV_BACKTRACK);
  rule->first_input = rule->length;
  if (first) add_place(walk, *first, false);
  add_sequence(walk, &stored, RCV_INPUT);
  add_sequence(walk, &stored, RCV_LOOKAHEAD);
  if (walk->can_match && rcv_layout_spend(walk->table, rule->length) &&
      rcv_reader_has(&walk->table->reader, rule->records,
                     rule->record_count * RCV_SEQUENCE_LOOKUP_SIZE))
    walk->visit(walk->context, rule);
  walk->ids.count = ids_before;
}

static void read_rule_set(rule_walk *walk, size_t count_field, size_t index,
                          rcv_glyph_id_set first) {
  const size_t set = rcv_layout_entry(walk->table, walk->subtable, count_field, index);
  const size_t count = set ? rcv_layout_count(walk->table, set, RCV_OFFSET16_SIZE) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(walk->table, 1); i++) {
    const size_t rule = rcv_layout_entry(walk->table, set, 0, i);
    if (rule) read_rule(walk, rule, &first);
  }
}

static void read_glyph_rules(rule_walk *walk, size_t coverage) {
  const rcv_glyph_id_set covered = rcv_sampler_list_coverage(walk->sampler, coverage, &walk->ids);
  for (size_t i = 0; i < covered.count; i++)
    read_rule_set(walk, RCV_CONTEXT_RULE_SET_COUNT,
                  rcv_layout_coverage(walk->table, coverage, walk->ids.items[covered.start + i]),
                  (rcv_glyph_id_set){covered.start + i, 1});
}

static void read_class_rules(rule_walk *walk, size_t coverage) {
  rcv_class_members firsts = {0};
  for (rcv_sequence_role role = RCV_BACKTRACK; role < RCV_SEQUENCE_ROLES && coverage; role++) {
    if (walk->kind == RCV_CONTEXT_PLAIN && role != RCV_INPUT) continue;
    const size_t class_def = rcv_layout_follow(walk->table, walk->subtable,
                                               rcv_context_class_def_field(walk->kind, role));
    walk->classes[role] = rcv_sampler_list_classes(walk->sampler, class_def, 0, &walk->ids);
    if (role == RCV_INPUT)
      firsts = rcv_sampler_list_classes(walk->sampler, class_def, coverage, &walk->ids);
  }
  for (size_t value = 0; value < firsts.count; value++)
    read_rule_set(walk, rcv_context_class_set_count_field(walk->kind), value, firsts.items[value]);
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
    read_rule(&walk, subtable + RCV_REVERSE_CHAINED_RULE, &input);
  } else if (walk.format == RCV_CONTEXT_BY_GLYPHS) {
    read_glyph_rules(&walk, coverage);
  } else if (walk.format == RCV_CONTEXT_BY_CLASSES) {
    read_class_rules(&walk, coverage);
  } else if (walk.format == RCV_CONTEXT_BY_COVERAGES) {
    read_rule(&walk, subtable + RCV_CONTEXT_RULE, NULL);
  }
  for (size_t role = 0; role < RCV_SEQUENCE_ROLES; role++) free(walk.classes[role].items);
  free(walk.ids.items);
}
