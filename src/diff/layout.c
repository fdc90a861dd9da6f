/* Substitutions and positioning, by their effect. The rules of each font give samples, and HarfBuzz
 * shapes every sample with both fonts, one feature at a time. A rule that one font lacks, or has
 * changed, shows in the other's samples, however the tables are arranged. */
#include <string.h>

#include "diff/aspects.h"
#include "diff/pairs.h"
#include "diff/prober.h"
#include "diff/same_tables.h"
#include "layout/glyph_definitions.h"
#include "spec/tags.h"

enum { MAX_FEATURES = 1 << 15 }; /* counted once for each language system that has them */

/* Two lookups in another order differ in most runs that both act on, so a few of those will do. */
enum { ORDER_SAMPLES_PER_GLYPH = 8 };
enum { VISITS_PER_SHAPED_GLYPH = 32 }; /* roughly, in time */

typedef struct changed_glyph {
  bool is_changed;      /* by the feature being checked */
  size_t lookup, tries; /* the last visit to a lookup that tried it, and how often that did */
} changed_glyph;

typedef struct layout_check {
  rcv_sides *sides;
  rcv_samplers samplers;
  rcv_prober prober;
  bool is_same[RCV_LAYOUT_TABLE_COUNT]; /* to the byte, with all else that its effect depends on */
  rcv_kerning_pairs pairs;
  rcv_lookup_indices lookups[2][RCV_LAYOUT_TABLE_COUNT]; /* of the feature being checked */
  RCV_ARRAY(uint64_t) checked;                           /* hashes of features and their lookups */
  changed_glyph *changed;
  size_t visited_lookups, visited_samples;
} layout_check;

static bool list_lookups(layout_check *check, rcv_language_system system, const uint32_t *tags,
                         size_t tag_count, uint64_t *hash) {
  for (size_t font = 0; font < 2; font++)
    for (rcv_layout_table table = RCV_IN_GSUB; table < RCV_LAYOUT_TABLE_COUNT; table++) {
      rcv_lookup_indices *lookups = &check->lookups[font][table];
      lookups->count = 0;
      if (!rcv_list_lookups(&check->sides->of[font], table, system, tags, tag_count, lookups))
        return false;
      *hash = rcv_mix_hash(*hash, lookups->count);
      for (size_t i = 0; i < lookups->count; i++) *hash = rcv_mix_hash(*hash, lookups->items[i]);
    }
  return true;
}

/* The lookups of a feature and of the usual substitutions. */
static bool list_lookups_in_force(layout_check *check, rcv_language_system system, uint32_t tag,
                                  uint64_t *hash) {
  const rcv_feature_settings settings = rcv_isolate_feature(tag, RCV_FEATURE_USUAL_SUBSTITUTION);
  uint32_t tags[RCV_MAX_FEATURE_SETTINGS + 1];
  return list_lookups(check, system, tags, rcv_features_in_force(&settings, tags), hash);
}

/* Lists the feature's lookups. Returns false if another language system had the same ones. */
static bool start_feature(layout_check *check, rcv_language_system system, uint32_t tag,
                          rcv_feature_kind companions) {
  uint64_t hash = rcv_mix_hash(rcv_mix_hash(0, tag), companions);
  bool has_memory = companions != RCV_FEATURE_USUAL_SUBSTITUTION ||
                    list_lookups_in_force(check, system, tag, &hash);
  has_memory = has_memory && list_lookups(check, system, &tag, 1, &hash);
  for (size_t i = 0; has_memory && i < check->checked.count; i++)
    if (check->checked.items[i] == hash) return false;
  has_memory = has_memory && RCV_PUSH(check->checked, hash);
  check->sides->findings->out_of_memory |= !has_memory;
  return has_memory;
}

/* Returns false to stop the visit. */
typedef bool (*sample_visitor)(layout_check *check, size_t font, rcv_layout_sample sample,
                               const uint16_t *glyphs);

/* Returns the number of samples that the listed lookups of a table have. `visit` may be NULL. */
static size_t visit_samples(layout_check *check, rcv_layout_table table, sample_visitor visit) {
  size_t count = 0;
  /* An AFM is given the f-ligatures that its glyphs' names imply, so only a lost one counts. */
  const size_t font_count = check->sides->of[1].is_sfnt ? 2 : 1;
  for (size_t font = 0; font < font_count && !check->is_same[table]; font++) {
    rcv_sampler *sampler = &check->samplers.of[font][table];
    const rcv_lookup_indices *lookups = &check->lookups[font][table];
    for (size_t i = 0; i < lookups->count; i++) {
      const rcv_sample_list *list = rcv_sampler_get(sampler, lookups->items[i]);
      count += list->samples.count;
      check->visited_lookups++;
      for (size_t j = 0; visit && j < list->samples.count; j++) {
        const rcv_layout_sample sample = list->samples.items[j];
        if (!visit(check, font, sample, rcv_sample_glyphs(sampler, sample))) visit = NULL;
      }
    }
  }
  return count;
}

static bool try_sample(layout_check *check, size_t font, rcv_layout_sample sample,
                       const uint16_t *glyphs) {
  return rcv_prober_try(&check->prober, font, sample, glyphs);
}

static bool pass_sample(layout_check *check) {
  return rcv_prober_spend(&check->prober, ++check->visited_samples % VISITS_PER_SHAPED_GLYPH == 0);
}

static bool note_changed(layout_check *check, size_t font, rcv_layout_sample sample,
                         const uint16_t *glyphs) {
  const uint32_t glyph = rcv_shared_glyph(check->sides, font, glyphs[sample.focus]);
  if (glyph != RCV_NO_PARTNER) check->changed[glyph].is_changed = true;
  return pass_sample(check);
}

static bool try_if_changed(layout_check *check, size_t font, rcv_layout_sample sample,
                           const uint16_t *glyphs) {
  for (size_t i = 0; i < sample.length && !sample.skipped; i++) {
    const uint32_t glyph = rcv_shared_glyph(check->sides, font, glyphs[i]);
    if (glyph == RCV_NO_PARTNER || !check->changed[glyph].is_changed) continue;
    changed_glyph *changed = &check->changed[glyph];
    if (changed->lookup != check->visited_lookups)
      *changed = (changed_glyph){true, check->visited_lookups, 0};
    if (changed->tries++ < ORDER_SAMPLES_PER_GLYPH) return try_sample(check, font, sample, glyphs);
  }
  return pass_sample(check);
}

static void try_pairs(layout_check *check) {
  const rcv_layout_sample sample = {.action = RCV_ACTION_KERN, .length = 2};
  for (size_t i = 0; i < check->pairs.count; i++) {
    const uint16_t glyphs[] = {(uint16_t)check->pairs.items[i].left,
                               (uint16_t)check->pairs.items[i].right};
    if (!rcv_prober_try(&check->prober, 0, sample, glyphs)) return;
  }
}

/* Compilers differ in which of the usual positioning features they give a rule, and a reader cannot
 * tell, so those are on together. */
static void check_alone(layout_check *check, rcv_language_system system, uint32_t tag) {
  const rcv_feature_kind companions = rcv_feature_kind_of(tag) == RCV_FEATURE_USUAL_POSITIONING
                                          ? RCV_FEATURE_USUAL_POSITIONING
                                          : RCV_FEATURE_OPTIONAL;
  if (!start_feature(check, system, tag, companions)) return;
  const size_t pair_count = tag == RCV_TAG('k', 'e', 'r', 'n') ? check->pairs.count : 0;
  const size_t count = visit_samples(check, RCV_IN_GSUB, NULL) +
                       visit_samples(check, RCV_IN_GPOS, NULL) + pair_count;
  if (count == 0 || !rcv_prober_begin(&check->prober, system, tag, companions, count)) return;
  if (pair_count > 0) try_pairs(check);
  visit_samples(check, RCV_IN_GSUB, try_sample);
  visit_samples(check, RCV_IN_GPOS, try_sample);
}

/* Features that agree one by one may still run in another order. So each is tried together with the
 * usual ones, on those of its samples and theirs that hold a glyph which it changes. */
static void check_order(layout_check *check, rcv_language_system system, uint32_t tag) {
  if (!start_feature(check, system, tag, RCV_FEATURE_USUAL_SUBSTITUTION)) return;
  memset(check->changed, 0, check->sides->of[0].glyph_count * sizeof *check->changed);
  if (visit_samples(check, RCV_IN_GSUB, note_changed) == 0) return;
  uint64_t unused = 0;
  if (!list_lookups_in_force(check, system, tag, &unused))
    check->sides->findings->out_of_memory = true;
  else if (rcv_prober_begin(&check->prober, system, tag, RCV_FEATURE_USUAL_SUBSTITUTION,
                            visit_samples(check, RCV_IN_GSUB, NULL)))
    visit_samples(check, RCV_IN_GSUB, try_if_changed);
}

static void check_features(layout_check *check, const rcv_language_systems *systems,
                           void (*check_one)(layout_check *, rcv_language_system, uint32_t)) {
  rcv_findings *findings = check->sides->findings;
  rcv_feature_tags tags = {0};
  size_t count = 0;
  for (size_t i = 0; i < systems->count && count <= MAX_FEATURES; i++) {
    tags.count = 0;
    findings->out_of_memory |= !rcv_list_features(check->sides, systems->items[i], &tags);
    for (size_t j = 0;
         j < tags.count && rcv_prober_spend(&check->prober, 0) && ++count <= MAX_FEATURES; j++)
      check_one(check, systems->items[i], tags.items[j]);
  }
  free(tags.items);
  if (count <= MAX_FEATURES) return;
  findings->is_cut_short = true;
  rcv_findings_omit(findings, "features not compared in full: the language systems have more than "
                              "32,768 of them in all");
}

/* A glyph that GDEF calls a mark loses its advance, with no feature on. */
static void check_glyph_classes(layout_check *check, rcv_language_system system) {
  const uint32_t count = check->sides->of[0].glyph_count;
  if (check->is_same[RCV_IN_GPOS] ||
      (!rcv_gdef_has_classes(&check->samplers.of[0][RCV_IN_GPOS].gdef) &&
       !rcv_gdef_has_classes(&check->samplers.of[1][RCV_IN_GPOS].gdef)) ||
      !rcv_prober_begin(&check->prober, system, RCV_REQUIRED_FEATURE, RCV_FEATURE_OPTIONAL, count))
    return;
  /* The second glyph is there so that its own place need not be compared. */
  const rcv_layout_sample sample = {.action = RCV_ACTION_ADJUST, .length = 2, .skipped = 1};
  for (uint32_t glyph = 0; glyph < count; glyph++)
    if (!rcv_prober_try(&check->prober, 0, sample, (const uint16_t[]){0, (uint16_t)glyph})) return;
}

static void check_tables(layout_check *check) {
  rcv_findings *findings = check->sides->findings;
  rcv_language_systems systems = {0};
  if (!check->is_same[RCV_IN_GPOS]) rcv_list_doubtful_pairs(check->sides, &check->pairs);
  check->changed = calloc(check->sides->of[0].glyph_count, sizeof *check->changed);
  if (check->changed && rcv_list_language_systems(check->sides, &systems)) {
    check_features(check, &systems, check_alone);
    if (!check->is_same[RCV_IN_GSUB] && findings->counts[RCV_ASPECT_SUBSTITUTIONS] == 0)
      check_features(check, &systems, check_order);
    check_glyph_classes(check, systems.items[0]);
  } else {
    findings->out_of_memory = true;
  }
  free(systems.items);
  free(check->changed);
}

static void start_samplers(layout_check *check) {
  for (size_t font = 0; font < 2; font++)
    for (size_t table = 0; table < RCV_LAYOUT_TABLE_COUNT; table++) {
      const rcv_side *side = &check->sides->of[font];
      rcv_sampler *sampler = &check->samplers.of[font][table];
      const bool is_gpos = table == RCV_IN_GPOS;
      rcv_sampler_start(sampler, rcv_side_table(side, is_gpos ? RCV_TAG_GPOS : RCV_TAG_GSUB),
                        is_gpos, rcv_side_table(side, RCV_TAG_GDEF), side->glyph_count);
      sampler->table.position = sampler->gdef.position = rcv_font_position(side->font);
    }
}

static void stop_samplers(layout_check *check) {
  for (size_t font = 0; font < 2; font++)
    for (size_t table = 0; table < RCV_LAYOUT_TABLE_COUNT; table++) {
      rcv_sampler *sampler = &check->samplers.of[font][table];
      rcv_error error;
      const rcv_status status = rcv_sampler_status(sampler, &error);
      if (!check->is_same[table] || status == RCV_ERROR_MEMORY)
        rcv_findings_cut_short(check->sides->findings,
                               table == RCV_IN_GPOS ? "positioning" : "substitutions", font, status,
                               &error);
      rcv_sampler_free(sampler);
      free(check->lookups[font][table].items);
    }
}

void rcv_compare_layout(rcv_sides *sides) {
  if (rcv_sides_lose_tables(sides)) {
    rcv_compare_afm_kerning(sides);
    return;
  }
  if (!rcv_have_same_tables(sides, "morxmortkerxtrakSilfMATHBASEJSTF"))
    rcv_findings_omit(sides->findings,
                      "the fonts' AAT, Graphite, MATH, BASE or JSTF tables are not "
                      "the same bytes, and their rules were not compared");
  layout_check check = {.sides = sides};
  start_samplers(&check);
  for (rcv_layout_table table = RCV_IN_GSUB; table < RCV_LAYOUT_TABLE_COUNT; table++)
    check.is_same[table] = rcv_is_same_layout(sides, &check.samplers, table);
  check.prober =
      (rcv_prober){.sides = sides,
                   .samplers = &check.samplers,
                   .finder = {.sides = sides, .gsub = &check.samplers.of[0][RCV_IN_GSUB]}};
  if (!check.is_same[RCV_IN_GSUB] || !check.is_same[RCV_IN_GPOS]) check_tables(&check);
  rcv_prober_free(&check.prober);
  stop_samplers(&check);
  free(check.pairs.items);
  free(check.checked.items);
}
