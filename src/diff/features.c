#include "diff/features.h"

#include <hb-ot.h>

#include "base/sorting.h"
#include "spec/tags.h"

static const hb_tag_t table_tags[] = {HB_OT_TAG_GSUB, HB_OT_TAG_GPOS};

static const char *const tags_of_kind[] = {
    [RCV_FEATURE_OPTIONAL] = "",
    [RCV_FEATURE_USUAL_SUBSTITUTION] = "ccmploclrligligacligcaltrclt",
    [RCV_FEATURE_USUAL_POSITIONING] = "kerndistmarkmkmkabvmblwmcurs",
    [RCV_FEATURE_OTHER_AUTOMATIC] = "rvrnltraltrmrtlartlmvertrandtrak",
    [RCV_FEATURE_OF_SCRIPT] = ("isolinitmedifinamed2fin2fin3stchnuktakhnrphfrkrfprefblwfabvfhalf"
                               "pstfvatucjctcfarpresabvsblwspstshalnljmovjmotjmo")};

rcv_feature_kind rcv_feature_kind_of(uint32_t tag) {
  for (size_t kind = 0; kind < RCV_COUNT_OF(tags_of_kind); kind++)
    if (rcv_tag_index(tags_of_kind[kind], tag) >= 0) return (rcv_feature_kind)kind;
  return RCV_FEATURE_OPTIONAL;
}

bool rcv_feature_is_vertical(uint32_t tag) {
  return rcv_tag_index("vertvrt2vrtrvknavkrnvpalvhalvaltvchwvapk", tag) >= 0;
}

static void set_feature(rcv_feature_settings *settings, uint32_t tag, bool is_on) {
  settings->items[settings->count++] =
      (hb_feature_t){tag, is_on, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
}

rcv_feature_settings rcv_isolate_feature(uint32_t tag, rcv_feature_kind companions) {
  rcv_feature_settings settings = {.count = 0};
  for (rcv_feature_kind kind = RCV_FEATURE_OPTIONAL; kind < RCV_FEATURE_OF_SCRIPT; kind++)
    for (const char *other = tags_of_kind[kind]; *other; other += 4)
      if (rcv_tag_from_text(other) != tag)
        set_feature(&settings, rcv_tag_from_text(other), kind == companions);
  set_feature(&settings, tag, true);
  return settings;
}

size_t rcv_features_in_force(const rcv_feature_settings *settings,
                             uint32_t tags[RCV_MAX_FEATURE_SETTINGS + 1]) {
  size_t count = 0;
  tags[count++] = RCV_REQUIRED_FEATURE;
  for (size_t i = 0; i < settings->count; i++)
    if (settings->items[i].value) tags[count++] = settings->items[i].tag;
  return count;
}

/* ---- Listing ---- */

/* The default script and the default language sort first. */
static uint64_t order_of(const rcv_language_system *system) {
  const uint64_t script = system->script == HB_OT_TAG_DEFAULT_SCRIPT ? 0 : system->script;
  return system->language == HB_OT_TAG_DEFAULT_LANGUAGE ? script
                                                        : (uint64_t)system->language << 32 | script;
}

static int compare_systems(const void *a, const void *b) {
  return (order_of(a) > order_of(b)) - (order_of(a) < order_of(b));
}

/* Scripts may share their lists of languages, so a small table can name billions of systems. */
enum { MAX_LISTED_SYSTEMS = 1 << 16 };

static bool add_systems(hb_face_t *face, hb_tag_t table, rcv_language_systems *systems) {
  const size_t end = systems->count + MAX_LISTED_SYSTEMS;
  hb_tag_t script, language;
  for (unsigned i = 0, one = 1; systems->count < end; i++, one = 1) {
    hb_ot_layout_table_get_script_tags(face, table, i, &one, &script);
    if (one == 0) break;
    language = HB_OT_TAG_DEFAULT_LANGUAGE;
    for (unsigned j = 0; one == 1; j++) {
      if (!RCV_PUSH(*systems, (rcv_language_system){script, language})) return false;
      hb_ot_layout_script_get_language_tags(face, table, i, j, &one, &language);
    }
  }
  return true;
}

bool rcv_list_language_systems(const rcv_sides *sides, rcv_language_systems *systems) {
  const rcv_language_system plain = {HB_OT_TAG_DEFAULT_SCRIPT, HB_OT_TAG_DEFAULT_LANGUAGE};
  if (!RCV_PUSH(*systems, plain)) return false;
  for (size_t i = 0; i < 2; i++)
    for (size_t table = 0; table < RCV_LAYOUT_TABLE_COUNT; table++)
      if (!add_systems(hb_font_get_face(sides->of[i].shaper), table_tags[table], systems))
        return false;
  systems->count = rcv_sort_unique(systems->items, systems->count, sizeof plain, compare_systems,
                                   compare_systems);
  return true;
}

typedef struct chosen_language {
  hb_face_t *face;
  hb_tag_t table;
  unsigned script, language, variation;
} chosen_language;

static chosen_language choose(const rcv_side *side, size_t table, rcv_language_system system) {
  chosen_language chosen = {.face = hb_font_get_face(side->shaper), .table = table_tags[table]};
  hb_ot_layout_table_select_script(chosen.face, chosen.table, 1, &system.script, &chosen.script,
                                   NULL);
  hb_ot_layout_script_select_language(chosen.face, chosen.table, chosen.script, 1, &system.language,
                                      &chosen.language);
  unsigned count;
  const int *coordinates = hb_font_get_var_coords_normalized(side->shaper, &count);
  hb_ot_layout_table_find_feature_variations(chosen.face, chosen.table, coordinates, count,
                                             &chosen.variation);
  return chosen;
}

static bool add_features(chosen_language chosen, rcv_feature_tags *tags) {
  unsigned count = hb_ot_layout_language_get_feature_tags(chosen.face, chosen.table, chosen.script,
                                                          chosen.language, 0, NULL, NULL);
  if (!RCV_RESERVE(*tags, tags->count + count)) return false;
  hb_ot_layout_language_get_feature_tags(chosen.face, chosen.table, chosen.script, chosen.language,
                                         0, &count, tags->items + tags->count);
  tags->count += count;
  return true;
}

/* `aalt` repeats what other features do, and so comes after them. */
static int compare_tags(const void *first, const void *second) {
  const uint32_t aalt = RCV_TAG('a', 'a', 'l', 't');
  const uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
  if ((a == aalt) != (b == aalt)) return a == aalt ? 1 : -1;
  return (a > b) - (a < b);
}

bool rcv_list_features(const rcv_sides *sides, rcv_language_system system, rcv_feature_tags *tags) {
  if (!RCV_PUSH(*tags, RCV_REQUIRED_FEATURE) || !RCV_PUSH(*tags, RCV_TAG('k', 'e', 'r', 'n')))
    return false;
  for (size_t i = 0; i < 2; i++)
    for (size_t table = 0; table < RCV_LAYOUT_TABLE_COUNT; table++)
      if (!add_features(choose(&sides->of[i], table, system), tags)) return false;
  tags->count =
      rcv_sort_unique(tags->items, tags->count, sizeof(uint32_t), compare_tags, compare_tags);
  return true;
}

static bool find_feature(chosen_language chosen, uint32_t tag, unsigned *index) {
  if (tag == RCV_REQUIRED_FEATURE)
    return hb_ot_layout_language_get_required_feature_index(chosen.face, chosen.table,
                                                            chosen.script, chosen.language, index);
  return hb_ot_layout_language_find_feature(chosen.face, chosen.table, chosen.script,
                                            chosen.language, tag, index);
}

bool rcv_list_lookups(const rcv_side *side, rcv_layout_table table, rcv_language_system system,
                      const uint32_t *tags, size_t tag_count, rcv_lookup_indices *lookups) {
  const chosen_language chosen = choose(side, table, system);
  for (size_t i = 0; i < tag_count; i++) {
    unsigned feature, lookup, one = 1;
    if (!find_feature(chosen, tags[i], &feature)) continue;
    for (unsigned at = 0; one == 1; at++) {
      hb_ot_layout_feature_with_variations_get_lookups(chosen.face, chosen.table, feature,
                                                       chosen.variation, at, &one, &lookup);
      if (one == 1 && !RCV_PUSH(*lookups, (uint16_t)lookup)) return false;
    }
  }
  rcv_id_array_sort(lookups);
  return true;
}
