#include "load/postscript/open.h"

#include "spec/tags.h"

#include FT_MULTIPLE_MASTERS_H

static FT_Error blend_masters(FT_Face face, const int32_t *coordinates, uint32_t axis_count) {
  if (!FT_HAS_MULTIPLE_MASTERS(face)) return 0;
  if (!coordinates) return FT_Set_MM_WeightVector(face, 0, NULL);
  FT_Fixed design[RCV_MAX_AXES];
  for (uint32_t i = 0; i < axis_count; i++) design[i] = coordinates[i];
  return FT_Set_Var_Design_Coordinates(face, axis_count, design);
}

rcv_status rcv_postscript_open_type1(rcv_postscript_font *font, const rcv_face *face,
                                     const int32_t *coordinates, uint32_t axis_count,
                                     rcv_error *error) {
  const FT_Error code = blend_masters(face->freetype, coordinates, axis_count);
  if (code != 0) return rcv_fail_freetype(error, "cannot blend the masters", code);
  rcv_postscript_font_free(font);
  *font = (rcv_postscript_font){.is_type1 = true};
  return rcv_type1_font_open(&font->type1, face->freetype, face->unpacked, error);
}

/* Of a font with both tables, FreeType describes the CFF2 one. */
rcv_status rcv_postscript_open_cff(rcv_postscript_font *font, const rcv_face *face,
                                   rcv_error *error) {
  const bool is_bare = face->tables.count == 0;
  rcv_bytes table = is_bare ? face->unpacked : rcv_face_table(face, RCV_TAG_CFF2);
  if (table.size == 0) table = rcv_face_table(face, RCV_TAG_CFF);
  return rcv_cff_font_open(&font->cff, table, is_bare ? face->unpacked_index : 0,
                           face->units_per_em, error);
}
