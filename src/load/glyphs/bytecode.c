#include "load/glyphs/bytecode.h"

enum {
  STEPS_PER_PIXEL = 64,
  FREETYPE_MAX_CONTOURS = 4094 /* in a simple glyph; it calls more an invalid outline */
};

FT_Error rcv_bytecode_prepare(FT_Face face) {
  return FT_Set_Pixel_Sizes(face, face->units_per_EM, face->units_per_EM);
}

rcv_status rcv_bytecode_run(FT_Face face, uint32_t glyph, rcv_contour_points *contours,
                            rcv_error *error) {
  const FT_Error code =
      FT_Load_Glyph(face, glyph, FT_LOAD_NO_BITMAP | FT_LOAD_NO_AUTOHINT | FT_LOAD_TARGET_MONO);
  if (FT_ERROR_BASE(code) == FT_Err_Out_Of_Memory) return RCV_FAIL_MEMORY(error);
  if (code != 0 && contours->contour_ends.count > FREETYPE_MAX_CONTOURS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "its bytecode must run, and FreeType's limit for that is %d contours",
                    FREETYPE_MAX_CONTOURS);
  const FT_Outline *moved = &face->glyph->outline;
  if (code != 0 || (size_t)moved->n_points != contours->points.count)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "FreeType cannot run the bytecode that assembles it");
  for (size_t i = 0; i < contours->points.count; i++)
    contours->points.items[i] = (rcv_point){(double)moved->points[i].x / STEPS_PER_PIXEL,
                                            (double)moved->points[i].y / STEPS_PER_PIXEL};
  return RCV_OK;
}
