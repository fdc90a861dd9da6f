#include "load/names/face_charmap.h"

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

rcv_status rcv_charmap_from_face(rcv_charmap *map, const rcv_face *face, rcv_notes *notes,
                                 rcv_error *error) {
  read_own_encoding(face->freetype, map);
  RCV_TRY(
      rcv_charmap_read(map, rcv_face_table(face, RCV_TAG_CMAP), face->glyph_count, notes, error));
  if (map->mappings.count > 0) return RCV_OK;
  return derive_from_names(face->freetype, face->glyph_count, map, error);
}
