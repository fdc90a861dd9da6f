#include "layout/swap_rules.h"

#include <string.h>

typedef struct rule_search {
  rcv_swap_rules *rules;
  const rcv_swap_source *source;
  const rcv_condition_box *space;
  rcv_layout gsub;
  rcv_condition_boxes pieces, spare;
  size_t box_count;
} rule_search;

void rcv_swap_rules_free(rcv_swap_rules *rules) {
  for (size_t i = 0; i < rules->list.count; i++) {
    free(rules->list.items[i].boxes.items);
    free(rules->list.items[i].replacement);
  }
  free(rules->list.items);
}

static rcv_status fail_too_many(rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the feature variations take over the limit of %d sets of conditions",
                  RCV_MAX_RULE_BOXES);
}

/* Boxes. */

static bool boxes_meet(const rcv_condition_box *a, const rcv_condition_box *b) {
  for (size_t axis = 0; axis < RCV_MAX_AXES; axis++)
    if (a->min[axis] > b->max[axis] || b->min[axis] > a->max[axis]) return false;
  return true;
}

/* False if the conditions never hold, as those of an unknown format do not. */
static bool read_conditions(rule_search *self, size_t set, rcv_condition_box *box) {
  rcv_reader *reader = &self->gsub.reader;
  *box = *self->space;
  const size_t count = set ? rcv_layout_count(&self->gsub, set, RCV_OFFSET32_SIZE) : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&self->gsub, 1); i++) {
    const size_t condition =
        set + rcv_read_u32(reader, set + RCV_COUNT_SIZE + RCV_OFFSET32_SIZE * i);
    const size_t axis = rcv_read_u16(reader, condition + RCV_CONDITION_AXIS_INDEX);
    if (rcv_read_u16(reader, condition) != 1 || axis >= RCV_MAX_AXES) return false;
    const int16_t min = rcv_read_i16(reader, condition + RCV_CONDITION_MIN_VALUE);
    const int16_t max = rcv_read_i16(reader, condition + RCV_CONDITION_MAX_VALUE);
    if (min > box->min[axis]) box->min[axis] = min;
    if (max < box->max[axis]) box->max[axis] = max;
  }
  return boxes_meet(box, box);
}

/* Appends what is left of `box` outside `hole`. */
static bool add_difference(rcv_condition_boxes *left, rcv_condition_box box,
                           const rcv_condition_box *hole) {
  if (!boxes_meet(&box, hole)) return RCV_PUSH(*left, box);
  for (size_t axis = 0; axis < RCV_MAX_AXES; axis++) {
    if (box.min[axis] < hole->min[axis]) {
      if (!RCV_PUSH(*left, box)) return false;
      left->items[left->count - 1].max[axis] = (int16_t)(hole->min[axis] - 1);
      box.min[axis] = hole->min[axis];
    }
    if (box.max[axis] > hole->max[axis]) {
      if (!RCV_PUSH(*left, box)) return false;
      left->items[left->count - 1].min[axis] = (int16_t)(hole->max[axis] + 1);
      box.max[axis] = hole->max[axis];
    }
  }
  return true;
}

/* Whether it changes nothing to apply `later` along with `earlier`. */
static bool includes(rule_search *self, const uint16_t *earlier, const uint16_t *later) {
  if (!earlier || !rcv_layout_spend(&self->gsub, self->source->glyph_count / 16)) return false;
  for (uint32_t glyph = 0; glyph < self->source->glyph_count; glyph++)
    if ((later[glyph] != glyph && later[glyph] != earlier[glyph]) ||
        earlier[earlier[glyph]] != earlier[glyph])
      return false;
  return true;
}

/* Sets `pieces` to the rule's conditions less the earlier rules'. Once its replacements are known,
 * it may overlap those that include them, which keeps its conditions as the designer wrote them. */
static rcv_status cut_out_earlier(rule_search *self, const rcv_swap_rule *rule, rcv_error *error) {
  self->pieces.count = 0;
  if (!RCV_PUSH(self->pieces, rule->conditions)) return RCV_FAIL_MEMORY(error);
  for (const rcv_swap_rule *earlier = self->rules->list.items; earlier < rule; earlier++) {
    if (!boxes_meet(&earlier->conditions, &rule->conditions) ||
        (rule->replacement && includes(self, earlier->replacement, rule->replacement)))
      continue;
    self->spare.count = 0;
    for (size_t i = 0; i < self->pieces.count; i++)
      if (!add_difference(&self->spare, self->pieces.items[i], &earlier->conditions))
        return RCV_FAIL_MEMORY(error);
    const rcv_condition_boxes before = self->pieces;
    self->pieces = self->spare;
    self->spare = before;
    if (self->pieces.count > RCV_MAX_RULE_BOXES) return fail_too_many(error);
    if (!rcv_layout_spend(&self->gsub, before.count)) break;
  }
  return rcv_layout_status(&self->gsub, error);
}

/* What the rules leave unsaid. */

static size_t lookup_count(rcv_layout *gsub, size_t feature) {
  return feature ? rcv_layout_count(gsub, feature + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2) : 0;
}

static uint16_t lookup_at(rcv_layout *gsub, size_t feature, size_t index) {
  return rcv_read_u16(&gsub->reader, feature + RCV_FEATURE_LOOKUP_LIST_INDICES + 2 * index);
}

static bool has_lookup(rcv_layout *gsub, size_t feature, uint16_t lookup) {
  const size_t count = lookup_count(gsub, feature);
  for (size_t i = 0; i < count && rcv_layout_spend(gsub, 1); i++)
    if (lookup_at(gsub, feature, i) == lookup) return true;
  return false;
}

/* Rules can only add single substitutions, and all go into one feature. */
static void check_feature(rule_search *self, size_t substitutions, uint16_t index) {
  rcv_layout *gsub = &self->gsub;
  rcv_swap_rules *rules = self->rules;
  rcv_layout_feature plain, varied;
  if (!rcv_layout_find_feature(gsub, index, 0, &plain) ||
      !rcv_layout_find_feature(gsub, index, substitutions, &varied))
    return;
  for (size_t i = 0; i < lookup_count(gsub, plain.table) && rcv_layout_spend(gsub, 1); i++)
    if (!has_lookup(gsub, varied.table, lookup_at(gsub, plain.table, i)))
      rules->lost_feature = plain.tag;
  for (size_t i = 0; i < lookup_count(gsub, varied.table) && rcv_layout_spend(gsub, 1); i++) {
    const uint16_t lookup = lookup_at(gsub, varied.table, i);
    if (has_lookup(gsub, plain.table, lookup)) continue;
    if (!rules->feature && rcv_swaps_follow_feature(plain.tag)) rules->feature = plain.tag;
    if (plain.tag != rules->feature || !rcv_lookup_is_single(gsub, lookup))
      rules->lost_feature = plain.tag;
  }
}

static void check_features(rule_search *self, size_t substitutions) {
  const size_t count =
      substitutions ? rcv_layout_count(&self->gsub, substitutions + RCV_FEATURE_SUBSTITUTIONS_COUNT,
                                       RCV_FEATURE_SUBSTITUTION_SIZE)
                    : 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&self->gsub, 1); i++) {
    const size_t record =
        substitutions + RCV_FEATURE_SUBSTITUTIONS_RECORDS + i * RCV_FEATURE_SUBSTITUTION_SIZE;
    check_feature(self, substitutions, rcv_read_u16(&self->gsub.reader, record));
  }
}

/* The rules. */

/* The swaps are those at a position where no earlier feature variation matches. */
static rcv_status fill_rule(rule_search *self, rcv_swap_rule *rule, rcv_error *error) {
  RCV_TRY(cut_out_earlier(self, rule, error));
  if (self->pieces.count == 0) return RCV_OK;
  rcv_position inside = {.axis_count = RCV_MAX_AXES};
  memcpy(inside.coordinates, self->pieces.items[0].min, sizeof inside.coordinates);
  rcv_swap_source source = *self->source;
  source.position = self->gsub.position = &inside;
  check_features(self, rcv_layout_find_substitutions(&self->gsub));
  self->gsub.position = NULL;
  RCV_TRY(rcv_swaps_find_added(&rule->replacement, &source, &self->gsub.steps, error));
  if (!rule->replacement) return RCV_OK;
  RCV_TRY(cut_out_earlier(self, rule, error));
  rule->boxes = self->pieces;
  self->pieces = (rcv_condition_boxes){0};
  self->box_count += rule->boxes.count;
  return self->box_count > RCV_MAX_RULE_BOXES ? fail_too_many(error) : RCV_OK;
}

static rcv_status read_rules(rule_search *self, rcv_error *error) {
  rcv_reader *reader = &self->gsub.reader;
  const size_t list = rcv_read_u32(reader, RCV_LAYOUT_FEATURE_VARIATIONS);
  const size_t count = rcv_read_u32(reader, list + RCV_FEATURE_VARIATIONS_COUNT);
  if (count > RCV_MAX_RULE_BOXES) return fail_too_many(error);
  for (size_t i = 0; i < count && rcv_layout_spend(&self->gsub, 1); i++) {
    const size_t record = list + RCV_FEATURE_VARIATIONS_RECORDS + RCV_FEATURE_VARIATION_SIZE * i;
    const uint32_t set = rcv_read_u32(reader, record + RCV_FEATURE_VARIATION_CONDITION_SET);
    rcv_swap_rule rule = {0};
    if (!read_conditions(self, set ? list + set : 0, &rule.conditions)) continue;
    if (!RCV_PUSH(self->rules->list, rule)) return RCV_FAIL_MEMORY(error);
    RCV_TRY(fill_rule(self, &self->rules->list.items[self->rules->list.count - 1], error));
  }
  return rcv_layout_status(&self->gsub, error);
}

rcv_status rcv_swap_rules_find(rcv_swap_rules *rules, const rcv_swap_source *source,
                               const rcv_condition_box *space, rcv_error *error) {
  if (!rcv_has_feature_variations(source->gsub)) return RCV_OK;
  rule_search self = {.rules = rules,
                      .source = source,
                      .space = space,
                      .gsub = {.name = "GSUB", .reader = {source->gsub, false}}};
  const rcv_status status = read_rules(&self, error);
  free(self.pieces.items);
  free(self.spare.items);
  return status;
}
