/* Glyph metrics: hhea and hmtx, and their twins vhea and vmtx with VORG. Advances and vertical
 * origins stay as they were; bearings and extents follow the new outlines. */
#include "load/vertical.h"
#include "spec/sfnt.h"
#include "write/sfnt/tables.h"

enum { HEADER_VERSION = 0x10000, VHEA_VERSION_1_1 = 0x11000, VORG_VERSION = 0x10000 };

/* One glyph's metrics along the direction of writing. */
typedef struct metric {
  double advance, bearing, length;
} metric;

static rcv_status check_advances(const rcv_sfnt *sfnt, const metric *metrics, rcv_error *error) {
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++)
    if (metrics[glyph].advance < 0 || metrics[glyph].advance > UINT16_MAX)
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "glyph '%s': its advance is outside OpenType's range of 0 to %d",
                      rcv_font_get_glyph_name(sfnt->source, glyph), UINT16_MAX);
  return RCV_OK;
}

static void set_extremes(const rcv_sfnt *sfnt, const metric *metrics, uint32_t header) {
  double advance = 0, leading = INFINITY, trailing = INFINITY, extent = -INFINITY;
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++) {
    const metric own = metrics[glyph];
    advance = rcv_max(advance, own.advance);
    if (sfnt->draft->glyphs[glyph].is_blank) continue;
    leading = rcv_min(leading, own.bearing);
    trailing = rcv_min(trailing, own.advance - own.bearing - own.length);
    extent = rcv_max(extent, own.bearing + own.length);
  }
  if (isinf(extent)) leading = trailing = extent = 0;
  const uint16_t fields[] = {(uint16_t)advance, rcv_fword(leading), rcv_fword(trailing),
                             rcv_fword(extent)};
  for (size_t i = 0; i < RCV_COUNT_OF(fields); i++)
    rcv_table_set_write(sfnt->tables, header, RCV_HHEA_ADVANCE_MAX + 2 * i, fields[i]);
}

static void repair_header(const rcv_sfnt *sfnt, uint32_t tag) {
  rcv_reader header = {rcv_table_set_get(sfnt->tables, tag), false};
  const uint32_t version = rcv_read_u32(&header, 0);
  const bool has_data_format = rcv_read_u16(&header, RCV_HHEA_METRIC_DATA_FORMAT) != 0;
  const bool is_known = tag == RCV_TAG_HHEA
                            ? version >> 16 == HEADER_VERSION >> 16
                            : version == HEADER_VERSION || version == VHEA_VERSION_1_1;
  /* Version 1.1 of vhea is often written as 0x00010001 or the like. */
  const bool is_1_1 = tag == RCV_TAG_VHEA && version > HEADER_VERSION;
  if (!is_known)
    rcv_sfnt_repair_field(sfnt, tag, 0, "version", is_1_1 ? VHEA_VERSION_1_1 : HEADER_VERSION);
  /* This also clears the count of metrics, which is written afterwards. */
  if (has_data_format)
    rcv_sfnt_repair_field(sfnt, tag, RCV_HHEA_METRIC_DATA_FORMAT, "metricDataFormat", 0);
}

static rcv_status write_metrics(const rcv_sfnt *sfnt, const metric *metrics, uint32_t header,
                                uint32_t tag, rcv_error *error) {
  RCV_TRY(check_advances(sfnt, metrics, error));
  uint32_t long_metric_count = sfnt->draft->glyph_count;
  while (long_metric_count > 1 &&
         metrics[long_metric_count - 1].advance == metrics[long_metric_count - 2].advance)
    long_metric_count--;
  rcv_buffer table = {0};
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++) {
    if (glyph < long_metric_count) rcv_buffer_u16(&table, (uint16_t)metrics[glyph].advance);
    rcv_buffer_u16(&table, rcv_fword(metrics[glyph].bearing));
  }
  rcv_table_set_take(sfnt->tables, tag, &table);
  repair_header(sfnt, header);
  set_extremes(sfnt, metrics, header);
  rcv_table_set_write(sfnt->tables, header, RCV_HHEA_NUMBER_OF_METRICS,
                      (uint16_t)long_metric_count);
  return RCV_OK;
}

static void add_new_hhea(const rcv_sfnt *sfnt) {
  const rcv_font_info *info = rcv_font_get_info(sfnt->source);
  const double slant = rcv_sfnt_slant(sfnt), rise = slant == 0 ? 1 : info->units_per_em;
  rcv_buffer hhea = {0};
  rcv_buffer_u32(&hhea, HEADER_VERSION);
  rcv_add_fwords(&hhea, (double[]){info->ascender, info->descender, info->line_gap}, 3);
  rcv_buffer_zeros(&hhea, RCV_HHEA_CARET_SLOPE_RISE - RCV_HHEA_ADVANCE_MAX);
  rcv_add_fwords(&hhea, (double[]){rise, rise * slant}, 2);
  rcv_buffer_zeros(&hhea, RCV_HHEA_SIZE - hhea.size);
  rcv_table_set_take(sfnt->tables, RCV_TAG_HHEA, &hhea);
}

rcv_status rcv_sfnt_make_horizontal_metrics(const rcv_sfnt *sfnt, rcv_error *error) {
  metric *metrics = calloc(sfnt->draft->glyph_count, sizeof *metrics);
  if (!metrics) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++) {
    const rcv_encoded_glyph *own = &sfnt->draft->glyphs[glyph];
    const rcv_box box = rcv_box_on_grid(own->bounds);
    metrics[glyph] =
        (metric){rcv_round(own->advance), box.min.x - own->left_phantom, box.max.x - box.min.x};
  }
  if (rcv_table_set_get(sfnt->tables, RCV_TAG_HHEA).size < RCV_HHEA_SIZE) add_new_hhea(sfnt);
  const rcv_status status = write_metrics(sfnt, metrics, RCV_TAG_HHEA, RCV_TAG_HMTX, error);
  free(metrics);
  return status;
}

static uint16_t origin_of(const rcv_sfnt *sfnt, const metric *metrics, uint32_t glyph) {
  return rcv_fword(metrics[glyph].bearing + ceil(sfnt->draft->glyphs[glyph].bounds.max.y));
}

static rcv_status make_vorg(const rcv_sfnt *sfnt, const metric *metrics, rcv_error *error) {
  uint16_t *votes = calloc(UINT16_MAX + 1, sizeof *votes), commonest = 0, exceptions = 0;
  if (!votes) return RCV_FAIL_MEMORY(error);
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++) {
    const uint16_t origin = origin_of(sfnt, metrics, glyph);
    if (++votes[origin] > votes[commonest]) commonest = origin;
  }
  free(votes);
  rcv_buffer vorg = {0};
  rcv_buffer_u32(&vorg, VORG_VERSION);
  rcv_buffer_u16(&vorg, commonest);
  rcv_buffer_u16(&vorg, 0);
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++) {
    if (origin_of(sfnt, metrics, glyph) == commonest) continue;
    rcv_buffer_u32(&vorg, glyph << 16 | origin_of(sfnt, metrics, glyph));
    exceptions++;
  }
  rcv_buffer_set_u16(&vorg, RCV_VORG_NUM_METRICS, exceptions);
  rcv_table_set_take(sfnt->tables, RCV_TAG_VORG, &vorg);
  return RCV_OK;
}

/* In a CFF2 source without VORG, a vertical origin follows the top of the outline. An added VORG
 * would hold it at the default master's. */
static bool needs_vorg(const rcv_sfnt *sfnt) {
  return sfnt->draft->format->holds_cff &&
         (!sfnt->draft->options->variable ||
          rcv_font_get_info(sfnt->source)->kind == RCV_FONT_TRUETYPE ||
          rcv_font_table(sfnt->source, RCV_TAG_VORG).size > 0);
}

static rcv_status write_vertical(const rcv_sfnt *sfnt, metric *metrics, rcv_error *error) {
  const rcv_vertical_reader reader = rcv_vertical_reader_start(sfnt->source);
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++) {
    rcv_vertical_metric own;
    RCV_TRY(rcv_vertical_reader_read(&reader, glyph, &own, error));
    const rcv_box box = rcv_box_on_grid(sfnt->draft->glyphs[glyph].bounds);
    metrics[glyph] = (metric){own.advance, own.origin - box.max.y, box.max.y - box.min.y};
  }
  if (rcv_font_has_vertical_metrics(sfnt->source)) {
    rcv_table_set_borrow(sfnt->tables, RCV_TAG_VHEA, rcv_font_table(sfnt->source, RCV_TAG_VHEA));
    RCV_TRY(write_metrics(sfnt, metrics, RCV_TAG_VHEA, RCV_TAG_VMTX, error));
  }
  return needs_vorg(sfnt) ? make_vorg(sfnt, metrics, error) : RCV_OK;
}

/* HarfBuzz centres these by their painted extents in either format, which VORG would override. */
static bool has_color_glyphs(const rcv_font *font) {
  return rcv_font_table(font, RCV_TAG_COLR).size > 0 ||
         rcv_font_table(font, RCV_TAG('s', 'b', 'i', 'x')).size > 0 ||
         rcv_font_table(font, RCV_TAG('C', 'B', 'D', 'T')).size > 0;
}

static void note_unused_tables(const rcv_sfnt *sfnt, bool ignores_vorg) {
  rcv_notes *notes = rcv_output_notes(sfnt->output);
  const bool has_vhea = rcv_font_table(sfnt->source, RCV_TAG_VHEA).size > 0;
  const bool has_vmtx = rcv_font_table(sfnt->source, RCV_TAG_VMTX).size > 0;
  if (has_vmtx && !has_vhea)
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_VMTX,
                   "dropped table vmtx, which is of no use without vhea");
  if (has_vhea && !has_vmtx)
    RCV_NOTE_TABLE(notes, RCV_NOTE_REPAIRED, RCV_TAG_VHEA,
                   "dropped table vhea, which is not valid without vmtx");
  if (ignores_vorg)
    RCV_NOTE_TABLE(
        notes, RCV_NOTE_REPAIRED, RCV_TAG_VORG,
        "table VORG does not count in a TrueType font; the vertical origins are those of vmtx");
}

/* Without vmtx, HarfBuzz centres a TrueType glyph in the line, but its older versions hang a CFF
 * glyph from the ascender. VORG alone then keeps the text in place. */
rcv_status rcv_sfnt_make_vertical_metrics(const rcv_sfnt *sfnt, rcv_error *error) {
  const rcv_bytes vorg = rcv_font_table(sfnt->source, RCV_TAG_VORG);
  const bool is_truetype = rcv_font_get_info(sfnt->source)->kind == RCV_FONT_TRUETYPE;
  const bool has_metrics = rcv_font_has_vertical_metrics(sfnt->source);
  note_unused_tables(sfnt, has_metrics && is_truetype && vorg.size > 0);
  if (!has_metrics && !sfnt->draft->format->holds_cff) {
    if (vorg.size > 0)
      RCV_NOTE_TABLE(
          rcv_output_notes(sfnt->output), RCV_NOTE_FORMAT_LIMIT, RCV_TAG_VORG,
          "dropped table VORG: TrueType keeps vertical origins in vmtx, which the font lacks");
    return RCV_OK;
  }
  if (!has_metrics && vorg.size > 0) {
    rcv_table_set_borrow(sfnt->tables, RCV_TAG_VORG, vorg);
    return RCV_OK;
  }
  if (!has_metrics && (!is_truetype || has_color_glyphs(sfnt->source))) return RCV_OK;
  metric *metrics = calloc(sfnt->draft->glyph_count, sizeof *metrics);
  if (!metrics) return RCV_FAIL_MEMORY(error);
  const rcv_status status = write_vertical(sfnt, metrics, error);
  free(metrics);
  return status;
}
