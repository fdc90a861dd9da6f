#include "text/settings.h"

#include <string.h>

#include "load/font.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
enum { TAG_LENGTH = 4, MAX_QUOTE_LENGTH = 60 };

static rcv_status parse_features(const char *list, rcv_shaping *shaping, rcv_error *error) {
  while (*(list += strspn(list, ", "))) {
    const size_t length = strcspn(list, ",");
    hb_feature_t feature;
    if (length > INT16_MAX || !hb_feature_from_string(list, (int)length, &feature))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                      "'%.*s' is not a feature setting; write them as smcp,-kern,aalt=2,liga[3:5]",
                      length < MAX_QUOTE_LENGTH ? (int)length : MAX_QUOTE_LENGTH, list);
    if (!RCV_PUSH(shaping->features, feature)) return RCV_FAIL_MEMORY(error);
    list += length;
  }
  return RCV_OK;
}

/* HarfBuzz itself looks at the first letter only, and would take "banana" for "btt". */
static rcv_status parse_direction(const char *text, rcv_shaping *shaping, rcv_error *error) {
  const hb_direction_t direction = hb_direction_from_string(text, -1);
  const char *name = hb_direction_to_string(direction);
  bool is_named = direction != HB_DIRECTION_INVALID && strlen(text) <= strlen(name);
  for (size_t i = 0; is_named && text[i]; i++) is_named = (text[i] | ('a' - 'A')) == name[i];
  if (is_named)
    shaping->direction = direction;
  else if (strcmp(text, "auto") != 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "'%s' is not a direction; use ltr, rtl, ttb or btt",
                    text);
  return RCV_OK;
}

static bool has_characters(hb_script_t script) {
  enum { END_OF_SCRIPTS = 0x20000 }; /* the later planes add none */
  hb_unicode_funcs_t *unicode = hb_unicode_funcs_get_default();
  for (hb_codepoint_t c = 0; c < END_OF_SCRIPTS; c++)
    if (hb_unicode_script(unicode, c) == script) return true;
  return false;
}

/* HarfBuzz reads four letters of a longer word, which suits "Arabic" but not "Latin". */
static rcv_status parse_script(const char *text, rcv_shaping *shaping, rcv_error *error) {
  if (strcmp(text, "auto") == 0) return RCV_OK;
  shaping->script = hb_script_from_string(text, -1);
  if (strspn(text, LETTERS) < TAG_LENGTH || (text[TAG_LENGTH] && !has_characters(shaping->script)))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "'%s' is not a script; give its four-letter code, such as Latn or Arab", text);
  return RCV_OK;
}

static rcv_status parse_language(const char *text, rcv_shaping *shaping, rcv_error *error) {
  if (strspn(text, LETTERS) == 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "'%s' is not a language; give a tag such as sr or zh-Hant", text);
  shaping->language = hb_language_from_string(text, -1);
  if (shaping->language == HB_LANGUAGE_INVALID) return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

static bool is_given(const char *text) { return text && *text; }

bool rcv_text_is_vertical(const rcv_text_settings *settings) {
  return is_given(settings->direction) &&
         HB_DIRECTION_IS_VERTICAL(hb_direction_from_string(settings->direction, -1));
}

rcv_status rcv_shaping_parse(const rcv_text_settings *settings, rcv_shaping *shaping,
                             rcv_error *error) {
  *shaping = (rcv_shaping){0};
  if (is_given(settings->features)) RCV_TRY(parse_features(settings->features, shaping, error));
  if (is_given(settings->direction)) RCV_TRY(parse_direction(settings->direction, shaping, error));
  if (is_given(settings->script)) RCV_TRY(parse_script(settings->script, shaping, error));
  if (is_given(settings->language)) RCV_TRY(parse_language(settings->language, shaping, error));
  return RCV_OK;
}

/* A shaper also takes features from `kern`, from Apple's tables, and from a Type 1 font's AFM. */
static bool may_have_feature(const rcv_font *font, uint32_t tag) {
  return tag == HB_TAG('k', 'e', 'r', 'n') || rcv_font_has_feature(font, tag) ||
         rcv_font_table(font, HB_TAG('m', 'o', 'r', 'x')).size > 0 ||
         (rcv_font_afm_ligatures(font)->gsub.size > 0 &&
          (tag == HB_TAG('l', 'i', 'g', 'a') || tag == HB_TAG('d', 'l', 'i', 'g')));
}

rcv_status rcv_note_unknown_features(rcv_font *font, const char *features, rcv_notes *notes,
                                     rcv_error *error) {
  rcv_shaping shaping = {0};
  const rcv_status status = is_given(features) ? parse_features(features, &shaping, error) : RCV_OK;
  for (size_t i = 0; i < shaping.features.count; i++) {
    const hb_feature_t feature = shaping.features.items[i];
    if (feature.value != 0 && !may_have_feature(font, feature.tag))
      RCV_NOTE(notes, RCV_NOTE_SUSPECT_INPUT,
               "the font has no feature '%s'; `recurve info` lists those that it has",
               rcv_tag_name(feature.tag).text);
  }
  free(shaping.features.items);
  return status;
}
