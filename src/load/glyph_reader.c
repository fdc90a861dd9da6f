#include "load/glyph_reader.h"

#include "load/glyphs/bytecode.h"
#include "load/glyphs/glyph_tables.h"
#include "load/glyphs/truetype_reader.h"
#include "load/open_font.h"
#include "spec/tags.h"

#include <string.h>

struct rcv_glyph_reader {
  const rcv_font *font;
  rcv_position position;
  rcv_truetype_reader truetype;
  FT_Face face; /* NULL unless a TrueType font's bytecode must run at its default position */
  rcv_postscript_reader postscript;
  rcv_metrics_table hmtx; /* of a CFF or CFF2 font */
};

static bool is_truetype(const rcv_glyph_reader *reader) {
  return reader->font->face.kind == RCV_FONT_TRUETYPE;
}

rcv_truetype_tables rcv_font_truetype_tables(const rcv_font *font) {
  return rcv_open_truetype_tables(&font->face.tables, font->face.glyph_count,
                                  font->variation.space.axis_count);
}

bool rcv_font_needs_bytecode(const rcv_font *font) { return FT_IS_TRICKY(font->face.freetype); }

static FT_Error start_truetype(rcv_glyph_reader *reader) {
  const rcv_font *font = reader->font;
  reader->truetype = (rcv_truetype_reader){.tables = rcv_font_truetype_tables(font),
                                           .units_per_em = font->face.units_per_em};
  if (!rcv_font_needs_bytecode(font)) return 0;
  const FT_Error code = rcv_face_reopen(&font->face, &reader->face);
  return code == 0 ? rcv_bytecode_prepare(reader->face) : code;
}

rcv_status rcv_font_check_outlines(const rcv_font *font, rcv_error *error) {
  if (font->face.kind == RCV_FONT_BITMAP) return rcv_fail_without_outlines(true, error);
  /* Such glyphs are blank in glyf or CFF2. */
  if (rcv_font_table(font, RCV_TAG_VARC).size > 0)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "the font has variable composite glyphs (table 'VARC'), which are not "
                    "supported; use a version of it without them");
  return rcv_font_postscript(font) ? rcv_postscript_check_outlines(&font->postscript, error)
                                   : RCV_OK;
}

rcv_status rcv_glyph_reader_create(rcv_font *font, rcv_glyph_reader **reader, rcv_error *error) {
  *reader = NULL;
  RCV_TRY(rcv_font_check_outlines(font, error));
  *reader = calloc(1, sizeof **reader);
  if (!*reader) return RCV_FAIL_MEMORY(error);
  (*reader)->font = font;
  (*reader)->hmtx = rcv_open_hmtx(&font->face.tables);
  (*reader)->position = *rcv_font_position(font);
  const FT_Error code = is_truetype(*reader) ? start_truetype(*reader) : 0;
  if (code == 0) return RCV_OK;
  rcv_glyph_reader_destroy(*reader);
  *reader = NULL;
  return rcv_fail_freetype(error, "cannot read the outlines", code);
}

void rcv_glyph_reader_destroy(rcv_glyph_reader *reader) {
  if (!reader) return;
  rcv_truetype_reader_free(&reader->truetype);
  FT_Done_Face(reader->face);
  rcv_postscript_reader_free(&reader->postscript);
  free(reader);
}

void rcv_glyph_reader_set_position(rcv_glyph_reader *reader, const rcv_position *position) {
  reader->position = *position;
}

/* OpenType takes advances from `hmtx`, whatever the charstrings say. Where it is cut short, those
 * of CFF are the better guess; those of CFF2 hold no advance. */
static rcv_status load_postscript(rcv_glyph_reader *reader, uint32_t glyph, rcv_outline *outline,
                                  double *advance, rcv_error *error) {
  const rcv_position *position = &reader->position;
  RCV_TRY(rcv_postscript_reader_load(&reader->postscript, &reader->font->postscript, glyph,
                                     position, outline, error));
  *advance = reader->postscript.facts.advance;
  const bool is_lost =
      glyph >= rcv_metrics_table_whole_count(&reader->hmtx) &&
      rcv_metrics_table_whole_count(&reader->hmtx) < reader->hmtx.long_metric_count;
  if (!FT_IS_SFNT(reader->font->face.freetype) ||
      (is_lost && !reader->font->postscript.cff.is_cff2))
    return RCV_OK;
  RCV_TRY(rcv_metrics_table_varied_advance(&reader->hmtx, glyph, position, advance, error));
  *advance = rcv_round(*advance);
  return RCV_OK;
}

static rcv_status load_truetype_points(rcv_glyph_reader *reader, uint32_t glyph, rcv_error *error) {
  rcv_truetype_reader *truetype = &reader->truetype;
  RCV_TRY(rcv_truetype_reader_load(truetype, glyph, &reader->position, error));
  if (!reader->face || !rcv_position_is_default(&reader->position)) return RCV_OK;
  return rcv_bytecode_run(reader->face, rcv_old_id(&reader->font->edits.ids, glyph),
                          &truetype->glyph.contours, error);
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
  const uint32_t count = reader->font->face.glyph_count;
  double unwanted;
  rcv_outline_clear(outline);
  if (glyph >= count)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no glyph %u: the font has glyphs 0 to %u",
                    glyph, count - 1);
  return rcv_blame_glyph(reader->font, glyph,
                         load(reader, glyph, outline, advance ? advance : &unwanted, error), error);
}

bool rcv_glyph_reader_load_composite(rcv_glyph_reader *reader, uint32_t glyph, double *advance) {
  if (!is_truetype(reader) || reader->face || glyph >= reader->font->face.glyph_count ||
      !rcv_truetype_reader_load_composite(&reader->truetype, glyph, &reader->position))
    return false;
  *advance = reader->truetype.advance;
  return true;
}

double rcv_glyph_reader_slack(const rcv_glyph_reader *reader) {
  return is_truetype(reader) ? reader->truetype.slack : 0;
}

const rcv_truetype_glyph *rcv_glyph_reader_truetype(const rcv_glyph_reader *reader) {
  return is_truetype(reader) ? &reader->truetype.glyph : NULL;
}

const rcv_postscript_reader *rcv_glyph_reader_postscript(const rcv_glyph_reader *reader) {
  return is_truetype(reader) ? NULL : &reader->postscript;
}

size_t rcv_glyph_reader_component_count(const rcv_glyph_reader *reader) {
  if (!is_truetype(reader)) return reader->postscript.facts.is_seac ? 2 : 0;
  /* Bytecode that must run reshapes the parts, which no transform can say. */
  return reader->face ? 0 : reader->truetype.glyph.component_count;
}

rcv_component rcv_glyph_reader_component(const rcv_glyph_reader *reader, size_t index) {
  const rcv_truetype_glyph *glyph = &reader->truetype.glyph;
  const rcv_seac *seac = &reader->postscript.facts.seac;
  if (is_truetype(reader))
    return (rcv_component){glyph->components.items[index].glyph, glyph->placements.items[index]};
  if (index == 0) return (rcv_component){seac->base, {.xx = 1, .yy = 1}};
  return (rcv_component){seac->accent, {.xx = 1, .yy = 1, .shift = seac->accent_offset}};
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
  if (font->face.kind != RCV_FONT_TRUETYPE || glyph >= font->face.glyph_count) return RCV_OK;
  const rcv_truetype_glyph *loaded;
  RCV_TRY(rcv_font_load_truetype_glyph(font, glyph, &loaded, error));
  *points = calloc(loaded->contours.points.count + 1, sizeof **points);
  if (!*points) return RCV_FAIL_MEMORY(error);
  *count = loaded->contours.points.count;
  if (*count > 0) memcpy(*points, loaded->contours.points.items, *count * sizeof **points);
  return RCV_OK;
}
