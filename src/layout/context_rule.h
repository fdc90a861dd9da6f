/* Where the parts of a contextual rule lie, in any format of subtable, chained or not. */
#ifndef RCV_LAYOUT_CONTEXT_RULE_H
#define RCV_LAYOUT_CONTEXT_RULE_H

#include "layout/lookups.h"

typedef enum rcv_sequence_role {
  RCV_BACKTRACK,
  RCV_INPUT,
  RCV_LOOKAHEAD,
  RCV_SEQUENCE_ROLES
} rcv_sequence_role;

typedef enum rcv_context_kind {
  RCV_CONTEXT_PLAIN,
  RCV_CONTEXT_CHAINED,
  RCV_CONTEXT_REVERSE_CHAINED
} rcv_context_kind;

typedef struct rcv_rule_array {
  size_t first, count;
} rcv_rule_array;

typedef struct rcv_context_rule {
  /* Of glyphs, classes or offsets to coverages, as the format has it. */
  rcv_rule_array sequences[RCV_SEQUENCE_ROLES];
  rcv_rule_array results; /* the SequenceLookupRecords, or a reverse rule's substitutes */
  bool has_input;         /* a rule with none never matches */
} rcv_context_rule;

/* Only a rule of format 3 lists its first input. That of the others follows from the rule's place,
 * and a reverse rule has its subtable's coverage for all its input. */
rcv_context_rule rcv_context_rule_read(rcv_layout *table, size_t at, rcv_context_kind kind,
                                       uint16_t format);

/* Counts in the order of the text, though the backtrack is stored from the input outwards. */
uint16_t rcv_context_rule_entry(rcv_layout *table, const rcv_context_rule *rule,
                                rcv_sequence_role role, size_t index);

/* The field of a format 2 subtable that leads to a sequence's ClassDef. Without chaining, only the
 * input has one. */
static inline size_t rcv_context_class_def_field(rcv_context_kind kind, rcv_sequence_role role) {
  return RCV_CONTEXT_CLASS_DEFS + (kind == RCV_CONTEXT_CHAINED ? role * RCV_OFFSET16_SIZE : 0);
}

/* The field of a format 2 subtable that counts its rule sets. */
static inline size_t rcv_context_class_set_count_field(rcv_context_kind kind) {
  return rcv_context_class_def_field(kind, RCV_LOOKAHEAD) + RCV_OFFSET16_SIZE;
}

#endif
