#include "layout/context_rule.h"

enum { ENTRY_SIZE = 2 };

static size_t take_count(rcv_layout *table, size_t *at) {
  *at += RCV_COUNT_SIZE;
  return rcv_read_u16(&table->reader, *at - RCV_COUNT_SIZE);
}

static rcv_rule_array take_sequence(size_t *at, size_t count) {
  const rcv_rule_array sequence = {*at, count};
  *at += count * ENTRY_SIZE;
  return sequence;
}

static rcv_rule_array take_counted_sequence(rcv_layout *table, size_t *at) {
  const size_t count = take_count(table, at);
  return take_sequence(at, count);
}

rcv_context_rule rcv_context_rule_read(rcv_layout *table, size_t at, rcv_context_kind kind,
                                       uint16_t format) {
  rcv_context_rule rule = {.has_input = true};
  if (kind != RCV_CONTEXT_PLAIN) rule.sequences[RCV_BACKTRACK] = take_counted_sequence(table, &at);
  if (kind != RCV_CONTEXT_REVERSE_CHAINED) {
    const size_t count = take_count(table, &at);
    rule.has_input = count > 0;
    if (kind == RCV_CONTEXT_PLAIN) rule.results.count = take_count(table, &at);
    const bool omits_first = rule.has_input && format != RCV_CONTEXT_BY_COVERAGES;
    rule.sequences[RCV_INPUT] = take_sequence(&at, count - omits_first);
  }
  if (kind != RCV_CONTEXT_PLAIN) {
    rule.sequences[RCV_LOOKAHEAD] = take_counted_sequence(table, &at);
    rule.results.count = take_count(table, &at);
  }
  rule.results.first = at;
  return rule;
}

uint16_t rcv_context_rule_entry(rcv_layout *table, const rcv_context_rule *rule,
                                rcv_sequence_role role, size_t index) {
  const rcv_rule_array sequence = rule->sequences[role];
  const size_t stored = role == RCV_BACKTRACK ? sequence.count - 1 - index : index;
  return rcv_read_u16(&table->reader, sequence.first + stored * ENTRY_SIZE);
}
