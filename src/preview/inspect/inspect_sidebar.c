#include "preview/inspect/inspect_sidebar.h"

#include "preview/captions.h"
#include "preview/look.h"
#include "preview/loupe.h"
#include "preview/point_marks.h"

/* Pixels. */
#define NAME_SIZE 28.0
#define DETAILS_SIZE 20.0
#define TITLE_SPACE 20.0
#define FIGURE_SIZE 38.0
#define HEADING_TEXT_SIZE 20.0
#define HEADING_BAR 3.0
#define TOPIC_DROP 32.0 /* from the bar to each baseline of a heading */
#define FIGURE_DROP 75.0
#define DETAIL_DROP 106.0
#define KEY_RING_RADIUS 8.0
#define WIDEST_GAP 64.0 /* that the error is magnified to */
#define GRID_SQUARE 52.0
#define LOUPE_DROP 8.0
#define LOUPE_CURVE_WIDTH 3.0
#define KEY_LEADING 30.0
#define NOTE_LEADING 23.0
#define KEY_INDENT 32.0
#define KEY_TEXT_SIZE RCV_CAPTION_SIZE

enum { ERROR_PLACES = 2, SMALL_ERROR_PLACES = 3, STEP_PLACES = 4 };

static rcv_caption describe_glyph(const rcv_font *font, uint32_t glyph) {
  rcv_caption text = {0};
  rcv_caption_add(&text, "%s  ·  ", rcv_font_get_glyph_name(font, glyph));
  size_t count, i = 0;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  while (i < count && mappings[i].glyph != glyph) i++;
  if (i < count) rcv_caption_add(&text, "U+%04X  ·  ", mappings[i].code_point);
  rcv_caption_add(&text, "glyph %u  ·  %u units to the em", glyph,
                  rcv_font_get_info(font)->units_per_em);
  return text;
}

void rcv_draw_inspect_title(rcv_scene *scene, const rcv_font *font, uint32_t glyph, double left,
                            double right) {
  const rcv_label_style title = {NAME_SIZE, RCV_INK, RCV_ALIGN_LEFT};
  const rcv_label_style details = {DETAILS_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT};
  rcv_point at = {left, RCV_INSPECT_MARGIN + DETAILS_SIZE};
  at.x += rcv_scene_fitted_label(scene, at, rcv_font_caption(font).text, title, (right - at.x) / 2);
  at.x += TITLE_SPACE;
  rcv_scene_fitted_label(scene, at, describe_glyph(font, glyph).text, details, right - at.x);
}

void rcv_draw_heading(rcv_scene *scene, rcv_point corner, double width,
                      const rcv_heading *heading) {
  rcv_scene_box(scene, (rcv_box){corner, {corner.x + width, corner.y + HEADING_BAR}},
                heading->color);
  rcv_scene_fitted_label(scene, (rcv_point){corner.x, corner.y + TOPIC_DROP}, heading->topic,
                         (rcv_label_style){HEADING_TEXT_SIZE, heading->color, RCV_ALIGN_LEFT},
                         width);
  rcv_scene_fitted_label(scene, (rcv_point){corner.x, corner.y + FIGURE_DROP}, heading->figure,
                         (rcv_label_style){FIGURE_SIZE, RCV_INK, RCV_ALIGN_LEFT}, width);
  rcv_scene_fitted_label(scene, (rcv_point){corner.x, corner.y + DETAIL_DROP}, heading->detail,
                         (rcv_label_style){HEADING_TEXT_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT},
                         width);
}

void rcv_draw_error_ring(rcv_scene *scene, rcv_point at, double radius) {
  rcv_scene_dot(scene, at, radius, rcv_with_alpha(RCV_ALERT_COLOR, RCV_WASH_ALPHA));
  rcv_scene_ring(scene, at, radius, (rcv_stroke){RCV_CURVE_WIDTH, RCV_ALERT_COLOR});
}

static void add_units(rcv_caption *caption, double length, int places) {
  rcv_caption_add_number(caption, length, places);
  rcv_caption_add(caption, fabs(length - 1) < pow(10, -places) / 2 ? " unit" : " units");
}

static void draw_error_heading(rcv_scene *scene, const rcv_inspection *inspection, rcv_box box) {
  const int places = inspection->gap.distance < 0.1 ? SMALL_ERROR_PLACES : ERROR_PLACES;
  rcv_caption figure = {0}, detail = {0};
  add_units(&figure, inspection->gap.distance, places);
  rcv_caption_add(&detail, "tolerance ");
  add_units(&detail, inspection->tolerance, inspection->tolerance < 0.1 ? STEP_PLACES : places);
  const rcv_heading heading = {"Largest error", figure.text, detail.text, RCV_ALERT_COLOR};
  rcv_draw_heading(scene, box.min, box.max.x - box.min.x, &heading);
}

/* The least of 1, 2 and 5 times a power of ten that reaches `length`. */
static double round_step(double length) {
  const double power = pow(10, floor(log10(length)));
  const double digit = length / power;
  return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static rcv_status draw_loupe(rcv_scene *scene, const rcv_inspection *inspection,
                             const rcv_loupe *loupe, rcv_error *error) {
  const rcv_point *ends = inspection->gap.ends;
  rcv_loupe_draw_grid(scene, loupe, GRID_SQUARE / loupe->scale, RCV_RULE);
  RCV_TRY(rcv_loupe_draw_outline(scene, loupe, &inspection->shape->fitted,
                                 rcv_with_alpha(RCV_RESULT_COLOR, RCV_WASH_ALPHA),
                                 (rcv_stroke){LOUPE_CURVE_WIDTH, RCV_RESULT_COLOR}, error));
  RCV_TRY(rcv_loupe_draw_outline(scene, loupe, &inspection->shape->source, (rcv_color){0},
                                 (rcv_stroke){LOUPE_CURVE_WIDTH, RCV_SOURCE_COLOR}, error));
  const rcv_stroke alert = {RCV_CURVE_WIDTH, RCV_ALERT_COLOR};
  const rcv_transform place = rcv_loupe_transform(loupe);
  rcv_scene_stroke(scene, &(rcv_segment){{ends[0], ends[1]}, 1}, 1, &place, alert);
  for (size_t i = 0; i < 2; i++)
    rcv_scene_dot(scene, rcv_transform_point(&place, ends[i]), RCV_HANDLE_RADIUS, alert.color);
  rcv_scene_ring(scene, loupe->centre, loupe->radius, alert);
  return RCV_OK;
}

static void draw_loupe_notes(rcv_scene *scene, const rcv_loupe *loupe, double glyph_scale) {
  const double magnification = loupe->scale / glyph_scale;
  rcv_caption notes[2] = {0};
  rcv_caption_add(&notes[0], "magnified ");
  rcv_caption_add_number(&notes[0], magnification, magnification < 10 ? 1 : 0);
  rcv_caption_add(&notes[0], " times");
  rcv_caption_add(&notes[1], "each square is ");
  add_units(&notes[1], GRID_SQUARE / loupe->scale, STEP_PLACES);
  rcv_point at = {loupe->centre.x, loupe->centre.y + loupe->radius + KEY_LEADING};
  for (size_t i = 0; i < RCV_COUNT_OF(notes); i++) {
    rcv_scene_label(scene, at, notes[i].text,
                    (rcv_label_style){KEY_TEXT_SIZE, RCV_MUTED_INK, RCV_ALIGN_CENTRE});
    at.y += NOTE_LEADING;
  }
}

/* Rows count from the bottom. Returns where the mark goes. */
static rcv_point draw_key_text(rcv_scene *scene, rcv_box box, size_t row, const char *meaning) {
  const double y = box.max.y - (double)row * KEY_LEADING;
  rcv_scene_label(scene, (rcv_point){box.min.x + KEY_INDENT, y}, meaning,
                  (rcv_label_style){KEY_TEXT_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT});
  return (rcv_point){box.min.x + KEY_INDENT / 3, y - KEY_TEXT_SIZE / 3};
}

static void draw_key(rcv_scene *scene, rcv_box box) {
  static const struct {
    rcv_mark mark;
    const char *meaning;
  } rows[] = {{RCV_MARK_START, "start and direction"},
              {RCV_MARK_CORNER, "corner"},
              {RCV_MARK_SMOOTH, "smooth point"},
              {RCV_MARK_IMPLIED, "implied point"},
              {RCV_MARK_HANDLE, "handle"}};
  for (size_t i = 0; i < RCV_COUNT_OF(rows); i++) {
    const rcv_point at = draw_key_text(scene, box, RCV_COUNT_OF(rows) - i, rows[i].meaning);
    rcv_draw_mark(scene, rows[i].mark, at, (rcv_point){1, 0}, (rcv_mark_style){RCV_MUTED_INK, 1});
  }
  rcv_draw_error_ring(scene, draw_key_text(scene, box, 0, "largest error"), KEY_RING_RADIUS);
}

rcv_status rcv_draw_inspect_sidebar(rcv_scene *scene, const rcv_inspection *inspection, rcv_box box,
                                    double scale, rcv_error *error) {
  draw_error_heading(scene, inspection, box);
  draw_key(scene, box);
  if (inspection->gap.distance < RCV_VISIBLE_ERROR) return RCV_OK;
  const double radius = (box.max.x - box.min.x) / 2;
  const rcv_point centre = {box.min.x + radius,
                            box.min.y + RCV_HEADING_HEIGHT + LOUPE_DROP + radius};
  const rcv_gap *gap = &inspection->gap;
  const double step = round_step(gap->distance * GRID_SQUARE / WIDEST_GAP);
  const rcv_loupe loupe = {centre, radius, rcv_lerp(gap->ends[0], gap->ends[1], 0.5),
                           GRID_SQUARE / step};
  draw_loupe_notes(scene, &loupe, scale);
  return draw_loupe(scene, inspection, &loupe, error);
}
