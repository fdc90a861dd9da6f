/* The first page: the name, a word against the metric lines, the alphabet, and the facts. */
#include <string.h>

#include "base/utf8.h"
#include "load/font.h"
#include "preview/metric_lines.h"
#include "preview/proof/rows.h"
#include "preview/proof/sections.h"

#define FACT_SIZE 8.5
#define FACT_LEADING 11.0
#define FIGURE_SIZE 13.0
#define FIGURE_HEIGHT 33.0

enum { MAX_FACT_LINES = 3, FIGURE_COUNT = 10, FIGURES_ACROSS = 5 };

static const rcv_font_info *info_of(const rcv_proof_document *document, size_t column) {
  return rcv_font_get_info(document->columns[column].font);
}

/* The family's name is set in the font itself where that has the letters. */
static void add_name(rcv_proof_document *document) {
  const double size = document->column_count == 1 ? 46 : 32;
  const rcv_proof_column columns[] = {document->columns[0], document->columns[1]};
  const double top = document->y + size / 4, baseline = top + size;
  for (size_t i = 0; i < document->column_count && i < RCV_COUNT_OF(columns); i++) {
    const rcv_font_info *info = rcv_font_get_info(columns[i].font);
    const double left = rcv_proof_column_left(document, i);
    const char *name = *info->family_name ? info->family_name : info->postscript_name;
    if (!info->is_symbol && rcv_font_can_spell(columns[i].font, name)) {
      document->columns[1 - i].font = NULL;
      rcv_proof_row row = {.text = name, .size = size, .shrinks = true};
      rcv_proof_set_row(document, &row);
      document->y = baseline - row.ascent;
      rcv_proof_draw_row(document, &row);
      document->columns[1 - i] = columns[1 - i];
    } else {
      const double width = rcv_scene_label_width(document->scene, name, 1);
      const rcv_label_style style = {rcv_min(0.8 * size, document->column_width / width), RCV_INK,
                                     RCV_ALIGN_LEFT};
      rcv_scene_label(document->scene, (rcv_point){left, baseline}, name, style);
    }
    rcv_scene_fitted_label(
        document->scene, (rcv_point){left, baseline + size / 4 + FIGURE_SIZE + 2}, info->style_name,
        (rcv_label_style){FIGURE_SIZE, RCV_PROOF_ACCENT, RCV_ALIGN_LEFT}, document->column_width);
  }
  document->y = baseline + size * 0.8 + FIGURE_SIZE;
}

static rcv_metric_lines find_lines(rcv_proof_document *document, size_t column) {
  const double em = rcv_proof_em(document, column);
  rcv_box view = {{0, -em / 2}, {0, 1.25 * em}};
  rcv_metric_lines lines = {.count = 0};
  (void)RCV_PROOF_TRY(document, rcv_choose_metric_lines(document->columns[column].font, &view,
                                                        &lines, &document->error));
  return lines;
}

/* The names in the gutter are those of the first font's lines. */
static void draw_lines(rcv_proof_document *document, size_t column, const rcv_metric_lines *lines,
                       double baseline, double size) {
  const double left = rcv_proof_column_left(document, column);
  double last_named = -INFINITY;
  for (size_t i = 0; i < lines->count; i++) {
    const double y = baseline - lines->items[i].height * size / rcv_proof_em(document, column);
    rcv_proof_draw_rule(document, column == 0 ? RCV_PROOF_MARGIN : left,
                        left + document->column_width, y, (rcv_color){226, 170, 160, UINT8_MAX});
    if (column > 0) continue;
    /* A name that has no room above its line goes under it. */
    last_named =
        y - last_named < RCV_PROOF_CAPTION_LEADING + 3 ? y + RCV_PROOF_CAPTION_SIZE + 1 : y - 3;
    rcv_proof_draw_caption(document, last_named, lines->items[i].name, RCV_MUTED_INK);
  }
}

static void add_large_word(rcv_proof_document *document, const rcv_proof_sample *sample) {
  const double max_height = document->column_count == 1 ? 165 : 130;
  rcv_metric_lines lines[RCV_MAX_PROOF_COLUMNS] = {0};
  rcv_proof_row row = {.text = rcv_sample_string(&sample->word),
                       .language = sample->language,
                       .size = max_height,
                       .shrinks = true};
  rcv_proof_set_row(document, &row);
  double above = row.ascent / row.size, below = row.height / row.size - above;
  for (size_t i = 0; i < document->column_count; i++) {
    lines[i] = find_lines(document, i);
    if (lines[i].count == 0) return;
    above = rcv_max(above, lines[i].items[0].height / rcv_proof_em(document, i));
    below = rcv_max(below, -lines[i].items[lines[i].count - 1].height / rcv_proof_em(document, i));
  }
  row.size = rcv_min(row.size, max_height / (above + below));
  rcv_proof_set_row(document, &row);
  const double baseline = rcv_round(document->y + RCV_PROOF_CAPTION_LEADING + above * row.size);
  for (size_t i = 0; i < document->column_count; i++)
    draw_lines(document, i, &lines[i], baseline, row.size);
  document->y = baseline - row.ascent;
  rcv_proof_draw_row(document, &row);
  document->y = baseline + below * row.size + 2 * RCV_PROOF_CAPTION_LEADING;
}

/* One line of the text that fits the column, ending at a space if it can. It moves `*text` on. */
static rcv_caption take_line(rcv_proof_document *document, const char **text) {
  rcv_caption line = {0};
  size_t end = 0;
  for (size_t next = 0; (*text)[next];) {
    next += strspn(*text + next, " \r\n");
    next += strcspn(*text + next, " \r\n");
    rcv_caption longer = {0};
    rcv_caption_add(&longer, "%.*s", (int)rcv_min((double)next, sizeof longer.text), *text);
    rcv_utf8_make_line(longer.text);
    if (end > 0 && (next >= sizeof longer.text - sizeof " …" ||
                    rcv_scene_label_width(document->scene, longer.text, FACT_SIZE) >
                        document->column_width - 2 * FACT_SIZE))
      break;
    line = longer;
    end = next;
  }
  *text += end;
  *text += strspn(*text, " \r\n");
  return line;
}

static void add_fact(rcv_proof_document *document, const char *name, const char *const *values) {
  const bool is_pair = document->column_count > 1;
  const rcv_color color = is_pair && strcmp(values[0], values[1]) != 0 ? RCV_ALERT_COLOR : RCV_INK;
  rcv_caption lines[RCV_MAX_PROOF_COLUMNS][MAX_FACT_LINES] = {0};
  size_t line_count = 0;
  for (size_t i = 0; i < document->column_count && i < RCV_COUNT_OF(lines); i++) {
    const char *rest = values[i];
    for (size_t k = 0; k < MAX_FACT_LINES && *rest; k++) {
      lines[i][k] = take_line(document, &rest);
      if (k + 1 > line_count) line_count = k + 1;
    }
    if (*rest) rcv_caption_add(&lines[i][MAX_FACT_LINES - 1], " …");
  }
  if (line_count == 0) return;
  rcv_proof_make_room(document, (double)line_count * FACT_LEADING - 3);
  const double baseline = ceil(document->y + FACT_SIZE - 2);
  rcv_proof_draw_caption(document, baseline, name, RCV_MUTED_INK);
  for (size_t i = 0; i < document->column_count; i++)
    for (size_t k = 0; k < line_count; k++)
      rcv_scene_fitted_label(
          document->scene,
          (rcv_point){rcv_proof_column_left(document, i), baseline + (double)k * FACT_LEADING},
          lines[i][k].text, (rcv_label_style){FACT_SIZE, color, RCV_ALIGN_LEFT},
          document->column_width);
  document->y += (double)line_count * FACT_LEADING + 3;
}

static void add_names(rcv_proof_document *document) {
  static const char *const kinds[] = {[RCV_FONT_TRUETYPE] = "TrueType, quadratic",
                                      [RCV_FONT_CFF] = "PostScript (CFF), cubic",
                                      [RCV_FONT_TYPE1] = "PostScript (Type 1), cubic",
                                      [RCV_FONT_BITMAP] = "None: colour images"};
  static const char *const names[] = {"Full name", "PostScript name", "Version",   "Outlines",
                                      "Designer",  "Manufacturer",    "Copyright", "Licence"};
  rcv_proof_add_subheading(document, "Names", NULL, 4 * FACT_LEADING);
  for (size_t fact = 0; fact < RCV_COUNT_OF(names); fact++) {
    const char *values[RCV_MAX_PROOF_COLUMNS] = {"", ""};
    for (size_t i = 0; i < document->column_count; i++) {
      const rcv_font_info *info = info_of(document, i);
      const rcv_font_metadata *more = rcv_font_get_metadata(document->columns[i].font);
      const char *const all[] = {more->full_name,   info->postscript_name, info->version,
                                 kinds[info->kind], more->designer,        more->manufacturer,
                                 info->copyright,   info->license};
      values[i] = all[fact];
    }
    add_fact(document, names[fact], values);
  }
}

/* NAN if the font has no such line. */
static double height_of(const rcv_metric_lines *lines, const char *name) {
  for (size_t i = 0; i < lines->count; i++)
    if (strcmp(lines->items[i].name, name) == 0) return lines->items[i].height;
  return NAN;
}

static void list_figures(rcv_proof_document *document, size_t column, rcv_caption *figures) {
  const rcv_font_info *info = info_of(document, column);
  const rcv_metric_lines lines = find_lines(document, column);
  const double values[FIGURE_COUNT] = {info->units_per_em,
                                       info->ascender,
                                       info->descender,
                                       info->line_gap,
                                       info->italic_angle,
                                       height_of(&lines, "cap height"),
                                       height_of(&lines, "x-height"),
                                       info->weight_class,
                                       info->glyph_count,
                                       info->character_count};
  for (size_t i = 0; i < FIGURE_COUNT; i++)
    if (isnan(values[i]))
      rcv_caption_add(&figures[i], "–");
    else
      rcv_caption_add_number(&figures[i], values[i], 1);
}

static void add_metrics(rcv_proof_document *document) {
  static const char *const names[FIGURE_COUNT] = {
      "Units per em", "Ascender", "Descender",    "Line gap", "Italic angle",
      "Cap height",   "x-height", "Weight class", "Glyphs",   "Characters"};
  const double height = FIGURE_HEIGHT * FIGURE_COUNT / FIGURES_ACROSS;
  rcv_caption figures[RCV_MAX_PROOF_COLUMNS][FIGURE_COUNT] = {0};
  rcv_proof_add_subheading(document, "Metrics", NULL, height - RCV_PROOF_CAPTION_LEADING);
  for (size_t i = 0; i < document->column_count; i++) list_figures(document, i, figures[i]);
  for (size_t i = 0; i < document->column_count; i++)
    for (size_t k = 0; k < FIGURE_COUNT; k++) {
      const size_t row = k / FIGURES_ACROSS, place = k % FIGURES_ACROSS;
      const bool differs =
          document->column_count > 1 && strcmp(figures[0][k].text, figures[1][k].text) != 0;
      rcv_point at = {rcv_proof_column_left(document, i) +
                          (double)place * document->column_width / FIGURES_ACROSS,
                      document->y + (double)row * FIGURE_HEIGHT + RCV_PROOF_CAPTION_SIZE - 2};
      rcv_scene_label(document->scene, at, names[k],
                      (rcv_label_style){RCV_PROOF_CAPTION_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT});
      at.y += FIGURE_SIZE + 2;
      rcv_scene_label(
          document->scene, at, figures[i][k].text,
          (rcv_label_style){FIGURE_SIZE, differs ? RCV_ALERT_COLOR : RCV_INK, RCV_ALIGN_LEFT});
    }
  document->y += height - RCV_PROOF_CAPTION_LEADING;
}

void rcv_proof_add_overview(rcv_proof_document *document, const rcv_proof_samples *samples) {
  enum { ALPHABET_LINES = 3 };
  const rcv_proof_sample *sample = &samples->items[0];
  const double size = document->column_count == 1 ? 22 : 17;
  rcv_proof_begin_section(document, "Overview", NULL, NULL);
  add_name(document);
  add_large_word(document, sample);
  rcv_proof_row alphabet = {.text = rcv_sample_string(&sample->alphabet),
                            .language = sample->language,
                            .size = size,
                            .leading = 1.25 * size,
                            .max_lines = ALPHABET_LINES,
                            .shrinks = true};
  rcv_proof_add_row(document, alphabet, NULL, NULL, 0);
  add_metrics(document);
  add_names(document);
}
