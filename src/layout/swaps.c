#include "layout/swaps.h"

#include <string.h>

#include "layout/glyph_definitions.h"
#include "spec/tags.h"

#define REQUIRED_VARIATION_ALTERNATES RCV_TAG('r', 'v', 'r', 'n')

/* The features that shapers apply to horizontal text of any script without being asked. */
static const char always_on[] = "ccmplocl"
                                "rligrclt"
                                "caltliga"
                                "clig";

typedef struct swap_search {
  rcv_layout gsub, gdef;
  uint32_t glyph_count;
  uint16_t *replacement;
  rcv_lookup_indices required, unvaried_required; /* of 'rvrn': here, and without variations */
  rcv_lookup_indices others, unvaried;            /* of the other features, likewise */
  rcv_lookup_indices scratch;
  const rcv_frozen_features *frozen;
} swap_search;

bool rcv_has_feature_variations(rcv_bytes layout) {
  return rcv_layout_feature_variations(&(rcv_layout){.reader = {layout, false}}) != 0;
}

static size_t default_language(rcv_layout *gsub, size_t script_index) {
  uint32_t tag;
  const size_t script = rcv_layout_script(gsub, script_index, &tag);
  return script ? rcv_layout_follow(gsub, script, RCV_SCRIPT_DEFAULT_LANG_SYS) : 0;
}

static void collect_frozen_lookups(swap_search *search) {
  rcv_layout *gsub = &search->gsub;
  const size_t count = rcv_layout_script_count(gsub);
  const size_t substitutions = rcv_layout_find_substitutions(gsub);
  for (size_t i = 0; i < count && rcv_layout_spend(gsub, 1); i++)
    for (size_t j = 0; j < search->frozen->count; j++)
      if (search->frozen->tags[j] != REQUIRED_VARIATION_ALTERNATES)
        rcv_layout_collect_language(gsub, default_language(gsub, i), substitutions,
                                    search->frozen->tags[j], &search->others);
}

bool rcv_swaps_follow_feature(uint32_t tag) {
  return tag == REQUIRED_VARIATION_ALTERNATES || rcv_tag_index(always_on, tag) >= 0;
}

static void collect_lookups(swap_search *search) {
  rcv_layout *gsub = &search->gsub;
  const size_t count = rcv_layout_script_count(gsub);
  for (size_t i = 0; i < count && rcv_layout_spend(gsub, 1); i++) {
    const size_t language = default_language(gsub, i);
    const size_t substitutions = rcv_layout_find_substitutions(gsub);
    rcv_layout_collect_language(gsub, language, substitutions, REQUIRED_VARIATION_ALTERNATES,
                                &search->required);
    rcv_layout_collect_language(gsub, language, 0, REQUIRED_VARIATION_ALTERNATES,
                                &search->unvaried_required);
    for (const char *feature = always_on; *feature; feature += 4) {
      const uint32_t tag = rcv_tag_from_text(feature);
      rcv_layout_collect_language(gsub, language, substitutions, tag, &search->others);
      rcv_layout_collect_language(gsub, language, 0, tag, &search->unvaried);
    }
  }
}

/* Both lists are ascending. */
static void remove_lookups(rcv_lookup_indices *lookups, const rcv_lookup_indices *unwanted) {
  size_t kept = 0, other = 0;
  for (size_t i = 0; i < lookups->count; i++) {
    while (other < unwanted->count && unwanted->items[other] < lookups->items[i]) other++;
    if (other == unwanted->count || unwanted->items[other] != lookups->items[i])
      lookups->items[kept++] = lookups->items[i];
  }
  lookups->count = kept;
}

/* What a subtable makes of the glyph at `index` of its coverage, if that is one glyph. A feature
 * that is simply on takes the first alternate. */
static uint16_t substitute(rcv_layout *gsub, size_t subtable, uint16_t type, uint32_t index,
                           uint16_t glyph) {
  rcv_reader *reader = &gsub->reader;
  if (type == RCV_SUBST_SINGLE && rcv_read_u16(reader, subtable + RCV_SUBTABLE_FORMAT) == 1)
    return (uint16_t)(glyph + rcv_read_u16(reader, subtable + RCV_SINGLE_SUBST_DELTA_GLYPH_ID));
  if (index >= rcv_layout_count(gsub, subtable + RCV_SUBST_ENTRY_COUNT, 2)) return glyph;
  const size_t field = RCV_SUBST_ENTRIES + 2 * (size_t)index;
  if (type == RCV_SUBST_SINGLE) return rcv_read_u16(reader, subtable + field);
  const size_t list = rcv_layout_follow(gsub, subtable, field);
  const size_t count = list ? rcv_layout_count(gsub, list, 2) : 0;
  return count == 1 || (count > 1 && type == RCV_SUBST_ALTERNATE)
             ? rcv_read_u16(reader, list + RCV_COUNT_SIZE)
             : glyph;
}

static uint16_t apply_lookup(swap_search *search, size_t lookup, uint16_t glyph) {
  rcv_layout *gsub = &search->gsub;
  const size_t count = rcv_layout_subtable_count(gsub, lookup);
  for (size_t i = 0; i < count && rcv_layout_spend(gsub, 1); i++) {
    uint16_t type;
    const size_t subtable = rcv_layout_subtable(gsub, lookup, i, RCV_SUBST_EXTENSION, &type);
    if (!subtable || type < RCV_SUBST_SINGLE || type > RCV_SUBST_ALTERNATE) continue;
    const uint32_t index =
        rcv_layout_coverage(gsub, rcv_layout_follow(gsub, subtable, RCV_SUBTABLE_COVERAGE), glyph);
    if (index == RCV_NOT_COVERED) continue;
    if (rcv_gdef_skips(&search->gdef, rcv_lookup_filter(gsub, lookup), glyph)) return glyph;
    const uint16_t result = substitute(gsub, subtable, type, index, glyph);
    return result < search->glyph_count ? result : glyph;
  }
  return glyph;
}

/* Returns whether any replacement changed. Glyph 0 stands for "missing", and stays. */
static bool apply_lookups(swap_search *search, const rcv_lookup_indices *lookups) {
  bool changed = false;
  for (size_t i = 0; i < lookups->count; i++) {
    if (!rcv_layout_spend(&search->gsub, search->glyph_count)) break;
    const size_t lookup = rcv_layout_lookup(&search->gsub, lookups->items[i]);
    for (uint32_t glyph = 1; glyph < search->glyph_count; glyph++) {
      const uint16_t result = apply_lookup(search, lookup, search->replacement[glyph]);
      if (result == 0 || result == search->replacement[glyph]) continue;
      search->replacement[glyph] = result;
      changed = true;
    }
  }
  return changed;
}

static bool has_all_required_lookups(swap_search *search, size_t language) {
  search->scratch.count = 0;
  rcv_layout_collect_language(&search->gsub, language, rcv_layout_find_substitutions(&search->gsub),
                              REQUIRED_VARIATION_ALTERNATES, &search->scratch);
  const size_t count = search->scratch.count;
  remove_lookups(&search->scratch, &search->required);
  return count == search->required.count && search->scratch.count == 0;
}

static bool all_languages_agree(swap_search *search) {
  rcv_layout *gsub = &search->gsub;
  const size_t script_count = rcv_layout_script_count(gsub);
  for (size_t i = 0; i < script_count; i++) {
    uint32_t tag;
    const size_t script = rcv_layout_script(gsub, i, &tag);
    if (!script || !has_all_required_lookups(
                       search, rcv_layout_follow(gsub, script, RCV_SCRIPT_DEFAULT_LANG_SYS)))
      return false;
    const size_t count =
        rcv_layout_count(gsub, script + RCV_SCRIPT_LANG_SYS_COUNT, RCV_TAGGED_RECORD_SIZE);
    for (size_t j = 0; j < count; j++) {
      const size_t field =
          RCV_SCRIPT_LANG_SYS_RECORDS + j * RCV_TAGGED_RECORD_SIZE + RCV_TAGGED_RECORD_OFFSET;
      if (!has_all_required_lookups(search, rcv_layout_follow(gsub, script, field))) return false;
    }
  }
  return true;
}

bool rcv_lookup_is_single(rcv_layout *gsub, size_t index) {
  const size_t lookup = rcv_layout_lookup(gsub, index);
  uint16_t type = RCV_SUBST_SINGLE;
  if (rcv_layout_subtable_count(gsub, lookup) > 0)
    rcv_layout_subtable(gsub, lookup, 0, RCV_SUBST_EXTENSION, &type);
  return type == RCV_SUBST_SINGLE;
}

/* A lookup that needs context could tell a glyph from its replacement. */
static bool are_all_single(swap_search *search, const rcv_lookup_indices *lookups) {
  for (size_t i = 0; i < lookups->count; i++)
    if (!rcv_lookup_is_single(&search->gsub, lookups->items[i])) return false;
  return true;
}

static bool replacements_are_final(const swap_search *search) {
  for (uint32_t glyph = 0; glyph < search->glyph_count; glyph++)
    if (search->replacement[search->replacement[glyph]] != search->replacement[glyph]) return false;
  return true;
}

static uint16_t *new_identity(uint32_t count) {
  uint16_t *glyphs = malloc(count * sizeof *glyphs);
  for (uint32_t glyph = 0; glyphs && glyph < count; glyph++) glyphs[glyph] = (uint16_t)glyph;
  return glyphs;
}

/* Gives the name of `glyph` to its replacement, whose name goes to the glyph that loses one. */
static void lend_name(rcv_swaps *swaps, uint16_t glyph, bool *is_named) {
  const uint16_t taker = swaps->replacement[glyph], loser = swaps->name_bearer[glyph];
  if (taker == glyph || is_named[taker] || is_named[loser]) return;
  const uint16_t returned = swaps->name_lender[taker];
  swaps->name_lender[loser] = returned;
  swaps->name_bearer[returned] = loser;
  swaps->name_lender[taker] = glyph;
  swaps->name_bearer[glyph] = taker;
  is_named[taker] = true;
}

/* A glyph that its own character still selects keeps its name, and encoded glyphs lend first. */
static bool exchange_names(rcv_swaps *swaps, const rcv_swap_source *source) {
  const uint32_t count = source->glyph_count;
  swaps->name_lender = new_identity(count);
  swaps->name_bearer = new_identity(count);
  bool *is_named = swaps->name_lender && swaps->name_bearer ? calloc(count, sizeof(bool)) : NULL;
  if (!is_named) return false;
  for (uint32_t glyph = 0; glyph < count; glyph++)
    is_named[glyph] = source->is_encoded[glyph] && swaps->replacement[glyph] == glyph;
  for (uint32_t glyph = 0; glyph < count; glyph++)
    if (source->is_encoded[glyph]) lend_name(swaps, (uint16_t)glyph, is_named);
  for (uint32_t glyph = 0; glyph < count; glyph++)
    if (!source->is_encoded[glyph]) lend_name(swaps, (uint16_t)glyph, is_named);
  free(is_named);
  return true;
}

/* Returns whether any glyph is replaced. */
static bool find_replacements(swap_search *search, rcv_swaps *swaps) {
  collect_lookups(search);
  remove_lookups(&search->others, &search->unvaried);
  if (search->frozen) collect_frozen_lookups(search);
  const bool required_swaps = apply_lookups(search, &search->required);
  const bool others_swap = apply_lookups(search, &search->others);
  swaps->suit_cmap = !search->frozen && required_swaps && !others_swap &&
                     replacements_are_final(search) && are_all_single(search, &search->required) &&
                     all_languages_agree(search);
  return required_swaps || others_swap;
}

static swap_search start_search(const rcv_swap_source *source, uint16_t *replacement) {
  return (swap_search){
      .gsub = {.name = "GSUB", .reader = {source->gsub, false}, .position = source->position},
      .gdef = {.name = "GDEF", .reader = {source->gdef, false}},
      .glyph_count = source->glyph_count,
      .replacement = replacement,
      .frozen = source->frozen};
}

static rcv_status end_search(swap_search *search, rcv_error *error) {
  free(search->required.items);
  free(search->unvaried_required.items);
  free(search->others.items);
  free(search->unvaried.items);
  free(search->scratch.items);
  RCV_TRY(rcv_layout_status(&search->gdef, error));
  return rcv_layout_status(&search->gsub, error);
}

rcv_status rcv_swaps_find(rcv_swaps *swaps, const rcv_swap_source *source, rcv_error *error) {
  *swaps = (rcv_swaps){.replacement = new_identity(source->glyph_count)};
  if (!swaps->replacement) return RCV_FAIL_MEMORY(error);
  swap_search search = start_search(source, swaps->replacement);
  if (!find_replacements(&search, swaps))
    rcv_swaps_free(swaps);
  else if (source->is_encoded && !exchange_names(swaps, source))
    search.gsub.out_of_memory = true;
  return end_search(&search, error);
}

rcv_status rcv_swaps_find_added(uint16_t **replacement, const rcv_swap_source *source,
                                size_t *steps, rcv_error *error) {
  *replacement = new_identity(source->glyph_count);
  if (!*replacement) return RCV_FAIL_MEMORY(error);
  swap_search search = start_search(source, *replacement);
  search.gsub.steps = *steps;
  collect_lookups(&search);
  remove_lookups(&search.required, &search.unvaried_required);
  remove_lookups(&search.others, &search.unvaried);
  const bool required_swaps = apply_lookups(&search, &search.required);
  if (!apply_lookups(&search, &search.others) && !required_swaps) {
    free(*replacement);
    *replacement = NULL;
  }
  *steps = search.gsub.steps;
  return end_search(&search, error);
}

void rcv_swaps_free(rcv_swaps *swaps) {
  free(swaps->replacement);
  free(swaps->name_lender);
  free(swaps->name_bearer);
  *swaps = (rcv_swaps){0};
}
