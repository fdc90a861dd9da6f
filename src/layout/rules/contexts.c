/* Contextual subtables in their three formats, chained or not, and reverse substitutions. */
#include "layout/rules/readers.h"

/* Which of the reader's class tables a sequence uses. A rule's first glyph must also be covered. */
typedef enum sequence { BACKTRACK, INPUT, LOOKAHEAD, FIRST_INPUT } sequence;

typedef struct context {
  rcv_rule_reader *reader;
  size_t start;
  uint16_t format;
  bool is_chained;
} context;

/* Adds the `count` entries at `first`, and returns where they end. */
static size_t add_sequence(const context *work, sequence role, size_t first, size_t count) {
  rcv_rule_reader *reader = work->reader;
  for (size_t i = 0; i < count && rcv_layout_spend(reader->table, 1); i++) {
    /* The backtrack is stored from the input outwards. */
    const uint16_t entry =
        rcv_reader_u16(reader, first + 2 * (role == BACKTRACK ? count - 1 - i : i));
    if (work->format == RCV_CONTEXT_BY_GLYPHS)
      rcv_rule_add_glyph(reader, entry);
    else if (work->format == RCV_CONTEXT_BY_CLASSES)
      rcv_rule_add_set(reader, rcv_class_set(&reader->classes[role], entry));
    else
      rcv_rule_add_set(reader, rcv_reader_coverage_set(reader, entry ? work->start + entry : 0));
  }
  return first + 2 * count;
}

static size_t add_backtrack(const context *work, size_t at) {
  work->reader->rule.backtrack_count = rcv_reader_u16(work->reader, at);
  return add_sequence(work, BACKTRACK, at + 2, work->reader->rule.backtrack_count);
}

static size_t add_lookahead(const context *work, size_t at) {
  work->reader->rule.lookahead_count = rcv_reader_u16(work->reader, at);
  return add_sequence(work, LOOKAHEAD, at + 2, work->reader->rule.lookahead_count);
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
  if (work->is_chained) at = add_backtrack(work, at);
  size_t input_count = rcv_reader_u16(reader, at);
  size_t call_count_at = at + 2;
  at += work->is_chained ? 2 : 4;
  reader->rule_is_void |= input_count == 0;
  if (work->format != RCV_CONTEXT_BY_COVERAGES && input_count > 0) {
    rcv_rule_add_set(reader, first_set);
    input_count--;
  }
  at = add_sequence(work, INPUT, at, input_count);
  if (work->is_chained) {
    call_count_at = add_lookahead(work, at);
    at = call_count_at + 2;
  }
  add_calls(reader, at, rcv_reader_u16(reader, call_count_at));
  rcv_rule_finish(reader);
}

static void read_rule_set(const context *work, size_t rule_set, uint32_t first_set) {
  rcv_layout *table = work->reader->table;
  if (!rule_set || first_set == RCV_EMPTY_LIST) return;
  const size_t count = rcv_layout_count(table, rule_set, 2);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t rule = rcv_layout_follow(table, rule_set, 2 + 2 * i);
    if (rule) read_rule(work, rule, first_set);
  }
}

static void read_glyph_rules(const context *work, size_t coverage) {
  enum { RULE_SET_COUNT = 4 };
  rcv_rule_reader *reader = work->reader;
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    read_rule_set(work, rcv_reader_follow(reader, work->start, RULE_SET_COUNT, coverage, glyph),
                  glyph);
  }
}

static void read_class_rules(const context *work) {
  enum { FIRST_CLASS_DEF = 4 };
  rcv_rule_reader *reader = work->reader;
  size_t field = FIRST_CLASS_DEF;
  for (sequence role = BACKTRACK; role <= LOOKAHEAD; role++) {
    if (!work->is_chained && role != INPUT) continue;
    const size_t class_def = rcv_layout_follow(reader->table, work->start, field);
    rcv_reader_classify(reader, class_def, NULL, &reader->classes[role]);
    if (role == INPUT)
      rcv_reader_classify(reader, class_def, &reader->covered, &reader->classes[FIRST_INPUT]);
    field += 2;
  }
  const size_t count = rcv_layout_count(reader->table, work->start + field, 2);
  for (size_t i = 0; i < count && rcv_layout_spend(reader->table, 1); i++)
    read_rule_set(work, rcv_layout_follow(reader->table, work->start, field + 2 + 2 * i),
                  rcv_class_set(&reader->classes[FIRST_INPUT], i));
}

static void read_context(rcv_rule_reader *reader, size_t start, bool is_chained) {
  const context work = {reader, start, rcv_reader_u16(reader, start + RCV_SUBTABLE_FORMAT),
                        is_chained};
  if (work.format == RCV_CONTEXT_BY_COVERAGES) {
    read_rule(&work, start + 2, RCV_EMPTY_LIST);
    return;
  }
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  rcv_reader_cover(reader, coverage);
  if (work.format == RCV_CONTEXT_BY_GLYPHS)
    read_glyph_rules(&work, coverage);
  else
    read_class_rules(&work);
}

void rcv_read_context(rcv_rule_reader *reader, size_t start) { read_context(reader, start, false); }

void rcv_read_chained_context(rcv_rule_reader *reader, size_t start) {
  read_context(reader, start, true);
}

void rcv_read_reverse_subst(rcv_rule_reader *reader, size_t start) {
  enum { BACKTRACK_GLYPH_COUNT = 4 };
  const context work = {reader, start, RCV_CONTEXT_BY_COVERAGES, true};
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  const size_t lookahead = add_backtrack(&work, start + BACKTRACK_GLYPH_COUNT);
  rcv_reader_cover(reader, coverage);
  rcv_rule_add_set(reader, rcv_reader_add_set(reader, &reader->covered));
  const size_t substitutes = add_lookahead(&work, lookahead);
  const size_t count = rcv_layout_count(reader->table, substitutes, 2);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t index = rcv_layout_coverage(reader->table, coverage, glyph);
    rcv_rule_add_substitute(
        reader, index < count ? rcv_reader_u16(reader, substitutes + 2 + 2 * index) : glyph);
  }
  rcv_rule_finish(reader);
}
