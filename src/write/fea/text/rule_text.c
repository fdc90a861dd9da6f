#include "write/fea/text/rule_text.h"

#include "write/fea/automatic/attachments.h"

#define NEXT_LINE "\n" RCV_FEA_INDENT RCV_FEA_INDENT

static bool has_part_per_subtable(const rcv_rule_lookup *lookup) {
  return lookup->type == RCV_RULES_CURSIVE_POS || rcv_attaches_marks(lookup->type);
}

size_t rcv_fea_part_count(const rcv_rule_lookup *lookup) {
  if (has_part_per_subtable(lookup)) return lookup->subtable_count;
  return lookup->type == RCV_RULES_LIGATURE_SUBST ? 2 : lookup->type != RCV_RULES_NONE;
}

/* The first subtable that matches wins, but the last lookup does. */
static const rcv_rule_subtable *subtable_of_part(const rcv_rules *rules,
                                                 const rcv_rule_lookup *lookup, size_t part) {
  return rcv_lookup_subtable(rules, lookup, lookup->subtable_count - 1 - part);
}

static bool is_in_part(const rcv_rule_lookup *lookup, const rcv_rule *rule, size_t part) {
  return lookup->type != RCV_RULES_LIGATURE_SUBST || (rule->input_count == 1) == (part == 1);
}

/* Where a base's anchor is; 0 if it has none, or if the glyph itself holds it. */
static size_t remaining_anchor(const rcv_fea_job *job, const rcv_rule *rule, size_t result) {
  const size_t item = rule->first_item + rcv_rule_length(rule) + result;
  return job->is_anchor[item] ? 0 : job->gpos.rules.items.items[item];
}

static bool has_remaining_anchor(const rcv_fea_job *job, const rcv_rule *rule) {
  for (size_t i = 0; i < rule->result_count; i++)
    if (remaining_anchor(job, rule, i)) return true;
  return false;
}

bool rcv_fea_part_has_rules(const rcv_fea_job *job, const rcv_rules *rules,
                            const rcv_rule_lookup *lookup, size_t part) {
  if (has_part_per_subtable(lookup)) {
    const rcv_rule_subtable *subtable = subtable_of_part(rules, lookup, part);
    for (size_t i = subtable->mark_count; i < subtable->rule_count; i++)
      if (has_remaining_anchor(job, rcv_subtable_rule(rules, subtable, i))) return true;
    return false;
  }
  for (size_t i = 0; i < lookup->rule_count; i++)
    if (is_in_part(lookup, rcv_lookup_rule(rules, lookup, i), part)) return true;
  return false;
}

void rcv_fea_print_sets(rcv_fea_printer *printer, const rcv_rules *rules, const rcv_rule *rule,
                        size_t first, size_t end) {
  for (size_t i = first; i < end; i++)
    rcv_fea_glyph_or_class(printer, rcv_rule_sets(rules, rule)[i]);
}

static void print_substitution(rcv_fea_printer *printer, const rcv_rules *rules,
                               const rcv_rule *rule, rcv_rule_type type) {
  const uint32_t *results = rcv_rule_results(rules, rule);
  const size_t input_end = (size_t)rule->backtrack_count + rule->input_count;
  rcv_fea_text(printer, type == RCV_RULES_REVERSE_SUBST ? "rsub" : "sub");
  rcv_fea_print_sets(printer, rules, rule, 0, input_end);
  if (type == RCV_RULES_REVERSE_SUBST) rcv_fea_text(printer, "'");
  rcv_fea_print_sets(printer, rules, rule, input_end, rcv_rule_length(rule));
  rcv_fea_text(printer, type == RCV_RULES_ALTERNATE_SUBST ? " from" : " by");
  if (type == RCV_RULES_ALTERNATE_SUBST ||
      (type == RCV_RULES_REVERSE_SUBST && rule->result_count > 1))
    rcv_fea_glyph_list(printer, results, rule->result_count);
  else if (rule->result_count == 0)
    rcv_fea_text(printer, " NULL");
  else
    for (size_t i = 0; i < rule->result_count; i++) rcv_fea_glyph(printer, results[i]);
}

static void print_pair(rcv_fea_printer *printer, const rcv_rules *rules,
                       const rcv_rule_subtable *subtable, const rcv_rule *rule) {
  const uint32_t *sets = rcv_rule_sets(rules, rule), *results = rcv_rule_results(rules, rule);
  const uint16_t *formats = subtable->value_formats;
  rcv_fea_text(printer, "pos");
  for (size_t side = 0; side < 2; side++) {
    if (subtable->has_class_pairs)
      rcv_fea_class(printer, sets[side], side ? RCV_CLASS_SECOND_IN_PAIR : RCV_CLASS_FIRST_IN_PAIR);
    else
      rcv_fea_glyph(printer, sets[side]);
    if (formats[1] != 0)
      rcv_fea_value(printer, formats[side],
                    results[0] + (side ? rcv_value_record_size(formats[0]) : 0), results[1]);
  }
  if (formats[1] == 0) rcv_fea_value(printer, formats[0], results[0], results[1]);
}

static void print_rule(rcv_fea_printer *printer, const rcv_rules *rules,
                       const rcv_rule_subtable *subtable, const rcv_rule *rule,
                       rcv_rule_type type) {
  const uint32_t *results = rcv_rule_results(rules, rule);
  rcv_fea_text(printer, RCV_FEA_INDENT);
  if (type == RCV_RULES_PAIR_POS) {
    print_pair(printer, rules, subtable, rule);
  } else if (type == RCV_RULES_SINGLE_POS) {
    rcv_fea_text(printer, "pos");
    rcv_fea_print_sets(printer, rules, rule, 0, 1);
    rcv_fea_value(printer, subtable->value_formats[0], results[0], results[1]);
  } else if (type == RCV_RULES_CURSIVE_POS) {
    rcv_fea_text(printer, "pos cursive");
    rcv_fea_print_sets(printer, rules, rule, 0, 1);
    for (size_t end = 0; end < 2; end++)
      if (results[end])
        rcv_fea_anchor(printer, results[end]);
      else
        rcv_fea_text(printer, " <anchor NULL>");
  } else {
    print_substitution(printer, rules, rule, type);
  }
  rcv_fea_text(printer, ";\n");
}

/* The mark classes of one subtable. */
typedef struct mark_classes {
  const char *lookup_name;
  const char **sides; /* NULL for a class that no remaining base has an anchor for */
  size_t count;
} mark_classes;

static void print_mark_class(rcv_fea_printer *printer, const mark_classes *classes, size_t number) {
  rcv_buffer_printf(&printer->block, " @%s_%s", classes->lookup_name, classes->sides[number]);
  if (classes->count > 1) rcv_buffer_printf(&printer->block, "%zu", number + 1);
}

static void print_base(rcv_fea_printer *printer, const mark_classes *classes, const rcv_rule *rule,
                       rcv_rule_type type) {
  static const char *const keywords[] = {"base", "ligature", "mark"};
  rcv_buffer_printf(&printer->block, RCV_FEA_INDENT "pos %s",
                    keywords[type - RCV_RULES_MARK_BASE_POS]);
  rcv_fea_print_sets(printer, &printer->job->gpos.rules, rule, 0, 1);
  for (size_t first = 0; first < rule->result_count; first += classes->count) {
    size_t printed = 0;
    if (first > 0) rcv_fea_text(printer, NEXT_LINE "ligComponent");
    for (size_t number = 0; number < classes->count; number++) {
      const size_t anchor = remaining_anchor(printer->job, rule, first + number);
      if (!anchor) continue;
      if (printed++ > 0) rcv_fea_text(printer, NEXT_LINE "   ");
      rcv_fea_anchor(printer, anchor);
      rcv_fea_text(printer, " mark");
      print_mark_class(printer, classes, number);
    }
    if (printed == 0) rcv_fea_text(printer, " <anchor NULL>");
  }
  rcv_fea_text(printer, ";\n");
}

static void name_classes(rcv_fea_job *job, const rcv_rule_lookup *lookup,
                         const rcv_rule_subtable *subtable, const mark_classes *classes) {
  const rcv_rules *gpos = &job->gpos.rules;
  for (size_t i = subtable->mark_count; i < subtable->rule_count; i++) {
    const rcv_rule *rule = rcv_subtable_rule(gpos, subtable, i);
    for (size_t j = 0; j < rule->result_count && rcv_fea_spend(job, 0); j++) {
      const rcv_attachment attachment = {.type = lookup->type,
                                         .lookup = (uint16_t)(lookup - gpos->lookups),
                                         .mark_class = (uint16_t)(j % classes->count),
                                         .subtable = subtable};
      if (!classes->sides[attachment.mark_class] && remaining_anchor(job, rule, j))
        classes->sides[attachment.mark_class] = rcv_attachment_side(job, &attachment);
    }
  }
}

static void print_attachments(rcv_fea_printer *printer, const rcv_rule_lookup *lookup,
                              const rcv_rule_subtable *subtable, const char *name) {
  rcv_fea_job *job = printer->job;
  const rcv_rules *gpos = &job->gpos.rules;
  const mark_classes classes = {
      name, rcv_fea_allocate(job, subtable->mark_class_count, sizeof(const char *)),
      subtable->mark_class_count};
  if (!classes.sides) return;
  name_classes(job, lookup, subtable, &classes);
  for (size_t i = 0; i < subtable->rule_count && rcv_fea_can_print(printer); i++) {
    const rcv_rule *rule = rcv_subtable_rule(gpos, subtable, i);
    const uint32_t *results = rcv_rule_results(gpos, rule);
    if (i >= subtable->mark_count) {
      if (has_remaining_anchor(job, rule)) print_base(printer, &classes, rule, lookup->type);
    } else if (classes.sides[results[0]]) {
      rcv_fea_text(printer, RCV_FEA_INDENT "markClass");
      rcv_fea_print_sets(printer, gpos, rule, 0, 1);
      rcv_fea_anchor(printer, results[1]);
      print_mark_class(printer, &classes, results[0]);
      rcv_fea_text(printer, ";\n");
    }
  }
}

/* The compiler puts pairs of glyphs first and single positions in subtables of its own choice. */
static bool takes_breaks(const rcv_rule_lookup *lookup, const rcv_rule_subtable *subtable) {
  return lookup->type == RCV_RULES_PAIR_POS ? subtable->has_class_pairs
                                            : lookup->type <= RCV_RULES_LIGATURE_SUBST;
}

void rcv_fea_print_rules(rcv_fea_printer *printer, const rcv_rules *rules,
                         const rcv_rule_lookup *lookup, size_t part, const char *name) {
  if (rcv_attaches_marks(lookup->type)) {
    print_attachments(printer, lookup, subtable_of_part(rules, lookup, part), name);
    return;
  }
  const bool is_split = has_part_per_subtable(lookup);
  const rcv_rule_subtable *last_with_break = NULL;
  for (size_t i = 0; i < (is_split ? 1 : lookup->subtable_count); i++) {
    const rcv_rule_subtable *subtable =
        is_split ? subtable_of_part(rules, lookup, part) : rcv_lookup_subtable(rules, lookup, i);
    for (size_t j = 0; j < subtable->rule_count && rcv_fea_can_print(printer); j++) {
      const rcv_rule *rule = rcv_subtable_rule(rules, subtable, j);
      if (!is_in_part(lookup, rule, part)) continue;
      if (takes_breaks(lookup, subtable)) {
        if (last_with_break && last_with_break != subtable)
          rcv_fea_text(printer, RCV_FEA_INDENT "subtable;\n");
        last_with_break = subtable;
      }
      print_rule(printer, rules, subtable, rule, lookup->type);
    }
  }
}
