/* Glyph outlines, without the rounding that FreeType applies on the way.
 *
 * TrueType glyphs are read by load/glyphs. FreeType loads every PostScript glyph, and so decides
 * what is damaged. It loses their fractions, so the glyph is drawn a second time by other means. */
#include "load/font_limits.h"
#include "load/freetype_outline.h"
#include "load/glyphs/bytecode.h"
#include "load/glyphs/font_tables.h"
#include "load/glyphs/truetype_reader.h"
#include "load/precise_outline.h"
#include "load/tags.h"

#include FT_CID_H
#include FT_MULTIPLE_MASTERS_H

#include <string.h>

static const FT_Int32 unscaled_flags = FT_LOAD_NO_SCALE | FT_LOAD_LINEAR_DESIGN;

/* In font units: how far FreeType's rounding can move a point, unless a matrix enlarges that. */
static const double freetype_slack = 2;

/* Deltas are rounded to 1/64 unit, and readers hold the position to 14 or to 16 bits. */
static const double delta_slack = 1.0 / 64, position_slack_ems = 1.0 / 65536;

struct rcv_glyph_reader {
  const rcv_font *font;
  rcv_truetype_reader truetype;
  FT_Face face; /* NULL for a TrueType font, unless its bytecode must run */
  hb_draw_funcs_t *harfbuzz_pen;
  rcv_buffer type1_scratch;
  rcv_outline precise;
  uint32_t last_glyph;
  bool is_rough; /* the last glyph's fractions are lost */
};

static bool is_truetype(const rcv_glyph_reader *reader) {
  return reader->font->info.kind == RCV_FONT_TRUETYPE;
}

static FT_Error start_truetype(rcv_glyph_reader *reader) {
  const rcv_font *font = reader->font;
  reader->truetype = (rcv_truetype_reader){.tables = rcv_font_truetype_tables(font),
                                           .units_per_em = font->info.units_per_em};
  if (!FT_IS_TRICKY(font->face) || !rcv_position_is_default(rcv_font_position(font))) return 0;
  const FT_Error code =
      rcv_font_new_face(font, font->unpacked, font->unpacked_face_index, &reader->face);
  return code == 0 ? rcv_bytecode_prepare(reader->face) : code;
}

static FT_Error open_face(rcv_glyph_reader *reader) {
  const rcv_font *font = reader->font;
  if (font->info.kind != RCV_FONT_TYPE1 && !(reader->harfbuzz_pen = rcv_harfbuzz_pen_create()))
    return FT_Err_Out_Of_Memory;
  FT_Error code = rcv_font_new_face(font, font->unpacked, font->unpacked_face_index, &reader->face);
  if (code == 0 && font->position)
    code = FT_Set_Var_Design_Coordinates(reader->face, font->info.axis_count, font->position);
  return code;
}

rcv_status rcv_glyph_reader_create(rcv_font *font, rcv_glyph_reader **reader, rcv_error *error) {
  *reader = NULL;
  /* Such glyphs are blank in glyf or CFF2. */
  if (rcv_font_table(font, RCV_TAG_VARC).size > 0)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "the font has variable composite glyphs (table 'VARC'), which are not "
                    "supported; use a version of it without them");
  *reader = calloc(1, sizeof **reader);
  if (!*reader) return RCV_FAIL_MEMORY(error);
  (*reader)->font = font;
  const FT_Error code = is_truetype(*reader) ? start_truetype(*reader) : open_face(*reader);
  if (code == 0) return RCV_OK;
  rcv_glyph_reader_destroy(*reader);
  *reader = NULL;
  return rcv_fail_freetype(error, "cannot read the outlines", code);
}

void rcv_glyph_reader_destroy(rcv_glyph_reader *reader) {
  if (!reader) return;
  rcv_truetype_reader_free(&reader->truetype);
  FT_Done_Face(reader->face);
  hb_draw_funcs_destroy(reader->harfbuzz_pen);
  rcv_buffer_free(&reader->type1_scratch);
  rcv_outline_free(&reader->precise);
  free(reader);
}

static rcv_status load_slot(rcv_glyph_reader *reader, uint32_t glyph, rcv_error *error) {
  FT_UInt number = glyph;
  if (reader->font->is_loaded_by_cid) FT_Get_CID_From_Glyph_Index(reader->face, glyph, &number);
  const FT_Error code = FT_Load_Glyph(reader->face, number, unscaled_flags);
  if (FT_ERROR_BASE(code) == FT_Err_Array_Too_Large)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "it has more than the limit of %d points",
                    RCV_MAX_GLYPH_POINTS);
  return code == 0 ? RCV_OK : rcv_fail_freetype(error, "cannot be read", code);
}

static rcv_box control_box(const rcv_outline *outline) {
  rcv_box box = {0};
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_box own = rcv_segment_control_box(&outline->segments.items[i]);
    box = i == 0 ? own : rcv_box_union(box, own);
  }
  return box;
}

static const rcv_transform *glyph_matrix(const rcv_font *font, uint32_t glyph) {
  const rcv_cff_part *part = rcv_cff_glyph_part(&font->cff, glyph);
  return part ? &part->matrix : &font->matrix;
}

static double rough_slack(const rcv_font *font, uint32_t glyph) {
  const rcv_transform *matrix = glyph_matrix(font, glyph);
  const double gain =
      rcv_max(fabs(matrix->xx) + fabs(matrix->xy), fabs(matrix->yx) + fabs(matrix->yy));
  return freetype_slack * rcv_max(rcv_max(1, gain), font->cff.coarse_unit);
}

static bool is_near(rcv_point a, rcv_point b, double slack) {
  return fabs(a.x - b.x) < slack && fabs(a.y - b.y) < slack;
}

static bool ends_near(const rcv_segment *segment, rcv_point point, double slack) {
  return is_near(segment->p[0], point, slack) || is_near(rcv_segment_end(segment), point, slack);
}

/* Whether it reaches as far as the rough outline, and passes all its points in turn. Either may
 * have segments too short for the other to keep, and FreeType puts an accent before its letter, so
 * the search may go round twice. */
static bool is_same_shape(const rcv_outline *precise, const rcv_outline *rough, double slack) {
  const size_t count = precise->segments.count;
  for (size_t i = 0, at = 0; i < rough->segments.count; i++) {
    const rcv_point end = rcv_segment_end(&rough->segments.items[i]);
    while (at < 2 * count && !ends_near(&precise->segments.items[at % count], end, slack)) at++;
    if (at == 2 * count) return false;
  }
  const rcv_box rough_box = control_box(rough), box = control_box(precise);
  return is_near(box.min, rough_box.min, slack) && is_near(box.max, rough_box.max, slack);
}

static bool draw_precisely(rcv_glyph_reader *reader, uint32_t glyph, double *advance) {
  rcv_outline *precise = &reader->precise;
  rcv_outline_clear(precise);
  if (!reader->harfbuzz_pen)
    return rcv_draw_type1_glyph(reader->face, glyph, &reader->type1_scratch, precise, advance);
  if (rcv_draw_cff_glyph(&reader->font->cff, glyph, precise)) return true;
  rcv_outline_clear(precise);
  rcv_draw_harfbuzz_glyph(reader->font, reader->harfbuzz_pen, glyph, precise);
  return true;
}

/* FreeType's outline stays where the two disagree. */
static rcv_status restore_fractions(rcv_glyph_reader *reader, uint32_t glyph, rcv_outline *outline,
                                    double *advance, rcv_error *error) {
  rcv_outline *precise = &reader->precise;
  const rcv_transform *matrix = glyph_matrix(reader->font, glyph);
  const double slack = rough_slack(reader->font, glyph);
  double precise_advance = (double)reader->face->glyph->linearHoriAdvance;
  precise->keeps_empty_segments = outline->keeps_empty_segments;
  const bool is_drawn = draw_precisely(reader, glyph, &precise_advance);
  RCV_TRY(rcv_buffer_status(&reader->type1_scratch, error));
  RCV_TRY(rcv_outline_finish(precise, error));
  rcv_outline_transform(precise, matrix);
  if (!is_drawn || !is_same_shape(precise, outline, slack)) return RCV_OK;
  const rcv_outline rough = *outline;
  *outline = *precise;
  *precise = rough;
  reader->is_rough = false;
  if (FT_IS_SFNT(reader->face)) return RCV_OK;
  /* FreeType adds the matrix's shift to the advance, which PostScript does not. */
  precise_advance *= matrix->xx;
  if (fabs(precise_advance + matrix->shift.x - *advance) < slack) *advance = precise_advance;
  return RCV_OK;
}

static rcv_status load_postscript(rcv_glyph_reader *reader, uint32_t glyph, rcv_outline *outline,
                                  double *advance, rcv_error *error) {
  RCV_TRY(load_slot(reader, glyph, error));
  const FT_GlyphSlotRec *slot = reader->face->glyph;
  /* Only the metrics have been through a PostScript font's matrix, which `hmtx` is not meant for.
   */
  *advance =
      (double)(FT_IS_SFNT(reader->face) ? slot->linearHoriAdvance : slot->metrics.horiAdvance);
  rcv_draw_freetype_outline(&slot->outline, rcv_max(1, reader->font->cff.coarse_unit), outline);
  RCV_TRY(rcv_outline_finish(outline, error));
  reader->last_glyph = glyph;
  reader->is_rough = true;
  return restore_fractions(reader, glyph, outline, advance, error);
}

static rcv_status load_truetype_points(rcv_glyph_reader *reader, uint32_t glyph, rcv_error *error) {
  rcv_truetype_reader *truetype = &reader->truetype;
  RCV_TRY(rcv_truetype_reader_load(truetype, glyph, rcv_font_position(reader->font), error));
  return reader->face ? rcv_bytecode_run(reader->face, glyph, &truetype->glyph.contours, error)
                      : RCV_OK;
}

static rcv_status load(rcv_glyph_reader *reader, uint32_t glyph, rcv_outline *outline,
                       double *advance, rcv_error *error) {
  if (!is_truetype(reader)) return load_postscript(reader, glyph, outline, advance, error);
  RCV_TRY(load_truetype_points(reader, glyph, error));
  *advance = reader->truetype.advance;
  rcv_contour_points_draw(&reader->truetype.glyph.contours, outline);
  return rcv_outline_finish(outline, error);
}

rcv_status rcv_blame_glyph(const rcv_font *font, uint32_t glyph, rcv_status status,
                           rcv_error *error) {
  if (status != RCV_OK)
    rcv_error_add_context(error, "glyph '%s'", rcv_font_get_glyph_name(font, glyph));
  return status;
}

rcv_status rcv_glyph_reader_load(rcv_glyph_reader *reader, uint32_t glyph, rcv_outline *outline,
                                 double *advance, rcv_error *error) {
  const uint32_t count = reader->font->info.glyph_count;
  double unwanted;
  rcv_outline_clear(outline);
  if (glyph >= count)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no glyph %u: the font has glyphs 0 to %u",
                    glyph, count - 1);
  return rcv_blame_glyph(reader->font, glyph,
                         load(reader, glyph, outline, advance ? advance : &unwanted, error), error);
}

double rcv_glyph_reader_slack(const rcv_glyph_reader *reader) {
  const rcv_font *font = reader->font;
  if (is_truetype(reader)) return reader->truetype.slack;
  if (reader->is_rough) return rough_slack(font, reader->last_glyph);
  return font->position ? delta_slack + position_slack_ems * font->info.units_per_em : 0;
}

static rcv_status start_own_reader(rcv_font *font, rcv_error *error) {
  return font->reader ? RCV_OK : rcv_glyph_reader_create(font, &font->reader, error);
}

rcv_status rcv_font_load_glyph(rcv_font *font, uint32_t glyph, rcv_outline *outline,
                               double *advance, rcv_error *error) {
  RCV_TRY(start_own_reader(font, error));
  return rcv_glyph_reader_load(font->reader, glyph, outline, advance, error);
}

rcv_status rcv_font_load_truetype_glyph(rcv_font *font, uint32_t id,
                                        const rcv_truetype_glyph **glyph, rcv_error *error) {
  RCV_TRY(start_own_reader(font, error));
  *glyph = &font->reader->truetype.glyph;
  return rcv_blame_glyph(font, id, load_truetype_points(font->reader, id, error), error);
}

rcv_status rcv_font_glyph_points(rcv_font *font, uint32_t glyph, rcv_point **points, size_t *count,
                                 rcv_error *error) {
  *points = NULL;
  *count = 0;
  if (font->info.kind != RCV_FONT_TRUETYPE || glyph >= font->info.glyph_count) return RCV_OK;
  const rcv_truetype_glyph *loaded;
  RCV_TRY(rcv_font_load_truetype_glyph(font, glyph, &loaded, error));
  *points = calloc(loaded->contours.points.count + 1, sizeof **points);
  if (!*points) return RCV_FAIL_MEMORY(error);
  *count = loaded->contours.points.count;
  if (*count > 0) memcpy(*points, loaded->contours.points.items, *count * sizeof **points);
  return RCV_OK;
}
