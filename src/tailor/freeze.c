/* A cmap that leads to the frozen glyphs would hide the plain ones from the rules that come
 * earlier, such as Arabic joining or a Turkish i, and the frozen lookups would act a second time.
 * So GSUB gains a first lookup that leads back to the plain glyphs. A shaper then does just what it
 * did with the features turned on. */
#include "tailor/freeze.h"

#include <hb.h>

#include "base/word_list.h"
#include "layout/freezing/frozen_table.h"
#include "load/edits.h"
#include "load/variation/font_variation.h"
#include "spec/tags.h"

rcv_status rcv_read_feature_tags(const char *list, rcv_frozen_features *features,
                                 rcv_error *error) {
  features->count = 0;
  for (rcv_list_word word; rcv_next_word(&list, &word);) {
    char padded[] = "    ";
    const size_t length = strlen(word.text);
    if (length > sizeof(uint32_t))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "'%.40s' is not a feature's tag; expected a list such as smcp,onum",
                      word.text);
    memcpy(padded, word.text, length);
    if (rcv_is_frozen(features, rcv_tag_from_text(padded))) continue;
    if (features->count == RCV_MAX_FROZEN_FEATURES)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "at most %d features can be frozen",
                      RCV_MAX_FROZEN_FEATURES);
    features->tags[features->count++] = rcv_tag_from_text(padded);
  }
  if (features->count > 0) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "no feature to freeze is named");
}

static rcv_status fail_unknown(const rcv_font *font, uint32_t tag, rcv_error *error) {
  rcv_buffer list = {0};
  const char *own;
  for (uint32_t i = 0; (own = rcv_font_get_tag(font, RCV_TAGS_OF_FEATURES, i)); i++)
    rcv_buffer_printf(&list, " %s", own);
  if (list.size == 0) rcv_buffer_text(&list, " none");
  const rcv_status status =
      list.failed ? RCV_FAIL_MEMORY(error)
                  : RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font has no feature '%s'; it has%.*s",
                             rcv_tag_name(tag).text, (int)list.size, (const char *)list.data);
  rcv_buffer_free(&list);
  return status;
}

rcv_status rcv_check_features(const rcv_font *font, const rcv_frozen_features *features,
                              rcv_error *error) {
  for (size_t i = 0; i < features->count; i++)
    if (!rcv_font_has_feature(font, features->tags[i]))
      return fail_unknown(font, features->tags[i], error);
  return RCV_OK;
}

static bool is_private_use(uint32_t code_point) {
  return hb_unicode_general_category(hb_unicode_funcs_get_default(), code_point) ==
         HB_UNICODE_GENERAL_CATEGORY_PRIVATE_USE;
}

/* Of the characters that share a frozen glyph, one that had it before decides, or else the lowest.
 * A private code point only stands for the glyph, as those of old small capitals do. */
static void find_plain_glyphs(const rcv_charmap *map, const uint16_t *replacement,
                              uint16_t *plain) {
  for (size_t i = map->sequences.count; i-- > 0;)
    plain[replacement[map->sequences.items[i].glyph]] = (uint16_t)map->sequences.items[i].glyph;
  for (size_t i = map->mappings.count; i-- > 0;)
    plain[replacement[map->mappings.items[i].glyph]] = (uint16_t)map->mappings.items[i].glyph;
  for (size_t i = 0; i < map->mappings.count; i++) {
    const rcv_mapping own = map->mappings.items[i];
    if (replacement[own.glyph] == own.glyph && !is_private_use(own.code_point))
      plain[own.glyph] = 0;
  }
}

static rcv_status freeze_table(rcv_font *font, uint32_t tag, rcv_freezing job, rcv_error *error) {
  job.table = rcv_font_table(font, tag);
  job.is_gsub = tag == RCV_TAG_GSUB;
  rcv_buffer table = {0};
  rcv_status status = rcv_freeze_table(&job, &table, error);
  if (status == RCV_OK && table.size > 0) status = rcv_font_take_table(font, tag, &table, error);
  rcv_buffer_free(&table);
  return status;
}

static rcv_status freeze_characters(rcv_font *font, const rcv_unfrozen_font *unfrozen,
                                    const rcv_swaps *swaps, uint16_t *plain, rcv_error *error) {
  if (!swaps->replacement) {
    RCV_NOTE(rcv_font_lasting_notes(font), RCV_NOTE_GENERAL,
             "the frozen features replace no character one for one, so they reach only programs "
             "that apply OpenType features");
    return RCV_OK;
  }
  find_plain_glyphs(rcv_font_source_charmap(font), swaps->replacement, plain);
  if (rcv_font_table(font, RCV_TAG_JSTF).size > 0)
    RCV_NOTE_TABLE(rcv_font_lasting_notes(font), RCV_NOTE_DATA_LOST, RCV_TAG_JSTF,
                   "dropped table JSTF, since freezing renumbers the lookups that it names");
  rcv_font_drop_table(font, RCV_TAG_JSTF);
  return rcv_font_freeze_characters(font, unfrozen, swaps->replacement, error);
}

rcv_status rcv_freeze(rcv_font *font, const rcv_frozen_features *features, rcv_error *error) {
  const rcv_unfrozen_font unfrozen = {rcv_font_table(font, RCV_TAG_GSUB), *features};
  const uint32_t glyph_count = rcv_font_get_info(font)->glyph_count;
  uint16_t *plain = calloc(glyph_count, sizeof *plain);
  if (!plain) return RCV_FAIL_MEMORY(error);
  const rcv_swap_source source = {.gsub = unfrozen.gsub,
                                  .gdef = rcv_font_table(font, RCV_TAG_GDEF),
                                  .glyph_count = glyph_count,
                                  .frozen = features};
  const rcv_freezing job = {.has_vertical_metrics = rcv_font_has_vertical_metrics(font),
                            .features = features,
                            .plain = plain,
                            .glyph_count = glyph_count};
  rcv_swaps swaps = {0};
  rcv_status status = unfrozen.gsub.size > 0 ? rcv_swaps_find(&swaps, &source, error) : RCV_OK;
  if (status == RCV_OK) status = freeze_characters(font, &unfrozen, &swaps, plain, error);
  if (status == RCV_OK) status = freeze_table(font, RCV_TAG_GSUB, job, error);
  if (status == RCV_OK) status = freeze_table(font, RCV_TAG_GPOS, job, error);
  rcv_swaps_free(&swaps);
  free(plain);
  return status;
}
