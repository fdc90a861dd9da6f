/* A contextual rule is sampled in two steps. First each sample of the lookups that it calls is set
 * in the rule's context, where it fits. Then, in two of those, every place takes each of its
 * glyphs. An `ignore` rule calls nothing and shows only by stopping another, so it is laid over the
 * samples of the lookup's other rules. */
#include "layout/samples/samples.h"

#include <string.h>

#include "layout/glyph_definitions.h"
#include "layout/samples/context_rules.h"
#include "layout/samples/plain_samples.h"
#include "layout/subtables.h"

enum { MAX_NESTING = 64 }; /* as in HarfBuzz */

/* Class 0 is most of the font. A glyph that leaves it is sampled as a member of its new class. */
enum { CLASS_ZERO_MEMBERS = 4 };
enum { SAMPLES_PER_SKIPPED_GLYPH = 2, SAMPLES_PER_IGNORE_RULE = 64 };

typedef struct sample_draft {
  rcv_layout_sample sample;
  uint16_t glyphs[RCV_MAX_SEQUENCE_GLYPHS];
  size_t rule_start; /* the place of the rule's first set */
} sample_draft;

typedef struct context_walk {
  rcv_sampler *sampler;
  rcv_sample_list *list;
  bool wants_ignore_rules;
  size_t acting_count; /* of the list's samples, those that come from the other rules */
  /* Of the rule being sampled: how many samples fitted, and the first and the last of them. */
  size_t fitted_count;
  sample_draft fitted[2];
} context_walk;

static void fill_context(const rcv_context_sets *rule, size_t turn, sample_draft *draft) {
  for (size_t i = 0; i < rule->length; i++)
    draft->glyphs[draft->rule_start + i] = rcv_member_in_turn(rule->ids, rule->places[i], turn);
}

/* Sets `inner` in the rule with its focus at `place`. A positioning sample holds only one of the
 * many partners that its glyph may have, so there the rule's own partner takes over. */
static bool fit_sample(context_walk *walk, const rcv_context_sets *rule, size_t place,
                       rcv_layout_sample inner, sample_draft *draft) {
  const uint16_t *glyphs = rcv_sample_glyphs(walk->sampler, inner);
  if (inner.skipped || inner.component) return false;
  const size_t rule_start = inner.focus > place ? inner.focus - place : 0;
  const size_t start = rule_start + place - inner.focus, rule_end = rule_start + rule->length;
  const size_t length = start + inner.length > rule_end ? start + inner.length : rule_end;
  if (length > RCV_MAX_SEQUENCE_GLYPHS) return false;
  draft->rule_start = rule_start;
  draft->sample = inner;
  draft->sample.length = (uint8_t)length;
  draft->sample.focus = (uint8_t)(rule_start + rule->first_input);
  fill_context(rule, walk->fitted_count, draft);
  for (size_t at = start; at < start + inner.length; at++) {
    const uint16_t glyph = glyphs[at - start];
    if (at < rule_start || at >= rule_end ||
        rcv_glyph_id_set_has(rule->ids, rule->places[at - rule_start], glyph))
      draft->glyphs[at] = glyph;
    else if (!walk->sampler->is_gpos || walk->wants_ignore_rules)
      return false;
  }
  return true;
}

static int compare_samples(const void *first, const void *second) {
  const rcv_layout_sample *a = first, *b = second;
  if (a->focus_glyph != b->focus_glyph) return a->focus_glyph - b->focus_glyph;
  return (a->start > b->start) - (a->start < b->start);
}

static void sort_by_focus(rcv_sample_list *list) {
  if (list->samples.count > 0)
    qsort(list->samples.items, list->samples.count, sizeof(rcv_layout_sample), compare_samples);
}

/* Of the first `count` samples, which are sorted, the first whose focus is not below the glyph. */
static size_t find_focus(const rcv_sample_list *list, size_t count, uint16_t glyph) {
  size_t low = 0;
  while (low < count) {
    const size_t middle = (low + count) / 2;
    if (list->samples.items[middle].focus_glyph < glyph)
      low = middle + 1;
    else
      count = middle;
  }
  return low;
}

static void fit_samples(context_walk *walk, const rcv_context_sets *rule, size_t place,
                        const rcv_sample_list *inner, size_t count) {
  rcv_layout *table = &walk->sampler->table;
  for (size_t turn = 0; turn < rule->places[place].count && rcv_layout_spend(table, 1); turn++) {
    const uint16_t glyph = rcv_member_in_turn(rule->ids, rule->places[place], turn);
    for (size_t i = find_focus(inner, count, glyph);
         i < count && inner->samples.items[i].focus_glyph == glyph && rcv_layout_spend(table, 1);
         i++) {
      sample_draft draft;
      if (!fit_sample(walk, rule, place, inner->samples.items[i], &draft)) continue;
      rcv_sampler_add(walk->sampler, walk->list, draft.sample, draft.glyphs);
      walk->fitted[walk->fitted_count++ > 0] = draft;
      if (walk->wants_ignore_rules && walk->fitted_count == SAMPLES_PER_IGNORE_RULE) return;
    }
  }
}

static void vary_each_place(context_walk *walk, const rcv_context_sets *rule,
                            const sample_draft *model) {
  for (size_t place = 0; place < rule->length; place++) {
    const rcv_glyph_id_set set = rule->places[place];
    const size_t stride = rule->is_class_zero[place] ? set.count / CLASS_ZERO_MEMBERS + 1 : 1;
    sample_draft draft = *model;
    draft.sample.result = 0;
    for (size_t i = 0; set.count > 1 && i < set.count; i += stride) {
      draft.glyphs[draft.rule_start + place] = rcv_member_in_turn(rule->ids, set, i);
      rcv_sampler_add(walk->sampler, walk->list, draft.sample, draft.glyphs);
    }
  }
}

static void fit_called_lookups(context_walk *walk, const rcv_context_sets *rule) {
  rcv_layout *table = &walk->sampler->table;
  for (size_t i = 0; i < rule->record_count && rcv_layout_spend(table, 1); i++) {
    const size_t record = rule->records + i * RCV_SEQUENCE_LOOKUP_SIZE;
    const size_t place = rule->first_input + rcv_read_u16(&table->reader, record);
    const rcv_sample_list *inner = rcv_sampler_get(
        walk->sampler, rcv_read_u16(&table->reader, record + RCV_SEQUENCE_LOOKUP_LIST_INDEX));
    if (place < rule->length && inner != walk->list)
      fit_samples(walk, rule, place, inner, inner->samples.count);
  }
}

static void sample_rule(void *context, const rcv_context_sets *rule) {
  context_walk *walk = context;
  if ((rule->record_count == 0 && !rule->substitutes) != walk->wants_ignore_rules) return;
  walk->fitted_count = 0;
  if (walk->wants_ignore_rules)
    fit_samples(walk, rule, rule->first_input, walk->list, walk->acting_count);
  fit_called_lookups(walk, rule);
  if (walk->fitted_count == 0) {
    sample_draft *draft = &walk->fitted[walk->fitted_count++];
    *draft = (sample_draft){
        .sample = {.action = walk->sampler->is_gpos ? RCV_ACTION_ADJUST : RCV_ACTION_SUBSTITUTE,
                   .length = (uint8_t)rule->length,
                   .focus = (uint8_t)rule->first_input}};
    fill_context(rule, 0, draft);
    rcv_sampler_add(walk->sampler, walk->list, draft->sample, draft->glyphs);
  }
  if (walk->fitted_count == 1) {
    /* An earlier rule may take the first context away from this one. */
    sample_draft *other = &walk->fitted[1];
    *other = walk->fitted[0];
    fill_context(rule, SIZE_MAX, other);
    other->glyphs[other->sample.focus] = walk->fitted[0].glyphs[other->sample.focus];
  }
  for (size_t i = 0; i < 2; i++) vary_each_place(walk, rule, &walk->fitted[i]);
}

static bool is_contextual(const rcv_sampler *sampler, uint16_t type, rcv_context_kind *kind) {
  const uint16_t plain = sampler->is_gpos ? RCV_POS_CONTEXT : RCV_SUBST_CONTEXT;
  const uint16_t chained = sampler->is_gpos ? RCV_POS_CHAINED_CONTEXT : RCV_SUBST_CHAINED_CONTEXT;
  *kind = type == plain     ? RCV_CONTEXT_PLAIN
          : type == chained ? RCV_CONTEXT_CHAINED
                            : RCV_CONTEXT_REVERSE_CHAINED;
  return type == plain || type == chained ||
         (!sampler->is_gpos && type == RCV_SUBST_REVERSE_CHAINED);
}

/* Returns the lookup's type. */
static uint16_t sample_subtables(context_walk *walk, size_t lookup) {
  rcv_sampler *sampler = walk->sampler;
  const uint16_t extension = sampler->is_gpos ? RCV_POS_EXTENSION : RCV_SUBST_EXTENSION;
  const size_t count = rcv_layout_subtable_count(&sampler->table, lookup);
  uint16_t type = 0;
  for (size_t i = 0; i < count && rcv_layout_spend(&sampler->table, 1); i++) {
    const size_t subtable = rcv_layout_subtable(&sampler->table, lookup, i, extension, &type);
    rcv_context_kind kind;
    if (subtable && is_contextual(sampler, type, &kind))
      rcv_visit_context_rules(sampler, subtable, kind, sample_rule, walk);
    else if (subtable && type > 0 && type < extension && !walk->wants_ignore_rules)
      rcv_sample_plain_subtable(sampler, subtable, type, walk->list);
  }
  return type;
}

static void insert_skipped(rcv_sampler *sampler, rcv_sample_list *list, rcv_layout_sample sample,
                           uint16_t glyph, size_t turn) {
  if (sample.length < 2 || sample.length == RCV_MAX_SEQUENCE_GLYPHS || sample.component) return;
  const size_t place = 1 + turn % (sample.length - 1U);
  const uint16_t *model = rcv_sample_glyphs(sampler, sample);
  uint16_t glyphs[RCV_MAX_SEQUENCE_GLYPHS];
  memcpy(glyphs, model, place * sizeof *model);
  glyphs[place] = glyph;
  memcpy(glyphs + place + 1, model + place, (sample.length - place) * sizeof *model);
  sample.length++;
  sample.skipped = (uint8_t)place;
  sample.result = 0;
  rcv_sampler_add(sampler, list, sample, glyphs);
}

/* The lookup's flags and GDEF's classes show where a glyph stands in the way of a match. */
static void sample_skipping(rcv_sampler *sampler, rcv_sample_list *list, size_t count,
                            rcv_glyph_filter filter) {
  if (filter.flags == 0 || count == 0 || !rcv_gdef_has_classes(&sampler->gdef) ||
      !rcv_layout_spend(&sampler->table, sampler->glyph_count))
    return;
  size_t turn = 0;
  for (uint32_t glyph = 0; glyph < sampler->glyph_count; glyph++) {
    if (!rcv_gdef_skips(&sampler->gdef, filter, glyph)) continue;
    for (size_t i = 0; i < SAMPLES_PER_SKIPPED_GLYPH; i++, turn++) {
      const size_t model = (turn + i * count / SAMPLES_PER_SKIPPED_GLYPH) % count;
      insert_skipped(sampler, list, list->samples.items[model], (uint16_t)glyph, turn);
    }
  }
}

static void sample_lookup(rcv_sampler *sampler, size_t lookup, rcv_sample_list *list) {
  context_walk walk = {.sampler = sampler, .list = list};
  const uint16_t type = sample_subtables(&walk, lookup);
  sort_by_focus(list);
  walk.acting_count = list->samples.count;
  walk.wants_ignore_rules = true;
  sample_subtables(&walk, lookup);
  rcv_glyph_filter filter = rcv_lookup_filter(&sampler->table, lookup);
  /* A mark looks for its base past all other marks, whatever the flags. */
  if (sampler->is_gpos && (type == RCV_POS_MARK_TO_BASE || type == RCV_POS_MARK_TO_LIGATURE))
    filter.flags |= RCV_LOOKUP_IGNORE_MARKS;
  sample_skipping(sampler, list, walk.acting_count, filter);
  if (list->samples.count > walk.acting_count) sort_by_focus(list);
}

const rcv_sample_list *rcv_sampler_get(rcv_sampler *sampler, size_t lookup_index) {
  static const rcv_sample_list none = {0};
  if (lookup_index >= sampler->lookup_count) return &none;
  rcv_sample_list *list = &sampler->lookups[lookup_index];
  if (list->is_started) return list;
  if (sampler->depth == MAX_NESTING) {
    sampler->has_left_out = true;
    return &none;
  }
  list->is_started = true;
  sampler->depth++;
  sample_lookup(sampler, rcv_layout_lookup(&sampler->table, lookup_index), list);
  sampler->depth--;
  return list;
}

void rcv_sampler_start(rcv_sampler *sampler, rcv_bytes table, bool is_gpos, rcv_bytes gdef,
                       uint32_t glyph_count) {
  *sampler = (rcv_sampler){.table = {.name = is_gpos ? "GPOS" : "GSUB", .reader = {table, false}},
                           .gdef = {.name = "GDEF", .reader = {gdef, false}},
                           .is_gpos = is_gpos,
                           .glyph_count = glyph_count};
  const size_t list =
      table.size ? rcv_layout_follow(&sampler->table, 0, RCV_LAYOUT_LOOKUP_LIST) : 0;
  const size_t count = list ? rcv_layout_count(&sampler->table, list, 2) : 0;
  if (count == 0) return;
  sampler->lookups = calloc(count, sizeof *sampler->lookups);
  sampler->lookup_count = sampler->lookups ? count : 0;
  sampler->table.out_of_memory = !sampler->lookups;
}

void rcv_sampler_free(rcv_sampler *sampler) {
  for (size_t i = 0; i < sampler->lookup_count; i++) free(sampler->lookups[i].samples.items);
  free(sampler->lookups);
  free(sampler->store.items);
}

rcv_status rcv_sampler_status(const rcv_sampler *sampler, rcv_error *error) {
  RCV_TRY(rcv_layout_status(&sampler->table, error));
  RCV_TRY(rcv_layout_status(&sampler->gdef, error));
  if (!sampler->has_left_out) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the %s table has a rule past the limits of %d glyphs, %d nested lookups or %d "
                  "alternates",
                  sampler->table.name, RCV_MAX_SEQUENCE_GLYPHS, MAX_NESTING, UINT8_MAX - 1);
}
