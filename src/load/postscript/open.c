/* Hands an open font's bytes to the PostScript readers, which know nothing of rcv_font. */
#include "load/face.h"
#include "spec/tags.h"

static rcv_status open_type1(rcv_font *font, rcv_error *error) {
  font->postscript.is_type1 = true;
  rcv_font_read_type1_header(font);
  const FT_Error code = rcv_font_move_face(font, font->face);
  if (code != 0) return rcv_fail_freetype(error, "cannot blend the masters", code);
  return rcv_type1_font_open(&font->postscript.type1, font->face, font->unpacked, error);
}

/* Of a font with both tables, FreeType describes the CFF2 one. */
static rcv_status open_cff(rcv_font *font, rcv_error *error) {
  const bool is_bare = font->tables.count == 0;
  rcv_bytes table = is_bare ? font->unpacked : rcv_font_table(font, RCV_TAG_CFF2);
  if (table.size == 0) table = rcv_font_table(font, RCV_TAG_CFF);
  return rcv_cff_font_open(&font->postscript.cff, table, is_bare ? font->unpacked_face_index : 0,
                           font->info.units_per_em, error);
}

rcv_status rcv_font_open_postscript(rcv_font *font, rcv_error *error) {
  if (font->info.kind == RCV_FONT_TRUETYPE) return RCV_OK;
  return font->info.kind == RCV_FONT_TYPE1 ? open_type1(font, error) : open_cff(font, error);
}

const rcv_postscript_font *rcv_font_postscript(const rcv_font *font) {
  return font->info.kind == RCV_FONT_TRUETYPE ? NULL : &font->postscript;
}

bool rcv_font_is_keyed_by_number(const rcv_font *font) {
  enum { POST_WITH_NAMES = 0x20000 };
  rcv_reader post = {rcv_font_table(font, RCV_TAG('p', 'o', 's', 't')), false};
  const rcv_cff_font *cff = &font->postscript.cff;
  return cff->is_cid_keyed || (cff->is_cff2 && rcv_read_u32(&post, 0) != POST_WITH_NAMES);
}
