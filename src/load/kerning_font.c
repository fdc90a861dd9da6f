/* Hands an open font's tables to the kerning readers, which know only bytes. */
#include "load/kerning.h"
#include "spec/tags.h"

/* The blocks that Unicode sets aside for right-to-left scripts. */
static bool is_right_to_left(uint32_t code_point) {
  static const uint32_t blocks[][2] = {
      {0x0590, 0x08FF}, {0xFB1D, 0xFDFF}, {0xFE70, 0xFEFC}, {0x10800, 0x10FFF}, {0x1E800, 0x1EFFF}};
  /* Arabic numbers run left to right. */
  if ((code_point >= 0x0660 && code_point <= 0x066C) ||
      (code_point >= 0x06F0 && code_point <= 0x06F9))
    return false;
  for (size_t i = 0; i < RCV_COUNT_OF(blocks); i++)
    if (code_point >= blocks[i][0] && code_point <= blocks[i][1]) return true;
  return false;
}

bool *rcv_font_right_to_left_glyphs(const rcv_font *font) {
  bool *flags = calloc(rcv_font_get_info(font)->glyph_count + 1, sizeof *flags);
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  for (size_t i = 0; flags && i < count; i++)
    if (is_right_to_left(mappings[i].code_point)) flags[mappings[i].glyph] = true;
  /* A glyph that both directions share, such as a comma or a dash, has neither. */
  for (size_t i = 0; flags && i < count; i++)
    if (!is_right_to_left(mappings[i].code_point) && mappings[i].code_point < 0xE000)
      flags[mappings[i].glyph] = false;
  return flags;
}

static rcv_status read_kerning(rcv_font *font, const bool *wanted, rcv_kerning_choice choice,
                               rcv_kerning *kerning, rcv_error *error) {
  *kerning = (rcv_kerning){0};
  const rcv_font_info *info = rcv_font_get_info(font);
  rcv_kerning_source source = {.gpos = rcv_font_table(font, RCV_TAG_GPOS),
                               .gdef = rcv_font_table(font, RCV_TAG_GDEF),
                               .kern = rcv_font_table(font, RCV_TAG('k', 'e', 'r', 'n')),
                               .glyph_count = info->glyph_count,
                               .choice = choice,
                               .wanted = wanted};
  source.afm_pairs = rcv_font_afm_kerning(font, &source.afm_pair_count);
  bool *right_to_left = rcv_font_right_to_left_glyphs(font);
  if (!right_to_left) return RCV_FAIL_MEMORY(error);
  source.right_to_left = right_to_left;
  const rcv_status status = rcv_kerning_parse(&source, kerning, error);
  free(right_to_left);
  return status;
}

rcv_status rcv_font_kerning(rcv_font *font, const bool *wanted, rcv_kerning *kerning,
                            rcv_error *error) {
  const rcv_kerning_choice choice = {.position =
                                         rcv_font_is_varied(font) ? rcv_font_position(font) : NULL};
  return read_kerning(font, wanted, choice, kerning, error);
}

rcv_status rcv_font_chosen_kerning(rcv_font *font, const rcv_kerning_choice *choice,
                                   rcv_kerning *kerning, rcv_error *error) {
  return read_kerning(font, NULL, *choice, kerning, error);
}
