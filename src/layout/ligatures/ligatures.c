#include "layout/ligatures/ligatures.h"

#include "layout/rules/lookup_reader.h"

/* Enough for ffi and the like; longer ligatures are whole words or pictures. */
enum { MAX_COMPONENTS = 4 };

rcv_ligature *rcv_ligatures_find(const rcv_ligatures *ligatures, uint32_t first, uint32_t second) {
  for (size_t i = 0; i < ligatures->count; i++)
    if (ligatures->items[i].first == first && ligatures->items[i].second == second)
      return &ligatures->items[i];
  return NULL;
}

static void add_ligature(rcv_rules *gsub, const rcv_rule *rule, rcv_ligatures *ligatures) {
  const uint32_t *components = rcv_rule_input(gsub, rule);
  rcv_ligature step = {components[0], components[1], rcv_rule_results(gsub, rule)[0]};
  if (!rcv_layout_spend(&gsub->table, ligatures->count / 4)) return;
  for (size_t i = 2; i < rule->input_count; i++) {
    const rcv_ligature *shorter = rcv_ligatures_find(ligatures, step.first, step.second);
    if (!shorter) return;
    step.first = shorter->result;
    step.second = components[i];
  }
  if (!rcv_ligatures_find(ligatures, step.first, step.second) && !RCV_PUSH(*ligatures, step))
    gsub->table.out_of_memory = true;
}

/* The feature's other lookups are not read, so that damage there does no harm. */
static void choose_lookups(rcv_rules *gsub) {
  rcv_layout *table = &gsub->table;
  rcv_lookup_indices lookups = {0};
  const size_t script = rcv_layout_choose_script(table, RCV_TAG('l', 'a', 't', 'n'));
  rcv_layout_collect(table, script, RCV_TAG('l', 'i', 'g', 'a'), &lookups);
  for (size_t i = 0; i < lookups.count && rcv_layout_spend(table, 1); i++) {
    const size_t lookup = rcv_layout_lookup(table, lookups.items[i]);
    uint16_t type = 0;
    if (rcv_layout_subtable_count(table, lookup) > 0)
      rcv_layout_subtable(table, lookup, 0, RCV_SUBST_EXTENSION, &type);
    gsub->lookups[lookups.items[i]].is_in_feature = type == RCV_SUBST_LIGATURE;
  }
  free(lookups.items);
}

rcv_status rcv_ligatures_parse(rcv_bytes gsub, uint32_t glyph_count, const bool *wanted,
                               rcv_ligatures *ligatures, rcv_error *error) {
  rcv_list_pool sets = {0};
  rcv_list_pool_add_singletons(&sets, glyph_count);
  rcv_rules rules = {
      .table = {.name = "GSUB", .reader = {gsub, false}, .out_of_memory = sets.failed},
      .glyph_count = glyph_count,
      .sets = &sets};
  rcv_rules_open(&rules);
  choose_lookups(&rules);
  rcv_rules_read(&rules);
  for (size_t length = 2; length <= MAX_COMPONENTS; length++)
    for (size_t i = 0; i < rules.rules.count; i++) {
      const rcv_rule *rule = &rules.rules.items[i];
      if (rule->input_count == length && wanted[rcv_rule_input(&rules, rule)[0]])
        add_ligature(&rules, rule, ligatures);
    }
  rcv_rules_free(&rules);
  rcv_list_pool_free(&sets);
  return rcv_layout_status(&rules.table, error);
}
