/* Metrics for vertical writing. The origin of a TrueType glyph is its top phantom point, and the
 * specification has VORG ignored there. That of a CFF glyph comes from VORG and VVAR, or else lies
 * its top side bearing above the outline. */
#include "load/vertical.h"

#include "load/glyph_reader.h"
#include "load/glyphs/glyph_tables.h"
#include "load/open_font.h"
#include "spec/sfnt.h"

bool rcv_font_has_vertical_metrics(const rcv_font *font) {
  return rcv_font_table(font, RCV_TAG_VHEA).size > 0 && rcv_font_table(font, RCV_TAG_VMTX).size > 0;
}

static rcv_status read_vorg(rcv_bytes table, uint32_t glyph, double *origin, rcv_error *error) {
  rcv_reader vorg = {table, false};
  *origin = rcv_read_i16(&vorg, RCV_VORG_DEFAULT_VERT_ORIGIN_Y);
  for (size_t low = 0, high = rcv_read_u16(&vorg, RCV_VORG_NUM_METRICS); low < high;) {
    const size_t middle = (low + high) / 2;
    const size_t record = RCV_VORG_METRICS + middle * RCV_VORG_METRIC_SIZE;
    const uint16_t glyph_index = rcv_read_u16(&vorg, record);
    if (glyph_index == glyph) *origin = rcv_read_i16(&vorg, record + sizeof glyph_index);
    if (glyph_index < glyph)
      low = middle + 1;
    else
      high = middle;
  }
  return vorg.failed ? rcv_fail_table(RCV_TAG_VORG, "it is too short", error) : RCV_OK;
}

static rcv_status find_top(rcv_font *font, uint32_t glyph, double *top, rcv_error *error) {
  rcv_outline outline = {0};
  const rcv_status status = rcv_font_load_glyph(font, glyph, &outline, NULL, error);
  *top = status == RCV_OK ? ceil(rcv_outline_bounds(&outline).max.y) : 0;
  rcv_outline_free(&outline);
  return status;
}

static rcv_status read_cff_origin(rcv_font *font, const rcv_metrics_table *vmtx, uint32_t glyph,
                                  double *origin, rcv_error *error) {
  const rcv_bytes vorg = rcv_font_table(font, RCV_TAG_VORG);
  const rcv_position *position = rcv_font_position(font);
  if (vorg.size > 0) {
    RCV_TRY(read_vorg(vorg, glyph, origin, error));
    return rcv_metrics_table_add_delta(vmtx, &vmtx->origin_mapping, glyph, position, origin, error);
  }
  RCV_TRY(find_top(font, glyph, origin, error));
  *origin += rcv_metrics_table_bearing(vmtx, glyph, 0);
  return rcv_metrics_table_add_delta(vmtx, &vmtx->top_bearing_mapping, glyph, position, origin,
                                     error);
}

static rcv_status read_stored_box(const rcv_vertical_reader *reader, uint32_t glyph, rcv_box *box,
                                  rcv_error *error) {
  rcv_glyph_description description;
  const rcv_status status = rcv_glyf_describe(&reader->glyf, glyph, &description, error);
  *box = description.box;
  return rcv_blame_glyph(reader->font, glyph, status, error);
}

/* Also takes the advance from the phantom points, if the font is varied and has no VVAR. */
static rcv_status read_truetype_origin(const rcv_vertical_reader *reader, uint32_t id,
                                       rcv_vertical_metric *metric, rcv_error *error) {
  rcv_font *font = reader->font;
  const rcv_metrics_table *vmtx = &reader->vmtx;
  if (rcv_position_is_default(rcv_font_position(font))) {
    rcv_box box;
    RCV_TRY(read_stored_box(reader, id, &box, error));
    metric->origin = box.max.y + rcv_metrics_table_bearing(vmtx, id, 0);
    return RCV_OK;
  }
  const rcv_truetype_glyph *glyph;
  RCV_TRY(rcv_font_load_truetype_glyph(font, id, &glyph, error));
  metric->origin = glyph->vertical_origin;
  if (!vmtx->variations_tag) metric->advance = glyph->advance_height;
  return RCV_OK;
}

static rcv_status read_stated(const rcv_vertical_reader *reader, uint32_t glyph,
                              rcv_vertical_metric *metric, rcv_error *error) {
  rcv_font *font = reader->font;
  const rcv_metrics_table vmtx = reader->vmtx;
  if (vmtx.long_metric_count == 0)
    return rcv_fail_table(RCV_TAG_VHEA, "it counts no metrics", error);
  if (rcv_metrics_table_whole_count(&vmtx) < rcv_font_get_info(font)->glyph_count)
    return rcv_fail_table(RCV_TAG_VMTX, "it is too short for the glyphs", error);
  RCV_TRY(rcv_metrics_table_varied_advance(&vmtx, glyph, rcv_font_position(font), &metric->advance,
                                           error));
  return rcv_font_get_info(font)->kind == RCV_FONT_TRUETYPE
             ? read_truetype_origin(reader, glyph, metric, error)
             : read_cff_origin(font, &vmtx, glyph, &metric->origin, error);
}

/* The box in a glyph's header holds only at the default position. */
static rcv_status find_point_box(const rcv_vertical_reader *reader, uint32_t id, rcv_box *box,
                                 rcv_error *error) {
  rcv_font *font = reader->font;
  if (rcv_position_is_default(rcv_font_position(font)))
    return read_stored_box(reader, id, box, error);
  const rcv_truetype_glyph *glyph;
  RCV_TRY(rcv_font_load_truetype_glyph(font, id, &glyph, error));
  *box = rcv_contour_points_box(&glyph->contours);
  return RCV_OK;
}

static int16_t read_i16(const rcv_font *font, uint32_t tag, size_t offset) {
  return rcv_read_i16(&(rcv_reader){rcv_font_table(font, tag), false}, offset);
}

static double read_varied(const rcv_font *font, uint32_t tag, size_t offset) {
  return read_i16(font, tag, offset) + rcv_font_metric_change(font, rcv_mvar_tag(tag, offset));
}

/* From the ascender to the descender, as HarfBuzz chooses them. */
static double find_line_height(const rcv_font *font) {
  const bool uses_typo =
      read_i16(font, RCV_TAG_OS2, RCV_OS2_FS_SELECTION) & RCV_FS_SELECTION_USE_TYPO_METRICS;
  const uint32_t tag = uses_typo ? RCV_TAG_OS2 : RCV_TAG_HHEA;
  const double ascender =
      read_varied(font, tag, uses_typo ? RCV_OS2_TYPO_ASCENDER : RCV_HHEA_ASCENDER);
  const double descender =
      read_varied(font, tag, uses_typo ? RCV_OS2_TYPO_DESCENDER : RCV_HHEA_DESCENDER);
  return rcv_round(fabs(ascender)) + rcv_round(fabs(descender));
}

/* The specification leaves a font without vmtx to the shaper. HarfBuzz advances by the height of a
 * line, and centres the points of a TrueType glyph in it. */
static rcv_status centre_in_line(const rcv_vertical_reader *reader, uint32_t glyph,
                                 rcv_vertical_metric *metric, rcv_error *error) {
  rcv_box box;
  RCV_TRY(find_point_box(reader, glyph, &box, error));
  metric->advance = reader->line_height;
  metric->origin = floor((rcv_round(box.min.y) + rcv_round(box.max.y) + metric->advance) / 2);
  return RCV_OK;
}

rcv_vertical_reader rcv_vertical_reader_start(rcv_font *font) {
  const bool centres_glyphs =
      !rcv_font_has_vertical_metrics(font) && rcv_font_get_info(font)->kind == RCV_FONT_TRUETYPE;
  return (rcv_vertical_reader){font, rcv_open_glyf(&font->face.tables),
                               rcv_open_vmtx(&font->face.tables), centres_glyphs,
                               centres_glyphs ? find_line_height(font) : 0};
}

rcv_status rcv_vertical_reader_read(const rcv_vertical_reader *reader, uint32_t glyph,
                                    rcv_vertical_metric *metric, rcv_error *error) {
  if (reader->centres_glyphs) return centre_in_line(reader, glyph, metric, error);
  RCV_TRY(read_stated(reader, glyph, metric, error));
  *metric =
      (rcv_vertical_metric){rcv_max(0, rcv_round(metric->advance)), rcv_round(metric->origin)};
  return RCV_OK;
}

rcv_status rcv_font_vertical_metric(rcv_font *font, uint32_t glyph, rcv_vertical_metric *metric,
                                    rcv_error *error) {
  const rcv_vertical_reader reader = rcv_vertical_reader_start(font);
  return rcv_vertical_reader_read(&reader, glyph, metric, error);
}
