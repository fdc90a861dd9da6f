#include "write/type1/encoding.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "load/glyph_list.h"
#include "write/type1/f_ligatures.h"

enum { SYMBOL_PAGE = 0xF000, NO_BREAK_SPACE = 0xA0, MOST_NAMES_IN_NOTE = 8 };

typedef struct glyph_finder {
  const rcv_font *font;
  uint32_t f_ligatures[RCV_F_LIGATURE_COUNT];
} glyph_finder;

/* The character at a code of Adobe's StandardEncoding, or 0. */
static uint32_t standard_character(uint32_t code) {
  static const uint16_t from_160[] = {
      0,      0xA1,   0xA2,   0xA3,   0x2044, 0xA5,   0x192,  0xA7,   0xA4, 0x27,  0x201C, 0xAB,
      0x2039, 0x203A, 0xFB01, 0xFB02, 0,      0x2013, 0x2020, 0x2021, 0xB7, 0,     0xB6,   0x2022,
      0x201A, 0x201E, 0x201D, 0xBB,   0x2026, 0x2030, 0,      0xBF,   0,    0x60,  0xB4,   0x2C6,
      0x2DC,  0xAF,   0x2D8,  0x2D9,  0xA8,   0,      0x2DA,  0xB8,   0,    0x2DD, 0x2DB,  0x2C7,
      0x2014, 0,      0,      0,      0,      0,      0,      0,      0,    0,     0,      0,
      0,      0,      0,      0,      0,      0xC6,   0,      0xAA,   0,    0,     0,      0,
      0x141,  0xD8,   0x152,  0xBA,   0,      0,      0,      0,      0,    0xE6,  0,      0,
      0,      0x131,  0,      0,      0x142,  0xF8,   0x153,  0xDF,   0,    0,     0,      0};
  if (code >= 160) return from_160[code - 160];
  if (code == '\'') return 0x2019;
  if (code == '`') return 0x2018;
  return code >= ' ' && code <= '~' ? code : 0;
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

static uint32_t find_character(const glyph_finder *finder, uint32_t code_point) {
  if (code_point == 0) return 0;
  if (code_point - RCV_FIRST_F_LIGATURE < RCV_F_LIGATURE_COUNT)
    return finder->f_ligatures[code_point - RCV_FIRST_F_LIGATURE];
  const uint32_t glyph = rcv_font_map_character(finder->font, code_point);
  return glyph ? glyph : rcv_font_map_character(finder->font, look_alike(code_point));
}

/* The glyph of that name, else the one for the character that the name stands for. */
static uint32_t find_name(const glyph_finder *finder, const char *name) {
  uint32_t glyph;
  if (rcv_font_find_glyph(finder->font, name, &glyph, NULL) == RCV_OK) return glyph;
  return find_character(finder, rcv_glyph_list_code_point(name));
}

/* Some symbol fonts declare a Unicode map, and use nothing of it but spaces and the symbol page. */
static bool is_symbol_font(const rcv_font *font) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  bool has_symbols = false;
  for (size_t i = 0; i < count; i++) {
    const uint32_t code_point = mappings[i].code_point;
    if (code_point - SYMBOL_PAGE < RCV_CODE_COUNT)
      has_symbols = true;
    else if (code_point > ' ' && code_point != NO_BREAK_SPACE)
      return rcv_font_get_metadata(font)->is_symbol;
  }
  return has_symbols;
}

static void use_symbols(const rcv_font *font, rcv_type1_encoding *encoding) {
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++)
    encoding->glyphs[code] = rcv_font_map_character(font, SYMBOL_PAGE + code);
  if (!encoding->glyphs[' ']) encoding->glyphs[' '] = rcv_font_map_character(font, ' ');
}

/* The character map comes before names, which may lie where nothing ever depended on them. */
static void use_standard(const glyph_finder *finder, rcv_type1_encoding *encoding) {
  encoding->is_standard = true;
  for (uint32_t code = 0; code < RCV_CODE_COUNT; code++) {
    const uint32_t character = standard_character(code);
    const char *name = rcv_glyph_list_name(character);
    if (!name) continue;
    const uint32_t mapped = rcv_font_map_character(finder->font, character);
    const uint32_t glyph = encoding->glyphs[code] = mapped ? mapped : find_name(finder, name);
    if (glyph && strcmp(rcv_font_get_glyph_name(finder->font, glyph), name) != 0)
      encoding->is_standard = false;
  }
  if (encoding->is_standard)
    (void)snprintf(encoding->scheme, sizeof encoding->scheme, "AdobeStandardEncoding");
}

static void use_latin1(const glyph_finder *finder, rcv_type1_encoding *encoding) {
  for (uint32_t code = ' '; code < RCV_CODE_COUNT; code++)
    if (code <= '~' || code >= NO_BREAK_SPACE)
      encoding->glyphs[code] = find_character(finder, code);
  (void)snprintf(encoding->scheme, sizeof encoding->scheme, "ISO8859-1");
}

static rcv_status use_vector(const glyph_finder *finder, const rcv_encoding_vector *vector,
                             rcv_type1_encoding *encoding, rcv_output *notes, rcv_error *error) {
  rcv_buffer names = {0};
  size_t missing = 0;
  for (size_t code = 0; code < RCV_CODE_COUNT; code++) {
    const char *name = vector->glyph_names[code];
    if (strcmp(name, ".notdef") == 0) continue;
    encoding->glyphs[code] = find_name(finder, name);
    if (!encoding->glyphs[code] && missing++ < MOST_NAMES_IN_NOTE)
      rcv_buffer_printf(&names, " %s", name);
  }
  memcpy(encoding->scheme, vector->name, sizeof encoding->scheme);
  const rcv_status status = rcv_buffer_status(&names, error);
  if (missing > 0 && status == RCV_OK)
    rcv_output_add_note(notes, "the font lacks %zu of the glyphs of %s:%.*s%s", missing,
                        vector->name, (int)names.size, (const char *)names.data,
                        missing > MOST_NAMES_IN_NOTE ? " ..." : "");
  rcv_buffer_free(&names);
  return status;
}

static rcv_status use_file(const glyph_finder *finder, const char *path,
                           rcv_type1_encoding *encoding, rcv_output *notes, rcv_error *error) {
  rcv_encoding_vector *vector = calloc(1, sizeof *vector);
  if (!vector) return RCV_FAIL_MEMORY(error);
  rcv_status status = rcv_encoding_vector_read(path, vector, error);
  if (status == RCV_OK) status = use_vector(finder, vector, encoding, notes, error);
  free(vector);
  return status;
}

rcv_status rcv_type1_encoding_make(const rcv_font *font, const char *choice,
                                   rcv_type1_encoding *encoding, rcv_output *notes,
                                   rcv_error *error) {
  *encoding = (rcv_type1_encoding){.scheme = "FontSpecific"};
  encoding->is_encoded = calloc(rcv_font_get_info(font)->glyph_count, sizeof(bool));
  if (!encoding->is_encoded) return RCV_FAIL_MEMORY(error);
  glyph_finder finder = {.font = font};
  RCV_TRY(rcv_find_f_ligatures(font, finder.f_ligatures, error));
  if (choice && strcasecmp(choice, "latin1") == 0)
    use_latin1(&finder, encoding);
  else if (choice && strcasecmp(choice, "standard") != 0)
    RCV_TRY(use_file(&finder, choice, encoding, notes, error));
  else if (is_symbol_font(font))
    use_symbols(font, encoding);
  else
    use_standard(&finder, encoding);
  for (size_t code = 0; code < RCV_CODE_COUNT; code++)
    if (encoding->glyphs[code]) encoding->is_encoded[encoding->glyphs[code]] = true;
  return RCV_OK;
}
