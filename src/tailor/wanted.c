#include "tailor/wanted.h"

#include "base/ranges.h"
#include "base/utf8.h"
#include "base/word_list.h"
#include "load/variation/font_variation.h"

enum { MAX_ITEMS_IN_NOTE = 8, DOTTED_CIRCLE = 0x25CC };

/* The sets of characters are as they were asked for, whether or not the font has them. */
typedef struct selector {
  const rcv_font *font;
  const rcv_charmap *charmap;
  hb_set_t *in_ranges, *named;
  rcv_wanted_glyphs *result;
} selector;

static rcv_status read_unicodes(const char *list, hb_set_t *in_ranges, hb_set_t *named,
                                rcv_error *error) {
  for (rcv_list_word word; rcv_next_word(&list, &word);) {
    rcv_range range;
    if (!rcv_read_range(word.text, true, &range) || range.first > RCV_LAST_CODE_POINT)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "'%.40s' is not a code point or a range; expected hexadecimal up to 10FFFF, "
                      "such as 20-7E, U+00A0-00FF or U+4??",
                      word.text);
    hb_set_add_range(range.first == range.last ? named : in_ranges, range.first,
                     range.last < RCV_LAST_CODE_POINT ? range.last : RCV_LAST_CODE_POINT);
  }
  return RCV_OK;
}

static rcv_status read_text(const char *text, hb_set_t *named, rcv_error *error) {
  for (size_t left = text ? strlen(text) : 0, length; left > 0; text += length, left -= length) {
    uint32_t code_point;
    length = rcv_utf8_decode(text, left, &code_point);
    if (length == 0) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the text to keep is not UTF-8");
    hb_set_add(named, code_point);
  }
  return RCV_OK;
}

rcv_status rcv_check_wanted(const rcv_tailor_options *options, rcv_error *error) {
  hb_set_t *unwanted = hb_set_get_empty();
  RCV_TRY(read_unicodes(options->unicodes, unwanted, unwanted, error));
  return read_text(options->text, unwanted, error);
}

static bool keep_character(selector *self, uint32_t code_point) {
  const uint32_t glyph = rcv_charmap_find(self->charmap, code_point);
  if (glyph == 0) return false;
  const bool is_byte = self->charmap->is_symbol && code_point <= UINT8_MAX;
  hb_set_add(self->result->characters, is_byte ? RCV_SYMBOL_PAGE + code_point : code_point);
  hb_set_add(self->result->glyphs, glyph);
  return true;
}

/* A shaper draws a character that the font lacks from the parts of its canonical decomposition. */
static bool can_draw(const selector *self, uint32_t code_point) {
  hb_codepoint_t base, mark;
  return rcv_charmap_find(self->charmap, code_point) ||
         (hb_unicode_decompose(hb_unicode_funcs_get_default(), code_point, &base, &mark) &&
          (!mark || rcv_charmap_find(self->charmap, mark)) && can_draw(self, base));
}

static void keep_parts(selector *self, uint32_t code_point) {
  hb_codepoint_t mark;
  while (!keep_character(self, code_point) &&
         hb_unicode_decompose(hb_unicode_funcs_get_default(), code_point, &code_point, &mark))
    if (mark) keep_character(self, mark);
}

static bool is_mark(uint32_t code_point) {
  const hb_unicode_general_category_t category =
      hb_unicode_general_category(hb_unicode_funcs_get_default(), code_point);
  return category == HB_UNICODE_GENERAL_CATEGORY_SPACING_MARK ||
         category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK;
}

/* Keeps every step of the canonical decomposition, and returns the base that it ends at. */
static uint32_t keep_decomposed(selector *self, hb_codepoint_t code_point) {
  for (hb_codepoint_t base, mark;
       hb_unicode_decompose(hb_unicode_funcs_get_default(), code_point, &base, &mark);
       code_point = base) {
    keep_character(self, base);
    if (mark) keep_character(self, mark);
  }
  return code_point;
}

/* Shapers always split these vowels of Thai, Lao and Khmer, and any mark that Unicode decomposes,
 * such as a Bengali vowel that stands on both sides of its consonant. */
static void keep_split_parts(selector *self, uint32_t code_point) {
  static const uint16_t vowels[][3] = {{0x0E33, 0x0E4D, 0x0E32}, {0x0EB3, 0x0ECD, 0x0EB2},
                                       {0x17BE, 0x17C1, 0x17BE}, {0x17BF, 0x17C1, 0x17BF},
                                       {0x17C0, 0x17C1, 0x17C0}, {0x17C4, 0x17C1, 0x17C4},
                                       {0x17C5, 0x17C1, 0x17C5}};
  for (size_t i = 0; i < RCV_COUNT_OF(vowels); i++) {
    if (vowels[i][0] != code_point) continue;
    keep_character(self, vowels[i][1]);
    keep_character(self, vowels[i][2]);
  }
  if (is_mark(code_point)) keep_decomposed(self, code_point);
}

/* Controls and selectors need no glyph, and a range is not expected to fill its gaps. */
static bool needs_glyph(uint32_t code_point, bool is_named) {
  if ((code_point >= 0xFE00 && code_point <= 0xFE0F) ||
      (code_point >= 0xE0100 && code_point <= 0xE01EF))
    return false;
  switch (hb_unicode_general_category(hb_unicode_funcs_get_default(), code_point)) {
  case HB_UNICODE_GENERAL_CATEGORY_CONTROL:
  case HB_UNICODE_GENERAL_CATEGORY_FORMAT:
  case HB_UNICODE_GENERAL_CATEGORY_LINE_SEPARATOR:
  case HB_UNICODE_GENERAL_CATEGORY_PARAGRAPH_SEPARATOR: return false;
  case HB_UNICODE_GENERAL_CATEGORY_UNASSIGNED:
  case HB_UNICODE_GENERAL_CATEGORY_PRIVATE_USE:
  case HB_UNICODE_GENERAL_CATEGORY_SURROGATE: return is_named;
  default: return true;
  }
}

static void note_missing(selector *self, size_t count, const char *what, rcv_buffer *list) {
  self->result->notes.failed |= list->failed;
  if (count > 0 && !list->failed)
    RCV_NOTE(&self->result->notes, RCV_NOTE_MISSING_GLYPHS,
             "the font lacks %zu of the %s to keep:%.*s%s", count, what, (int)list->size,
             (const char *)list->data, count > MAX_ITEMS_IN_NOTE ? " ..." : "");
  rcv_buffer_free(list);
}

static void keep_characters(selector *self) {
  rcv_buffer list = {0};
  size_t missing = 0;
  hb_set_union(self->in_ranges, self->named);
  for (hb_codepoint_t code = HB_SET_VALUE_INVALID; hb_set_next(self->in_ranges, &code);)
    if (can_draw(self, code)) {
      keep_parts(self, code);
      keep_split_parts(self, code);
    } else if (needs_glyph(code, hb_set_has(self->named, code)) && missing++ < MAX_ITEMS_IN_NOTE) {
      rcv_buffer_printf(&list, " U+%04X", code);
    }
  note_missing(self, missing, "characters", &list);
}

/* Shapers take a lone letter of these scripts as it is. In those of India and South-East Asia they
 * split it, as they do a Devanagari letter with a nukta. */
static bool stays_whole(uint32_t code_point) {
  switch (hb_unicode_script(hb_unicode_funcs_get_default(), code_point)) {
  case HB_SCRIPT_COMMON:
  case HB_SCRIPT_LATIN:
  case HB_SCRIPT_GREEK:
  case HB_SCRIPT_CYRILLIC:
  case HB_SCRIPT_HEBREW:
  case HB_SCRIPT_ARABIC:
  case HB_SCRIPT_HAN:
  case HB_SCRIPT_HANGUL:
  case HB_SCRIPT_HIRAGANA:
  case HB_SCRIPT_KATAKANA: return true;
  default: return false;
  }
}

/* A shaper takes apart a letter that marks follow, sorts the marks, and draws what it can with
 * composed characters. It may put a mark that follows no letter on a dotted circle. */
static void keep_normalized(selector *self, const char *text) {
  hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
  hb_codepoint_t written = ' ', base = ' ', next, composed;
  for (size_t left = text ? strlen(text) : 0, length;
       (length = rcv_utf8_decode(text, left, &next)) > 0; text += length, left -= length) {
    if (!stays_whole(next)) keep_decomposed(self, next);
    if (is_mark(next) && written <= ' ') keep_character(self, DOTTED_CIRCLE);
    if (is_mark(next) &&
        hb_unicode_compose(unicode, keep_decomposed(self, written), next, &composed))
      keep_character(self, composed);
    if (!is_mark(next)) written = next;
    const bool composes = hb_unicode_compose(unicode, base, next, &composed);
    if (composes) keep_character(self, composed);
    if (composes || hb_unicode_combining_class(unicode, next) == 0)
      base = composes ? composed : next;
  }
}

/* In right-to-left text, a shaper draws a bracket with the glyph of its partner. */
static void keep_mirrored(selector *self) {
  hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
  const hb_set_t *kept = self->result->characters;
  bool runs_backwards = false;
  for (hb_codepoint_t code = HB_SET_VALUE_INVALID; !runs_backwards && hb_set_next(kept, &code);)
    runs_backwards =
        hb_script_get_horizontal_direction(hb_unicode_script(unicode, code)) == HB_DIRECTION_RTL;
  for (hb_codepoint_t code = HB_SET_VALUE_INVALID; runs_backwards && hb_set_next(kept, &code);)
    keep_character(self, hb_unicode_mirroring(unicode, code));
}

static bool find_glyphs(const selector *self, const char *word, hb_set_t *found) {
  const uint32_t last = rcv_font_get_info(self->font)->glyph_count - 1;
  rcv_range ids;
  if (rcv_font_find_glyph(self->font, word, &ids.first, NULL) == RCV_OK) {
    hb_set_add(found, ids.first);
    return true;
  }
  if (strncmp(word, "gid", 3) != 0 || !rcv_read_range(word + 3, false, &ids) || ids.first > last)
    return false;
  hb_set_add_range(found, ids.first, ids.last < last ? ids.last : last);
  return true;
}

/* A glyph that is asked for keeps all of its characters. */
static void keep_glyphs(selector *self, const char *words) {
  hb_set_t *glyphs = self->result->glyphs;
  rcv_buffer list = {0};
  size_t missing = 0;
  for (rcv_list_word word; rcv_next_word(&words, &word);)
    if (!find_glyphs(self, word.text, glyphs) && missing++ < MAX_ITEMS_IN_NOTE)
      rcv_buffer_printf(&list, " %.63s", word.text);
  note_missing(self, missing, "glyphs", &list);
  if (hb_set_is_empty(glyphs)) return;
  /* At some positions a character selects another glyph than in the source's map. */
  const rcv_mapping *shown = rcv_font_charmap(self->font)->mappings.items;
  const rcv_mappings *stated = &self->charmap->mappings;
  for (size_t i = 0; i < stated->count; i++)
    if (hb_set_has(glyphs, stated->items[i].glyph) || hb_set_has(glyphs, shown[i].glyph))
      hb_set_add(self->named, stated->items[i].code_point);
}

static void keep_sequences(selector *self) {
  const rcv_variation_sequences *sequences = &self->charmap->sequences;
  for (size_t i = 0; i < sequences->count; i++) {
    const rcv_variation_sequence own = sequences->items[i];
    /* Some ideographs exist only with a selector. */
    if (own.glyph && hb_set_has(self->in_ranges, own.code_point))
      hb_set_add(self->result->characters, own.code_point);
    if (hb_set_has(self->result->characters, own.code_point))
      hb_set_add(self->result->glyphs, own.glyph);
  }
}

static rcv_status select_all(selector *self, const rcv_tailor_options *options, rcv_error *error) {
  rcv_wanted_glyphs *result = self->result;
  RCV_TRY(read_unicodes(options->unicodes, self->in_ranges, self->named, error));
  RCV_TRY(read_text(options->text, self->named, error));
  keep_glyphs(self, options->glyphs);
  keep_characters(self);
  keep_normalized(self, options->text);
  keep_mirrored(self);
  keep_sequences(self);
  hb_set_add(result->glyphs, 0);
  const hb_set_t *sets[] = {self->in_ranges, self->named, result->characters, result->glyphs};
  for (size_t i = 0; i < RCV_COUNT_OF(sets); i++)
    if (!hb_set_allocation_successful(sets[i])) return RCV_FAIL_MEMORY(error);
  if (result->notes.failed) return RCV_FAIL_MEMORY(error);
  if (hb_set_get_population(result->glyphs) > 1) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the subset would be empty%s%s",
                  result->notes.list.count ? ": " : "",
                  result->notes.list.count ? result->notes.list.items[0].text : "");
}

rcv_status rcv_find_wanted(const rcv_font *font, const rcv_tailor_options *options,
                           rcv_wanted_glyphs *selection, rcv_error *error) {
  selection->characters = hb_set_create();
  selection->glyphs = hb_set_create();
  selector self = {font, rcv_font_source_charmap(font), hb_set_create(), hb_set_create(),
                   selection};
  const rcv_status status = select_all(&self, options, error);
  hb_set_destroy(self.in_ranges);
  hb_set_destroy(self.named);
  return status;
}

void rcv_wanted_free(rcv_wanted_glyphs *selection) {
  hb_set_destroy(selection->characters);
  hb_set_destroy(selection->glyphs);
  rcv_notes_free(&selection->notes);
}
