#include "layout/rules/language_systems.h"

enum { STEPS_PER_FEATURE = 64 };

typedef struct system_reader {
  rcv_script_list *systems;
  rcv_layout *table;
  size_t substitutions;
  rcv_id_array lookups;
} system_reader;

const rcv_lang_sys *rcv_find_language_system(const rcv_script_list *systems, uint32_t script,
                                             uint32_t language) {
  for (size_t i = 0; i < systems->systems.count; i++) {
    const rcv_lang_sys *system = &systems->systems.items[i];
    if (system->script == script && system->language == language) return system;
  }
  return NULL;
}

static int compare_features(const void *a, const void *b) {
  const rcv_system_feature *first = a, *second = b;
  return (first->tag > second->tag) - (first->tag < second->tag);
}

const rcv_system_feature *rcv_find_system_feature(const rcv_script_list *systems,
                                                  const rcv_lang_sys *system, uint32_t tag) {
  if (!system || system->feature_count == 0) return NULL;
  const rcv_system_feature key = {.tag = tag};
  return bsearch(&key, systems->features.items + system->first_feature, system->feature_count,
                 sizeof key, compare_features);
}

/* The feature's lookups, together with those of list number `earlier`. */
static uint32_t read_lookups(system_reader *work, size_t feature, uint32_t earlier) {
  rcv_layout *table = work->table;
  const size_t count =
      feature ? rcv_layout_count(table, feature + RCV_FEATURE_LOOKUP_INDEX_COUNT, 2) : 0;
  const size_t lookup_count = rcv_layout_lookup_count(table);
  const rcv_id_list kept = rcv_list_pool_get(&work->systems->lookup_lists, earlier);
  if (!RCV_RESERVE(work->lookups, count + kept.count)) table->out_of_memory = true;
  if (!rcv_layout_spend(table, 16 * (count + kept.count))) return RCV_EMPTY_LIST;
  work->lookups.count = 0;
  for (size_t i = 0; i < count + kept.count; i++) {
    const uint16_t lookup =
        i < count ? rcv_read_u16(&table->reader, feature + RCV_FEATURE_LOOKUP_LIST_INDICES + 2 * i)
                  : kept.ids[i - count];
    if (lookup < lookup_count) work->lookups.items[work->lookups.count++] = lookup;
  }
  rcv_id_array_sort(&work->lookups);
  const uint32_t list =
      rcv_list_pool_add(&work->systems->lookup_lists, rcv_id_list_of(&work->lookups));
  table->out_of_memory |= work->systems->lookup_lists.failed;
  return list;
}

static void add_feature(system_reader *work, rcv_lang_sys *system, uint16_t index,
                        bool is_required) {
  rcv_layout_feature found;
  if (!rcv_layout_find_feature(work->table, index, work->substitutions, &found) ||
      !rcv_layout_spend(work->table, STEPS_PER_FEATURE + system->feature_count))
    return;
  rcv_script_list *systems = work->systems;
  for (size_t i = system->first_feature; i < systems->features.count; i++) {
    rcv_system_feature *twin = &systems->features.items[i];
    if (twin->tag != found.tag) continue;
    if (twin->is_required) twin->lookups = read_lookups(work, found.table, twin->lookups);
    return;
  }
  const rcv_system_feature feature = {found.tag, read_lookups(work, found.table, RCV_EMPTY_LIST),
                                      found.parameters, is_required};
  if (RCV_PUSH(systems->features, feature))
    system->feature_count++;
  else
    work->table->out_of_memory = true;
}

static void add_system(system_reader *work, uint32_t script, uint32_t language, size_t lang_sys) {
  rcv_script_list *systems = work->systems;
  rcv_layout *table = work->table;
  systems->has_too_many |= systems->systems.count == RCV_MAX_LANGUAGE_SYSTEMS;
  if (systems->has_too_many || !rcv_layout_spend(table, 1 + systems->systems.count) ||
      rcv_find_language_system(systems, script, language))
    return;
  rcv_lang_sys system = {script, language, (uint32_t)systems->features.count, 0};
  const size_t count =
      lang_sys ? rcv_layout_count(table, lang_sys + RCV_LANG_SYS_FEATURE_INDEX_COUNT, 2) : 0;
  if (lang_sys)
    add_feature(work, &system,
                rcv_read_u16(&table->reader, lang_sys + RCV_LANG_SYS_REQUIRED_FEATURE_INDEX), true);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++)
    add_feature(work, &system,
                rcv_read_u16(&table->reader, lang_sys + RCV_LANG_SYS_FEATURE_INDICES + 2 * i),
                false);
  if (system.feature_count > 0)
    qsort(systems->features.items + system.first_feature, system.feature_count,
          sizeof *systems->features.items, compare_features);
  if (!RCV_PUSH(systems->systems, system)) table->out_of_memory = true;
}

/* A shaper prefers a language that is tagged `dflt` to the script's own default. */
static void add_script(system_reader *work, uint32_t tag, size_t script) {
  rcv_layout *table = work->table;
  const size_t count =
      rcv_layout_count(table, script + RCV_SCRIPT_LANG_SYS_COUNT, RCV_TAGGED_RECORD_SIZE);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t record = RCV_SCRIPT_LANG_SYS_RECORDS + i * RCV_TAGGED_RECORD_SIZE;
    add_system(work, tag, rcv_read_u32(&table->reader, script + record),
               rcv_layout_follow(table, script, record + RCV_TAGGED_RECORD_OFFSET));
  }
  add_system(work, tag, RCV_DEFAULT_LANGUAGE,
             rcv_layout_follow(table, script, RCV_SCRIPT_DEFAULT_LANG_SYS));
}

void rcv_script_list_read(rcv_script_list *systems, rcv_layout *table, size_t substitutions) {
  system_reader work = {systems, table, substitutions, {0}};
  const size_t count = rcv_layout_script_count(table);
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    uint32_t tag;
    const size_t script = rcv_layout_script(table, i, &tag);
    /* Shapers accept this common misspelling of the default script. */
    if (script) add_script(&work, tag == RCV_DEFAULT_LANGUAGE ? RCV_DEFAULT_SCRIPT : tag, script);
  }
  free(work.lookups.items);
}

void rcv_script_list_free(rcv_script_list *systems) {
  free(systems->systems.items);
  free(systems->features.items);
  rcv_list_pool_free(&systems->lookup_lists);
}
