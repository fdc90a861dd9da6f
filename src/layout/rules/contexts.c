/* Contextual subtables in their three formats, chained or not, and reverse substitutions. */
#include "layout/context_rule.h"
#include "layout/rules/readers.h"
#include "layout/subtables.h"

/* The reader has a class table for each role, and this one for a rule's first glyph, which must
 * also be covered. */
enum { FIRST_INPUT = RCV_SEQUENCE_ROLES };

typedef struct context {
  rcv_rule_reader *reader;
  size_t start;
  uint16_t format;
  rcv_context_kind kind;
} context;

static void add_sequence(const context *work, const rcv_context_rule *stored,
                         rcv_sequence_role role) {
  rcv_rule_reader *reader = work->reader;
  const size_t count = stored->sequences[role].count;
  if (role == RCV_BACKTRACK) reader->rule.backtrack_count = (uint16_t)count;
  if (role == RCV_LOOKAHEAD) reader->rule.lookahead_count = (uint16_t)count;
  for (size_t i = 0; i < count && rcv_layout_spend(reader->table, 1); i++) {
    const uint16_t entry = rcv_context_rule_entry(reader->table, stored, role, i);
    if (work->format == RCV_CONTEXT_BY_GLYPHS)
      rcv_rule_add_glyph(reader, entry);
    else if (work->format == RCV_CONTEXT_BY_CLASSES)
      rcv_rule_add_set(reader, rcv_class_set(&reader->classes[role], entry));
    else
      rcv_rule_add_set(reader, rcv_reader_coverage_set(reader, entry ? work->start + entry : 0));
  }
}

static void add_calls(rcv_rule_reader *reader, size_t first, size_t count) {
  for (size_t i = 0; i < count && rcv_layout_spend(reader->table, 1); i++) {
    const uint32_t call =
        rcv_read_u32(&reader->table->reader, first + i * RCV_SEQUENCE_LOOKUP_SIZE);
    if (reader->rule_is_void || rcv_call_lookup(call) >= reader->rules->lookup_count) continue;
    rcv_rule_lookup *callee = &reader->rules->lookups[rcv_call_lookup(call)];
    if (!callee->is_called && !callee->is_in_feature)
      reader->unread.items[reader->unread.count++] = rcv_call_lookup(call);
    callee->is_called = true;
    rcv_rule_add_result(reader, call);
  }
}

/* In formats 1 and 2 the rule's place gives its first set, and the rule lists only the others. */
static void read_rule(const context *work, size_t at, uint32_t first_set) {
  rcv_rule_reader *reader = work->reader;
  const rcv_context_rule stored =
      rcv_context_rule_read(reader->table, at, work->kind, work->format);
  add_sequence(work, &stored, RCV_BACKTRACK);
  reader->rule_is_void |= !stored.has_input;
  if (work->format != RCV_CONTEXT_BY_COVERAGES && stored.has_input)
    rcv_rule_add_set(reader, first_set);
  add_sequence(work, &stored, RCV_INPUT);
  add_sequence(work, &stored, RCV_LOOKAHEAD);
  add_calls(reader, stored.results.first, stored.results.count);
  rcv_rule_finish(reader);
}

static void read_rule_set(const context *work, size_t rule_set, uint32_t first_set) {
  rcv_layout *table = work->reader->table;
  if (!rule_set || first_set == RCV_EMPTY_LIST) return;
  const size_t count = rcv_layout_count(table, rule_set, RCV_OFFSET16_SIZE);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t rule = rcv_layout_follow(table, rule_set, rcv_layout_item(0, i));
    if (rule) read_rule(work, rule, first_set);
  }
}

static void read_glyph_rules(const context *work, size_t coverage) {
  rcv_rule_reader *reader = work->reader;
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    read_rule_set(
        work, rcv_reader_follow(reader, work->start, RCV_CONTEXT_RULE_SET_COUNT, coverage, glyph),
        glyph);
  }
}

static void read_class_rules(const context *work) {
  rcv_rule_reader *reader = work->reader;
  for (rcv_sequence_role role = RCV_BACKTRACK; role < RCV_SEQUENCE_ROLES; role++) {
    if (work->kind == RCV_CONTEXT_PLAIN && role != RCV_INPUT) continue;
    const size_t class_def = rcv_layout_follow(reader->table, work->start,
                                               rcv_context_class_def_field(work->kind, role));
    rcv_reader_classify(reader, class_def, NULL, &reader->classes[role]);
    if (role == RCV_INPUT)
      rcv_reader_classify(reader, class_def, &reader->covered, &reader->classes[FIRST_INPUT]);
  }
  const size_t field = rcv_context_class_set_count_field(work->kind);
  const size_t count = rcv_layout_count(reader->table, work->start + field, RCV_OFFSET16_SIZE);
  for (size_t i = 0; i < count && rcv_layout_spend(reader->table, 1); i++)
    read_rule_set(work, rcv_layout_follow(reader->table, work->start, rcv_layout_item(field, i)),
                  rcv_class_set(&reader->classes[FIRST_INPUT], i));
}

static void read_context(rcv_rule_reader *reader, size_t start, rcv_context_kind kind) {
  const context work = {reader, start, rcv_reader_u16(reader, start + RCV_SUBTABLE_FORMAT), kind};
  if (work.format == RCV_CONTEXT_BY_COVERAGES) {
    read_rule(&work, start + RCV_CONTEXT_RULE, RCV_EMPTY_LIST);
    return;
  }
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  rcv_reader_cover(reader, coverage);
  if (work.format == RCV_CONTEXT_BY_GLYPHS)
    read_glyph_rules(&work, coverage);
  else
    read_class_rules(&work);
}

void rcv_read_context(rcv_rule_reader *reader, size_t start) {
  read_context(reader, start, RCV_CONTEXT_PLAIN);
}

void rcv_read_chained_context(rcv_rule_reader *reader, size_t start) {
  read_context(reader, start, RCV_CONTEXT_CHAINED);
}

void rcv_read_reverse_subst(rcv_rule_reader *reader, size_t start) {
  const context work = {reader, start, RCV_CONTEXT_BY_COVERAGES, RCV_CONTEXT_REVERSE_CHAINED};
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  const rcv_context_rule stored = rcv_context_rule_read(
      reader->table, start + RCV_REVERSE_CHAINED_RULE, work.kind, work.format);
  add_sequence(&work, &stored, RCV_BACKTRACK);
  rcv_reader_cover(reader, coverage);
  rcv_rule_add_set(reader, rcv_reader_add_set(reader, &reader->covered));
  add_sequence(&work, &stored, RCV_LOOKAHEAD);
  const size_t substitutes = stored.results.first - RCV_COUNT_SIZE;
  const size_t count = rcv_layout_count(reader->table, substitutes, RCV_GLYPH_ID_SIZE);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t index = rcv_layout_coverage(reader->table, coverage, glyph);
    rcv_rule_add_substitute(
        reader,
        index < count ? rcv_reader_u16(reader, rcv_layout_item(substitutes, index)) : glyph);
  }
  rcv_rule_finish(reader);
}
