#include "load/hinted_font.h"

#include "load/font.h"
#include "load/open_font.h"
#include "spec/tags.h"

#include FT_CID_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H

enum { STEPS_PER_PIXEL = 64, FIXED_PER_F2DOT14 = 4 };

typedef struct known_advance {
  bool is_known;
  float pixels;
} known_advance;

struct rcv_hinted_font {
  const rcv_font *font;
  FT_Face face;
  rcv_point scale;
  bool is_indexed_by_cid; /* as FreeType has a bare CID-keyed font */
  known_advance *advances;
};

/* FreeType would draw these fonts wrongly, without saying so. */
static rcv_status check_font(const rcv_face *face, rcv_error *error) {
  enum { HEAD_GLYPH_DATA_FORMAT = 52 };
  if (face->kind == RCV_FONT_BITMAP) return rcv_fail_without_outlines(true, error);
  rcv_reader head = {rcv_face_table(face, RCV_TAG_HEAD), false};
  const char *obstacle = NULL;
  if (face->kind == RCV_FONT_TRUETYPE && rcv_read_u16(&head, HEAD_GLYPH_DATA_FORMAT) != 0)
    obstacle = "cubic curves in table 'glyf'";
  else if (rcv_tables_have(&face->tables, RCV_TAG('V', 'A', 'R', 'C')))
    obstacle = "table 'VARC'";
  else if (face->masked.size > 0 && rcv_tables_have(&face->tables, RCV_TAG_CFF2))
    obstacle = "an FDSelect of format 4";
  if (!obstacle) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "FreeType cannot hint a font with %s", obstacle);
}

/* An sfnt that is little but its CFF table is known to FreeType as that table alone. */
static FT_Error reopen(const rcv_face *face, FT_Face *copy) {
  const rcv_bytes cff = rcv_face_table(face, RCV_TAG_CFF);
  if (cff.size == 0 || FT_IS_SFNT(face->freetype)) return rcv_face_reopen(face, copy);
  return FT_New_Memory_Face(face->library, cff.data, (FT_Long)cff.size, 0, copy);
}

/* FreeType is given the normalised position, since its versions differ in how they find one. */
static FT_Error move_to_position(const rcv_font *font, FT_Face face) {
  if (!rcv_font_is_varied(font)) return 0;
  const bool is_type1 = font->face.kind == RCV_FONT_TYPE1;
  const uint32_t count = font->variation.space.axis_count;
  FT_Fixed values[RCV_MAX_AXES];
  for (uint32_t i = 0; i < count; i++)
    values[i] = is_type1 ? font->variation.coordinates[i]
                         : rcv_position_coordinate(rcv_font_position(font), i) * FIXED_PER_F2DOT14;
  return is_type1 ? FT_Set_Var_Design_Coordinates(face, count, values)
                  : FT_Set_Var_Blend_Coordinates(face, count, values);
}

static rcv_status start(rcv_hinted_font *self, rcv_point em, rcv_error *error) {
  const rcv_face *face = &self->font->face;
  RCV_TRY(check_font(face, error));
  if (!(rcv_min(em.x, em.y) >= 1 && rcv_max(em.x, em.y) <= RCV_MAX_HINTED_SIZE))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "hinting needs a font size from 1 to %d pixels",
                    RCV_MAX_HINTED_SIZE);
  self->scale = (rcv_point){em.x / face->units_per_em, em.y / face->units_per_em};
  self->advances = calloc(face->glyph_count, sizeof *self->advances);
  if (!self->advances) return RCV_FAIL_MEMORY(error);
  FT_Size_RequestRec size = {.type = FT_SIZE_REQUEST_TYPE_NOMINAL,
                             .width = lround(em.x * STEPS_PER_PIXEL),
                             .height = lround(em.y * STEPS_PER_PIXEL)};
  FT_Error code = reopen(face, &self->face);
  if (code == 0) code = move_to_position(self->font, self->face);
  if (code == 0) code = FT_Request_Size(self->face, &size);
  if (code != 0) return rcv_fail_freetype(error, "FreeType cannot hint the font", code);
  FT_Bool has_cids = false;
  if (!FT_IS_SFNT(self->face)) FT_Get_CID_Is_Internally_CID_Keyed(self->face, &has_cids);
  self->is_indexed_by_cid = has_cids;
  return RCV_OK;
}

rcv_status rcv_hinted_font_create(rcv_font *font, rcv_point em, rcv_hinted_font **hinted,
                                  rcv_error *error) {
  *hinted = NULL;
  rcv_hinted_font *self = calloc(1, sizeof *self);
  if (!self) return RCV_FAIL_MEMORY(error);
  self->font = font;
  const rcv_status status = start(self, em, error);
  if (status == RCV_OK)
    *hinted = self;
  else
    rcv_hinted_font_destroy(self);
  return status;
}

void rcv_hinted_font_destroy(rcv_hinted_font *hinted) {
  if (!hinted) return;
  FT_Done_Face(hinted->face);
  free(hinted->advances);
  free(hinted);
}

rcv_point rcv_hinted_font_scale(const rcv_hinted_font *hinted) { return hinted->scale; }

static rcv_status hint(rcv_hinted_font *self, uint32_t glyph, rcv_error *error) {
  if (glyph >= self->font->face.glyph_count)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the font's tables call for glyph %u, which it lacks",
                    glyph);
  FT_UInt index = glyph;
  FT_Error code =
      self->is_indexed_by_cid ? FT_Get_CID_From_Glyph_Index(self->face, glyph, &index) : 0;
  if (code == 0) code = FT_Load_Glyph(self->face, index, FT_LOAD_NO_BITMAP | FT_LOAD_NO_AUTOHINT);
  if (code != 0)
    return rcv_blame_glyph(self->font, glyph,
                           rcv_fail_freetype(error, "FreeType cannot hint it", code), error);
  const double advance = (double)self->face->glyph->advance.x / STEPS_PER_PIXEL;
  self->advances[glyph] = (known_advance){true, (float)rcv_round(advance)};
  return RCV_OK;
}

rcv_status rcv_hinted_font_advance(rcv_hinted_font *hinted, uint32_t glyph, double *advance,
                                   rcv_error *error) {
  if (glyph >= hinted->font->face.glyph_count || !hinted->advances[glyph].is_known)
    RCV_TRY(hint(hinted, glyph, error));
  *advance = hinted->advances[glyph].pixels;
  return RCV_OK;
}

/* FreeType is asked to double the points, so that those midway between two handles stay exact. */
static rcv_point in_pixels(const FT_Vector *point) {
  return rcv_scale((rcv_point){(double)point->x, (double)point->y}, 0.5 / STEPS_PER_PIXEL);
}

static int move_to(const FT_Vector *to, void *outline) {
  rcv_outline_move_to(outline, in_pixels(to));
  return 0;
}

static int line_to(const FT_Vector *to, void *outline) {
  rcv_outline_line_to(outline, in_pixels(to));
  return 0;
}

static int conic_to(const FT_Vector *control, const FT_Vector *to, void *outline) {
  rcv_outline_add_segment(outline, &(rcv_segment){{{0, 0}, in_pixels(control), in_pixels(to)}, 2});
  return 0;
}

static int cubic_to(const FT_Vector *first, const FT_Vector *second, const FT_Vector *to,
                    void *outline) {
  rcv_outline_add_segment(
      outline, &(rcv_segment){{{0, 0}, in_pixels(first), in_pixels(second), in_pixels(to)}, 3});
  return 0;
}

rcv_status rcv_hinted_font_load(rcv_hinted_font *hinted, uint32_t glyph, rcv_outline *outline,
                                rcv_error *error) {
  static const FT_Outline_Funcs pen = {move_to, line_to, conic_to, cubic_to, .shift = 1};
  RCV_TRY(hint(hinted, glyph, error));
  rcv_outline_clear(outline);
  const FT_Error code = FT_Outline_Decompose(&hinted->face->glyph->outline, &pen, outline);
  const rcv_status status = code == 0 ? rcv_outline_finish(outline, error)
                                      : rcv_fail_freetype(error, "FreeType cannot hint it", code);
  return rcv_blame_glyph(hinted->font, glyph, status, error);
}
