#include "text/shape_text.h"

#include <stdio.h>

#include "base/utf8.h"
#include "text/line_breaks.h"
#include "text/runs.h"
#include "text/typesetter.h"

/* Whether a character continues a cluster, starts one that has its glyphs, or starts one with a
 * .notdef. */
typedef enum cluster_mark { CONTINUES, STARTS_FOUND, STARTS_MISSING } cluster_mark;

typedef struct shaper {
  rcv_typesetter setter;
  RCV_ARRAY(uint32_t) characters;
  RCV_ARRAY(cluster_mark) marks;
  rcv_run_finder finder;
  hb_buffer_t *buffer;
  hb_set_t *missing;
  bool is_forced;

  /* These serve wrapping alone. */
  const rcv_text_settings *settings;
  rcv_line_breaker breaker;
  bool is_measuring;           /* the whole paragraph, for the breaker */
  RCV_ARRAY(bool) can_stretch; /* before each glyph of the line */
  uint32_t last_cluster;
} shaper;

void rcv_text_block_free(rcv_text_block *block) {
  free(block->glyphs.items);
  free(block->lines.items);
  free(block->missing.items);
  *block = (rcv_text_block){0};
}

static bool ends_line(uint32_t c) {
  enum { NEXT_LINE = 0x85, LINE_SEPARATOR = 0x2028, PARAGRAPH_SEPARATOR = 0x2029 };
  return c == '\n' || c == '\v' || c == '\f' || c == NEXT_LINE || c == LINE_SEPARATOR ||
         c == PARAGRAPH_SEPARATOR;
}

/* Few fonts have a glyph for a tab, so it is set as a space. */
static bool decode(shaper *s) {
  const rcv_buffer *text = &s->setter.text;
  if (!RCV_RESERVE(s->characters, text->size + 1)) return false;
  uint32_t c;
  for (size_t at = 0, length;
       (length = rcv_utf8_decode((const char *)text->data + at, text->size - at, &c)); at += length)
    s->characters.items[s->characters.count++] = c == '\t' ? ' ' : c;
  return true;
}

/* Joiners and variation selectors share the cluster of a letter, and need no glyph. */
static bool needs_glyph(uint32_t c) {
  enum { SELECTORS = 0xFE00, SELECTOR_COUNT = 16, MORE_SELECTORS = 0xE0000, PLANE_SIZE = 0x10000 };
  return c - SELECTORS >= SELECTOR_COUNT && c - MORE_SELECTORS >= PLANE_SIZE &&
         hb_unicode_general_category(hb_unicode_funcs_get_default(), c) !=
             HB_UNICODE_GENERAL_CATEGORY_FORMAT;
}

/* The character map alone would not do: HarfBuzz composes and decomposes what a font lacks. */
static bool find_missing(shaper *s, const uint32_t *line, const rcv_text_run *run) {
  if (!RCV_RESERVE(s->marks, run->count)) return false;
  cluster_mark *marks = s->marks.items, mark = STARTS_FOUND;
  for (uint32_t i = 0; i < run->count; i++) marks[i] = CONTINUES;
  unsigned count;
  const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(s->buffer, &count);
  for (unsigned i = 0; i < count; i++) {
    const uint32_t at = glyphs[i].cluster - run->start;
    if (at < run->count && marks[at] != STARTS_MISSING)
      marks[at] = glyphs[i].codepoint == 0 ? STARTS_MISSING : STARTS_FOUND;
  }
  for (uint32_t i = 0; i < run->count; i++) {
    const uint32_t c = line[run->start + i];
    if (marks[i] != CONTINUES) mark = marks[i];
    if (mark == STARTS_MISSING && rcv_font_map_character(s->setter.font, c) == 0 &&
        (marks[i] == STARTS_MISSING || needs_glyph(c)))
      hb_set_add(s->missing, c);
  }
  return true;
}

static rcv_status add_wrapped_glyph(shaper *s, const hb_glyph_info_t *glyph,
                                    const hb_glyph_position_t *position, rcv_error *error) {
  const double before = rcv_typesetter_length(&s->setter);
  RCV_TRY(rcv_typesetter_add_glyph(&s->setter, glyph->codepoint, position, error));
  if (s->is_measuring) {
    rcv_shaped_character *character = &s->breaker.characters.items[glyph->cluster];
    character->advance += rcv_typesetter_length(&s->setter) - before;
    character->starts_cluster = true;
  } else if (s->settings->is_justified) {
    const bool can_stretch = s->can_stretch.count > 0 &&
                             rcv_gap_can_stretch(&s->breaker, s->last_cluster, glyph->cluster);
    s->last_cluster = glyph->cluster;
    if (!RCV_PUSH(s->can_stretch, can_stretch)) return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}

/* The whole paragraph goes along as context, so that letters join across runs. */
static rcv_status shape_run(shaper *s, const uint32_t *line, uint32_t line_length,
                            const rcv_text_run *run, rcv_error *error) {
  const rcv_shaping *shaping = &s->setter.shaping;
  hb_buffer_clear_contents(s->buffer);
  hb_buffer_add_utf32(s->buffer, line, (int)line_length, run->start, (int)run->count);
  hb_buffer_set_direction(s->buffer, run->direction);
  hb_buffer_set_script(s->buffer, run->script);
  hb_buffer_set_language(s->buffer, shaping->language);
  if (!hb_buffer_allocation_successful(s->buffer)) return RCV_FAIL_MEMORY(error);
  if (!hb_shape_full(s->setter.shaper, s->buffer, shaping->features.items,
                     (unsigned)shaping->features.count, NULL) ||
      !hb_buffer_allocation_successful(s->buffer))
    return RCV_FAIL(error, RCV_ERROR_MEMORY,
                    "out of memory while shaping, or the font's layout rules run away");
  unsigned count;
  const hb_glyph_info_t *glyphs = hb_buffer_get_glyph_infos(s->buffer, &count);
  const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(s->buffer, NULL);
  bool has_missing = false;
  for (unsigned i = 0; i < count; i++) {
    RCV_TRY(s->settings->width > 0
                ? add_wrapped_glyph(s, &glyphs[i], &positions[i], error)
                : rcv_typesetter_add_glyph(&s->setter, glyphs[i].codepoint, &positions[i], error));
    has_missing |= glyphs[i].codepoint == 0;
  }
  if (has_missing && !find_missing(s, line, run)) return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

static rcv_status shape_runs(shaper *s, const uint32_t *text, uint32_t length, rcv_error *error) {
  for (size_t i = 0; i < s->finder.runs.count; i++)
    RCV_TRY(shape_run(s, text, length, &s->finder.runs.items[i], error));
  return RCV_OK;
}

/* Makes this part of the paragraph the current line. A soft hyphen at a break shows. */
static rcv_status try_line(shaper *s, uint32_t *text, uint32_t start, uint32_t end,
                           rcv_error *error) {
  const uint32_t length = s->breaker.count;
  const bool is_hyphenated = end < length && text[end - 1] == RCV_SOFT_HYPHEN;
  rcv_typesetter_clear_line(&s->setter);
  s->can_stretch.count = 0;
  if (!rcv_find_line_runs(&s->finder, start, rcv_trim_line(&s->breaker, start, end),
                          &s->setter.shaping, s->is_forced))
    return RCV_FAIL_MEMORY(error);
  if (is_hyphenated) text[end - 1] = '-';
  const rcv_status status = shape_runs(s, text, length, error);
  if (is_hyphenated) text[end - 1] = RCV_SOFT_HYPHEN;
  return status;
}

/* Shaped alone, a line may be longer than it was within the paragraph, and then it ends earlier. */
static rcv_status wrap_line(shaper *s, uint32_t *text, uint32_t start, uint32_t *end,
                            rcv_error *error) {
  enum { MAX_TRIES = 8 };
  const double width = s->settings->width * (1 + 1e-9); /* A line that just fits stays whole. */
  *end = rcv_find_line_end(&s->breaker, start, s->breaker.count, width);
  for (unsigned tries = 1;; tries++) {
    RCV_TRY(try_line(s, text, start, *end, error));
    if (rcv_typesetter_length(&s->setter) <= width || tries == MAX_TRIES) break;
    const uint32_t limit = rcv_trim_line(&s->breaker, start, *end) - 1;
    const uint32_t earlier = rcv_find_line_end(&s->breaker, start, limit, width);
    if (earlier > limit) break;
    *end = earlier;
  }
  if (s->settings->is_justified && *end < s->breaker.count)
    rcv_typesetter_stretch_line(&s->setter, s->can_stretch.items, s->settings->width);
  return rcv_typesetter_end_line(&s->setter, s->finder.is_right_to_left, error);
}

/* Directions are resolved for the whole paragraph, and each line is then put in visual order. */
static rcv_status shape_paragraph(shaper *s, uint32_t *text, uint32_t length, rcv_error *error) {
  const bool wraps = s->settings->width > 0 && length > 0;
  if (!rcv_find_runs(&s->finder, text, length, &s->setter.shaping, s->is_forced) ||
      (wraps && !rcv_line_breaker_start(&s->breaker, text, length, s->settings->language)))
    return RCV_FAIL_MEMORY(error);
  s->is_measuring = true;
  RCV_TRY(shape_runs(s, text, length, error));
  s->is_measuring = false;
  if (!wraps) return rcv_typesetter_end_line(&s->setter, s->finder.is_right_to_left, error);
  for (uint32_t start = 0, end; start < length; start = end)
    RCV_TRY(wrap_line(s, text, start, &end, error));
  return RCV_OK;
}

static rcv_status shape_lines(shaper *s, rcv_error *error) {
  if (!decode(s) || !hb_buffer_allocation_successful(s->buffer)) return RCV_FAIL_MEMORY(error);
  uint32_t *text = s->characters.items;
  const size_t count = s->characters.count;
  s->is_forced = rcv_direction_is_forced(s->setter.shaping.direction, text, count);
  for (size_t start = 0, end = 0; start == 0 || start < count; start = ++end) {
    while (end < count && !ends_line(text[end])) end++;
    RCV_TRY(shape_paragraph(s, text + start, (uint32_t)(end - start), error));
  }
  if (!hb_set_allocation_successful(s->missing)) return RCV_FAIL_MEMORY(error);
  for (hb_codepoint_t c = HB_SET_VALUE_INVALID; hb_set_next(s->missing, &c);)
    if (!RCV_PUSH(s->setter.block->missing, c)) return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

rcv_status rcv_text_block_shape(rcv_font *font, const char *text, const rcv_text_settings *settings,
                                rcv_text_block *block, rcv_error *error) {
  shaper s = {.buffer = hb_buffer_create(), .missing = hb_set_create(), .settings = settings};
  rcv_status status = rcv_typesetter_start(&s.setter, font, text, settings, block, error);
  if (status == RCV_OK) status = shape_lines(&s, error);
  rcv_typesetter_free(&s.setter);
  free(s.characters.items);
  free(s.marks.items);
  free(s.can_stretch.items);
  rcv_line_breaker_free(&s.breaker);
  rcv_run_finder_free(&s.finder);
  hb_buffer_destroy(s.buffer);
  hb_set_destroy(s.missing);
  return status;
}

/* Whether a character can be shown in a note. Controls, spaces and marks would disturb the line,
 * or be invisible. */
static bool stands_alone(uint32_t c) {
  const hb_unicode_general_category_t category =
      hb_unicode_general_category(hb_unicode_funcs_get_default(), c);
  return (category >= HB_UNICODE_GENERAL_CATEGORY_LOWERCASE_LETTER &&
          category <= HB_UNICODE_GENERAL_CATEGORY_UPPERCASE_LETTER) ||
         (category >= HB_UNICODE_GENERAL_CATEGORY_DECIMAL_NUMBER &&
          category <= HB_UNICODE_GENERAL_CATEGORY_OTHER_SYMBOL);
}

void rcv_text_block_note_missing(const rcv_text_block *block, rcv_output *output) {
  enum { MAX_NAMED = 20 };
  const size_t count = block->missing.count;
  char list[MAX_NAMED * sizeof ", U+10FFFF (four)"];
  size_t used = 0;
  for (size_t i = 0; i < count && i < MAX_NAMED; i++) {
    const uint32_t c = block->missing.items[i];
    char bytes[4];
    used += (size_t)snprintf(list + used, sizeof list - used, "%sU+%04X", i ? ", " : "", c);
    if (stands_alone(c))
      used += (size_t)snprintf(list + used, sizeof list - used, " (%.*s)",
                               (int)rcv_utf8_encode(c, bytes), bytes);
  }
  if (count > MAX_NAMED)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_MISSING_GLYPHS,
             "the font has no glyph for %s and %zu more", list, count - MAX_NAMED);
  else if (count > 0)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_MISSING_GLYPHS, "the font has no glyph for %s",
             list);
}
