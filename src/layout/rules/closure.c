#include "layout/rules/closure.h"

typedef struct closure {
  rcv_rules *gsub;
  bool *reached;
  bool has_grown;
  rcv_list_pool applied; /* each lookup and set of first glyphs that this round has had */
} closure;

static void reach(closure *work, uint32_t glyph) {
  work->has_grown |= !work->reached[glyph];
  work->reached[glyph] = true;
}

static bool can_match(closure *work, const rcv_rule *rule) {
  const uint32_t *sets = rcv_rule_sets(work->gsub, rule);
  for (size_t i = 0; i < rcv_rule_length(rule); i++) {
    const rcv_id_list set = rcv_list_pool_get(work->gsub->sets, sets[i]);
    size_t member = 0;
    while (member < set.count && !work->reached[set.ids[member]]) member++;
    work->gsub->table.steps += member / 16;
    if (member == set.count) return false;
  }
  return true;
}

static void apply_lookup(closure *work, uint16_t index, uint32_t first_set, unsigned depth);

static void apply_calls(closure *work, const rcv_rule *rule, unsigned depth) {
  const uint32_t *calls = rcv_rule_results(work->gsub, rule);
  for (size_t i = 0; i < rule->result_count && rcv_layout_spend(&work->gsub->table, 1); i++) {
    /* After an earlier call, another glyph may stand at the place. */
    const size_t place = rcv_call_sequence_index(calls[i]);
    bool is_known = place < rule->input_count;
    for (size_t j = 0; j < i && is_known; j++)
      is_known = rcv_call_sequence_index(calls[j]) != place &&
                 work->gsub->lookups[rcv_call_lookup(calls[j])].type == RCV_RULES_SINGLE_SUBST;
    work->gsub->table.steps += i;
    apply_lookup(work, rcv_call_lookup(calls[i]),
                 is_known ? rcv_rule_input(work->gsub, rule)[place] : RCV_EMPTY_LIST, depth + 1);
  }
}

static bool is_first_visit(closure *work, uint16_t lookup, uint32_t first_set) {
  const uint16_t key[] = {lookup, (uint16_t)(first_set >> 16), (uint16_t)first_set};
  const size_t count = work->applied.ends.count;
  rcv_list_pool_add(&work->applied, (rcv_id_list){key, RCV_COUNT_OF(key)});
  work->gsub->table.out_of_memory |= work->applied.failed;
  return work->applied.ends.count > count;
}

/* Only glyphs in `first_set` start a match, unless it is the empty list. */
static void apply_lookup(closure *work, uint16_t index, uint32_t first_set, unsigned depth) {
  rcv_rules *gsub = work->gsub;
  const rcv_rule_lookup *lookup = &gsub->lookups[index];
  const rcv_id_list firsts = rcv_list_pool_get(gsub->sets, first_set);
  if (depth > RCV_MAX_CALL_DEPTH || !is_first_visit(work, index, first_set) ||
      !rcv_layout_spend(&gsub->table, 8 + lookup->rule_count / 8))
    return;
  for (size_t i = 0; i < lookup->rule_count; i++) {
    const rcv_rule *rule = rcv_lookup_rule(gsub, lookup, i);
    const uint32_t first = rcv_rule_input(gsub, rule)[0], *results = rcv_rule_results(gsub, rule);
    if (first < gsub->glyph_count &&
        (!work->reached[first] || (firsts.count && !rcv_id_list_holds(firsts, (uint16_t)first))))
      continue;
    if (!rcv_layout_spend(&gsub->table, (rcv_rule_length(rule) + rule->result_count) / 8)) return;
    if (!can_match(work, rule)) continue;
    if (lookup->type == RCV_RULES_CONTEXTUAL) {
      apply_calls(work, rule, depth);
      continue;
    }
    const rcv_id_list inputs = rcv_list_pool_get(gsub->sets, first);
    for (size_t j = 0; j < rule->result_count; j++)
      if (lookup->type != RCV_RULES_REVERSE_SUBST || work->reached[inputs.ids[j]])
        reach(work, results[j]);
  }
}

void rcv_rules_close_glyphs(rcv_rules *gsub, bool *reached) {
  closure work = {.gsub = gsub, .has_grown = true};
  work.reached = reached;
  while (work.has_grown && rcv_layout_spend(&gsub->table, gsub->lookup_count / 8)) {
    work.has_grown = false;
    for (size_t i = 0; i < gsub->lookup_count; i++)
      if (gsub->lookups[i].is_in_feature) apply_lookup(&work, (uint16_t)i, RCV_EMPTY_LIST, 0);
    rcv_list_pool_free(&work.applied);
  }
}
