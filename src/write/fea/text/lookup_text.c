#include "write/fea/text/lookup_text.h"

#include "write/fea/text/rule_text.h"

static const char *kind_name(rcv_rule_type type) {
  static const char *const names[] = {[RCV_RULES_NONE] = "",
                                      [RCV_RULES_SINGLE_SUBST] = "single",
                                      [RCV_RULES_MULTIPLE_SUBST] = "multiple",
                                      [RCV_RULES_ALTERNATE_SUBST] = "alternate",
                                      [RCV_RULES_LIGATURE_SUBST] = "ligature",
                                      [RCV_RULES_REVERSE_SUBST] = "reverse",
                                      [RCV_RULES_CONTEXTUAL] = "context",
                                      [RCV_RULES_SINGLE_POS] = "adjust",
                                      [RCV_RULES_PAIR_POS] = "pair",
                                      [RCV_RULES_CURSIVE_POS] = "cursive",
                                      [RCV_RULES_MARK_BASE_POS] = "attach",
                                      [RCV_RULES_MARK_LIGATURE_POS] = "attach",
                                      [RCV_RULES_MARK_MARK_POS] = "attach"};
  return names[type];
}

/* The set of all glyphs, or of the marks that pass a filter. */
static uint32_t make_set(rcv_lookup_writer *writer, const rcv_glyph_filter *filter) {
  rcv_fea_job *job = writer->printer->job;
  writer->glyphs.count = 0;
  if (!RCV_RESERVE(writer->glyphs, job->glyph_count)) job->out_of_memory = true;
  if (!rcv_fea_spend(job, job->glyph_count / 16)) return RCV_EMPTY_LIST;
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
    if (!filter ||
        (rcv_fea_category(job, glyph) == RCV_CATEGORY_MARK && !rcv_fea_skips(job, *filter, glyph)))
      writer->glyphs.items[writer->glyphs.count++] = (uint16_t)glyph;
  return rcv_list_pool_add(&job->sets, rcv_id_list_of(&writer->glyphs));
}

static void print_flags(rcv_lookup_writer *writer, rcv_glyph_filter filter) {
  static const char *const words[] = {" RightToLeft", " IgnoreBaseGlyphs", " IgnoreLigatures",
                                      " IgnoreMarks"};
  enum { MARK_ATTACHMENT_CLASS = 0xFF << RCV_LOOKUP_MARK_ATTACHMENT_SHIFT, NAMED_FLAGS = 0x0F };
  rcv_fea_printer *printer = writer->printer;
  const bool filters = filter.flags & (RCV_LOOKUP_USE_MARK_SET | MARK_ATTACHMENT_CLASS);
  const uint32_t marks = filters ? make_set(writer, &filter) : RCV_EMPTY_LIST;
  unsigned flags = filter.flags & NAMED_FLAGS;
  if (filters && marks == RCV_EMPTY_LIST) flags |= RCV_LOOKUP_IGNORE_MARKS;
  if (!flags && !filters) return;
  rcv_fea_text(printer, RCV_FEA_INDENT "lookupflag");
  for (size_t bit = 0; bit < RCV_COUNT_OF(words); bit++)
    if (flags >> bit & 1) rcv_fea_text(printer, words[bit]);
  if (marks != RCV_EMPTY_LIST) {
    const bool is_set = filter.flags & RCV_LOOKUP_USE_MARK_SET;
    rcv_fea_text(printer, is_set ? " UseMarkFilteringSet" : " MarkAttachmentType");
    rcv_fea_class(printer, marks, RCV_CLASS_MARK_FILTER);
  }
  rcv_fea_text(printer, ";\n");
}

static void open_block(rcv_lookup_writer *writer, const char *name, rcv_glyph_filter filter) {
  rcv_buffer_printf(&writer->printer->block, "lookup %s {\n", name);
  print_flags(writer, filter);
}

static void close_block(rcv_fea_printer *printer, const char *name) {
  rcv_buffer_printf(&printer->block, "} %s;\n", name);
  rcv_fea_end_block(printer);
}

static const rcv_fea_name *callee_name(const rcv_lookup_writer *writer, uint32_t call) {
  const rcv_fea_lookup *callee = &writer->table->lookups[rcv_call_lookup(call)];
  return callee->name.part_count > 0 ? &callee->name : &callee->name_for_calls;
}

/* The syntax applies a rule's calls from its first glyph to its last, and only to its input. That
 * matters where a call may change the number of glyphs, or look at those around it. */
static bool needs_relays(const rcv_lookup_writer *writer, const rcv_rule *rule) {
  const rcv_rules *rules = &writer->table->rules;
  const uint32_t *calls = rcv_rule_results(rules, rule);
  bool is_out_of_order = false, interacts = false, may_lengthen = false;
  for (size_t i = 0; i < rule->result_count; i++) {
    const rcv_rule_type type = rules->lookups[rcv_call_lookup(calls[i])].type;
    const size_t place = rcv_call_sequence_index(calls[i]);
    if (place >= rule->input_count && may_lengthen) return true;
    is_out_of_order |= i > 0 && place < rcv_call_sequence_index(calls[i - 1]);
    may_lengthen |=
        !rules->is_gpos && (type == RCV_RULES_MULTIPLE_SUBST || type == RCV_RULES_CONTEXTUAL);
    interacts |= type != RCV_RULES_SINGLE_SUBST && type != RCV_RULES_ALTERNATE_SUBST &&
                 type != RCV_RULES_SINGLE_POS;
  }
  return is_out_of_order && interacts;
}

static const rcv_relay *find_relay(const rcv_lookup_writer *writer, uint32_t call,
                                   rcv_glyph_filter filter) {
  rcv_fea_spend(writer->printer->job, writer->relays.count / 8);
  for (size_t i = 0; i < writer->relays.count; i++) {
    const rcv_relay *relay = &writer->relays.items[i];
    if (relay->call == call && relay->filter.flags == filter.flags &&
        relay->filter.mark_set == filter.mark_set)
      return relay;
  }
  return NULL;
}

static const char *verb(const rcv_lookup_writer *writer) {
  return writer->table->rules.is_gpos ? "pos" : "sub";
}

/* With a relay for each later glyph, all of a rule's calls can be made at its first, in any order.
 */
static void write_relay(rcv_lookup_writer *writer, uint32_t call, rcv_glyph_filter filter,
                        uint32_t feature) {
  rcv_fea_printer *printer = writer->printer;
  const size_t place = rcv_call_sequence_index(call);
  if (place == 0 || callee_name(writer, call)->part_count == 0 || find_relay(writer, call, filter))
    return;
  rcv_relay relay = {.call = call, .filter = filter, .name = {.part_count = 1}};
  rcv_fea_make_name(printer->job, writer->name_counts, feature, "relay", &relay.name);
  if (!RCV_PUSH(writer->relays, relay)) printer->job->out_of_memory = true;
  const uint32_t any = make_set(writer, NULL);
  rcv_fea_text(printer,
               "# Lets a rule call its lookups in another order than that of its glyphs.\n");
  open_block(writer, relay.name.text, filter);
  rcv_buffer_printf(&printer->block, RCV_FEA_INDENT "%s", verb(writer));
  for (size_t i = 0; i <= place && rcv_fea_spend(printer->job, 8); i++) {
    rcv_fea_class(printer, any, RCV_CLASS_GROUP);
    rcv_fea_text(printer, "'");
  }
  rcv_fea_print_references(printer, callee_name(writer, call), " ", "");
  rcv_fea_text(printer, ";\n");
  close_block(printer, relay.name.text);
}

/* The name to call at a place in the rule for one of its calls, or NULL. */
static const rcv_fea_name *name_at(const rcv_lookup_writer *writer, uint32_t call, size_t place,
                                   const rcv_glyph_filter *relay_filter) {
  const size_t own_place = rcv_call_sequence_index(call);
  if (place != (relay_filter ? 0 : own_place)) return NULL;
  if (own_place == place) return callee_name(writer, call);
  const rcv_relay *relay = find_relay(writer, call, *relay_filter);
  return relay ? &relay->name : NULL;
}

static void print_contextual_rule(rcv_lookup_writer *writer, const rcv_rule_lookup *lookup,
                                  const rcv_rule *rule) {
  rcv_fea_printer *printer = writer->printer;
  const rcv_rules *rules = &writer->table->rules;
  const uint32_t *calls = rcv_rule_results(rules, rule);
  const rcv_glyph_filter *relay_filter = needs_relays(writer, rule) ? &lookup->filter : NULL;
  bool acts = false;
  for (size_t i = 0; i < rule->result_count; i++)
    acts |= callee_name(writer, calls[i])->part_count > 0 &&
            (relay_filter || rcv_call_sequence_index(calls[i]) < rule->input_count);
  rcv_buffer_printf(&printer->block, RCV_FEA_INDENT "%s%s", acts ? "" : "ignore ", verb(writer));
  rcv_fea_print_sets(printer, rules, rule, 0, rule->backtrack_count);
  for (size_t place = 0; place < rule->input_count; place++) {
    rcv_fea_glyph_or_class(printer, rcv_rule_input(rules, rule)[place]);
    rcv_fea_text(printer, "'");
    for (size_t i = 0; i < rule->result_count && rcv_fea_spend(printer->job, 1); i++) {
      const rcv_fea_name *name = name_at(writer, calls[i], place, relay_filter);
      if (name) rcv_fea_print_references(printer, name, " ", "");
    }
  }
  rcv_fea_print_sets(printer, rules, rule, (size_t)rule->backtrack_count + rule->input_count,
                     rcv_rule_length(rule));
  rcv_fea_text(printer, ";\n");
}

/* The compiler gives a rule a subtable of its own where that is smaller, so those need no break. */
static void print_contextual_rules(rcv_lookup_writer *writer, const rcv_rule_lookup *lookup) {
  const rcv_rules *rules = &writer->table->rules;
  for (size_t i = 0; i < lookup->subtable_count; i++) {
    const rcv_rule_subtable *subtable = rcv_lookup_subtable(rules, lookup, i);
    if (i > 0 && subtable[-1].rule_count + subtable->rule_count > 2)
      rcv_fea_text(writer->printer, RCV_FEA_INDENT "subtable;\n");
    for (size_t j = 0; j < subtable->rule_count && rcv_fea_can_print(writer->printer); j++)
      print_contextual_rule(writer, lookup, rcv_subtable_rule(rules, subtable, j));
  }
}

/* As a second part, the ligatures of one glyph also act on what the others have made. */
static bool parts_interfere(rcv_lookup_writer *writer, const rcv_rule_lookup *lookup) {
  const rcv_rules *rules = &writer->table->rules;
  writer->glyphs.count = 0;
  for (size_t i = 0; i < lookup->rule_count; i++) {
    const rcv_rule *rule = rcv_lookup_rule(rules, lookup, i);
    if (rule->input_count == 1 &&
        !RCV_PUSH(writer->glyphs, (uint16_t)rcv_rule_input(rules, rule)[0]))
      writer->printer->job->out_of_memory = true;
  }
  rcv_id_array_sort(&writer->glyphs);
  for (size_t i = 0; i < lookup->rule_count; i++) {
    const rcv_rule *rule = rcv_lookup_rule(rules, lookup, i);
    if (rule->input_count > 1 && rcv_id_list_holds(rcv_id_list_of(&writer->glyphs),
                                                   (uint16_t)rcv_rule_results(rules, rule)[0]))
      return true;
  }
  return false;
}

static void write_lookup(rcv_lookup_writer *writer, uint16_t index, uint32_t feature, size_t depth);

static void write_callees(rcv_lookup_writer *writer, const rcv_rule_lookup *lookup,
                          uint32_t feature, size_t depth) {
  const rcv_rules *rules = &writer->table->rules;
  for (size_t i = 0; i < lookup->rule_count && rcv_fea_can_print(writer->printer); i++) {
    const rcv_rule *rule = rcv_lookup_rule(rules, lookup, i);
    const uint32_t *calls = rcv_rule_results(rules, rule);
    const bool has_relays = needs_relays(writer, rule);
    for (size_t j = 0; j < rule->result_count && rcv_fea_can_print(writer->printer); j++) {
      const uint16_t callee = rcv_call_lookup(calls[j]);
      if (callee_name(writer, calls[j])->part_count == 0) {
        if (writer->table->lookups[callee].is_being_written || depth == RCV_MAX_CALL_DEPTH)
          writer->lost_recursion = true;
        else
          write_lookup(writer, callee, feature, depth + 1);
      }
      if (has_relays) write_relay(writer, calls[j], lookup->filter, feature);
    }
  }
}

/* Lookups apply in the order of the file, and a call must follow what it calls. So one that is
 * called before its own turn is written twice. */
static void write_lookup(rcv_lookup_writer *writer, uint16_t index, uint32_t feature,
                         size_t depth) {
  rcv_fea_printer *printer = writer->printer;
  const rcv_rules *rules = &writer->table->rules;
  const rcv_rule_lookup *lookup = &rules->lookups[index];
  rcv_fea_lookup *state = &writer->table->lookups[index];
  state->is_being_written = true;
  if (lookup->type == RCV_RULES_CONTEXTUAL) write_callees(writer, lookup, feature, depth);
  if (lookup->type == RCV_RULES_LIGATURE_SUBST)
    writer->splits_ligatures_unsafely |= parts_interfere(writer, lookup);
  rcv_fea_name name = {0};
  for (size_t part = 0; part < rcv_fea_part_count(lookup); part++)
    name.part_count += rcv_fea_part_has_rules(printer->job, rules, lookup, part);
  if (name.part_count > 0)
    rcv_fea_make_name(printer->job, writer->name_counts, feature,
                      depth > 0 ? kind_name(lookup->type) : NULL, &name);
  for (uint32_t part = 0, written = 0; written < name.part_count; part++) {
    if (!rcv_fea_part_has_rules(printer->job, rules, lookup, part)) continue;
    const rcv_part_name part_name = rcv_fea_part_name(&name, written++);
    open_block(writer, part_name.text, lookup->filter);
    if (lookup->type == RCV_RULES_CONTEXTUAL)
      print_contextual_rules(writer, lookup);
    else
      rcv_fea_print_rules(printer, rules, lookup, part, part_name.text);
    close_block(printer, part_name.text);
  }
  state->is_being_written = false;
  *(depth > 0 ? &state->name_for_calls : &state->name) = name;
}

void rcv_fea_write_lookup(rcv_lookup_writer *writer, uint16_t index) {
  write_lookup(writer, index, writer->table->lookups[index].feature, 0);
}
