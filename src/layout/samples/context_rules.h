/* The rules of contextual subtables, whatever their format, as a set of glyphs for each place. */
#ifndef RCV_LAYOUT_SAMPLES_CONTEXT_RULES_H
#define RCV_LAYOUT_SAMPLES_CONTEXT_RULES_H

#include "layout/context_rule.h"
#include "layout/samples/sampler.h"

typedef struct rcv_context_sets {
  const rcv_glyph_ids *ids;
  rcv_glyph_id_set
      places[RCV_MAX_SEQUENCE_GLYPHS];         /* backtrack, input and lookahead; none is empty */
  bool is_class_zero[RCV_MAX_SEQUENCE_GLYPHS]; /* the set is of all glyphs that have no class */
  size_t length, first_input;
  size_t records, record_count; /* the SequenceLookupRecords */
  bool substitutes;             /* by itself, as a reverse chained rule does */
} rcv_context_sets;

typedef void (*rcv_context_visitor)(void *context, const rcv_context_sets *rule);

/* Visits each rule that can match. */
void rcv_visit_context_rules(rcv_sampler *sampler, size_t subtable, rcv_context_kind kind,
                             rcv_context_visitor visit, void *context);

#endif
