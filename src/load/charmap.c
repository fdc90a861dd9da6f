/* The character map, as Unicode whatever the font's own encoding. */
#include "load/face.h"

#include FT_TRUETYPE_TABLES_H

enum { LAST_CODE_POINT = 0x10FFFF, SYMBOL_PAGE = 0xF000, LAST_BYTE = 0xFF };

/* Fewer glyphs than this share of a PostScript font's encoded ones have names that Unicode knows:
 * the font is taken for a symbol font. */
static const double symbol_font_share = 0.5;

static bool add_mapping(rcv_font *font, uint32_t code_point, uint32_t glyph) {
  return glyph >= font->info.glyph_count ||
         RCV_PUSH(font->mappings, (rcv_mapping){code_point, glyph});
}

static uint32_t unchanged(uint32_t code) { return code; }
static uint32_t to_symbol_page(uint32_t code) {
  return code <= LAST_BYTE ? SYMBOL_PAGE + code : code;
}
static uint32_t from_mac_roman(uint32_t code) {
  return code <= LAST_BYTE ? rcv_mac_roman_to_unicode((uint8_t)code) : code;
}

static int compare_code_points(const void *first, const void *second) {
  const rcv_mapping *a = first, *b = second;
  return (a->code_point > b->code_point) - (a->code_point < b->code_point);
}

static int compare_mappings(const void *first, const void *second) {
  const rcv_mapping *a = first, *b = second;
  if (a->code_point != b->code_point) return compare_code_points(a, b);
  return (a->glyph > b->glyph) - (a->glyph < b->glyph);
}

static rcv_status add_charmap(rcv_font *font, uint32_t (*to_unicode)(uint32_t), rcv_error *error) {
  FT_UInt glyph;
  for (FT_ULong code = FT_Get_First_Char(font->face, &glyph); glyph && code <= LAST_CODE_POINT;
       code = FT_Get_Next_Char(font->face, code, &glyph))
    if (!add_mapping(font, to_unicode((uint32_t)code), glyph)) return RCV_FAIL_MEMORY(error);
  if (to_unicode != unchanged)
    font->mappings.count =
        rcv_sort_unique(font->mappings.items, font->mappings.count, sizeof(rcv_mapping),
                        compare_mappings, compare_code_points);
  return RCV_OK;
}

static bool select_encoding(rcv_font *font, FT_Encoding encoding) {
  return FT_Select_Charmap(font->face, encoding) == 0;
}

static void read_own_encoding(rcv_font *font) {
  if (!select_encoding(font, FT_ENCODING_ADOBE_CUSTOM)) return;
  for (FT_ULong code = 0; code <= LAST_BYTE; code++) {
    font->own_encoding[code] = (uint16_t)FT_Get_Char_Index(font->face, code);
    font->own_code_count += font->own_encoding[code] != 0;
  }
}

const uint16_t *rcv_font_own_encoding(const rcv_font *font) {
  return font->own_code_count > 0 ? font->own_encoding : NULL;
}

/* Selects a PostScript font's own encoding if its glyph names say too little to go by. */
static bool select_symbol_encoding(rcv_font *font) {
  return !FT_IS_SFNT(font->face) &&
         (double)font->mappings.count < symbol_font_share * (double)font->own_code_count &&
         select_encoding(font, FT_ENCODING_ADOBE_CUSTOM);
}

/* Where there is no Unicode subtable, FreeType makes one up from the glyphs' names. */
bool rcv_font_has_unicode_table(const rcv_font *font) {
  FT_CharMap charmap = font->face->charmap;
  return charmap && charmap->encoding == FT_ENCODING_UNICODE && FT_Get_CMap_Format(charmap) >= 0;
}

rcv_status rcv_font_read_charmap(rcv_font *font, rcv_error *error) {
  read_own_encoding(font);
  if (select_encoding(font, FT_ENCODING_UNICODE)) RCV_TRY(add_charmap(font, unchanged, error));
  if (font->mappings.count > 0 && rcv_font_has_unicode_table(font)) return RCV_OK;
  font->metadata.is_symbol =
      select_encoding(font, FT_ENCODING_MS_SYMBOL) || select_symbol_encoding(font);
  if (!font->metadata.is_symbol && !select_encoding(font, FT_ENCODING_APPLE_ROMAN)) return RCV_OK;
  font->mappings.count = 0;
  return add_charmap(font, font->metadata.is_symbol ? to_symbol_page : from_mac_roman, error);
}

const rcv_mapping *rcv_font_mappings(const rcv_font *font, size_t *count) {
  *count = font->mappings.count;
  return font->mappings.items;
}

uint32_t rcv_font_map_character(const rcv_font *font, uint32_t code_point) {
  if (font->mappings.count == 0) return 0;
  const rcv_mapping key = {font->metadata.is_symbol ? to_symbol_page(code_point) : code_point, 0};
  const rcv_mapping *found =
      bsearch(&key, font->mappings.items, font->mappings.count, sizeof key, compare_code_points);
  return found ? found->glyph : 0;
}
