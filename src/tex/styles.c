#include "tex/styles.h"

#include <stdio.h>
#include <string.h>

#include "write/plain_text.h"

enum { NORMAL_WEIGHT = 400, BOLD_WEIGHT = 700, LIGHTEST_BOLD = 550, NORMAL_WIDTH = 5 };

/* LaTeX has no code for a medium weight, and "mb" is the one that font packages use. */
static const struct weight_code {
  int weight;
  const char *code;
} weight_codes[] = {{100, "ul"}, {200, "el"}, {300, "l"},         {350, "sl"}, {NORMAL_WEIGHT, ""},
                    {500, "mb"}, {600, "sb"}, {BOLD_WEIGHT, "b"}, {800, "eb"}, {900, "ub"}};

/* By usWidthClass. */
static const char *const width_codes[] = {"", "uc", "ec", "c", "sc", "", "sx", "x", "ex", "ux"};

rcv_tex_word rcv_tex_word_from(const char *text, bool *failed) {
  rcv_tex_word word = {{0}};
  rcv_buffer plain = {0};
  rcv_add_plain_text(&plain, text, RCV_ONLY_ASCII, UINT8_MAX);
  for (size_t i = 0, length = 0; i < plain.size && length + 1 < sizeof word.text; i++) {
    const int letter = plain.data[i] | 0x20;
    if ((letter >= 'a' && letter <= 'z') || (plain.data[i] >= '0' && plain.data[i] <= '9'))
      word.text[length++] = (char)plain.data[i];
  }
  *failed |= plain.failed;
  rcv_buffer_free(&plain);
  return word;
}

void rcv_tex_lower_case(char *text) {
  for (; *text; text++)
    if (*text >= 'A' && *text <= 'Z') *text += 'a' - 'A';
}

static const rcv_font_metadata *metadata_of(const rcv_tex_style *style) {
  return rcv_font_get_metadata(style->font);
}

/* Old fonts count their weights from 1 to 9, or are bold only by their style bit. */
static int weight_of(const rcv_tex_style *style) {
  const int stated = metadata_of(style)->weight_class, weight = stated < 10 ? 100 * stated : stated;
  return weight == NORMAL_WEIGHT && metadata_of(style)->is_bold ? BOLD_WEIGHT : weight;
}

static const struct weight_code *nearest_weight(int weight) {
  const struct weight_code *best = weight_codes;
  for (size_t i = 1; i < RCV_COUNT_OF(weight_codes); i++)
    if (abs(weight_codes[i].weight - weight) < abs(best->weight - weight)) best = &weight_codes[i];
  return best;
}

static rcv_tex_word standard_series(const rcv_tex_style *style) {
  const char *weight = nearest_weight(weight_of(style))->code;
  const size_t width_class = metadata_of(style)->width_class;
  const char *width = width_class < RCV_COUNT_OF(width_codes) ? width_codes[width_class] : "";
  rcv_tex_word series;
  (void)snprintf(series.text, sizeof series.text, "%s%s", *weight || *width ? weight : "m", width);
  return series;
}

static bool remove_word(char *text, const char *word) {
  char *at = strstr(text, word);
  if (at) memmove(at, at + strlen(word), strlen(at + strlen(word)) + 1);
  return at != NULL;
}

/* Sets the slope, and returns the style's name in lower case without the word for it. */
static rcv_tex_word read_style_name(rcv_tex_style *style, bool *failed) {
  rcv_tex_word name = rcv_tex_word_from(rcv_font_get_info(style->font)->style_name, failed);
  rcv_tex_lower_case(name.text);
  if (remove_word(name.text, "oblique") || remove_word(name.text, "slanted"))
    style->slope = RCV_TEX_SLANTED;
  else if (remove_word(name.text, "italic") || metadata_of(style)->is_italic)
    style->slope = RCV_TEX_ITALIC;
  return name;
}

const rcv_tex_style *rcv_tex_find_style(const rcv_tex_family *family, const char *series,
                                        rcv_tex_slope slope) {
  for (size_t i = 0; i < family->style_count; i++)
    if (family->styles[i].slope == slope && strcmp(family->styles[i].series.text, series) == 0)
      return &family->styles[i];
  return NULL;
}

static bool is_same_style(const rcv_tex_style *a, const rcv_tex_style *b) {
  return strcmp(metadata_of(a)->full_name, metadata_of(b)->full_name) == 0 &&
         strcmp(rcv_font_get_info(a->font)->style_name, rcv_font_get_info(b->font)->style_name) ==
             0;
}

/* A style whose code another has taken is selected by its own name, such as "hairline". */
static rcv_status choose_series(rcv_tex_family *family, rcv_tex_style *style, rcv_notes *notes,
                                rcv_error *error) {
  bool failed = false;
  const rcv_tex_word name = read_style_name(style, &failed), standard = standard_series(style);
  if (failed) return RCV_FAIL_MEMORY(error);
  const rcv_tex_style *rival = rcv_tex_find_style(family, standard.text, style->slope);
  if (rival && (!*name.text || is_same_style(style, rival) ||
                rcv_tex_find_style(family, name.text, style->slope)))
    return RCV_FAIL(
        error, RCV_ERROR_ARGUMENT,
        "'%s' and '%s' are the same style; leave one out, or give it a family of its own",
        metadata_of(rival)->full_name, metadata_of(style)->full_name);
  style->series = rival ? name : standard;
  if (rival)
    RCV_NOTE(notes, RCV_NOTE_GENERAL, "'%s' has the series %s, so '%s' is \\fontseries{%s}",
             metadata_of(rival)->full_name, standard.text, metadata_of(style)->full_name,
             name.text);
  return RCV_OK;
}

/* Whether its name says no more than regular, bold and italic. */
static bool has_plain_name(const rcv_tex_style *style) {
  static const char *const names[] = {"Regular", "Italic",      "Oblique",
                                      "Bold",    "Bold Italic", "Bold Oblique"};
  for (size_t i = 0; i < RCV_COUNT_OF(names); i++)
    if (strcmp(rcv_font_get_info(style->font)->style_name, names[i]) == 0) return true;
  return false;
}

/* The first claim to a code has the style nearest to its weight, then one with a plain name, and
 * then the one given first. */
static rcv_tex_style *find_next_unsorted(rcv_tex_family *family) {
  rcv_tex_style *best = NULL;
  int best_distance = 0;
  for (size_t i = 0; i < family->style_count; i++) {
    rcv_tex_style *style = &family->styles[i];
    const int distance = 2 * abs(nearest_weight(weight_of(style))->weight - weight_of(style)) +
                         !has_plain_name(style);
    if (*style->series.text || (best && distance >= best_distance)) continue;
    best = style;
    best_distance = distance;
  }
  return best;
}

/* Width counts for more than weight, and weight for more than slope or a series by name. */
static int distance_from(const rcv_tex_style *style, int weight, int width_class) {
  const bool is_named = strcmp(style->series.text, standard_series(style).text) != 0;
  return (1 << 20) * abs(metadata_of(style)->width_class - width_class) +
         4 * abs(weight_of(style) - weight) + 2 * is_named + (style->slope != RCV_TEX_UPRIGHT);
}

static const rcv_tex_style *find_nearest(const rcv_tex_family *family, int weight, int width_class,
                                         int lightest) {
  const rcv_tex_style *best = NULL;
  for (size_t i = 0; i < family->style_count; i++) {
    const rcv_tex_style *style = &family->styles[i];
    if (weight_of(style) >= lightest && (!best || distance_from(style, weight, width_class) <
                                                      distance_from(best, weight, width_class)))
      best = style;
  }
  return best;
}

rcv_status rcv_tex_sort_styles(rcv_tex_family *family, rcv_notes *notes, rcv_error *error) {
  for (rcv_tex_style *style; (style = find_next_unsorted(family));)
    RCV_TRY(choose_series(family, style, notes, error));
  family->regular = find_nearest(family, NORMAL_WEIGHT, NORMAL_WIDTH, 0);
  const int heavier = weight_of(family->regular) + 1;
  family->bold = find_nearest(family, BOLD_WEIGHT, metadata_of(family->regular)->width_class,
                              heavier > LIGHTEST_BOLD ? heavier : LIGHTEST_BOLD);
  return RCV_OK;
}

const char *rcv_tex_shape_name(rcv_tex_slope slope, rcv_tex_variant variant) {
  static const char *const names[RCV_TEX_SLOPE_COUNT][2] = {
      {"n", "sc"}, {"it", "scit"}, {"sl", "scsl"}};
  return names[slope][variant & RCV_TEX_SMALL_CAPS];
}

const char *rcv_tex_figures_suffix(rcv_tex_variant variant) {
  return variant & RCV_TEX_OLDSTYLE ? "-OsF" : variant & RCV_TEX_LINING ? "-LF" : "";
}

rcv_tex_file_name rcv_tex_style_file(const rcv_tex_family *family, const rcv_tex_style *style) {
  rcv_tex_file_name name;
  (void)snprintf(name.text, sizeof name.text, "%s-%s-%s", family->name.text, style->series.text,
                 rcv_tex_shape_name(style->slope, 0));
  return name;
}

rcv_tex_file_name rcv_tex_font_file(const rcv_tex_family *family, const rcv_tex_style *style,
                                    rcv_tex_encoding encoding, rcv_tex_variant variant) {
  rcv_tex_file_name name;
  (void)snprintf(name.text, sizeof name.text, "%s%s-%s-%s-%s", family->name.text,
                 rcv_tex_figures_suffix(variant), style->series.text,
                 rcv_tex_shape_name(style->slope, variant), rcv_tex_encoding_name(encoding));
  rcv_tex_lower_case(strrchr(name.text, '-'));
  return name;
}
