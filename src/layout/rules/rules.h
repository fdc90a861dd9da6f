/* The lookups of GSUB or GPOS as lists of rules, whatever format each subtable has.
 *
 * A rule that can never apply, because an earlier one of its lookup always wins or because it asks
 * for a glyph that the font lacks, is left out. Values and anchors stay in the table, so the rules
 * are the same at every position of a variable font. */
#ifndef RCV_LAYOUT_RULES_RULES_H
#define RCV_LAYOUT_RULES_RULES_H

#include "layout/glyph_definitions.h"
#include "layout/list_pool.h"

/* As deep as HarfBuzz follows the calls of contextual rules. */
enum { RCV_MAX_CALL_DEPTH = 64 };

/* Each comment gives a rule's input, and then its results. */
typedef enum rcv_rule_type {
  RCV_RULES_NONE,
  RCV_RULES_SINGLE_SUBST,    /* a glyph; a glyph */
  RCV_RULES_MULTIPLE_SUBST,  /* a glyph; any number of glyphs */
  RCV_RULES_ALTERNATE_SUBST, /* a glyph; its alternates */
  RCV_RULES_LIGATURE_SUBST,  /* the components; a glyph */
  RCV_RULES_REVERSE_SUBST,   /* a set in context; a glyph for each member */
  RCV_RULES_CONTEXTUAL,  /* sets in context; sequenceIndex << 16 | lookupListIndex for each call */
  RCV_RULES_SINGLE_POS,  /* a set; where the value record is, and where its offsets count from */
  RCV_RULES_PAIR_POS,    /* two sets; likewise, for the first of two value records */
  RCV_RULES_CURSIVE_POS, /* a glyph; where its entry and exit anchors are, or 0 */
  /* In these three a mark's rule is a glyph; its class and anchor. The rule of a glyph that marks
   * attach to has an anchor or 0 for each class, and in a ligature that for each component. */
  RCV_RULES_MARK_BASE_POS,
  RCV_RULES_MARK_LIGATURE_POS,
  RCV_RULES_MARK_MARK_POS
} rcv_rule_type;

/* Its items are the sets to match, in reading order, and then the results. A set is a number in the
 * pool of sets, in which a glyph id stands for that glyph alone. */
typedef struct rcv_rule {
  uint32_t first_item, result_count;
  uint16_t backtrack_count, input_count, lookahead_count;
} rcv_rule;

typedef struct rcv_rule_subtable {
  uint32_t first_rule, rule_count;
  uint32_t mark_count; /* so many rules, at the start, are those of attaching marks */
  uint16_t mark_class_count;
  uint16_t value_formats[2];
  bool has_class_pairs; /* no glyph comes first in two such subtables of a lookup */
} rcv_rule_subtable;

typedef struct rcv_rule_lookup {
  rcv_rule_type type;
  rcv_glyph_filter filter;
  uint32_t first_subtable, subtable_count; /* none is without rules */
  uint32_t first_rule, rule_count;
  bool is_in_feature; /* set by the caller */
  bool is_called;     /* by a contextual rule */
} rcv_rule_lookup;

typedef struct rcv_rules {
  rcv_layout table;
  bool is_gpos;
  uint32_t glyph_count;
  rcv_list_pool *sets; /* sorted sets of glyphs, started with a singleton for each glyph */
  rcv_rule_lookup *lookups;
  size_t lookup_count;
  RCV_ARRAY(rcv_rule_subtable) subtables;
  RCV_ARRAY(rcv_rule) rules;
  RCV_ARRAY(uint32_t) items;
  bool yields_missing_glyphs; /* such rules are left out */
} rcv_rules;

static inline bool rcv_attaches_marks(rcv_rule_type type) {
  return type >= RCV_RULES_MARK_BASE_POS;
}

static inline size_t rcv_rule_length(const rcv_rule *rule) {
  return (size_t)rule->backtrack_count + rule->input_count + rule->lookahead_count;
}

static inline const uint32_t *rcv_rule_sets(const rcv_rules *rules, const rcv_rule *rule) {
  return rules->items.items + rule->first_item;
}

static inline const uint32_t *rcv_rule_input(const rcv_rules *rules, const rcv_rule *rule) {
  return rcv_rule_sets(rules, rule) + rule->backtrack_count;
}

static inline const uint32_t *rcv_rule_results(const rcv_rules *rules, const rcv_rule *rule) {
  return rcv_rule_sets(rules, rule) + rcv_rule_length(rule);
}

static inline const rcv_rule *rcv_lookup_rule(const rcv_rules *rules, const rcv_rule_lookup *lookup,
                                              size_t index) {
  return &rules->rules.items[lookup->first_rule + index];
}

static inline const rcv_rule_subtable *
rcv_lookup_subtable(const rcv_rules *rules, const rcv_rule_lookup *lookup, size_t index) {
  return &rules->subtables.items[lookup->first_subtable + index];
}

static inline const rcv_rule *rcv_subtable_rule(const rcv_rules *rules,
                                                const rcv_rule_subtable *subtable, size_t index) {
  return &rules->rules.items[subtable->first_rule + index];
}

/* The two halves of a contextual rule's result. */
static inline uint16_t rcv_call_sequence_index(uint32_t call) { return (uint16_t)(call >> 16); }
static inline uint16_t rcv_call_lookup(uint32_t call) { return (uint16_t)call; }

#endif
