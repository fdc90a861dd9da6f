#include "diff/prober.h"

#include <hb-ot.h>

#include "layout/samples/attachments.h"

enum { MAX_GLYPHS_SHAPED = 1 << 25 };

/* One lost feature differs in hundreds of ways, and must leave room for the others' examples. */
enum { EXAMPLES_WITH_TEXT = 20, EXAMPLES_WITHOUT_TEXT = 5 };
enum { SEARCHES_PER_FEATURE = 500, MAX_SEARCHES = 20000 };

bool rcv_prober_begin(rcv_prober *prober, rcv_language_system system, uint32_t feature,
                      rcv_feature_kind companions, size_t max_probes) {
  prober->probe.system = system;
  prober->probe.feature = feature;
  prober->settings = rcv_isolate_feature(feature, companions);
  prober->language = rcv_language_of_tags(system.script, system.language);
  prober->needs_text = companions == RCV_FEATURE_USUAL_SUBSTITUTION;
  prober->kept[0] = prober->kept[1] = prober->feature_searches = 0;
  free(prober->seen);
  prober->seen_capacity = 2 * (max_probes < MAX_GLYPHS_SHAPED ? max_probes : MAX_GLYPHS_SHAPED) + 1;
  prober->seen = calloc(prober->seen_capacity, sizeof *prober->seen);
  bool has_memory = prober->seen != NULL;
  uint32_t tags[RCV_MAX_FEATURE_SETTINGS + 1];
  const size_t tag_count = rcv_features_in_force(&prober->settings, tags);
  for (size_t i = 0; i < 2; i++) {
    prober->positioning[i].count = 0;
    has_memory &= rcv_list_lookups(&prober->sides->of[i], RCV_IN_GPOS, system, tags, tag_count,
                                   &prober->positioning[i]);
  }
  prober->sides->findings->out_of_memory |= !has_memory;
  return has_memory;
}

void rcv_prober_free(rcv_prober *prober) {
  rcv_text_finder_free(&prober->finder);
  for (size_t i = 0; i < 2; i++) free(prober->positioning[i].items);
  free(prober->seen);
}

static bool is_new(rcv_prober *prober) {
  const rcv_probe *probe = &prober->probe;
  uint64_t hash = rcv_mix_hash(probe->sample.alternate, (uint64_t)probe->sample.component << 8);
  for (size_t i = 0; i < probe->sample.length; i++) hash = rcv_mix_hash(hash, probe->glyphs[i]);
  hash |= 1;
  size_t slot = hash % prober->seen_capacity;
  while (prober->seen[slot] && prober->seen[slot] != hash)
    slot = (slot + 1) % prober->seen_capacity;
  if (prober->seen[slot]) return false;
  prober->seen[slot] = hash;
  return true;
}

/* ---- Reporting ---- */

static rcv_aspect aspect_of(rcv_lookup_action action, rcv_mismatch_kind kind) {
  static const rcv_aspect aspects[] = {[RCV_ACTION_SUBSTITUTE] = RCV_ASPECT_POSITIONS,
                                       [RCV_ACTION_ADJUST] = RCV_ASPECT_POSITIONS,
                                       [RCV_ACTION_KERN] = RCV_ASPECT_KERNING,
                                       [RCV_ACTION_ATTACH_MARK] = RCV_ASPECT_MARKS,
                                       [RCV_ACTION_JOIN_CURSIVELY] = RCV_ASPECT_CURSIVE};
  return kind == RCV_MISMATCH_GLYPHS ? RCV_ASPECT_SUBSTITUTIONS : aspects[action];
}

static void keep(rcv_prober *prober, rcv_finding finding, rcv_buffer values[2]) {
  const rcv_probe *probe = &prober->probe;
  rcv_findings *findings = prober->sides->findings;
  rcv_buffer subject = {0};
  for (size_t i = 0; i < probe->sample.length; i++)
    rcv_buffer_printf(&subject, "%s%s", i ? " " : "",
                      rcv_side_glyph_name(&prober->sides->of[0], probe->glyphs[i]));
  if (probe->sample.component)
    rcv_buffer_printf(&subject, " on component %u", probe->sample.component);
  finding.subject = rcv_findings_text(findings, &subject);
  for (size_t i = 0; i < 2; i++) finding.values[i] = rcv_findings_text(findings, &values[i]);
  const rcv_tag_text script = rcv_tag_name(probe->system.script);
  const rcv_tag_text language = rcv_tag_name(probe->system.language);
  const rcv_tag_text feature = rcv_tag_name(probe->feature);
  if (probe->system.script != HB_OT_TAG_DEFAULT_SCRIPT) finding.script_tag = script.text;
  if (probe->system.language != HB_OT_TAG_DEFAULT_LANGUAGE) finding.language_tag = language.text;
  if (probe->feature != RCV_REQUIRED_FEATURE) finding.feature_tag = feature.text;
  rcv_findings_keep(findings, finding);
  prober->kept[finding.text != NULL]++;
  rcv_buffer_free(&subject);
}

static bool may_search(const rcv_prober *prober) {
  return prober->searches < MAX_SEARCHES && prober->feature_searches < SEARCHES_PER_FEATURE &&
         prober->kept[true] < EXAMPLES_WITH_TEXT;
}

/* Counts the difference, and returns whether to keep `*finding` as an example. */
static bool count_difference(rcv_prober *prober, rcv_mismatch_kind kind, rcv_finding *finding) {
  rcv_findings *findings = prober->sides->findings;
  *finding = (rcv_finding){.aspect = aspect_of(prober->probe.sample.action, kind),
                           .is_vertical = rcv_feature_is_vertical(prober->probe.feature)};
  if (may_search(prober)) {
    prober->searches++;
    prober->feature_searches++;
    rcv_find_sample_text(&prober->finder, &prober->probe, kind == RCV_MISMATCH_GLYPHS, finding);
  } else if (prober->needs_text && prober->kept[true] == 0) {
    findings->is_cut_short = true;
    rcv_findings_omit(findings, "the order of features not compared in full: too many runs of "
                                "glyphs depend on it to look for a text for each");
  }
  if (prober->needs_text && !finding->text) return false;
  return rcv_findings_count(findings, finding->aspect) &&
         (finding->text || prober->kept[false] < EXAMPLES_WITHOUT_TEXT ||
          findings->kept_counts[finding->aspect] == 0);
}

/* ---- Comparing ---- */

static void shape_probe(rcv_prober *prober) {
  const rcv_probe *probe = &prober->probe;
  rcv_shaping_request shaping = {prober->language, HB_DIRECTION_LTR, prober->settings.items,
                                 prober->settings.count};
  for (size_t i = 0; i < probe->sample.length; i++)
    if ((i == 0 || i != probe->sample.skipped) &&
        prober->sides->of[0].right_to_left[probe->glyphs[i]])
      shaping.direction = HB_DIRECTION_RTL;
  if (rcv_feature_is_vertical(probe->feature)) shaping.direction = HB_DIRECTION_TTB;
  prober->settings.items[prober->settings.count - 1].value =
      probe->sample.alternate ? probe->sample.alternate : 1;
  rcv_sides_shape_glyphs(prober->sides, probe->glyphs, probe->sample.length, &shaping);
}

static void compare_by_shaping(rcv_prober *prober) {
  rcv_sides *sides = prober->sides;
  const rcv_layout_sample sample = prober->probe.sample;
  shape_probe(prober);
  for (size_t i = 0; i < 2; i++)
    sides->findings->out_of_memory |= hb_buffer_get_length(sides->of[i].buffer) == 0 &&
                                      !hb_buffer_allocation_successful(sides->of[i].buffer);
  /* A `kern` table and GPOS leave a glyph that they skip in different places. */
  const rcv_mismatch mismatch =
      rcv_sides_compare(sides, sample.skipped ? sample.skipped : SIZE_MAX);
  rcv_finding finding;
  if (mismatch.kind == RCV_MISMATCH_NONE || !count_difference(prober, mismatch.kind, &finding))
    return;
  rcv_buffer values[2] = {{0}, {0}};
  for (size_t i = 0; i < 2; i++) sides->of[i].has_true_advances = true;
  shape_probe(prober);
  for (size_t i = 0; i < 2; i++) {
    rcv_side_describe(&sides->of[i], mismatch, &values[i]);
    sides->of[i].has_true_advances = false;
  }
  keep(prober, finding, values);
  for (size_t i = 0; i < 2; i++) rcv_buffer_free(&values[i]);
}

/* A shaper puts a mark on an inner component only of a ligature that it has just made, so these
 * anchors are read from the tables. */
static void compare_ligature_anchors(rcv_prober *prober) {
  const rcv_sides *sides = prober->sides;
  const uint32_t *glyphs = prober->probe.glyphs;
  const size_t component = prober->probe.sample.component - 1U;
  const rcv_ligature_mark marks[] = {
      {glyphs[0], glyphs[1], component},
      {sides->of[0].glyphs[glyphs[0]].partner, sides->of[0].glyphs[glyphs[1]].partner, component}};
  rcv_point places[2] = {{0, 0}, {0, 0}};
  bool is_attached[2];
  for (size_t i = 0; i < 2; i++) {
    rcv_sampler *gpos = &prober->samplers->of[i][RCV_IN_GPOS];
    is_attached[i] = rcv_place_ligature_mark(&gpos->table, &gpos->gdef, &prober->positioning[i],
                                             marks[i], &places[i]);
  }
  rcv_finding finding;
  if ((is_attached[0] == is_attached[1] && !rcv_sides_differ(sides, places[0].x, places[1].x, 4) &&
       !rcv_sides_differ(sides, places[0].y, places[1].y, 4)) ||
      !count_difference(prober, RCV_MISMATCH_PLACE, &finding))
    return;
  rcv_buffer values[2] = {{0}, {0}};
  for (size_t i = 0; i < 2; i++)
    if (is_attached[i])
      rcv_side_write_place(&sides->of[i], marks[i].mark, places[i], &values[i]);
    else
      rcv_buffer_text(&values[i], "not attached");
  keep(prober, finding, values);
  for (size_t i = 0; i < 2; i++) rcv_buffer_free(&values[i]);
}

bool rcv_prober_spend(rcv_prober *prober, size_t glyph_count) {
  prober->glyphs_shaped += glyph_count;
  rcv_findings *findings = prober->sides->findings;
  if (prober->glyphs_shaped <= MAX_GLYPHS_SHAPED) return !findings->out_of_memory;
  findings->is_cut_short = true;
  rcv_findings_omit(findings, "features not compared in full: they take more than 33,554,432 "
                              "glyphs of samples");
  return false;
}

/* HarfBuzz applies a `kern` table's pair that starts with a mark only at the very start of a text,
 * where no mark belongs. So against such a table the mark gets a base. */
static void give_mark_a_base(rcv_prober *prober) {
  rcv_probe *probe = &prober->probe;
  const rcv_sides *sides = prober->sides;
  if (probe->sample.action != RCV_ACTION_KERN || probe->sample.length == RCV_MAX_SEQUENCE_GLYPHS ||
      hb_ot_layout_get_glyph_class(hb_font_get_face(sides->of[0].shaper), probe->glyphs[0]) !=
          HB_OT_LAYOUT_GLYPH_CLASS_MARK ||
      !(sides->of[0].has_plain_pairs || sides->of[1].has_plain_pairs) ||
      sides->of[0].glyphs[0].partner == RCV_NO_PARTNER)
    return;
  for (size_t i = probe->sample.length++; i > 0; i--) probe->glyphs[i] = probe->glyphs[i - 1];
  probe->glyphs[0] = 0;
  if (probe->sample.skipped) probe->sample.skipped++;
}

bool rcv_prober_try(rcv_prober *prober, size_t font, rcv_layout_sample sample,
                    const uint16_t *glyphs) {
  if (!rcv_prober_spend(prober, sample.length)) return false;
  prober->probe.sample = sample;
  /* A glyph that only one font has is reported as such. */
  for (size_t i = 0; i < sample.length; i++) {
    prober->probe.glyphs[i] = rcv_shared_glyph(prober->sides, font, glyphs[i]);
    if (prober->probe.glyphs[i] == RCV_NO_PARTNER) return true;
  }
  give_mark_a_base(prober);
  if (!is_new(prober)) return true;
  if (sample.component)
    compare_ligature_anchors(prober);
  else
    compare_by_shaping(prober);
  return true;
}
