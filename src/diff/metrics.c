/* Font-wide metrics, and the glyphs' metrics for vertical writing. */
#include "base/utf8.h"
#include "diff/aspects.h"
#include "spec/sfnt.h"

static const struct metric_field {
  const char *name; /* its first four letters are the table's tag */
  uint8_t offset;
  bool is_unsigned;
} fields[] = {{"hhea.ascender", RCV_HHEA_ASCENDER, false},
              {"hhea.descender", RCV_HHEA_DESCENDER, false},
              {"hhea.lineGap", RCV_HHEA_LINE_GAP, false},
              {"OS/2.sTypoAscender", RCV_OS2_TYPO_ASCENDER, false},
              {"OS/2.sTypoDescender", RCV_OS2_TYPO_DESCENDER, false},
              {"OS/2.sTypoLineGap", RCV_OS2_TYPO_LINE_GAP, false},
              {"OS/2.usWinAscent", RCV_OS2_WIN_ASCENT, true},
              {"OS/2.usWinDescent", RCV_OS2_WIN_DESCENT, true},
              {"OS/2.sxHeight", RCV_OS2_X_HEIGHT, false},
              {"OS/2.sCapHeight", RCV_OS2_CAP_HEIGHT, false},
              {"OS/2.yStrikeoutSize", RCV_OS2_STRIKEOUT_SIZE, false},
              {"OS/2.yStrikeoutPosition", RCV_OS2_STRIKEOUT_POSITION, false},
              {"post.underlinePosition", RCV_POST_UNDERLINE_POSITION, false},
              {"post.underlineThickness", RCV_POST_UNDERLINE_THICKNESS, false},
              {"vhea.ascent", RCV_HHEA_ASCENDER, false},
              {"vhea.descent", RCV_HHEA_DESCENDER, false},
              {"vhea.lineGap", RCV_HHEA_LINE_GAP, false}};

/* NAN if the font has no such field. */
static double read_field(const rcv_side *side, const struct metric_field *field) {
  const uint32_t tag = rcv_tag_from_text(field->name);
  rcv_reader table = {rcv_font_table(side->font, tag), false};
  const double value = field->is_unsigned ? (double)rcv_read_u16(&table, field->offset)
                                          : (double)rcv_read_i16(&table, field->offset);
  if (table.failed) return NAN;
  return value + rcv_font_metric_change(side->font, rcv_mvar_tag(tag, field->offset));
}

static void report_lengths(rcv_sides *sides, rcv_finding finding, const char *label,
                           const double lengths[2]) {
  if (!rcv_findings_count(sides->findings, finding.aspect)) return;
  rcv_buffer values[2] = {{0}, {0}};
  for (size_t i = 0; i < 2; i++) {
    rcv_buffer_text(&values[i], isnan(lengths[i]) ? "none" : label);
    if (!isnan(lengths[i])) rcv_side_write_length(&sides->of[i], lengths[i], &values[i]);
    finding.values[i] = rcv_findings_text(sides->findings, &values[i]);
  }
  rcv_findings_keep(sides->findings, finding);
  for (size_t i = 0; i < 2; i++) rcv_buffer_free(&values[i]);
}

static void compare_choice_of_metrics(rcv_sides *sides) {
  rcv_finding finding = {.aspect = RCV_ASPECT_LINE_METRICS, .subject = "OS/2.USE_TYPO_METRICS"};
  bool is_set[2];
  for (size_t i = 0; i < 2; i++) {
    rcv_reader os2 = {rcv_font_table(sides->of[i].font, RCV_TAG_OS2), false};
    is_set[i] = rcv_read_u16(&os2, RCV_OS2_FS_SELECTION) & RCV_FS_SELECTION_USE_TYPO_METRICS;
    finding.values[i] = is_set[i] ? "set" : "not set";
    if (os2.failed) return;
  }
  if (is_set[0] != is_set[1] && rcv_findings_count(sides->findings, finding.aspect))
    rcv_findings_keep(sides->findings, finding);
}

/* A field that the first font lacks had to be made up for the second, and is no difference. */
void rcv_compare_line_metrics(rcv_sides *sides) {
  for (const struct metric_field *field = fields; field < fields + RCV_COUNT_OF(fields); field++) {
    const double values[] = {read_field(&sides->of[0], field), read_field(&sides->of[1], field)};
    const bool is_vertical = rcv_tag_from_text(field->name) == RCV_TAG_VHEA;
    if (isnan(values[0]) || (is_vertical && !rcv_font_has_vertical_metrics(sides->of[0].font)) ||
        (!isnan(values[1]) && !rcv_sides_differ(sides, values[0], values[1], 2)))
      continue;
    const rcv_aspect aspect = is_vertical ? RCV_ASPECT_VERTICAL_METRICS : RCV_ASPECT_LINE_METRICS;
    report_lengths(sides, (rcv_finding){.aspect = aspect, .subject = field->name}, "", values);
  }
  compare_choice_of_metrics(sides);
}

static bool read_vertical(rcv_sides *sides, size_t font, uint32_t glyph,
                          rcv_vertical_metric *metric) {
  const rcv_side *side = &sides->of[font];
  if (!rcv_font_has_vertical_metrics(side->font)) {
    hb_position_t x, y;
    hb_font_get_glyph_origin_for_direction(side->own_shaper, glyph, HB_DIRECTION_TTB, &x, &y);
    *metric = (rcv_vertical_metric){-hb_font_get_glyph_v_advance(side->own_shaper, glyph), y};
    return true;
  }
  rcv_error error;
  const rcv_status status = rcv_font_vertical_metric(side->font, glyph, metric, &error);
  rcv_findings_cut_short(sides->findings, "vertical metrics", font, status, &error);
  return status == RCV_OK;
}

static void compare_vertical_glyph(rcv_sides *sides, uint32_t glyph,
                                   const rcv_vertical_metric metrics[2]) {
  char text[4 + 1] = "";
  const uint32_t code_point = sides->of[0].glyphs[glyph].code_point;
  rcv_utf8_encode(code_point, text);
  const rcv_finding finding = {.aspect = RCV_ASPECT_VERTICAL_METRICS,
                               .subject = rcv_side_glyph_name(&sides->of[0], glyph),
                               .text = code_point ? text : NULL,
                               .is_vertical = true};
  const double advances[] = {metrics[0].advance, metrics[1].advance};
  const double origins[] = {metrics[0].origin, metrics[1].origin};
  /* An origin may be measured from the top of the outline, which has its own tolerance. */
  const double slack = sides->tolerance + 2 * sides->rounding;
  if (rcv_sides_differ(sides, advances[0], advances[1], 2))
    report_lengths(sides, finding, "advance ", advances);
  else if (fabs(origins[0] - origins[1] * sides->of[1].scale) > slack)
    report_lengths(sides, finding, "origin ", origins);
}

/* Without `vmtx` the metrics are each shaper's own guess, which the first font cannot be held to.
 */
void rcv_compare_vertical_metrics(rcv_sides *sides) {
  if (!rcv_font_has_vertical_metrics(sides->of[0].font)) return;
  for (uint32_t glyph = 0; glyph < sides->of[0].glyph_count; glyph++) {
    const uint32_t partner = sides->of[0].glyphs[glyph].partner;
    rcv_vertical_metric metrics[2];
    if (partner == RCV_NO_PARTNER) continue;
    if (!read_vertical(sides, 0, glyph, &metrics[0]) ||
        !read_vertical(sides, 1, partner, &metrics[1]))
      return;
    compare_vertical_glyph(sides, glyph, metrics);
  }
}
