/* Each glyph is traced back through substitutions to characters. The scripts' own rules decide
 * whether those give the glyphs again, so a few spellings are tried, and each is shaped to see. */
#include "diff/sample_text.h"

#include <hb-ot.h>

#include "base/utf8.h"

enum { MAX_STEPS_BACK = 4, MAX_CHARACTERS = 96, MAX_FEATURES = 8 };
enum { ZERO_WIDTH_JOINER = 0x200D };

/* The blocks from Devanagari to Malayalam share a layout, and have the letter Ka at one place. */
enum { FIRST_INDIC = 0x900, LAST_INDIC = 0xD7F, INDIC_BLOCK = 0x80, KA_IN_BLOCK = 0x15 };

typedef struct spelling {
  uint32_t characters[MAX_CHARACTERS];
  size_t count;
  size_t glyph_starts[RCV_MAX_SEQUENCE_GLYPHS + 1];
  hb_feature_t features[MAX_FEATURES];
  size_t feature_count;
} spelling;

static bool is_traced(const rcv_text_finder *finder, uint32_t glyph) {
  return finder->sides->of[0].glyphs[glyph].code_point || finder->sources[glyph].sample.length;
}

static void trace_lookup(rcv_text_finder *finder, const rcv_sample_list *list, uint32_t feature) {
  for (size_t i = 0; i < list->samples.count; i++) {
    const rcv_layout_sample sample = list->samples.items[i];
    if (sample.result == 0 || sample.result >= finder->gsub->glyph_count ||
        is_traced(finder, sample.result))
      continue;
    const uint16_t *glyphs = rcv_sample_glyphs(finder->gsub, sample);
    size_t traced = 0;
    while (traced < sample.length && is_traced(finder, glyphs[traced])) traced++;
    if (traced == sample.length)
      finder->sources[sample.result] = (rcv_glyph_source){sample, feature};
  }
}

static void trace_features(rcv_text_finder *finder, bool takes_aalt) {
  enum { MAX_SAMPLES = 1 << 24 }; /* A text is a courtesy, so the search may stop. */
  hb_face_t *face = hb_font_get_face(finder->sides->of[0].shaper);
  size_t work = 0;
  for (unsigned feature = 0, has_tag = 1; has_tag; feature++) {
    hb_tag_t tag;
    hb_ot_layout_table_get_feature_tags(face, HB_OT_TAG_GSUB, feature, &has_tag, &tag);
    if (!has_tag || (tag == HB_TAG('a', 'a', 'l', 't') && !takes_aalt)) continue;
    for (unsigned at = 0, lookup, has_lookup = 1; has_lookup && work < MAX_SAMPLES; at++) {
      hb_ot_layout_feature_get_lookups(face, HB_OT_TAG_GSUB, feature, at, &has_lookup, &lookup);
      if (!has_lookup) continue;
      const rcv_sample_list *list = rcv_sampler_get(finder->gsub, lookup);
      trace_lookup(finder, list, tag);
      work += 1 + list->samples.count;
    }
  }
}

static bool trace_glyphs(rcv_text_finder *finder) {
  if (finder->sources) return true;
  finder->sources = calloc(finder->sides->of[0].glyph_count, sizeof *finder->sources);
  finder->sides->findings->out_of_memory |= !finder->sources;
  for (size_t step = 1; finder->sources && step <= MAX_STEPS_BACK; step++)
    trace_features(finder, step == MAX_STEPS_BACK);
  return finder->sources != NULL;
}

/* Only features that a user must ask for are listed. */
static void need_feature(spelling *word, uint32_t tag, uint32_t alternate) {
  const uint32_t value = alternate > 0 ? alternate : 1;
  if (tag == RCV_REQUIRED_FEATURE || word->feature_count == MAX_FEATURES ||
      (rcv_feature_kind_of(tag) != RCV_FEATURE_OPTIONAL && value == 1))
    return;
  for (size_t i = 0; i < word->feature_count; i++)
    if (word->features[i].tag == tag) return;
  word->features[word->feature_count++] =
      (hb_feature_t){tag, value, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
}

static bool spell_glyph(const rcv_text_finder *finder, uint32_t glyph, size_t depth,
                        spelling *word) {
  const uint32_t code_point = finder->sides->of[0].glyphs[glyph].code_point;
  if (word->count == MAX_CHARACTERS || depth == MAX_CHARACTERS) return false;
  if (code_point) {
    word->characters[word->count++] = code_point;
    return true;
  }
  const rcv_glyph_source source = finder->sources[glyph];
  need_feature(word, source.feature, source.sample.alternate);
  for (size_t i = 0; i < source.sample.length; i++)
    if (!spell_glyph(finder, rcv_sample_glyphs(finder->gsub, source.sample)[i], depth + 1, word))
      return false;
  return source.sample.length > 0;
}

static void write_character(rcv_buffer *text, uint32_t code_point) {
  char bytes[4];
  if (code_point) rcv_buffer_bytes(text, bytes, rcv_utf8_encode(code_point, bytes));
}

/* The characters from `start` on come first, and those before it last. */
static const char *write_text(rcv_text_finder *finder, const spelling *word, size_t start,
                              uint32_t before, uint32_t after) {
  finder->text.size = 0;
  write_character(&finder->text, before);
  for (size_t i = 0; i < word->count; i++)
    write_character(&finder->text, word->characters[(start + i) % word->count]);
  write_character(&finder->text, after);
  return rcv_findings_text(finder->sides->findings, &finder->text);
}

static const char *write_features(rcv_text_finder *finder, const spelling *word) {
  finder->features.size = 0;
  for (size_t i = 0; i < word->feature_count; i++) {
    const hb_feature_t feature = word->features[i];
    rcv_buffer_printf(&finder->features, "%s%s", i ? "," : "", rcv_tag_name(feature.tag).text);
    if (feature.value != 1) rcv_buffer_printf(&finder->features, "=%u", feature.value);
  }
  return rcv_findings_text(finder->sides->findings, &finder->features);
}

/* Joiners call up the joining forms of Arabic. In Indic scripts a letter beside the glyphs
 * completes a syllable, a vowel sign is typed after the letter that it precedes, and a reph before.
 */
static const char *try_spellings(rcv_text_finder *finder, const spelling *word, size_t glyph_count,
                                 const rcv_shaping_request *shaping, bool in_glyphs) {
  const uint32_t first = word->characters[0];
  const bool is_indic = first >= FIRST_INDIC && first <= LAST_INDIC;
  const uint32_t neighbours[] = {0, ZERO_WIDTH_JOINER, first - first % INDIC_BLOCK + KA_IN_BLOCK};
  const size_t starts[] = {0, word->glyph_starts[1], word->glyph_starts[glyph_count - 1]};
  const size_t choices = is_indic ? 3 : 2, orders = is_indic && glyph_count > 1 ? 3 : 1;
  for (size_t i = 0; i < choices * choices * orders; i++) {
    const size_t around = i / orders;
    const char *text = write_text(finder, word, starts[i % orders], neighbours[around / choices],
                                  neighbours[around % choices]);
    rcv_sides_shape_text(finder->sides, text, shaping);
    const rcv_mismatch_kind kind = rcv_sides_compare(finder->sides, SIZE_MAX).kind;
    if (kind != RCV_MISMATCH_NONE && (kind == RCV_MISMATCH_GLYPHS) == in_glyphs) return text;
  }
  return NULL;
}

bool rcv_find_sample_text(rcv_text_finder *finder, const rcv_probe *probe, bool in_glyphs,
                          rcv_finding *finding) {
  if (!trace_glyphs(finder)) return false;
  spelling word = {.count = 0};
  need_feature(&word, probe->feature, probe->sample.alternate);
  for (size_t i = 0; i < probe->sample.length; i++) {
    if (!spell_glyph(finder, probe->glyphs[i], 0, &word)) return false;
    word.glyph_starts[i + 1] = word.count;
  }
  /* A mark on an inner component of a ligature is typed after that component's letter. */
  const size_t component = probe->sample.component;
  for (size_t i = word.count - 1; component > 0 && i > component; i--) {
    const uint32_t mark = word.characters[i];
    word.characters[i] = word.characters[i - 1];
    word.characters[i - 1] = mark;
  }
  const hb_language_t language = hb_ot_tag_to_language(probe->system.language);
  /* With no language at all, HarfBuzz would take the locale's. */
  const rcv_shaping_request shaping = {language ? language : hb_language_from_string("und", -1),
                                       finding->is_vertical ? HB_DIRECTION_TTB
                                                            : HB_DIRECTION_INVALID,
                                       word.features, word.feature_count};
  finding->text = try_spellings(finder, &word, probe->sample.length, &shaping, in_glyphs);
  if (!finding->text) return false;
  finding->features = write_features(finder, &word);
  finding->language = hb_language_to_string(language);
  return true;
}

void rcv_text_finder_free(rcv_text_finder *finder) {
  free(finder->sources);
  rcv_buffer_free(&finder->text);
  rcv_buffer_free(&finder->features);
}
