#include "preview/proof/rows.h"

#include "text/shape_text.h"

/* Ems. A row is as tall as its ink within these bounds, since fonts' own line metrics differ too
 * much to give the pages an even rhythm. */
#define MIN_ASCENT 0.72
#define MIN_DESCENT 0.22
#define MAX_REACH 2.0

static double width_of(const rcv_proof_document *document, const rcv_proof_row *row) {
  return row->width > 0 ? rcv_min(row->width, document->column_width) : document->column_width;
}

static bool shape(rcv_proof_document *document, size_t column, const rcv_proof_row *row) {
  rcv_text_block *block = &document->blocks[column];
  rcv_text_block_free(block);
  if (!document->columns[column].font) return false;
  const double width = width_of(document, row) / row->size * rcv_proof_em(document, column);
  const rcv_text_settings settings = {.features = row->features,
                                      .language = row->language,
                                      .width = row->shrinks ? 0 : width,
                                      .is_justified = row->is_justified};
  return RCV_PROOF_TRY(document, rcv_text_block_shape(document->columns[column].font, row->text,
                                                      &settings, block, &document->error));
}

/* Widens `reach`, in ems, to hold the ink of the column's block. */
static void measure_ink(rcv_proof_document *document, size_t column, rcv_box *reach) {
  const rcv_text_block *block = &document->blocks[column];
  const double em = rcv_proof_em(document, column);
  for (size_t i = 0; i < block->glyphs.count; i++) {
    const rcv_placed_glyph *placed = &block->glyphs.items[i];
    const rcv_box ink = rcv_proof_measure_glyph(document, column, placed->glyph).ink;
    reach->min.y = rcv_min(reach->min.y, (placed->origin.y + ink.min.y) / em);
    reach->max.y = rcv_max(reach->max.y, (placed->origin.y + ink.max.y) / em);
  }
  for (size_t i = 0; i < block->lines.count; i++)
    reach->max.x = rcv_max(reach->max.x, block->lines.items[i].length / em);
}

void rcv_proof_set_row(rcv_proof_document *document, rcv_proof_row *row) {
  rcv_box reach = {{0, -MIN_DESCENT}, {0, MIN_ASCENT}};
  size_t line_count = 1;
  for (size_t i = 0; i < document->column_count; i++) {
    if (!shape(document, i, row)) continue;
    measure_ink(document, i, &reach);
    if (document->blocks[i].lines.count > line_count) line_count = document->blocks[i].lines.count;
  }
  if (row->shrinks && reach.max.x * row->size > width_of(document, row))
    row->size = width_of(document, row) / reach.max.x;
  if (row->max_lines == 0) row->max_lines = 1;
  if (row->max_lines > line_count) row->max_lines = line_count;
  row->ascent = rcv_min(reach.max.y, MAX_REACH) * row->size;
  const double line_height = row->ascent + rcv_min(-reach.min.y, MAX_REACH) * row->size;
  row->leading = rcv_max(row->leading, ceil(2 * line_height) / 2);
  row->height = line_height + row->leading * (double)(row->max_lines - 1);
}

static void draw_line(rcv_proof_document *document, size_t column, const rcv_proof_row *row,
                      const rcv_text_line *line, double baseline) {
  const double scale = row->size / rcv_proof_em(document, column);
  const double left = rcv_proof_column_left(document, column) +
                      (line->is_right_to_left ? document->column_width - line->length * scale : 0);
  const rcv_placed_glyph *glyphs = document->blocks[column].glyphs.items;
  for (size_t i = line->first; i < line->first + line->count; i++) {
    const rcv_point origin = {left + glyphs[i].origin.x * scale,
                              baseline - glyphs[i].origin.y * scale};
    rcv_proof_draw_glyph(document, column, glyphs[i].glyph, origin, row->size,
                         row->is_muted ? (rcv_color){140, 140, 140, UINT8_MAX} : RCV_PROOF_BLACK);
  }
}

/* Labels stand on whole points, so the first baseline does too. */
double rcv_proof_draw_row(rcv_proof_document *document, const rcv_proof_row *row) {
  const double baseline = rcv_round(document->y + row->ascent);
  for (size_t column = 0; column < document->column_count; column++) {
    const rcv_text_block *block = &document->blocks[column];
    for (size_t i = 0; i < block->lines.count && i < row->max_lines; i++)
      draw_line(document, column, row, &block->lines.items[i], baseline + row->leading * (double)i);
  }
  document->y += row->height;
  return baseline;
}

void rcv_proof_add_row(rcv_proof_document *document, rcv_proof_row row, const char *caption,
                       const char *detail, double space) {
  rcv_proof_set_row(document, &row);
  rcv_proof_make_room(document, row.height);
  double baseline = rcv_proof_draw_row(document, &row);
  /* Beside large type, the last line of the two stands on the baseline. */
  if (detail && row.ascent > 1.5 * RCV_PROOF_CAPTION_LEADING) baseline -= RCV_PROOF_CAPTION_LEADING;
  if (caption)
    rcv_proof_draw_caption(document, baseline, caption, detail ? RCV_INK : RCV_MUTED_INK);
  if (detail)
    rcv_proof_draw_caption(document, baseline + RCV_PROOF_CAPTION_LEADING, detail, RCV_MUTED_INK);
  document->y += space;
}
