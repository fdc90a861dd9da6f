#include "layout/freezing/feature_plan.h"

#include "spec/tags.h"

#define ABVM RCV_TAG('a', 'b', 'v', 'm')
#define CCMP RCV_TAG('c', 'c', 'm', 'p')
#define DIST RCV_TAG('d', 'i', 's', 't')
#define RCLT RCV_TAG('r', 'c', 'l', 't')
#define RVRN RCV_TAG('r', 'v', 'r', 'n')

/* Shapers apply these unasked, and other programs look for them by name, so they stay. */
static const char default_features[] = "rvrnccmploclrligrcltcaltligaclig"
                                       "kernmarkmkmkcursdistabvmblwm";

/* The scripts that are shaped in one pass. In the others 'ccmp' runs ahead of joining and
 * reordering, whose results the frozen lookups must see. */
static const char plain_scripts[] =
    "DFLTdfltlatncyrlgrekarmngeorhanikanabopohangjamoyi  mathethicher";

/* The registry keeps these positioning features to horizontal text. */
static const char horizontal_features[] = "palthaltchwsapkn";

/* Besides the default ones, these have a place in the passes of some script. */
static const char staged_features[] = "isolfinafin2fin3medimed2initstchmsetcswh"
                                      "nuktakhnrphfrkrfprefblwfabvfhalfpstfvatucjctcfar"
                                      "presabvsblwspstshaln";

static bool is_plain(uint32_t script) { return rcv_tag_index(plain_scripts, script) >= 0; }

static uint32_t tag_of(rcv_feature_plan *plan, uint16_t index) {
  rcv_layout_feature feature;
  return rcv_layout_find_feature(plan->old, index, 0, &feature) ? feature.tag : 0;
}

static bool moves_to_carrier(const rcv_feature_plan *plan, uint32_t tag) {
  return rcv_is_frozen(plan->job->features, tag) && rcv_tag_index(default_features, tag) < 0;
}

/* HarfBuzz applies 'dist' only to horizontal text, and 'abvm' to all. 'vert' would not do, since a
 * language without it gets another's. */
static bool carries(const rcv_feature_plan *plan, uint32_t script, uint32_t carrier, uint32_t tag) {
  if (!moves_to_carrier(plan, tag)) return false;
  if (plan->job->is_gsub) return carrier == (is_plain(script) ? CCMP : RCLT);
  return carrier == DIST || (carrier == ABVM && plan->job->has_vertical_metrics &&
                             rcv_tag_index(horizontal_features, tag) < 0);
}

/* A required feature runs in the pass of its tag, or else first of all. */
static bool may_run_after_ccmp(uint32_t script, uint32_t required) {
  return !is_plain(script) && required != RVRN &&
         (rcv_tag_index(default_features, required) >= 0 ||
          rcv_tag_index(staged_features, required) >= 0);
}

static uint16_t place_feature(rcv_feature_plan *plan, uint32_t tag, rcv_id_list sources,
                              bool has_first_lookup) {
  const rcv_planned_feature wanted = {tag, rcv_list_pool_add(&plan->pool, sources),
                                      has_first_lookup, (uint32_t)plan->features.count};
  plan->old->out_of_memory |= plan->pool.failed;
  if (!rcv_layout_spend(plan->old, 1 + plan->features.count / 16)) return 0;
  for (size_t i = 0; i < plan->features.count; i++) {
    const rcv_planned_feature *own = &plan->features.items[i];
    if (own->tag == tag && own->sources == wanted.sources &&
        own->has_first_lookup == has_first_lookup)
      return (uint16_t)i;
  }
  plan->old->out_of_memory |= !RCV_PUSH(plan->features, wanted);
  return (uint16_t)wanted.number;
}

/* The features that may gain lookups. */
static const uint32_t receivers[] = {RVRN, CCMP, RCLT, DIST, ABVM};

typedef struct old_language {
  uint32_t script;
  size_t indices, count;
  bool receives[RCV_COUNT_OF(receivers)];
  uint32_t first_holder; /* the feature that runs first and gains the new lookup, or 0 */
} old_language;

static uint16_t index_at(rcv_feature_plan *plan, const old_language *language, size_t i) {
  return rcv_read_u16(&plan->old->reader, language->indices + sizeof(uint16_t) * i);
}

static old_language survey(rcv_feature_plan *plan, uint32_t script, size_t table) {
  old_language language = {
      .script = script,
      .indices = table + RCV_LANG_SYS_FEATURE_INDICES,
      .count = rcv_layout_count(plan->old, table + RCV_LANG_SYS_FEATURE_INDEX_COUNT, 2)};
  bool has_frozen = false, has_rvrn = false;
  for (size_t i = 0; i < language.count && rcv_layout_spend(plan->old, 1); i++) {
    const uint32_t tag = tag_of(plan, index_at(plan, &language, i));
    has_frozen |= rcv_is_frozen(plan->job->features, tag);
    has_rvrn |= tag == RVRN;
    for (size_t r = 0; r < RCV_COUNT_OF(receivers); r++)
      language.receives[r] |= carries(plan, script, receivers[r], tag);
  }
  if (has_frozen && plan->adds_first_lookup) language.first_holder = has_rvrn ? RVRN : CCMP;
  for (size_t r = 0; r < RCV_COUNT_OF(receivers); r++)
    language.receives[r] |= receivers[r] == language.first_holder;
  return language;
}

static bool is_receiver(const old_language *language, uint32_t tag) {
  for (size_t r = 0; r < RCV_COUNT_OF(receivers); r++)
    if (language->receives[r] && receivers[r] == tag) return true;
  return false;
}

/* Plans a carrier or the holder of the first lookup, whether or not the language has it yet. */
static uint16_t place_merged(rcv_feature_plan *plan, const old_language *language, uint32_t tag) {
  plan->scratch.count = 0;
  for (size_t i = 0; i < language->count && rcv_layout_spend(plan->old, 1); i++) {
    const uint16_t index = index_at(plan, language, i);
    const uint32_t own = tag_of(plan, index);
    if (own == tag || carries(plan, language->script, tag, own))
      plan->old->out_of_memory |= !RCV_PUSH(plan->scratch, index);
  }
  plan->changes_anything = true;
  return place_feature(plan, tag, rcv_id_list_of(&plan->scratch), tag == language->first_holder);
}

static uint16_t place_alone(rcv_feature_plan *plan, uint16_t index, bool has_first_lookup) {
  return place_feature(plan, tag_of(plan, index), (rcv_id_list){&index, 1}, has_first_lookup);
}

uint16_t rcv_plan_language(rcv_feature_plan *plan, uint32_t script, size_t table,
                           rcv_id_array *features) {
  const old_language language = survey(plan, script, table);
  bool has_memory = true;
  features->count = 0;
  for (size_t i = 0; i < language.count && rcv_layout_spend(plan->old, 1); i++) {
    const uint16_t index = index_at(plan, &language, i);
    const uint32_t tag = tag_of(plan, index);
    if (tag && !is_receiver(&language, tag) && !moves_to_carrier(plan, tag))
      has_memory &= RCV_PUSH(*features, place_alone(plan, index, false));
  }
  for (size_t r = 0; r < RCV_COUNT_OF(receivers); r++)
    if (language.receives[r])
      has_memory &= RCV_PUSH(*features, place_merged(plan, &language, receivers[r]));
  plan->old->out_of_memory |= !has_memory;
  rcv_id_array_sort(features);
  const uint16_t required =
      rcv_read_u16(&plan->old->reader, table + RCV_LANG_SYS_REQUIRED_FEATURE_INDEX);
  const uint32_t tag = required == RCV_NO_REQUIRED_FEATURE ? 0 : tag_of(plan, required);
  if (!tag) return RCV_NO_REQUIRED_FEATURE;
  return place_alone(plan, required,
                     language.first_holder == CCMP && !may_run_after_ccmp(script, tag));
}

static int compare_features(const void *first, const void *second) {
  const rcv_planned_feature *a = first, *b = second;
  if (a->tag != b->tag) return a->tag < b->tag ? -1 : 1;
  return (a->number > b->number) - (a->number < b->number);
}

void rcv_feature_plan_sort(rcv_feature_plan *plan) {
  if (plan->features.count > 0)
    qsort(plan->features.items, plan->features.count, sizeof(rcv_planned_feature),
          compare_features);
}

void rcv_feature_plan_free(rcv_feature_plan *plan) {
  free(plan->features.items);
  free(plan->scratch.items);
  rcv_list_pool_free(&plan->pool);
}
