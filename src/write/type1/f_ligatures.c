#include "write/type1/f_ligatures.h"

#include <string.h>

#include "layout/ligatures/ligature_table.h"
#include "load/edits.h"
#include "load/variation/font_variation.h"
#include "spec/tags.h"

typedef struct f_ligature {
  const char *names[2];
  bool starts_with_ff;
  uint8_t last_letter;
} f_ligature;

static const f_ligature f_ligatures[RCV_F_LIGATURE_COUNT] = {{{"ff", "f_f"}, false, 'f'},
                                                             {{"fi", "f_i"}, false, 'i'},
                                                             {{"fl", "f_l"}, false, 'l'},
                                                             {{"ffi", "f_f_i"}, true, 'i'},
                                                             {{"ffl", "f_f_l"}, true, 'l'}};

/* `glyphs[0]` is ff. */
static rcv_ligature step_for(const rcv_font *font, const uint32_t *glyphs, size_t index) {
  return (rcv_ligature){
      f_ligatures[index].starts_with_ff ? glyphs[0] : rcv_font_map_character(font, 'f'),
      rcv_font_map_character(font, f_ligatures[index].last_letter), glyphs[index]};
}

static void find_named(const rcv_font *font, uint32_t glyphs[RCV_F_LIGATURE_COUNT]) {
  for (uint32_t i = 0; i < RCV_F_LIGATURE_COUNT; i++) {
    glyphs[i] = rcv_font_map_character(font, RCV_FIRST_F_LIGATURE + i);
    for (size_t j = 0; j < RCV_COUNT_OF(f_ligatures[i].names) && !glyphs[i]; j++)
      if (rcv_font_find_glyph(font, f_ligatures[i].names[j], &glyphs[i], NULL) != RCV_OK)
        glyphs[i] = 0;
  }
}

static rcv_status read_wanted(const rcv_font *font, const bool *wanted, rcv_ligatures *ligatures,
                              rcv_error *error) {
  const rcv_ligatures *stated = &rcv_font_afm_ligatures(font)->steps;
  if (stated->count == 0)
    return rcv_ligatures_parse(rcv_font_table(font, RCV_TAG_GSUB),
                               rcv_font_get_info(font)->glyph_count, wanted, ligatures, error);
  for (size_t i = 0; i < stated->count; i++)
    if (!RCV_PUSH(*ligatures, stated->items[i])) return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

/* Reads all ligatures of the font's own AFM. If it has none, reads those of GSUB that start with
 * f, with `ff` or with a glyph marked in `more`, which may be NULL. */
static rcv_status read_ligatures(const rcv_font *font, uint32_t ff, const bool *more,
                                 rcv_ligatures *ligatures, rcv_error *error) {
  const uint32_t glyph_count = rcv_font_get_info(font)->glyph_count;
  bool *wanted = calloc(glyph_count, sizeof *wanted);
  if (!wanted) return RCV_FAIL_MEMORY(error);
  if (more) memcpy(wanted, more, glyph_count * sizeof *wanted);
  wanted[rcv_font_map_character(font, 'f')] = wanted[ff] = true;
  wanted[0] = false;
  const rcv_status status = read_wanted(font, wanted, ligatures, error);
  free(wanted);
  return status;
}

rcv_status rcv_find_f_ligatures(const rcv_font *font, uint32_t glyphs[RCV_F_LIGATURE_COUNT],
                                rcv_error *error) {
  find_named(font, glyphs);
  rcv_ligatures ligatures = {0};
  const rcv_status status = read_ligatures(font, glyphs[0], NULL, &ligatures, error);
  for (size_t i = 0; i < RCV_F_LIGATURE_COUNT; i++) {
    const rcv_ligature step = step_for(font, glyphs, i);
    const rcv_ligature *found = rcv_ligatures_find(&ligatures, step.first, step.second);
    if (found && !glyphs[i]) glyphs[i] = found->result;
  }
  free(ligatures.items);
  return status;
}

/* Many fonts form f_i through GSUB and keep a copy, fi, for the character code. This makes the
 * ligature lead to the copy, since only an encoded glyph can be typeset. */
static void prefer_encoded(rcv_ligatures *ligatures, rcv_ligature step, const bool *is_encoded) {
  rcv_ligature *found = rcv_ligatures_find(ligatures, step.first, step.second);
  if (!found || is_encoded[found->result] || !is_encoded[step.result]) return;
  const uint32_t formed = found->result;
  found->result = step.result;
  for (size_t i = 0; i < ligatures->count; i++) {
    rcv_ligature *longer = &ligatures->items[i];
    if (longer->first == formed && !rcv_ligatures_find(ligatures, step.result, longer->second))
      longer->first = step.result;
  }
}

rcv_status rcv_afm_ligatures(const rcv_font *font, const bool *is_encoded, rcv_ligatures *ligatures,
                             rcv_error *error) {
  uint32_t glyphs[RCV_F_LIGATURE_COUNT];
  RCV_TRY(rcv_find_f_ligatures(font, glyphs, error));
  RCV_TRY(read_ligatures(font, glyphs[0], is_encoded, ligatures, error));
  /* If the font has no ligature rules, each f-ligature glyph that it has implies one, except in
   * a monospaced font, or where a frozen feature has replaced the f. */
  const uint32_t f = rcv_font_map_character(font, 'f');
  const bool is_replaced = rcv_font_is_frozen(font) && rcv_font_name_lender(font, f) != f;
  const bool by_convention =
      ligatures->count == 0 && !is_replaced && !rcv_font_get_metadata(font)->is_fixed_pitch;
  for (size_t i = 0; i < RCV_F_LIGATURE_COUNT; i++) {
    const rcv_ligature step = step_for(font, glyphs, i);
    if (!step.first || !step.second || !step.result) continue;
    if (!by_convention)
      prefer_encoded(ligatures, step, is_encoded);
    else if (!RCV_PUSH(*ligatures, step))
      return RCV_FAIL_MEMORY(error);
  }
  return RCV_OK;
}
