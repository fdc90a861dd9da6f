#include "preview/proof/feature_samples.h"

#include <hb-ot.h>
#include <string.h>

#include "base/utf8.h"
#include "diff/features.h"
#include "layout/samples/samples.h"
#include "load/font.h"
#include "preview/proof/feature_names.h"
#include "spec/tags.h"
#include "text/shape_text.h"

/* A sample is a courtesy, so each search stops after this much. */
enum { MAX_WORD_TRIES = 160, MAX_RULE_TRIES = 240, TRIES_PER_LOOKUP = 24, SPELLING_ROUNDS = 3 };
enum { MAX_RULE_WORDS = 12, MAX_SPELLING = 8, MAX_WORD_BYTES = 128, DOTTED_CIRCLE = 0x25CC };

/* The characters that give a glyph, perhaps under some feature. */
typedef struct glyph_spelling {
  uint32_t characters[MAX_SPELLING];
  uint32_t count;
} glyph_spelling;

struct rcv_feature_finder {
  rcv_font *font;
  hb_face_t *face;
  const rcv_proof_samples *samples;
  rcv_sampler samplers[RCV_LAYOUT_TABLE_COUNT];
  glyph_spelling *spellings;
  double space_width; /* ems */
  uint32_t separator;

  rcv_feature_request request;
  rcv_buffer text;
  double room; /* ems */
  bool is_full;
  size_t word_count;
  rcv_status status;
  rcv_error *error;
};

/* Joins the spellings of a rule's glyphs. The count is 0 if one has none, or if they are too long.
 */
static glyph_spelling spell(const rcv_feature_finder *self, const rcv_sampler *sampler,
                            rcv_layout_sample sample) {
  glyph_spelling whole = {.count = 0};
  for (size_t i = 0; i < sample.length; i++) {
    const glyph_spelling *part = &self->spellings[rcv_sample_glyphs(sampler, sample)[i]];
    if (part->count == 0 || whole.count + part->count > MAX_SPELLING)
      return (glyph_spelling){.count = 0};
    memcpy(whole.characters + whole.count, part->characters, part->count * sizeof(uint32_t));
    whole.count += part->count;
  }
  return whole;
}

static void spell_glyphs(rcv_feature_finder *self) {
  rcv_sampler *gsub = &self->samplers[RCV_IN_GSUB];
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(self->font, &count);
  while (count-- > 0) {
    const rcv_character_class kind = rcv_classify_character(mappings[count].code_point);
    if (mappings[count].glyph < gsub->glyph_count && kind != RCV_CHARACTER_INVISIBLE)
      self->spellings[mappings[count].glyph] = (glyph_spelling){{mappings[count].code_point}, 1};
  }
  for (size_t i = 0; i < SPELLING_ROUNDS * gsub->lookup_count; i++) {
    const rcv_sample_list *list = rcv_sampler_get(gsub, i % gsub->lookup_count);
    for (size_t k = 0; k < list->samples.count; k++) {
      const rcv_layout_sample sample = list->samples.items[k];
      if (sample.result > 0 && sample.result < gsub->glyph_count &&
          self->spellings[sample.result].count == 0)
        self->spellings[sample.result] = spell(self, gsub, sample);
    }
  }
}

rcv_status rcv_feature_finder_create(rcv_font *font, const rcv_proof_samples *samples,
                                     rcv_feature_finder **finder, rcv_error *error) {
  enum { ZERO_WIDTH_SPACE = 0x200B };
  hb_font_t *shaper;
  *finder = NULL;
  RCV_TRY(rcv_font_shaper(font, &shaper, error));
  const rcv_font_info *info = rcv_font_get_info(font);
  rcv_feature_finder *self = calloc(1, sizeof *self);
  if (!self || !(self->spellings = calloc(info->glyph_count, sizeof *self->spellings))) {
    free(self);
    return RCV_FAIL_MEMORY(error);
  }
  self->font = font;
  self->face = hb_font_get_face(shaper);
  self->samples = samples;
  const uint32_t space = rcv_font_map_character(font, ' ');
  self->separator = space ? ' ' : ZERO_WIDTH_SPACE;
  self->space_width =
      space ? hb_font_get_glyph_h_advance(shaper, space) / (double)info->units_per_em : 0;
  for (size_t i = 0; i < RCV_LAYOUT_TABLE_COUNT; i++)
    rcv_sampler_start(&self->samplers[i],
                      rcv_font_table(font, i == RCV_IN_GPOS ? RCV_TAG_GPOS : RCV_TAG_GSUB),
                      i == RCV_IN_GPOS, rcv_font_table(font, RCV_TAG_GDEF), info->glyph_count);
  spell_glyphs(self);
  *finder = self;
  return RCV_OK;
}

void rcv_feature_finder_destroy(rcv_feature_finder *finder) {
  if (!finder) return;
  for (size_t i = 0; i < RCV_LAYOUT_TABLE_COUNT; i++) rcv_sampler_free(&finder->samplers[i]);
  free(finder->spellings);
  rcv_buffer_free(&finder->text);
  free(finder);
}

rcv_caption rcv_feature_setting(const char *tag, bool is_on) {
  rcv_caption setting = {0};
  if (!is_on || rcv_feature_kind_of(hb_tag_from_string(tag, -1)) != RCV_FEATURE_OF_SCRIPT)
    rcv_caption_add(&setting, "%c%s", is_on ? '+' : '-', tag);
  return setting;
}

static bool are_alike(const rcv_text_block *a, const rcv_text_block *b) {
  if (a->glyphs.count != b->glyphs.count || a->lines.items[0].length != b->lines.items[0].length)
    return false;
  for (size_t i = 0; i < a->glyphs.count; i++)
    if (a->glyphs.items[i].glyph != b->glyphs.items[i].glyph ||
        !rcv_same_point(a->glyphs.items[i].origin, b->glyphs.items[i].origin))
      return false;
  return true;
}

/* The wider of the word's two settings, in ems, or -1 if they are alike or lack a glyph. */
static double measure_change(rcv_feature_finder *self, const char *word) {
  rcv_text_block blocks[2] = {0};
  for (size_t i = 0; i < 2 && self->status == RCV_OK; i++) {
    const rcv_caption setting = rcv_feature_setting(self->request.tag, i == 1);
    const rcv_text_settings settings = {.features = setting.text,
                                        .language = self->request.language};
    self->status = rcv_text_block_shape(self->font, word, &settings, &blocks[i], self->error);
  }
  double width = -1;
  if (self->status == RCV_OK && blocks[1].missing.count == 0 && !are_alike(&blocks[0], &blocks[1]))
    width = rcv_max(blocks[0].lines.items[0].length, blocks[1].lines.items[0].length) /
            rcv_font_get_info(self->font)->units_per_em;
  for (size_t i = 0; i < 2; i++) rcv_text_block_free(&blocks[i]);
  return width;
}

/* The text stays terminated, with the terminator outside its size. */
static void try_word(rcv_feature_finder *self, const char *word) {
  if (self->is_full || self->text.failed || strstr((const char *)self->text.data, word)) return;
  const double width = measure_change(self, word);
  if (width < 0) return;
  self->is_full = width > self->room && self->text.size > 0;
  if (self->is_full) return;
  self->word_count++;
  self->room -= width + self->space_width;
  if (self->text.size > 0) rcv_add_character(&self->text, self->separator);
  rcv_buffer_bytes(&self->text, word, strlen(word) + 1);
  if (!self->text.failed) self->text.size--;
}

/* Returns how many tries are left. */
static size_t try_words(rcv_feature_finder *self, const char *words, size_t tries) {
  for (; tries > 0 && !self->is_full && *(words += strspn(words, " \n")); tries--) {
    const size_t length = strcspn(words, " \n");
    char word[MAX_WORD_BYTES] = "";
    if (length < sizeof word) try_word(self, memcpy(word, words, length));
    words += length;
  }
  return tries;
}

static void try_samples(rcv_feature_finder *self, bool of_other_scripts) {
  size_t tries = MAX_WORD_TRIES;
  for (size_t i = 0; i < self->samples->count; i++) {
    const rcv_proof_sample *sample = &self->samples->items[i];
    const bool is_latin = sample->script == HB_SCRIPT_LATIN;
    if (sample->language && !(of_other_scripts && is_latin))
      tries = try_words(self, rcv_sample_string(&sample->paragraph), tries);
  }
}

/* A mark that comes first is given a dotted circle to stand on, and serves only as a last resort.
 */
static void try_spelling(rcv_feature_finder *self, const glyph_spelling *spelling) {
  char word[MAX_WORD_BYTES] = "";
  size_t length = 0;
  if (rcv_classify_character(spelling->characters[0]) == RCV_CHARACTER_MARK) {
    if (self->word_count > 0) return;
    length += rcv_utf8_encode(DOTTED_CIRCLE, word);
  }
  for (size_t i = 0; i < spelling->count; i++)
    length += rcv_utf8_encode(spelling->characters[i], word + length);
  try_word(self, word);
}

static void try_rules(rcv_feature_finder *self, rcv_layout_table table) {
  const hb_tag_t features[] = {hb_tag_from_string(self->request.tag, -1), HB_TAG_NONE};
  const hb_tag_t systems[] = {self->request.system, HB_TAG_NONE};
  rcv_sampler *sampler = &self->samplers[table];
  hb_set_t *lookups = hb_set_create();
  hb_ot_layout_collect_lookups(self->face, table == RCV_IN_GPOS ? HB_OT_TAG_GPOS : HB_OT_TAG_GSUB,
                               NULL, systems[0] ? systems : NULL, features, lookups);
  size_t tries = 0;
  for (hb_codepoint_t lookup = HB_SET_VALUE_INVALID;
       !self->is_full && tries < MAX_RULE_TRIES && hb_set_next(lookups, &lookup);) {
    const rcv_sample_list *list = rcv_sampler_get(sampler, lookup);
    const size_t step = 1 + list->samples.count / (TRIES_PER_LOOKUP + 1);
    for (size_t i = 0; i < list->samples.count; i += step) {
      const glyph_spelling spelling = spell(self, sampler, list->samples.items[i]);
      if (spelling.count == 0 || self->word_count >= MAX_RULE_WORDS) continue;
      try_spelling(self, &spelling);
      tries++;
    }
  }
  /* A damaged table costs only its samples. */
  if (!hb_set_allocation_successful(lookups) ||
      rcv_sampler_status(sampler, NULL) == RCV_ERROR_MEMORY)
    self->text.failed = true;
  hb_set_destroy(lookups);
}

/* What a script needs is best seen in real words, and an option in the letters that it changes. */
rcv_status rcv_find_feature_sample(rcv_feature_finder *finder, const rcv_feature_request *request,
                                   const char **text, rcv_error *error) {
  finder->request = *request;
  finder->room = request->width;
  finder->is_full = false;
  finder->word_count = 0;
  finder->error = error;
  finder->text.size = 0;
  rcv_buffer_u8(&finder->text, '\0');
  finder->text.size = 0;
  const rcv_known_feature *known = rcv_find_known_feature(request->tag);
  const bool is_optional =
      rcv_feature_kind_of(hb_tag_from_string(request->tag, -1)) == RCV_FEATURE_OPTIONAL;
  const bool prefers_latin = finder->samples->items[0].script == HB_SCRIPT_LATIN;
  if (!is_optional && !prefers_latin) try_samples(finder, true);
  if (known) try_words(finder, known->words, MAX_WORD_TRIES);
  if (!is_optional && prefers_latin && finder->text.size == 0) try_samples(finder, true);
  /* A fifth of a line of real words speaks for the whole feature. */
  const bool is_shown = finder->room < 0.8 * request->width;
  for (size_t i = 0; i < RCV_LAYOUT_TABLE_COUNT && !is_shown; i++)
    try_rules(finder, (rcv_layout_table)i);
  if (!is_shown) try_samples(finder, false);
  RCV_TRY(finder->status);
  *text = (const char *)finder->text.data;
  return rcv_buffer_status(&finder->text, error);
}
