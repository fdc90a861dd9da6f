#include "preview/proof/document.h"

#define HEAD_BASELINE 40.0
#define CONTENT_TOP 66.0
#define COLUMN_LABEL_HEIGHT 20.0
#define FOOT_HEIGHT 56.0
#define FOOT_BASELINE 30.0 /* from the bottom edge */
#define HEADING_SIZE 20.0
#define HEADING_HEIGHT 44.0
#define SUBHEADING_SIZE 10.0
#define SUBHEADING_SPACE 17.0 /* above it */
#define SUBHEADING_HEIGHT 24.0

bool rcv_proof_require(rcv_proof_document *document, bool is_allocated) {
  return RCV_PROOF_TRY(document, is_allocated ? RCV_OK : RCV_FAIL_MEMORY(&document->error));
}

void rcv_proof_start(rcv_proof_document *document, rcv_paper paper, size_t column_count) {
  const rcv_point upright =
      paper == RCV_PAPER_LETTER ? (rcv_point){612, 792} : (rcv_point){595, 842};
  const rcv_point size = column_count == 1 ? upright : (rcv_point){upright.y, upright.x};
  document->page = (rcv_canvas_settings){size.x, size.y, RCV_PAPER, false};
  document->right = size.x - RCV_PROOF_MARGIN;
  document->bottom = size.y - FOOT_HEIGHT;
  document->column_count = column_count;
  const double width = document->right - RCV_PROOF_MARGIN - RCV_PROOF_GUTTER;
  document->column_width =
      (width + RCV_PROOF_COLUMN_GAP) / (double)column_count - RCV_PROOF_COLUMN_GAP;
  document->status =
      rcv_scene_create(RCV_PICTURE_PDF, &document->page, &document->scene, &document->error);
}

void rcv_proof_free(rcv_proof_document *document) {
  for (size_t i = 0; i < RCV_MAX_PROOF_COLUMNS; i++) {
    rcv_glyph_drawer_destroy(document->columns[i].drawer);
    rcv_text_block_free(&document->blocks[i]);
  }
  rcv_scene_destroy(document->scene);
}

void rcv_proof_use_font(rcv_proof_document *document, size_t column, rcv_font *font) {
  rcv_proof_column *used = &document->columns[column];
  rcv_glyph_drawer_destroy(used->drawer);
  *used = (rcv_proof_column){font, NULL};
  if (font && RCV_PROOF_TRY(document, rcv_glyph_drawer_create(font, document->palette,
                                                              &used->drawer, &document->error)))
    rcv_glyph_drawer_use_scene(used->drawer, document->scene);
}

double rcv_proof_column_left(const rcv_proof_document *document, size_t column) {
  return RCV_PROOF_MARGIN + RCV_PROOF_GUTTER +
         (double)column * (document->column_width + RCV_PROOF_COLUMN_GAP);
}

rcv_color rcv_proof_column_color(size_t column) {
  return column == 0 ? RCV_SOURCE_COLOR : RCV_RESULT_COLOR;
}

void rcv_proof_draw_rule(rcv_proof_document *document, double left, double right, double y,
                         rcv_color color) {
  rcv_scene_line(document->scene, (rcv_point){left, y}, (rcv_point){right, y},
                 (rcv_stroke){RCV_PROOF_RULE_WIDTH, color});
}

void rcv_proof_draw_caption(rcv_proof_document *document, double baseline, const char *text,
                            rcv_color color) {
  enum { CLEARANCE = 6 };
  rcv_scene_fitted_label(document->scene, (rcv_point){RCV_PROOF_MARGIN, baseline}, text,
                         (rcv_label_style){RCV_PROOF_CAPTION_SIZE, color, RCV_ALIGN_LEFT},
                         RCV_PROOF_GUTTER - CLEARANCE);
}

static void draw_running_line(rcv_proof_document *document, double baseline, const char *left,
                              const char *right, rcv_color color) {
  rcv_label_style style = {RCV_PROOF_CAPTION_SIZE, color, RCV_ALIGN_RIGHT};
  const double taken =
      rcv_scene_label(document->scene, (rcv_point){document->right, baseline}, right, style);
  style.align = RCV_ALIGN_LEFT;
  rcv_scene_fitted_label(document->scene, (rcv_point){RCV_PROOF_MARGIN, baseline}, left, style,
                         document->right - 2 * RCV_PROOF_MARGIN - taken);
}

static void draw_column_labels(rcv_proof_document *document) {
  document->first_y = document->y;
  if (document->column_count == 1) return;
  for (size_t i = 0; i < document->column_count; i++)
    rcv_scene_fitted_label(
        document->scene, (rcv_point){rcv_proof_column_left(document, i), document->y + 4},
        document->column_labels[i].text,
        (rcv_label_style){RCV_PROOF_CAPTION_SIZE, rcv_proof_column_color(i), RCV_ALIGN_LEFT},
        document->column_width);
  document->first_y = document->y += COLUMN_LABEL_HEIGHT;
}

static void turn_page(rcv_proof_document *document) {
  if (document->page_count++ > 0) rcv_scene_add_page(document->scene, &document->page);
  rcv_caption number = {0};
  rcv_caption_add(&number, "%u", document->page_count);
  draw_running_line(document, HEAD_BASELINE, document->title.text, document->section, RCV_INK);
  rcv_proof_draw_rule(document, RCV_PROOF_MARGIN, document->right, HEAD_BASELINE + 7, RCV_INK);
  draw_running_line(document, document->page.height - FOOT_BASELINE, document->footer.text,
                    number.text, RCV_MUTED_INK);
  document->y = CONTENT_TOP;
}

static void draw_title(rcv_proof_document *document, const char *title, const char *remark,
                       rcv_label_style style) {
  const double baseline = document->y + style.size;
  const double taken =
      rcv_scene_fitted_label(document->scene, (rcv_point){RCV_PROOF_MARGIN, baseline}, title, style,
                             document->column_width);
  if (!remark) return;
  rcv_scene_fitted_label(document->scene, (rcv_point){document->right, baseline}, remark,
                         (rcv_label_style){RCV_PROOF_CAPTION_SIZE, RCV_MUTED_INK, RCV_ALIGN_RIGHT},
                         document->right - RCV_PROOF_MARGIN - taken - RCV_PROOF_COLUMN_GAP);
}

void rcv_proof_begin_section(rcv_proof_document *document, const char *section, const char *heading,
                             const char *remark) {
  document->section = section;
  turn_page(document);
  if (heading) {
    draw_title(document, heading, remark, (rcv_label_style){HEADING_SIZE, RCV_INK, RCV_ALIGN_LEFT});
    document->y += HEADING_HEIGHT;
  }
  draw_column_labels(document);
}

bool rcv_proof_make_room(rcv_proof_document *document, double height) {
  if (document->y + height <= document->bottom) return false;
  turn_page(document);
  draw_column_labels(document);
  return true;
}

void rcv_proof_add_subheading(rcv_proof_document *document, const char *title, const char *remark,
                              double following) {
  const bool is_first = document->y <= document->first_y;
  if (!rcv_proof_make_room(document, SUBHEADING_SPACE + SUBHEADING_HEIGHT + following) && !is_first)
    document->y += SUBHEADING_SPACE;
  document->y = ceil(document->y);
  draw_title(document, title, remark,
             (rcv_label_style){SUBHEADING_SIZE, RCV_PROOF_ACCENT, RCV_ALIGN_LEFT});
  rcv_proof_draw_rule(document, RCV_PROOF_MARGIN, document->right,
                      document->y + SUBHEADING_SIZE + 5, RCV_RULE);
  document->y += SUBHEADING_HEIGHT;
}

double rcv_proof_em(const rcv_proof_document *document, size_t column) {
  return rcv_font_get_info(document->columns[column].font)->units_per_em;
}

rcv_glyph_measures rcv_proof_measure_glyph(rcv_proof_document *document, size_t column,
                                           uint32_t glyph) {
  rcv_glyph_measures measures = {0};
  (void)RCV_PROOF_TRY(document, rcv_glyph_drawer_measure(document->columns[column].drawer, glyph,
                                                         &measures, &document->error));
  return measures;
}

void rcv_proof_draw_glyph(rcv_proof_document *document, size_t column, uint32_t glyph,
                          rcv_point origin, double size, rcv_color ink) {
  const double scale = size / rcv_proof_em(document, column);
  const rcv_transform place = {.xx = scale, .yy = -scale, .shift = origin};
  (void)RCV_PROOF_TRY(document, rcv_glyph_drawer_draw(document->columns[column].drawer, glyph,
                                                      &place, ink, &document->error));
}
