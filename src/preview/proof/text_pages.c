/* The waterfall and the paragraphs. */
#include "preview/proof/rows.h"
#include "preview/proof/sections.h"

#define MAX_MEASURE 40.0 /* ems; longer lines are tiring to read */
#define PARAGRAPH_SPACE 14.0

static rcv_caption in_points(double size, double leading) {
  rcv_caption caption = {0};
  rcv_caption_add_number(&caption, size, 1);
  if (leading > 0) {
    rcv_caption_add(&caption, " / ");
    rcv_caption_add_number(&caption, leading, 1);
  }
  rcv_caption_add(&caption, " pt");
  return caption;
}

void rcv_proof_add_waterfall(rcv_proof_document *document, const rcv_proof_samples *samples) {
  static const double sizes[] = {72, 60, 48, 36, 30, 24, 20, 18, 16, 14, 12, 11, 10, 9, 8, 7, 6};
  /* Sideways paper has narrower columns and less height, so it goes without the largest sizes. */
  const size_t first = document->column_count == 1 ? 0 : 2;
  const rcv_proof_sample *sample = &samples->items[0];
  rcv_proof_row row = {
      .text = rcv_sample_string(&sample->paragraph), .language = sample->language, .size = 1};
  rcv_proof_begin_section(document, "Sizes", "Sizes", "Print at 100% to see them true");
  /* The rows share what their ink leaves of the page. */
  rcv_proof_row unit = row;
  rcv_proof_set_row(document, &unit);
  double spare = document->bottom - document->y;
  for (size_t i = first; i < RCV_COUNT_OF(sizes); i++) spare -= sizes[i] * unit.height;
  const size_t row_count = RCV_COUNT_OF(sizes) - first;
  const double space = rcv_max(2, rcv_min(15, floor(spare / (double)row_count)));
  for (size_t i = first; i < RCV_COUNT_OF(sizes); i++) {
    row.size = sizes[i];
    rcv_proof_add_row(document, row, in_points(sizes[i], 0).text, NULL, space);
  }
}

static bool is_square(hb_script_t script) {
  return script == HB_SCRIPT_HAN || script == HB_SCRIPT_HANGUL;
}

/* The leading, in ems, that readers of the script are used to. */
static double usual_leading(hb_script_t script) {
  if (script == HB_SCRIPT_LATIN || script == HB_SCRIPT_GREEK || script == HB_SCRIPT_CYRILLIC)
    return 1.35;
  return is_square(script) ? 1.7 : 1.6;
}

static void add_paragraph(rcv_proof_document *document, const rcv_proof_sample *sample, double size,
                          const char *name) {
  enum { MAX_LINES = 12, MAX_SHORT_LINES = 3, MAX_TEXT_SIZE = 14 };
  const bool is_short = size > MAX_TEXT_SIZE || sample->script == HB_SCRIPT_COMMON;
  rcv_proof_row row = {.text = rcv_sample_string(&sample->paragraph),
                       .language = sample->language,
                       .size = size,
                       .leading = rcv_round(2 * size * usual_leading(sample->script)) / 2,
                       .max_lines = is_short ? MAX_SHORT_LINES : MAX_LINES,
                       .width = MAX_MEASURE * size,
                       .is_justified = sample->script == HB_SCRIPT_HAN};
  /* Characters on a square body stay on their grid if a line holds a whole number of them. */
  if (is_square(sample->script))
    row.width = size * floor(rcv_min(row.width, document->column_width) / size);
  rcv_proof_set_row(document, &row);
  rcv_proof_make_room(document, row.height);
  double baseline = rcv_proof_draw_row(document, &row);
  if (name) {
    rcv_proof_draw_caption(document, baseline, name, RCV_INK);
    baseline += RCV_PROOF_CAPTION_LEADING;
  }
  rcv_proof_draw_caption(document, baseline, in_points(size, row.leading).text, RCV_MUTED_INK);
  document->y = rcv_max(document->y, baseline) + rcv_max(PARAGRAPH_SPACE, 0.8 * row.leading);
}

void rcv_proof_add_paragraphs(rcv_proof_document *document, const rcv_proof_samples *samples) {
  static const double main_sizes[] = {24, 18, 14, 12, 10, 8}, other_size = 10.5;
  enum { FIRST_PARAGRAPH_HEIGHT = 110 };
  /* A font of few languages has room on the page for two display sizes. */
  const size_t first = samples->count <= 2 && document->column_count == 1 ? 0 : 2;
  rcv_proof_begin_section(document, "Text", "Text", NULL);
  for (size_t i = 0; i < samples->count; i++) {
    const rcv_proof_sample *sample = &samples->items[i];
    if (i == 0 || sample->script != sample[-1].script)
      rcv_proof_add_subheading(
          document,
          sample->script == HB_SCRIPT_COMMON ? "Symbols" : rcv_script_name(sample->script).text,
          NULL, FIRST_PARAGRAPH_HEIGHT);
    if (i > 0) add_paragraph(document, sample, other_size, sample->name);
    for (size_t k = first; i == 0 && k < RCV_COUNT_OF(main_sizes); k++)
      add_paragraph(document, sample, main_sizes[k], k == first ? sample->name : NULL);
  }
}
