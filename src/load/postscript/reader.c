#include "load/postscript/reader.h"

#include <string.h>

#include "load/font_limits.h"

void rcv_postscript_font_free(rcv_postscript_font *font) {
  rcv_type1_font_free(&font->type1);
  free(font->cff.font_dicts.items);
}

rcv_status rcv_postscript_check_outlines(const rcv_postscript_font *font, rcv_error *error) {
  const double paint_type = font->is_type1 ? font->type1.paint_type : font->cff.paint_type;
  if (paint_type != 0)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "stroked fonts (PaintType %d) are not supported; expand the strokes into "
                    "outlines in a font editor first",
                    (int)rcv_max(INT16_MIN, rcv_min(INT16_MAX, paint_type)));
  if (!font->is_type1 && font->cff.charstring_type != 2)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "CFF fonts whose CharstringType is not 2 are not supported");
  return RCV_OK;
}

size_t rcv_postscript_font_dict_count(const rcv_postscript_font *font) {
  return font->is_type1 ? 1 : font->cff.font_dicts.count;
}

size_t rcv_postscript_font_dict_of(const rcv_postscript_font *font, uint32_t glyph) {
  const size_t index =
      font->is_type1 ? 0 : rcv_cff_font_dict_of(&font->cff, rcv_old_id(&font->ids, glyph));
  return index < rcv_postscript_font_dict_count(font) ? index : 0;
}

const rcv_transform *rcv_postscript_matrix(const rcv_postscript_font *font, size_t font_dict) {
  return font->is_type1 ? &font->type1.matrix : &font->cff.font_dicts.items[font_dict].matrix;
}

rcv_font_hints rcv_postscript_private_hints(const rcv_postscript_font *font, size_t font_dict,
                                            const rcv_position *position) {
  if (font->is_type1) return font->type1.hints;
  return rcv_cff_private_hints(&font->cff, &font->cff.font_dicts.items[font_dict], position);
}

void rcv_postscript_reader_free(rcv_postscript_reader *reader) {
  rcv_hint_recorder_free(&reader->recorder);
  free(reader->flex1_sums.items);
}

/* Draws one charstring at `origin`, after whatever the pen has drawn. */
static rcv_status draw(rcv_charstring_run *run, const rcv_postscript_font *font, uint32_t glyph,
                       const rcv_position *position, rcv_point origin, rcv_error *error) {
  rcv_stack_start(&run->stack);
  run->facts = (rcv_charstring_facts){0};
  run->is_over = false;
  run->origin = run->pen.at = origin;
  memset(run->pen.recorder->active, 0, RCV_STEM_MASK_BYTES);
  if (font->is_type1)
    rcv_run_type1_charstring(run, &font->type1, glyph);
  else
    rcv_run_type2_charstring(run, &font->cff, glyph, position);
  rcv_charstring_pen_lift(&run->pen);
  if (run->pen.point_count > RCV_MAX_GLYPH_POINTS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "it has more than the limit of %d points",
                    RCV_MAX_GLYPH_POINTS);
  if (run->stack.steps > RCV_MAX_CHARSTRING_STEPS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "its charstring takes more than the limit of %d steps",
                    RCV_MAX_CHARSTRING_STEPS);
  if (!run->stack.fault) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "its charstring is damaged: %s", run->stack.fault);
}

static rcv_status draw_seac_part(rcv_charstring_run *run, const rcv_postscript_font *font,
                                 uint32_t glyph, const rcv_position *position, rcv_point origin,
                                 rcv_error *error) {
  RCV_TRY(draw(run, font, glyph, position, origin, error));
  if (!run->facts.is_seac) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "its charstring is damaged: its seac names another");
}

static rcv_status draw_whole(rcv_postscript_reader *reader, const rcv_postscript_font *font,
                             uint32_t glyph, const rcv_position *position, rcv_error *error) {
  rcv_charstring_run *run = &reader->run;
  RCV_TRY(draw(run, font, rcv_old_id(&font->ids, glyph), position, (rcv_point){0, 0}, error));
  reader->facts = run->facts;
  if (reader->facts.is_seac) {
    rcv_seac *seac = &reader->facts.seac;
    RCV_TRY(draw_seac_part(run, font, seac->base, position, (rcv_point){0, 0}, error));
    RCV_TRY(draw_seac_part(run, font, seac->accent, position, seac->accent_offset, error));
    /* In a subset that lacks one of its parts, it is a plain outline. */
    reader->facts.is_seac =
        rcv_is_kept(&font->ids, seac->base) && rcv_is_kept(&font->ids, seac->accent);
    seac->base = rcv_new_id(&font->ids, seac->base);
    seac->accent = rcv_new_id(&font->ids, seac->accent);
  }
  if (reader->recorder.lacks_memory) return RCV_FAIL_MEMORY(error);
  return rcv_outline_finish(run->pen.outline, error);
}

static void apply_matrix(rcv_postscript_reader *reader, rcv_outline *outline) {
  const rcv_transform *matrix = reader->matrix;
  if (matrix->xx == 1 && matrix->yy == 1 && matrix->xy == 0 && matrix->yx == 0 &&
      matrix->shift.x == 0 && matrix->shift.y == 0)
    return;
  rcv_outline_transform(outline, matrix);
  /* Advances and offsets are vectors, which the matrix's shift does not move. */
  rcv_point *offset = &reader->facts.seac.accent_offset;
  *offset = rcv_sub(rcv_transform_point(matrix, *offset), matrix->shift);
  reader->facts.advance *= matrix->xx;
}

rcv_status rcv_postscript_reader_load(rcv_postscript_reader *reader,
                                      const rcv_postscript_font *font, uint32_t glyph,
                                      const rcv_position *position, rcv_outline *outline,
                                      rcv_error *error) {
  rcv_outline_clear(outline);
  rcv_hint_recorder_start(&reader->recorder);
  reader->flex1_sums.count = 0;
  reader->run.pen = (rcv_charstring_pen){
      .outline = outline, .recorder = &reader->recorder, .flex1_sums = &reader->flex1_sums};
  reader->hints = NULL;
  reader->matrix = rcv_postscript_matrix(font, rcv_postscript_font_dict_of(font, glyph));
  const rcv_status status = draw_whole(reader, font, glyph, position, error);
  if (status != RCV_OK) {
    rcv_outline_clear(outline);
    return status;
  }
  apply_matrix(reader, outline);
  reader->hints = rcv_hint_recorder_finish(&reader->recorder);
  return RCV_OK;
}

void rcv_postscript_glyph_regions(const rcv_postscript_font *font,
                                  const rcv_charstring_facts *facts, rcv_variation_data *regions) {
  *regions = (rcv_variation_data){0};
  if (facts->has_blend) rcv_variation_data_open(regions, &font->cff.store, facts->vsindex);
}
