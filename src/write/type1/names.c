#include "write/type1/names.h"

#include <string.h>

#include "load/variation/font_variation.h"
#include "spec/glyph_list.h"

rcv_status rcv_type1_names_start(const rcv_font *font, rcv_type1_names *names, rcv_error *error) {
  const uint32_t count = rcv_font_get_info(font)->glyph_count;
  *names =
      (rcv_type1_names){.font = font,
                        .font_name = rcv_font_get_info(font)->postscript_name,
                        .of_glyph = calloc(count + RCV_MAX_ALIASES, sizeof *names->of_glyph),
                        .next_alias = calloc(count + RCV_MAX_ALIASES, sizeof *names->next_alias),
                        .glyph_count = count,
                        .entry_count = count,
                        .is_settled = calloc(count, sizeof *names->is_settled)};
  if (!names->of_glyph || !names->next_alias || !names->is_settled) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < count; glyph++) {
    const char *name = names->of_glyph[glyph] =
        rcv_font_get_glyph_name(font, rcv_font_name_lender(font, glyph));
    if (name[1] == '\0') names->named_by_letter[(uint8_t)name[0]] = glyph;
  }
  names->is_settled[0] = true;
  return rcv_find_f_ligatures(font, names->f_ligatures, error);
}

void rcv_type1_names_free(rcv_type1_names *names) {
  free(names->of_glyph);
  free(names->next_alias);
  free(names->is_settled);
}

/* Fonts often map only one of two characters that share a shape. */
static uint32_t look_alike(uint32_t code_point) {
  static const uint16_t pairs[][2] = {{0x20, 0xA0},    {0x2D, 0xAD},    {0xAF, 0x2C9},
                                      {0xB5, 0x3BC},   {0xB7, 0x2219},  {0xD0, 0x110},
                                      {0x394, 0x2206}, {0x3A9, 0x2126}, {0x2044, 0x2215}};
  for (size_t i = 0; i < RCV_COUNT_OF(pairs); i++) {
    if (pairs[i][0] == code_point) return pairs[i][1];
    if (pairs[i][1] == code_point) return pairs[i][0];
  }
  return code_point;
}

uint32_t rcv_type1_find_character(const rcv_type1_names *names, uint32_t code_point) {
  if (code_point == 0) return 0;
  if (code_point - RCV_FIRST_F_LIGATURE < RCV_F_LIGATURE_COUNT)
    return names->f_ligatures[code_point - RCV_FIRST_F_LIGATURE];
  const uint32_t glyph = rcv_font_map_character(names->font, code_point);
  return glyph ? glyph : rcv_font_map_character(names->font, look_alike(code_point));
}

/* rcv_font_find_glyph would take a name of one letter for a character. */
static uint32_t find_source_name(const rcv_type1_names *names, const char *name) {
  if (name[1] == '\0') return names->named_by_letter[(uint8_t)name[0]];
  uint32_t glyph;
  return rcv_font_find_glyph(names->font, name, &glyph, NULL) == RCV_OK
             ? rcv_font_name_bearer(names->font, glyph)
             : 0;
}

uint32_t rcv_type1_find_name(const rcv_type1_names *names, const char *name) {
  const uint32_t glyph = find_source_name(names, name);
  return glyph ? glyph : rcv_type1_find_character(names, rcv_glyph_list_code_point(name));
}

/* A glyph's name can be wrong in a font where nothing depends on names, so the character map
 * takes precedence. */
uint32_t rcv_type1_find_conventional(const rcv_type1_names *names, uint32_t code_point) {
  const uint32_t named = rcv_type1_find_name(names, rcv_glyph_list_name(code_point));
  const uint32_t mapped = rcv_font_map_character(names->font, code_point);
  return !mapped || named == rcv_font_map_character(names->font, look_alike(code_point)) ? named
                                                                                         : mapped;
}

static bool is_conventional(const char *name) {
  const char *current = rcv_glyph_list_name(rcv_glyph_list_find(name));
  return current && strcmp(current, name) == 0;
}

/* A name always leads to the same glyph, so no two glyphs can adopt it. */
static void adopt(rcv_type1_names *names, const char *name) {
  if (find_source_name(names, name)) return;
  const uint32_t glyph = rcv_type1_find_name(names, name);
  if (names->is_settled[glyph] || is_conventional(names->of_glyph[glyph])) return;
  names->of_glyph[glyph] = name;
  names->is_settled[glyph] = true;
  names->renamed_count++;
}

void rcv_type1_adopt_names(rcv_type1_names *names, const char *const *wanted, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (wanted[i]) names->is_settled[find_source_name(names, wanted[i])] = true;
  for (size_t i = 0; i < count; i++)
    if (wanted[i]) adopt(names, wanted[i]);
}

/* The glyph's entry of that name, which is added if need be. */
static uint32_t find_or_add_alias(rcv_type1_names *names, uint32_t glyph, const char *name) {
  uint32_t entry = glyph;
  for (; strcmp(names->of_glyph[entry], name) != 0; entry = names->next_alias[entry]) {
    if (names->next_alias[entry]) continue;
    names->aliased_glyphs[names->entry_count - names->glyph_count] = glyph;
    names->of_glyph[names->entry_count] = name;
    names->next_alias[entry] = names->entry_count++;
  }
  return entry;
}

static uint32_t impose(rcv_type1_names *names, uint32_t glyph, const char *name) {
  /* The font program reserves names that start with these characters for its own procedures. */
  if (*name == '-' || *name == '|') return glyph;
  if (names->is_settled[glyph]) return find_or_add_alias(names, glyph, name);
  const char *displaced = names->of_glyph[glyph];
  names->of_glyph[glyph] = name;
  names->is_settled[glyph] = true;
  names->renamed_count++;
  if (is_conventional(displaced)) find_or_add_alias(names, glyph, displaced);
  return glyph;
}

void rcv_type1_impose_names(rcv_type1_names *names, const char *const wanted[RCV_CODE_COUNT],
                            const uint32_t glyphs[RCV_CODE_COUNT],
                            uint32_t entries[RCV_CODE_COUNT]) {
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    if (glyphs[code] && strcmp(names->of_glyph[glyphs[code]], wanted[code]) == 0)
      names->is_settled[glyphs[code]] = true;
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    entries[code] = glyphs[code] ? impose(names, glyphs[code], wanted[code]) : 0;
}

void rcv_type1_adopt_conventional_names(rcv_type1_names *names) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(names->font, &count);
  for (size_t i = 0; i < count; i++) {
    const char *name = rcv_glyph_list_name(mappings[i].code_point);
    if (name) adopt(names, name);
  }
  for (uint32_t i = 0; i < RCV_F_LIGATURE_COUNT; i++)
    adopt(names, rcv_glyph_list_name(RCV_FIRST_F_LIGATURE + i));
}
