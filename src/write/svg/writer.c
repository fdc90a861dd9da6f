/* One SVG drawing with a path for each glyph that has ink, in rows that share a baseline. No two
 * glyphs touch, and there is nothing else on the page for a cutter to cut. Path data stays in font
 * units, y up; a matrix puts each glyph in its place. */
#include "write/svg/writer.h"

#include "load/variation/font_variation.h"
#include "outline/svg_path.h"
#include "write/numbers.h"
#include "write/svg/strokes.h"

/* The drawing's real size. 65,535 glyphs then fit the 5.7 m canvas of common drawing programs. */
static const double EM_IN_MILLIMETRES = 15;

/* The gap around each glyph's ink. */
static const double GAP_IN_EMS = 0.2;

/* The minimum length of a row, which keeps a small font on one row. */
static const double MIN_ROW_IN_EMS = 16;

/* The width of the lines that show a single-line font: 0.15 mm on the page. */
static const double STROKE_IN_EMS = 0.01;

typedef struct page {
  double gap, row_limit;
  rcv_point size;
  rcv_point *origins; /* of each glyph, y down */
} page;

rcv_status rcv_svg_encode_glyph(const rcv_draft *draft, const rcv_glyph *glyph, rcv_buffer *encoded,
                                rcv_error *error) {
  (void)draft;
  rcv_svg_path_add_outline(encoded, glyph->masters[0].outline,
                           rcv_exact_places(glyph->masters[0].outline));
  return rcv_buffer_status(encoded, error);
}

/* Returns a row length that makes the page about square. */
static double choose_row_limit(const rcv_draft *draft, double gap) {
  const double em = draft->units_per_em;
  double length = 0;
  for (uint32_t id = 0; id < draft->glyph_count; id++) {
    const rcv_encoded_glyph *glyph = &draft->glyphs[id];
    if (!glyph->is_blank) length += glyph->bounds.max.x - glyph->bounds.min.x + gap;
  }
  return rcv_max(MIN_ROW_IN_EMS * em, sqrt(length * (em + gap)));
}

/* Places glyphs from `first` on below what the page holds, and returns the first that is left. */
static uint32_t place_row(const rcv_draft *draft, uint32_t first, page *sheet) {
  double x = sheet->gap, top = -INFINITY, bottom = INFINITY;
  uint32_t end = first;
  for (; end < draft->glyph_count; end++) {
    if (draft->glyphs[end].is_blank) continue;
    /* On whole units, so that moving a glyph keeps its points on their grid. */
    const rcv_box ink = rcv_box_on_grid(draft->glyphs[end].bounds);
    if (x > sheet->gap && x + ink.max.x - ink.min.x > sheet->row_limit) break;
    sheet->origins[end].x = x - ink.min.x;
    x += ink.max.x - ink.min.x + sheet->gap;
    top = rcv_max(top, ink.max.y);
    bottom = rcv_min(bottom, ink.min.y);
  }
  if (top < bottom) return end;
  for (uint32_t id = first; id < end; id++) sheet->origins[id].y = sheet->size.y + top;
  sheet->size = (rcv_point){rcv_max(sheet->size.x, x), sheet->size.y + top - bottom + sheet->gap};
  return end;
}

static void add_number(rcv_buffer *out, const char *before, double value, int places) {
  rcv_buffer_text(out, before);
  rcv_buffer_decimal(out, value, places);
}

static void add_head(const rcv_draft *draft, rcv_point size, bool is_stroked, rcv_buffer *out) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(draft->source);
  const double millimetres = EM_IN_MILLIMETRES / draft->units_per_em;
  rcv_buffer_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                       "<svg xmlns=\"http://www.w3.org/2000/svg\"");
  add_number(out, " width=\"", size.x * millimetres, 4);
  add_number(out, "mm\" height=\"", size.y * millimetres, 4);
  add_number(out, "mm\" viewBox=\"0 0 ", size.x, 0);
  add_number(out, " ", size.y, 0);
  add_number(out, "\" data-units-per-em=\"", draft->units_per_em, 0);
  if (is_stroked)
    add_number(out, "\" fill=\"none\" stroke=\"black\" stroke-linejoin=\"round\" stroke-width=\"",
               STROKE_IN_EMS * draft->units_per_em, 2);
  rcv_buffer_text(out, "\">\n<title>");
  rcv_buffer_xml_text(out, metadata->full_name);
  rcv_buffer_text(out, "</title>\n<desc>");
  rcv_buffer_xml_text(out, metadata->copyright);
  rcv_buffer_text(out, "</desc>\n");
}

/* An id cannot start with a full stop. No glyph name has a hyphen, so the prefix clashes with none.
 */
static void add_path(const rcv_draft *draft, uint32_t id, rcv_point origin, rcv_buffer *out) {
  const char *name =
      rcv_font_get_glyph_name(draft->source, rcv_font_name_lender(draft->source, id));
  const rcv_encoded_glyph *glyph = &draft->glyphs[id];
  rcv_buffer_printf(out, "<path id=\"%s%s", name[0] == '.' ? "glyph-" : "", name);
  add_number(out, "\" data-advance=\"", rcv_written_advance(draft, glyph->advance),
             RCV_ADVANCE_PLACES);
  add_number(out, "\" transform=\"matrix(1 0 0 -1 ", origin.x, 0);
  add_number(out, " ", origin.y, 0);
  rcv_buffer_text(out, ")\" d=\"");
  rcv_buffer_bytes(out, glyph->bytes.data, glyph->bytes.size);
  rcv_buffer_text(out, "\"/>\n");
}

static void note_strokes(const rcv_draft *draft, const rcv_stroke_census *strokes,
                         rcv_notes *notes) {
  if (strokes->glyph_count == 0) return;
  /* Outline fonts have a few such contours by accident, next to those that draw the glyph. */
  const bool are_meant = strokes->is_single_line || strokes->has_glyph_of_strokes;
  if (draft->options->remove_overlaps)
    RCV_NOTE_GLYPH(notes, are_meant ? RCV_NOTE_DATA_LOST : RCV_NOTE_GENERAL, strokes->first_glyph,
                   "removing overlaps dropped the open contours, which enclose nothing, of %u "
                   "glyph%s, first '%s'; keep overlaps to draw a single-line font",
                   strokes->glyph_count, strokes->glyph_count == 1 ? "" : "s",
                   rcv_font_get_glyph_name(draft->source, strokes->first_glyph));
  else if (strokes->is_single_line && strokes->has_enclosing_contours)
    RCV_NOTE(notes, RCV_NOTE_DATA_LOST,
             "drew a single-line font with lines and no fill; every contour is closed, so one "
             "that was meant to stay open has a line back to its start");
  else if (strokes->is_single_line)
    RCV_NOTE(notes, RCV_NOTE_GENERAL, "drew a single-line font with lines and no fill");
}

rcv_status rcv_assemble_svg(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  rcv_stroke_census strokes;
  RCV_TRY(rcv_count_strokes(draft->source, &strokes, error));
  note_strokes(draft, &strokes, rcv_output_notes(output));
  const double gap = ceil(GAP_IN_EMS * draft->units_per_em);
  page sheet = {gap, choose_row_limit(draft, gap), {gap, gap}, NULL};
  sheet.origins = calloc(draft->glyph_count, sizeof *sheet.origins);
  if (!sheet.origins) return RCV_FAIL_MEMORY(error);
  for (uint32_t id = 0; id < draft->glyph_count;) id = place_row(draft, id, &sheet);
  rcv_buffer file = {0};
  add_head(draft, sheet.size, strokes.is_single_line && !draft->options->remove_overlaps, &file);
  for (uint32_t id = 0; id < draft->glyph_count; id++)
    if (!draft->glyphs[id].is_blank) add_path(draft, id, sheet.origins[id], &file);
  rcv_buffer_text(&file, "</svg>\n");
  free(sheet.origins);
  rcv_output_add_part(output, RCV_PART_MAIN, "", &file);
  RCV_NOTE(rcv_output_notes(output), RCV_NOTE_FORMAT_LIMIT,
           "SVG is a drawing, not a font: it has the glyphs with ink, their "
           "names and advances, and nothing else");
  return RCV_OK;
}
