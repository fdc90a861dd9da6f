#include "write/fea/scripts.h"

#include <fribidi.h>
#include <string.h>

#include "layout/rules/closure.h"
#include "spec/tags.h"

bool rcv_script_is_right_to_left(hb_script_t script) {
  return script == HB_SCRIPT_OLD_HUNGARIAN ||
         hb_script_get_horizontal_direction(script) == HB_DIRECTION_RTL;
}

/* The Indic scripts, Khmer and those of the Universal Shaping Engine, as ufo2ft 2.30 knows them. */
bool rcv_script_uses_abvm(hb_script_t script) {
  return rcv_tag_index("AdlmAhomBaliBatkBengBrahBugiBuhdCakmChamChrsCpmnDevaDiakDogrDuplEgypElym"
                       "GongGonmGranGujrGuruHanoHmngHmnpJavaKaliKharKhmrKhojKitsKndaKthiLanaLepc"
                       "LimbMahjMakaMandManiMarcMedfMlymModiMongMteiMultNandNewaOryaOugrPhagPhlp"
                       "PlrdRjngRohgSaurShrdSiddSindSinhSogdSogoSoyoSundSyloTagbTakrTaleTamlTavt"
                       "TeluTglgTibtTirhTnsaTotoVithWchoYeziZanb",
                       script) >= 0;
}

bool rcv_script_uses_dist(hb_script_t script) {
  return script == HB_SCRIPT_MYANMAR || rcv_script_uses_abvm(script);
}

bool rcv_fea_has_right_to_left(const rcv_fea_job *job) {
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  for (size_t i = 0; i < count; i++)
    if (rcv_script_is_right_to_left(rcv_script_of(mappings[i].code_point))) return true;
  return false;
}

bool rcv_fea_has_mark_characters(const rcv_fea_job *job) {
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  for (size_t i = 0; i < count; i++) {
    const hb_unicode_general_category_t category =
        hb_unicode_general_category(hb_unicode_funcs_get_default(), mappings[i].code_point);
    if (category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK ||
        category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK)
      return true;
  }
  return false;
}

typedef bool (*character_test)(uint32_t code_point, const void *context);

/* Sets `reached` to whether text of the characters that pass can bring each glyph about. */
static void reach(rcv_fea_job *job, character_test test, const void *context, bool *reached) {
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  memset(reached, 0, job->glyph_count * sizeof *reached);
  for (size_t i = 0; i < count; i++)
    if (mappings[i].glyph < job->glyph_count && test(mappings[i].code_point, context))
      reached[mappings[i].glyph] = true;
  rcv_rules_close_glyphs(&job->gsub.rules, reached);
}

typedef struct system_test {
  const rcv_fea_job *job;
  const bool *systems;
} system_test;

/* Text in a script that is not declared takes the default script's systems, or else Latin's. */
static bool occurs_in_systems(uint32_t code_point, const void *context) {
  const system_test *test = context;
  const rcv_fea_system *systems = test->job->systems.items;
  hb_script_t script = rcv_script_of(code_point);
  if (script == HB_SCRIPT_HIRAGANA) script = HB_SCRIPT_KATAKANA;
  if (!rcv_script_is_specific(script)) return true;
  const hb_script_t fallback =
      systems[0].script == RCV_DEFAULT_SCRIPT ? HB_SCRIPT_INVALID : HB_SCRIPT_LATIN;
  bool is_declared = false, is_in_fallback = false;
  for (size_t i = 0; i < test->job->systems.count; i++) {
    if (systems[i].unicode_script == script && test->systems[i]) return true;
    is_declared |= systems[i].unicode_script == script;
    is_in_fallback |= systems[i].unicode_script == fallback && test->systems[i];
  }
  return !is_declared && is_in_fallback;
}

void rcv_fea_reach_in_systems(rcv_fea_job *job, const bool *systems, bool *reached) {
  size_t count;
  rcv_fea_mappings(job, &count);
  /* Many lookups may ask this. Once that has used up half of GSUB's limit, any glyph may occur. */
  if (job->gsub.rules.table.steps > RCV_MAX_LAYOUT_STEPS / 2)
    memset(reached, true, job->glyph_count * sizeof *reached);
  else if (rcv_fea_spend(job, count * (1 + job->systems.count / 32)))
    reach(job, occurs_in_systems, &(system_test){job, systems}, reached);
}

static unsigned character_traits(uint32_t code_point) {
  const hb_script_t script = rcv_script_of(code_point);
  const FriBidiCharType type = fribidi_get_bidi_type(code_point);
  unsigned traits = 0;
  if (rcv_script_is_specific(script))
    traits =
        rcv_script_is_right_to_left(script) ? RCV_TRAIT_RIGHT_TO_LEFT : RCV_TRAIT_LEFT_TO_RIGHT;
  if (type == FRIBIDI_TYPE_RTL || type == FRIBIDI_TYPE_AL) traits |= RCV_TRAIT_BIDI_RIGHT;
  if (type == FRIBIDI_TYPE_LTR || type == FRIBIDI_TYPE_AN || type == FRIBIDI_TYPE_EN)
    traits |= RCV_TRAIT_BIDI_LEFT;
  return traits;
}

static bool lacks_traits(uint32_t code_point, const void *traits) {
  return !(character_traits(code_point) & *(const unsigned *)traits);
}

/* A glyph gets a trait from its own character, or if neutral characters alone do not lead to it. */
static void add_opposite_traits(rcv_fea_job *job, unsigned left, unsigned right, uint8_t *traits) {
  bool *neutral = rcv_fea_allocate(job, job->glyph_count, sizeof *neutral);
  bool *reached = rcv_fea_allocate(job, job->glyph_count, sizeof *reached);
  if (!neutral || !reached) return;
  const unsigned both = left | right;
  reach(job, lacks_traits, &both, neutral);
  for (unsigned side = 0; side < 2; side++) {
    const unsigned own = side ? right : left, other = both - own;
    reach(job, lacks_traits, &other, reached);
    for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
      if (reached[glyph] && !neutral[glyph]) traits[glyph] |= (uint8_t)own;
  }
}

uint8_t *rcv_fea_kerning_traits(rcv_fea_job *job) {
  uint8_t *traits = rcv_fea_allocate(job, job->glyph_count, sizeof *traits);
  if (!traits) return NULL;
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
    if (rcv_fea_category(job, glyph) == RCV_CATEGORY_MARK) traits[glyph] = RCV_TRAIT_MARK;
  if (!rcv_fea_has_right_to_left(job)) return traits;
  add_opposite_traits(job, RCV_TRAIT_LEFT_TO_RIGHT, RCV_TRAIT_RIGHT_TO_LEFT, traits);
  add_opposite_traits(job, RCV_TRAIT_BIDI_LEFT, RCV_TRAIT_BIDI_RIGHT, traits);
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  for (size_t i = 0; i < count; i++)
    if (mappings[i].glyph < job->glyph_count)
      traits[mappings[i].glyph] |= (uint8_t)character_traits(mappings[i].code_point);
  return traits;
}

static bool is_declared_abvm_script(const rcv_fea_job *job, hb_script_t script) {
  if (!rcv_script_uses_abvm(script)) return false;
  /* A file that declares no script but the default stands for all of them. */
  if (job->systems.items[job->systems.count - 1].script == RCV_DEFAULT_SCRIPT) return true;
  for (size_t i = 0; i < job->systems.count; i++)
    if (job->systems.items[i].unicode_script == script) return true;
  return false;
}

bool rcv_fea_declares_abvm_script(const rcv_fea_job *job) {
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  hb_script_t last = HB_SCRIPT_INVALID;
  for (size_t i = 0; i < count; i++) {
    const hb_script_t script = rcv_script_of(mappings[i].code_point);
    if (script != last && is_declared_abvm_script(job, script)) return true;
    last = script;
  }
  return false;
}

typedef enum character_kind { COMMON = 1, ABVM = 2, SHARED = 4, OTHER = 8 } character_kind;

typedef struct kind_test {
  const rcv_fea_job *job;
  unsigned kinds;
} kind_test;

/* The ranges in which Unicode's ScriptExtensions.txt shares characters with `abvm` scripts. */
static bool may_be_shared(uint32_t code_point) {
  static const uint32_t ranges[][2] = {
      {0x060C, 0x06D4}, {0x0951, 0x0965},   {0x1040, 0x1049},   {0x1735, 0x1736},  {0x1802, 0x1805},
      {0x1CD0, 0x1CFF}, {0x202F, 0x202F},   {0x20F0, 0x20F0},   {0xA830, 0xA839},  {0xA92E, 0xA92E},
      {0xA9CF, 0xA9CF}, {0x10100, 0x10102}, {0x1133B, 0x1133B}, {0x1BCA0, 0x1BCA3}};
  for (size_t i = 0; i < RCV_COUNT_OF(ranges); i++)
    if (code_point >= ranges[i][0] && code_point <= ranges[i][1]) return true;
  return false;
}

static bool is_of_kind(uint32_t code_point, const void *context) {
  const kind_test *test = context;
  const hb_script_t script = rcv_script_of(code_point);
  if (is_declared_abvm_script(test->job, script)) return test->kinds & ABVM;
  if (may_be_shared(code_point)) return test->kinds & SHARED;
  return test->kinds & (script == HB_SCRIPT_COMMON ? COMMON : OTHER);
}

static bool *reach_kinds(rcv_fea_job *job, unsigned kinds) {
  bool *reached = rcv_fea_allocate(job, job->glyph_count, sizeof *reached);
  if (reached) reach(job, is_of_kind, &(kind_test){job, kinds}, reached);
  return reached;
}

rcv_mark_route *rcv_fea_mark_routes(rcv_fea_job *job) {
  rcv_mark_route *routes = rcv_fea_allocate(job, job->glyph_count, sizeof *routes);
  if (!routes || !rcv_fea_declares_abvm_script(job)) return routes;
  const bool *common = reach_kinds(job, COMMON), *abvm = reach_kinds(job, COMMON | ABVM);
  const bool *perhaps_abvm = reach_kinds(job, COMMON | ABVM | SHARED);
  const bool *perhaps_other = reach_kinds(job, COMMON | SHARED | OTHER);
  if (!common || !abvm || !perhaps_abvm || !perhaps_other) return NULL;
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++)
    if (perhaps_abvm[glyph] && !common[glyph])
      routes[glyph] = abvm[glyph] && !perhaps_other[glyph] ? RCV_ROUTE_ABVM : RCV_ROUTE_UNKNOWN;
  /* A glyph that also has a character of its own in such a script takes both routes. */
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  const kind_test own = {job, ABVM | SHARED};
  for (size_t i = 0; i < count; i++)
    if (mappings[i].glyph < job->glyph_count && common[mappings[i].glyph] &&
        is_of_kind(mappings[i].code_point, &own))
      routes[mappings[i].glyph] = RCV_ROUTE_UNKNOWN;
  return routes;
}
