#include "write/fea/systems.h"

#include <hb-ot.h>

#include "spec/tags.h"
#include "write/fea/scripts.h"

#define LATIN RCV_TAG('l', 'a', 't', 'n')

static void add_system(rcv_fea_job *job, uint32_t script, uint32_t language) {
  const rcv_fea_system system = {script, language, hb_ot_tag_to_script(script)};
  if (!RCV_PUSH(job->systems, system)) job->out_of_memory = true;
}

static void add_table_systems(rcv_fea_job *job, const rcv_script_list *systems) {
  for (size_t i = 0; i < systems->systems.count; i++)
    add_system(job, systems->systems.items[i].script, systems->systems.items[i].language);
}

/* The compiler refuses kerning of both directions unless scripts are declared to tell them apart.
 * Kerning from outside GPOS has no scripts, so those of the font's characters are declared. */
static void add_character_scripts(rcv_fea_job *job) {
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  hb_script_t last = HB_SCRIPT_INVALID;
  for (size_t i = 0; i < count; i++) {
    const hb_script_t script = rcv_script_of(mappings[i].code_point);
    if (script == last || !rcv_script_is_specific(script) || script == HB_SCRIPT_UNKNOWN) continue;
    last = script;
    hb_tag_t tags[HB_OT_MAX_TAGS_PER_SCRIPT];
    unsigned tag_count = HB_OT_MAX_TAGS_PER_SCRIPT;
    hb_ot_tags_from_script_and_language(script, HB_LANGUAGE_INVALID, &tag_count, tags, NULL, NULL);
    if (tag_count > 0) add_system(job, tags[tag_count - 1], RCV_DEFAULT_LANGUAGE);
  }
}

/* The defaults come first, as the syntax demands. */
static int compare_systems(const void *a, const void *b) {
  const rcv_fea_system *first = a, *second = b;
  const bool by_script = first->script != second->script;
  const uint32_t usual = by_script ? RCV_DEFAULT_SCRIPT : RCV_DEFAULT_LANGUAGE;
  const uint32_t left = by_script ? first->script : first->language;
  const uint32_t right = by_script ? second->script : second->language;
  if (left == right) return 0;
  return left == usual || (right != usual && left < right) ? -1 : 1;
}

static bool has_legacy_kerning(const rcv_fea_job *job) {
  size_t pair_count;
  rcv_font_afm_kerning(job->font, &pair_count);
  return pair_count > 0 || rcv_font_table(job->font, RCV_TAG('k', 'e', 'r', 'n')).size > 0;
}

static bool has_feature(const rcv_script_list *systems, uint32_t tag) {
  for (size_t i = 0; i < systems->features.count; i++)
    if (systems->features.items[i].tag == tag) return true;
  return false;
}

/* Kerning that is divided by script makes the compiler add the default script. Where shapers fell
 * back on Latin before, that must then have Latin's other features too. */
static bool needs_default_script(const rcv_fea_job *job) {
  bool has_latin = false, divides_kerning = false;
  for (size_t i = 0; i < job->systems.count; i++) {
    const hb_script_t script = job->systems.items[i].unicode_script;
    has_latin |= script == HB_SCRIPT_LATIN;
    divides_kerning |= rcv_script_uses_dist(script) || rcv_script_is_right_to_left(script);
  }
  return has_latin && divides_kerning;
}

static void list_systems(rcv_fea_job *job) {
  add_table_systems(job, &job->gsub.systems);
  add_table_systems(job, &job->gpos.systems);
  const bool kerns_all_scripts =
      has_legacy_kerning(job) && !has_feature(&job->gpos.systems, RCV_TAG('k', 'e', 'r', 'n'));
  if (job->systems.count == 0 || kerns_all_scripts || needs_default_script(job))
    add_system(job, RCV_DEFAULT_SCRIPT, RCV_DEFAULT_LANGUAGE);
  if (kerns_all_scripts && rcv_fea_has_right_to_left(job)) add_character_scripts(job);
  if (job->out_of_memory) return;
  rcv_fea_system *systems = job->systems.items;
  qsort(systems, job->systems.count, sizeof *systems, compare_systems);
  size_t kept = 1;
  for (size_t i = 1; i < job->systems.count; i++)
    if (compare_systems(&systems[kept - 1], &systems[i]) != 0) systems[kept++] = systems[i];
  job->systems.count = kept;
}

/* The tag that a shaper falls back on in a table that lacks the system's script, or 0. */
static uint32_t fallback_script(const rcv_script_list *systems, const rcv_fea_system *wanted) {
  for (size_t i = 0; i < systems->systems.count && wanted->script != RCV_DEFAULT_SCRIPT; i++)
    if (hb_ot_tag_to_script(systems->systems.items[i].script) == wanted->unicode_script)
      return systems->systems.items[i].script;
  if (rcv_find_language_system(systems, RCV_DEFAULT_SCRIPT, RCV_DEFAULT_LANGUAGE))
    return RCV_DEFAULT_SCRIPT;
  return rcv_find_language_system(systems, LATIN, RCV_DEFAULT_LANGUAGE) ? LATIN : 0;
}

/* A system that only the other table has gets what a shaper would fall back on. But the scripts in
 * GSUB decide how complex text is shaped, so no such script is added to it needlessly; `aalt`
 * cannot be confined to some scripts. For Hebrew, shapers fall back on nothing in GPOS. */
static void match_systems(rcv_fea_job *job, rcv_fea_table *table) {
  const rcv_script_list *own = &table->systems;
  const bool takes_any = table->rules.is_gpos || has_feature(own, RCV_TAG('a', 'a', 'l', 't'));
  for (size_t i = 0; i < job->systems.count && rcv_fea_spend(job, own->systems.count); i++) {
    const rcv_fea_system *wanted = &job->systems.items[i];
    uint32_t script = wanted->script;
    if (!rcv_find_language_system(own, script, RCV_DEFAULT_LANGUAGE)) {
      if (!takes_any && rcv_tag_index("DFLTlatncyrlgrek", script) < 0) continue;
      if (table->rules.is_gpos && wanted->unicode_script == HB_SCRIPT_HEBREW) continue;
      script = fallback_script(own, wanted);
    }
    const rcv_lang_sys *system = rcv_find_language_system(own, script, wanted->language);
    table->by_system[i] =
        system ? system : rcv_find_language_system(own, script, RCV_DEFAULT_LANGUAGE);
  }
}

static void mark_lookups(rcv_fea_table *table) {
  for (size_t i = 0; i < table->systems.features.count; i++) {
    const rcv_system_feature *feature = &table->systems.features.items[i];
    rcv_automatic_feature kind = 0;
    while (kind < RCV_AUTOMATIC_COUNT &&
           (feature->is_required || rcv_automatic_feature_tag(kind) != feature->tag))
      kind++;
    const rcv_id_list lookups = rcv_list_pool_get(&table->systems.lookup_lists, feature->lookups);
    for (size_t j = 0; j < lookups.count; j++) {
      rcv_fea_lookup *lookup = &table->lookups[lookups.ids[j]];
      if (!lookup->features || lookup->feature == RCV_TAG('a', 'a', 'l', 't'))
        lookup->feature = feature->tag;
      lookup->features |= 1U << kind;
      table->rules.lookups[lookups.ids[j]].is_in_feature = true;
    }
  }
}

static void join_table(rcv_fea_job *job, rcv_fea_table *table) {
  table->by_system = rcv_fea_allocate(job, job->systems.count, sizeof(rcv_lang_sys *));
  table->lookups = rcv_fea_allocate(job, table->rules.lookup_count, sizeof *table->lookups);
  if (!rcv_fea_spend(job, 0)) return;
  match_systems(job, table);
  mark_lookups(table);
}

void rcv_fea_join_systems(rcv_fea_job *job) {
  list_systems(job);
  join_table(job, &job->gsub);
  join_table(job, &job->gpos);
}

bool rcv_fea_system_has(const rcv_fea_job *job, size_t system, unsigned features, uint16_t lookup) {
  const rcv_script_list *systems = &job->gpos.systems;
  for (rcv_automatic_feature kind = 0; kind < RCV_AUTOMATIC_COUNT; kind++) {
    if (!(features >> kind & 1)) continue;
    const rcv_system_feature *feature = rcv_find_system_feature(
        systems, job->gpos.by_system[system], rcv_automatic_feature_tag(kind));
    if (feature &&
        rcv_id_list_holds(rcv_list_pool_get(&systems->lookup_lists, feature->lookups), lookup))
      return true;
  }
  return false;
}

bool rcv_fea_uses_plain_pairs(const rcv_fea_job *job, size_t system) {
  return has_legacy_kerning(job) &&
         !rcv_find_system_feature(&job->gpos.systems, job->gpos.by_system[system],
                                  RCV_TAG('k', 'e', 'r', 'n'));
}
