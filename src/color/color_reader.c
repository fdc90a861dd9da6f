/* A glyph that has several colour forms takes the first of COLRv1, COLRv0, sbix, CBDT and SVG. */
#include "color/color_reader.h"

#include <recurve/color.h>

#include "color/strikes.h"
#include "load/glyph_reader.h"
#include "spec/tags.h"

enum { MAX_IMAGE_SIDE = 2048, PIXELS_IN_A_STEP = 64 };

/* The box that stands in for a glyph, in ems. */
#define BOX_HEIGHT 0.7
#define BOX_MIN_WIDTH 0.5
#define BOX_BEARING 0.08
#define BOX_STROKE 0.04

static rcv_color_reader find_tables(const rcv_font *font) {
  return (rcv_color_reader){
      .colr = {.table = rcv_colr_table_open(rcv_font_table(font, RCV_TAG_COLR)),
               .glyph_count = rcv_font_get_info(font)->glyph_count},
      .sbix = rcv_font_table(font, RCV_TAG_SBIX),
      .cblc = rcv_font_table(font, RCV_TAG_CBLC),
      .cbdt = rcv_font_table(font, RCV_TAG_CBDT),
      .svg = rcv_font_table(font, RCV_TAG_SVG),
      .units_per_em = rcv_font_get_info(font)->units_per_em};
}

rcv_status rcv_color_reader_open(rcv_color_reader *reader, rcv_font *font, uint32_t palette,
                                 rcv_error *error) {
  *reader = find_tables(font);
  rcv_paint_source *colr = &reader->colr;
  rcv_palette colors;
  RCV_TRY(rcv_palette_open(rcv_font_table(font, RCV_TAG_CPAL), palette, &colors, error));
  RCV_TRY(rcv_paint_values_open(&colr->values, colr->table.bytes, colors, rcv_font_position(font),
                                error));
  if (rcv_font_get_info(font)->kind == RCV_FONT_BITMAP)
    return rcv_font_shaper(font, &reader->shaper, error);
  return rcv_glyph_reader_create(font, &colr->outlines, error);
}

void rcv_color_reader_close(rcv_color_reader *reader) {
  rcv_glyph_reader_destroy(reader->colr.outlines);
  free(reader->colr.values.scalars);
}

void rcv_color_glyph_free(rcv_color_glyph *glyph) {
  rcv_outline_free(&glyph->outline);
  rcv_painting_free(&glyph->painting);
}

static bool has_svg_document(rcv_bytes svg, uint32_t glyph) {
  enum { DOCUMENT_LIST_AT = 2, RECORD_SIZE = 12, END_GLYPH_AT = 2 };
  rcv_reader reader = {svg, false};
  const size_t list = rcv_read_u32(&reader, DOCUMENT_LIST_AT);
  const rcv_glyph_records records = {list + 2, rcv_read_u16(&reader, list)};
  return rcv_find_glyph_record(&reader, records, RECORD_SIZE, END_GLYPH_AT, glyph) &&
         !reader.failed;
}

/* Fills and ends a clip whose outline the caller has drawn. */
static rcv_status fill_clip(rcv_painting *painting, size_t clip, rcv_outline *outline,
                            rcv_color color, rcv_error *error) {
  RCV_TRY(rcv_outline_finish(outline, error));
  RCV_TRY(
      rcv_painting_add_leaf(painting, (rcv_paint){.kind = RCV_PAINT_SOLID, .color = color}, error));
  rcv_painting_end(painting, clip);
  return RCV_OK;
}

static rcv_status add_box(rcv_color_glyph *glyph, double em, rcv_color color, rcv_error *error) {
  const double left = BOX_BEARING * em, right = rcv_max(glyph->advance, BOX_MIN_WIDTH * em) - left;
  const double top = BOX_HEIGHT * em, stroke = BOX_STROKE * em;
  size_t clip;
  rcv_outline *box;
  RCV_TRY(rcv_painting_begin_clip(&glyph->painting, &clip, &box, error));
  rcv_draw_box(box, (rcv_box){{left, 0}, {right, top}});
  rcv_draw_box(box, (rcv_box){{right - stroke, stroke}, {left + stroke, top - stroke}});
  return fill_clip(&glyph->painting, clip, box, color, error);
}

/* The lower left corner of the glyph's box. Fonts mark it with lone points, which an outline drops.
 */
static rcv_point find_sbix_origin(const rcv_color_reader *reader, const rcv_color_glyph *glyph) {
  const rcv_glyph_reader *outlines = reader->colr.outlines;
  const rcv_truetype_glyph *truetype = outlines ? rcv_glyph_reader_truetype(outlines) : NULL;
  if (!truetype || truetype->contours.points.count == 0)
    return rcv_outline_bounds(&glyph->outline).min;
  const rcv_point *points = truetype->contours.points.items;
  rcv_box box = {points[0], points[0]};
  for (size_t i = 1; i < truetype->contours.points.count; i++)
    box = rcv_box_with_point(box, points[i]);
  return box.min;
}

static rcv_box image_box(const rcv_color_reader *reader, const rcv_color_glyph *glyph,
                         const rcv_glyph_image *image) {
  const double unit = reader->units_per_em / image->ppem;
  const rcv_point size = {glyph->painting.image.width * unit, glyph->painting.image.height * unit};
  rcv_point corner = rcv_scale(image->corner, unit);
  if (image->table == RCV_TAG_SBIX)
    corner = rcv_add(corner, find_sbix_origin(reader, glyph));
  else
    corner.y -= size.y;
  return (rcv_box){corner, rcv_add(corner, size)};
}

static rcv_status add_image(const rcv_color_reader *reader, rcv_color_glyph *glyph,
                            const rcv_glyph_image *image, rcv_error *error) {
  if (image->is_damaged) return RCV_FAIL(error, RCV_ERROR_DAMAGED, "its image is damaged");
  if (image->png.size == 0) return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "its image is not a PNG");
  rcv_painting *painting = &glyph->painting;
  const rcv_status status = rcv_png_decode(image->png, MAX_IMAGE_SIDE, &painting->image, error);
  painting->png = image->png;
  painting->steps += (painting->image.pixels.count + image->png.size) / PIXELS_IN_A_STEP;
  RCV_TRY(status);
  size_t root, clip;
  RCV_TRY(rcv_painting_begin(painting, (rcv_paint){.kind = RCV_PAINT_LAYERS}, &root, error));
  const rcv_paint picture = {.kind = RCV_PAINT_IMAGE, .box = image_box(reader, glyph, image)};
  RCV_TRY(rcv_painting_add_leaf(painting, picture, error));
  if (image->is_under_outline) {
    rcv_outline *outline;
    RCV_TRY(rcv_painting_begin_clip(painting, &clip, &outline, error));
    rcv_outline_append(outline, &glyph->outline, NULL);
    RCV_TRY(fill_clip(painting, clip, outline, reader->colr.values.palette.foreground, error));
  }
  rcv_painting_end(painting, root);
  return RCV_OK;
}

static rcv_glyph_image find_image(const rcv_color_reader *reader, uint32_t id, double ppem) {
  const rcv_glyph_image image =
      rcv_find_sbix_image(reader->sbix, reader->colr.glyph_count, id, ppem);
  return image.table ? image : rcv_find_cbdt_image(reader->cblc, reader->cbdt, id, ppem);
}

/* Leaves the painting empty if the glyph has no such form. A failure is the glyph's `reason`. */
static rcv_status load_rich_form(rcv_color_reader *reader, uint32_t id, double ppem,
                                 rcv_color_glyph *glyph, uint32_t *table) {
  rcv_paint_source *colr = &reader->colr;
  rcv_error *reason = &glyph->reason;
  *table = RCV_TAG_COLR;
  if (rcv_colr_find_paint(&colr->table, id))
    return rcv_unroll_paint_graph(colr, id, &glyph->painting, reason);
  const rcv_glyph_image image = find_image(reader, id, ppem);
  glyph->is_image = image.table != 0;
  if (glyph->is_image) {
    *table = image.table;
    return add_image(reader, glyph, &image, reason);
  }
  if (!has_svg_document(reader->svg, id)) return RCV_OK;
  *table = RCV_TAG_SVG;
  return RCV_FAIL(reason, RCV_ERROR_UNSUPPORTED, "OpenType SVG is not supported");
}

/* Fonts of images often give a glyph contours of no area, just to mark its box. */
static bool has_area(const rcv_outline *outline) {
  for (size_t i = 0; i < outline->contours.count; i++)
    if (rcv_outline_contour_area(outline, i) != 0) return true;
  return false;
}

static rcv_status load_rich_form_or_stand_in(rcv_color_reader *reader, uint32_t id, double ppem,
                                             rcv_color_glyph *glyph, rcv_error *error) {
  rcv_painting *painting = &glyph->painting;
  uint32_t table;
  const rcv_status status = load_rich_form(reader, id, ppem, glyph, &table);
  if (status == RCV_ERROR_MEMORY) return RCV_FAIL_MEMORY(error);
  if (status != RCV_OK) {
    const size_t steps = painting->steps;
    rcv_painting_clear(painting);
    painting->steps = steps;
    glyph->undrawn_table = table;
  }
  /* A font without outlines seldom has a .notdef, and a missing character must still show. */
  const bool lacks_notdef = id == 0 && !reader->colr.outlines && painting->paints.count == 0;
  if (!lacks_notdef && (status == RCV_OK || has_area(&glyph->outline))) return RCV_OK;
  return add_box(glyph, reader->units_per_em, reader->colr.values.palette.foreground, error);
}

rcv_status rcv_color_reader_load(rcv_color_reader *reader, uint32_t id, double ppem,
                                 rcv_color foreground, rcv_color_glyph *glyph, rcv_error *error) {
  rcv_paint_source *colr = &reader->colr;
  colr->values.palette.foreground = foreground;
  rcv_painting_clear(&glyph->painting);
  glyph->is_image = false;
  glyph->undrawn_table = 0;
  if (colr->outlines)
    RCV_TRY(rcv_glyph_reader_load(colr->outlines, id, &glyph->outline, &glyph->advance, error));
  else
    glyph->advance = hb_font_get_glyph_h_advance(reader->shaper, id);

  if (rcv_colr_find_layers(&colr->table, id).count > 0 && !rcv_colr_find_paint(&colr->table, id))
    return rcv_unroll_layers(colr, id, &glyph->painting, error);
  return load_rich_form_or_stand_in(reader, id, ppem, glyph, error);
}

static bool has_form(const rcv_color_reader *tables, rcv_color_format format, uint32_t glyph) {
  switch (format) {
  case RCV_COLOR_COLR_V0: return rcv_colr_find_layers(&tables->colr.table, glyph).count > 0;
  case RCV_COLOR_COLR_V1: return rcv_colr_find_paint(&tables->colr.table, glyph) != 0;
  case RCV_COLOR_CBDT: return rcv_find_cbdt_image(tables->cblc, tables->cbdt, glyph, 0).table != 0;
  case RCV_COLOR_SBIX:
    return rcv_find_sbix_image(tables->sbix, tables->colr.glyph_count, glyph, 0).table != 0;
  case RCV_COLOR_SVG: return has_svg_document(tables->svg, glyph);
  default: return false;
  }
}

uint32_t rcv_font_count_color_glyphs(const rcv_font *font, rcv_color_format format) {
  const rcv_color_reader tables = find_tables(font);
  uint32_t count = 0;
  for (uint32_t glyph = 0; glyph < tables.colr.glyph_count; glyph++)
    count += has_form(&tables, format, glyph);
  return count;
}

uint32_t rcv_font_count_palettes(const rcv_font *font) {
  return rcv_palette_count(rcv_font_table(font, RCV_TAG_CPAL));
}
