/* Which glyph each character, and each variation sequence, selects. */
#include <hb-ot.h>
#include <stdio.h>

#include "base/utf8.h"
#include "diff/aspects.h"
#include "load/variation/font_variation.h"

static bool are_partners(const rcv_sides *sides, const uint32_t glyphs[2]) {
  if (glyphs[0] == 0 || glyphs[1] == 0) return glyphs[0] == glyphs[1];
  return glyphs[0] < sides->of[0].glyph_count &&
         sides->of[0].glyphs[glyphs[0]].partner == glyphs[1];
}

/* An instance may swap a glyph in its character map, or leave that to the `rvrn` feature. */
static bool are_partners_once_varied(rcv_sides *sides, const uint32_t glyphs[2]) {
  static const hb_tag_t others[] = {HB_TAG('c', 'c', 'm', 'p'), HB_TAG('l', 'o', 'c', 'l')};
  hb_feature_t features[RCV_COUNT_OF(others)];
  for (size_t i = 0; i < RCV_COUNT_OF(others); i++)
    features[i] = (hb_feature_t){others[i], 0, HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END};
  const rcv_shaping_request shaping = {
      rcv_language_of_tags(HB_OT_TAG_DEFAULT_SCRIPT, HB_OT_TAG_DEFAULT_LANGUAGE), HB_DIRECTION_LTR,
      features, RCV_COUNT_OF(features)};
  for (size_t i = 0; i < 2; i++) {
    if (glyphs[i] == 0) return false;
    rcv_side_shape_glyphs(&sides->of[i], &glyphs[i], 1, &shaping);
  }
  return rcv_sides_compare(sides, SIZE_MAX).kind != RCV_MISMATCH_GLYPHS;
}

/* `selector` is 0 for a character alone. */
static void compare_glyphs(rcv_sides *sides, uint32_t code_point, uint32_t selector,
                           const uint32_t glyphs[2]) {
  if (are_partners(sides, glyphs) || are_partners_once_varied(sides, glyphs) ||
      !rcv_findings_count(sides->findings, RCV_ASPECT_CHARACTERS))
    return;
  char subject[sizeof "U+00000000 U+00000000"], text[2 * 4 + 1] = "";
  const size_t length = rcv_utf8_encode(code_point, text);
  if (selector) {
    rcv_utf8_encode(selector, text + length);
    (void)snprintf(subject, sizeof subject, "U+%04X U+%04X", code_point, selector);
  } else {
    (void)snprintf(subject, sizeof subject, "U+%04X", code_point);
  }
  rcv_finding finding = {
      .aspect = RCV_ASPECT_CHARACTERS, .subject = subject, .text = code_point ? text : NULL};
  for (size_t i = 0; i < 2; i++)
    finding.values[i] = glyphs[i] ? rcv_side_glyph_name(&sides->of[i], glyphs[i]) : "no glyph";
  rcv_findings_keep(sides->findings, finding);
}

static void omit_unnamed(rcv_sides *sides, size_t count) {
  rcv_buffer sentence = {0};
  rcv_buffer_printf(&sentence,
                    "the second font has no character map, so characters that the names of its "
                    "glyphs do not tell were not compared: %zu",
                    count);
  rcv_findings_omit(sides->findings, rcv_findings_text(sides->findings, &sentence));
  rcv_buffer_free(&sentence);
}

/* A PostScript font's characters are read from its glyphs' names, which its source need not have
 * heeded. So against one, a character is right as long as its glyph is there. */
static void compare_mappings(rcv_sides *sides) {
  size_t counts[2], at[2] = {0, 0}, unnamed = 0;
  const rcv_mapping *maps[2];
  for (size_t i = 0; i < 2; i++) {
    /* Where both fonts have GSUB, the swaps that it makes are compared with its other rules. */
    const rcv_font *font = sides->of[i].font;
    const rcv_charmap *map =
        rcv_sides_lose_tables(sides) ? rcv_font_charmap(font) : rcv_font_charmap_for_gsub(font);
    maps[i] = map->mappings.items;
    counts[i] = map->mappings.count;
  }
  while (at[0] < counts[0] || at[1] < counts[1]) {
    uint32_t code_point = UINT32_MAX, glyphs[2] = {0, 0};
    for (size_t i = 0; i < 2; i++)
      if (at[i] < counts[i] && maps[i][at[i]].code_point < code_point)
        code_point = maps[i][at[i]].code_point;
    for (size_t i = 0; i < 2; i++)
      if (at[i] < counts[i] && maps[i][at[i]].code_point == code_point)
        glyphs[i] = maps[i][at[i]++].glyph;
    if (rcv_sides_lose_tables(sides))
      unnamed += glyphs[0] != 0 && !are_partners(sides, glyphs);
    else
      compare_glyphs(sides, code_point, 0, glyphs);
  }
  if (unnamed > 0) omit_unnamed(sides, unnamed);
}

/* A sequence that a font does not list gets the glyph of its first character. */
static void compare_sequence(rcv_sides *sides, uint32_t code_point, uint32_t selector) {
  uint32_t glyphs[2];
  bool is_special = false;
  for (size_t i = 0; i < 2; i++) {
    hb_font_t *shaper = sides->of[i].own_shaper;
    uint32_t plain = 0;
    hb_font_get_nominal_glyph(shaper, code_point, &plain);
    if (!hb_font_get_variation_glyph(shaper, code_point, selector, &glyphs[i])) glyphs[i] = plain;
    is_special |= glyphs[i] != plain;
  }
  if (is_special) compare_glyphs(sides, code_point, selector, glyphs);
}

static void compare_sequences(rcv_sides *sides) {
  hb_face_t *const faces[] = {hb_font_get_face(sides->of[0].own_shaper),
                              hb_font_get_face(sides->of[1].own_shaper)};
  hb_set_t *selectors = hb_set_create(), *bases = hb_set_create();
  for (size_t i = 0; i < 2; i++) hb_face_collect_variation_selectors(faces[i], selectors);
  for (hb_codepoint_t selector = HB_SET_VALUE_INVALID; hb_set_next(selectors, &selector);) {
    if (!(selector >= 0xFE00 && selector <= 0xFE0F) &&
        !(selector >= 0x180B && selector <= 0x180F) &&
        !(selector >= 0xE0100 && selector <= 0xE01EF))
      continue; /* Unicode has no other variation selectors. */
    hb_set_clear(bases);
    for (size_t i = 0; i < 2; i++) hb_face_collect_variation_unicodes(faces[i], selector, bases);
    for (hb_codepoint_t base = HB_SET_VALUE_INVALID;
         hb_set_next(bases, &base) && base <= HB_UNICODE_MAX;)
      compare_sequence(sides, base, selector);
  }
  if (!hb_set_allocation_successful(selectors) || !hb_set_allocation_successful(bases))
    sides->findings->out_of_memory = true;
  hb_set_destroy(selectors);
  hb_set_destroy(bases);
}

void rcv_compare_characters(rcv_sides *sides) {
  compare_mappings(sides);
  if (!rcv_sides_lose_tables(sides)) compare_sequences(sides);
}
