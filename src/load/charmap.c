/* An open font's characters: from its 'cmap' table, or else from its glyph names and its
 * PostScript encoding, which FreeType reads. */
#include "load/face.h"
#include "spec/tags.h"

#include FT_TRUETYPE_TABLES_H

/* Fewer glyphs than this share of a PostScript font's encoded ones have names that Unicode knows:
 * the font is taken for a symbol font. */
static const double symbol_font_share = 0.5;

/* Selects a map that FreeType made up, rather than read from 'cmap'. */
static bool select_derived(FT_Face face, FT_Encoding encoding) {
  for (int i = 0; i < face->num_charmaps; i++)
    if (face->charmaps[i]->encoding == encoding && FT_Get_CMap_Format(face->charmaps[i]) < 0)
      return FT_Set_Charmap(face, face->charmaps[i]) == 0;
  return false;
}

static rcv_status read_selected(FT_Face face, uint32_t glyph_count, rcv_mappings *codes,
                                rcv_error *error) {
  FT_UInt glyph;
  codes->count = 0;
  for (FT_ULong code = FT_Get_First_Char(face, &glyph); glyph && code <= RCV_LAST_CODE_POINT;
       code = FT_Get_Next_Char(face, code, &glyph))
    if (glyph < glyph_count && !RCV_PUSH(*codes, (rcv_mapping){(uint32_t)code, glyph}))
      return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

static void read_own_encoding(FT_Face face, rcv_charmap *map) {
  if (!select_derived(face, FT_ENCODING_ADOBE_CUSTOM)) return;
  for (FT_ULong code = 0; code < RCV_COUNT_OF(map->own_encoding); code++) {
    map->own_encoding[code] = (uint16_t)FT_Get_Char_Index(face, code);
    map->own_code_count += map->own_encoding[code] != 0;
  }
}

static rcv_status derive_from_names(FT_Face face, uint32_t glyph_count, rcv_charmap *map,
                                    rcv_error *error) {
  if (select_derived(face, FT_ENCODING_UNICODE))
    RCV_TRY(read_selected(face, glyph_count, &map->mappings, error));
  map->is_symbol = !FT_IS_SFNT(face) &&
                   (double)map->mappings.count < symbol_font_share * (double)map->own_code_count &&
                   select_derived(face, FT_ENCODING_ADOBE_CUSTOM);
  if (!map->is_symbol) return RCV_OK;
  RCV_TRY(read_selected(face, glyph_count, &map->mappings, error));
  rcv_move_to_symbol_page(&map->mappings);
  return RCV_OK;
}

rcv_status rcv_font_read_charmap(rcv_font *font, rcv_error *error) {
  rcv_charmap *map = &font->charmap;
  const uint32_t glyph_count = font->info.glyph_count;
  read_own_encoding(font->face, map);
  RCV_TRY(
      rcv_charmap_read(map, rcv_font_table(font, RCV_TAG_CMAP), glyph_count, &font->notes, error));
  if (map->mappings.count == 0) RCV_TRY(derive_from_names(font->face, glyph_count, map, error));
  font->metadata.is_symbol = map->is_symbol;
  return RCV_OK;
}

const rcv_charmap *rcv_font_charmap(const rcv_font *font) { return &font->charmap; }

const uint16_t *rcv_font_own_encoding(const rcv_font *font) {
  return font->charmap.own_code_count > 0 ? font->charmap.own_encoding : NULL;
}

bool rcv_font_has_unicode_table(const rcv_font *font) {
  return FT_IS_SFNT(font->face) && font->charmap.is_from_usual_subtable;
}

const rcv_mapping *rcv_font_mappings(const rcv_font *font, size_t *count) {
  *count = font->charmap.mappings.count;
  return font->charmap.mappings.items;
}

uint32_t rcv_font_map_character(const rcv_font *font, uint32_t code_point) {
  return rcv_charmap_find(&font->charmap, code_point);
}

uint32_t rcv_font_get_character(const rcv_font *font, uint32_t index, uint32_t *code_point) {
  const rcv_mappings *mappings = &font->charmap.mappings;
  if (index >= mappings->count) return 0;
  *code_point = mappings->items[index].code_point;
  return mappings->items[index].glyph;
}
