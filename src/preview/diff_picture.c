/* A title and a key over a grid of cards: each has one glyph from both fonts, and a loupe. */
#include "base/options.h"
#include "diff/difference.h"
#include "outline/halves.h"
#include "preview/captions.h"
#include "preview/look.h"
#include "preview/loupe.h"

/* Pixels. */
#define HEADER_HEIGHT 96.0
#define LEADING 26.0
#define CARD_WIDTH 480.0
#define CARD_HEIGHT 360.0
#define CARD_GAP 36.0
#define CARD_TEXT_HEIGHT 76.0
#define VIEW_PADDING 18.0
#define LOUPE_RADIUS 80.0
#define LOUPE_GAP_LENGTH 40.0 /* of the distance, as the loupe shows it */
#define RING_RADIUS 11.0
#define KEY_LINE_LENGTH 28.0
#define KEY_SPACE 10.0
#define WIDE_CURVE_WIDTH                                                                           \
  2.6 /* the first font's, which shows beside the second's where they agree */
#define THIN_CURVE_WIDTH 1.2
#define LARGEST_EM 900.0

#define MIN_MAGNIFICATION 2.0 /* that is worth a loupe */
enum { FEWEST_COLUMNS = 2, USUAL_COLUMNS = 3, FEWEST_PLACES = 3, MAX_PLACES = 9, MAX_CARDS = 400 };

static const rcv_diff_picture_options defaults = {.size = sizeof defaults, .glyph_count = 12};

typedef struct picture {
  const rcv_diff *diff;
  rcv_diff_picture_options options;
  rcv_scene *scene;
  rcv_glyph_reader *readers[2];
  rcv_outline outlines[2];
} picture;

void rcv_diff_picture_options_init(rcv_diff_picture_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static rcv_stroke stroke_of(size_t font) {
  return font == 0 ? (rcv_stroke){WIDE_CURVE_WIDTH, RCV_SOURCE_COLOR}
                   : (rcv_stroke){THIN_CURVE_WIDTH, RCV_RESULT_COLOR};
}

static rcv_color wash_of(size_t font) {
  return rcv_with_alpha(stroke_of(font).color, RCV_WASH_ALPHA);
}

static rcv_label_style text_style(double size, rcv_color color) {
  return (rcv_label_style){size, color, RCV_ALIGN_LEFT};
}

/* Enough decimals to tell a length from the tolerance. */
static int places_for(const rcv_diff_report *report) {
  return (int)rcv_min(MAX_PLACES, FEWEST_PLACES + rcv_max(0, -ceil(log10(report->tolerance))));
}

static void draw_header(const picture *self, double width) {
  const rcv_diff_report *report = &self->diff->report;
  rcv_caption title = {0}, detail = {0};
  if (report->glyphs_differing > 0)
    rcv_caption_add(&title, "%u of %zu glyphs differ%s", report->glyphs_differing,
                    self->diff->glyphs.count, report->glyphs_differing == 1 ? "s" : "");
  else
    rcv_caption_add(&title, "Every glyph is within the tolerance");
  rcv_caption_add(&detail, "tolerance ");
  rcv_caption_add_number(&detail, report->tolerance, places_for(report));
  rcv_caption_add(&detail, "  ·  %u units to the em", report->units_per_em);
  rcv_point at = {RCV_FIGURE_MARGIN, RCV_FIGURE_MARGIN + RCV_TITLE_SIZE};
  at.x += CARD_GAP / 2 +
          rcv_scene_label(self->scene, at, title.text, text_style(RCV_TITLE_SIZE, RCV_INK));
  rcv_scene_label(self->scene, at, detail.text, text_style(RCV_CAPTION_SIZE, RCV_MUTED_INK));

  at = (rcv_point){RCV_FIGURE_MARGIN, at.y + LEADING + KEY_SPACE};
  for (size_t i = 0; i < 2; i++) {
    const double middle = at.y - RCV_CAPTION_SIZE / 3;
    rcv_scene_line(self->scene, (rcv_point){at.x, middle},
                   (rcv_point){at.x + KEY_LINE_LENGTH, middle}, stroke_of(i));
    at.x += KEY_LINE_LENGTH + KEY_SPACE;
    const rcv_caption name = rcv_font_caption(self->diff->fonts[i]);
    const char *label = self->options.labels[i] ? self->options.labels[i] : name.text;
    at.x += CARD_GAP + rcv_scene_fitted_label(self->scene, at, label,
                                              text_style(RCV_CAPTION_SIZE, stroke_of(i).color),
                                              width / 2 - CARD_GAP - KEY_LINE_LENGTH);
  }
}

static void draw_card_text(const picture *self, const rcv_glyph_diff *glyph, rcv_point corner) {
  rcv_scene_box(self->scene, (rcv_box){corner, {corner.x + CARD_WIDTH, corner.y + 1}}, RCV_RULE);
  const size_t font = rcv_glyph_diff_has(glyph, 0) ? 0 : 1;
  rcv_scene_fitted_label(self->scene, (rcv_point){corner.x, corner.y + LEADING},
                         rcv_font_get_glyph_name(self->diff->fonts[font], glyph->glyphs[font]),
                         text_style(RCV_CAPTION_SIZE, RCV_INK), CARD_WIDTH);
  rcv_scene_fitted_label(
      self->scene, (rcv_point){corner.x, corner.y + 2 * LEADING},
      rcv_describe_glyph_diff(glyph, places_for(&self->diff->report)).text,
      text_style(RCV_CAPTION_SIZE, glyph->differs ? RCV_ALERT_COLOR : RCV_MUTED_INK), CARD_WIDTH);
}

/* Fits both outlines, the origin and both advances into `panel`. */
static rcv_transform place_in(const picture *self, const rcv_glyph_diff *glyph, rcv_box panel) {
  rcv_box view = {{0, 0}, {0, 0}};
  for (size_t i = 0; i < 2; i++)
    view = rcv_box_with_point(rcv_box_union(view, rcv_outline_bounds(&self->outlines[i])),
                              (rcv_point){glyph->advances[i], 0});
  const rcv_point size = rcv_sub(view.max, view.min), room = rcv_sub(panel.max, panel.min);
  const double scale = 1 / rcv_max(rcv_max(size.x / (room.x - 2 * VIEW_PADDING),
                                           size.y / (room.y - 2 * VIEW_PADDING)),
                                   self->diff->report.units_per_em / LARGEST_EM);
  const rcv_point middle = rcv_scale(rcv_midpoint(view.min, view.max), scale);
  const rcv_point centre = rcv_midpoint(panel.min, panel.max);
  return (rcv_transform){
      .xx = scale, .yy = -scale, .shift = {floor(centre.x - middle.x), floor(centre.y + middle.y)}};
}

static void draw_metrics(const picture *self, const rcv_glyph_diff *glyph, rcv_box panel,
                         const rcv_transform *place) {
  const rcv_point origin = place->shift;
  rcv_scene_box(self->scene, (rcv_box){{panel.min.x, origin.y}, {panel.max.x, origin.y + 1}},
                RCV_RULE);
  rcv_scene_box(self->scene, (rcv_box){{origin.x, panel.min.y}, {origin.x + 1, panel.max.y}},
                RCV_RULE);
  for (size_t i = 0; i < 2; i++) {
    const double x = floor(origin.x + glyph->advances[i] * place->xx);
    rcv_scene_box(self->scene, (rcv_box){{x, panel.min.y}, {x + 1, panel.max.y}},
                  glyph->advance_differs ? stroke_of(i).color : RCV_RULE);
  }
}

static void draw_gap(const picture *self, const rcv_glyph_diff *glyph, const rcv_transform *place) {
  const rcv_stroke alert = {RCV_CURVE_WIDTH, RCV_ALERT_COLOR};
  rcv_scene_stroke(self->scene, &(rcv_segment){{glyph->places[0], glyph->places[1]}, 1}, 1, place,
                   alert);
  for (size_t i = 0; i < 2; i++)
    rcv_scene_dot(self->scene, rcv_transform_point(place, glyph->places[i]), RCV_HANDLE_RADIUS,
                  alert.color);
}

static void draw_ring(const picture *self, rcv_point centre, double radius) {
  rcv_scene_ring(self->scene, centre, radius, (rcv_stroke){RCV_CURVE_WIDTH, RCV_ALERT_COLOR});
}

/* A small distance is ringed and magnified; a large one is drawn as it is. */
static rcv_status mark_place(const picture *self, const rcv_glyph_diff *glyph,
                             const rcv_transform *place, rcv_point loupe_centre, rcv_error *error) {
  if (glyph->fill_differs && !glyph->outline_differs)
    draw_ring(self, rcv_transform_point(place, glyph->fill_place), RING_RADIUS);
  if (glyph->distance <= self->diff->precision || isinf(glyph->distance)) return RCV_OK;
  const rcv_loupe loupe = {loupe_centre, LOUPE_RADIUS,
                           rcv_midpoint(glyph->places[0], glyph->places[1]),
                           LOUPE_GAP_LENGTH / glyph->distance};
  const double magnification = loupe.scale / place->xx;
  if (magnification < MIN_MAGNIFICATION) {
    draw_gap(self, glyph, place);
    return RCV_OK;
  }
  draw_ring(self, rcv_transform_point(place, loupe.focus), RING_RADIUS);
  for (size_t i = 0; i < 2; i++)
    RCV_TRY(rcv_loupe_draw_outline(self->scene, &loupe, &self->outlines[i], wash_of(i),
                                   stroke_of(i), error));
  const rcv_transform magnified = rcv_loupe_transform(&loupe);
  draw_gap(self, glyph, &magnified);
  draw_ring(self, loupe_centre, LOUPE_RADIUS);
  rcv_caption note = {0};
  rcv_caption_add_number(&note, magnification, 0);
  rcv_caption_add(&note, " times as large");
  rcv_scene_label(self->scene, (rcv_point){loupe_centre.x, loupe_centre.y + LOUPE_RADIUS + LEADING},
                  note.text, (rcv_label_style){RCV_NOTE_SIZE, RCV_MUTED_INK, RCV_ALIGN_CENTRE});
  return RCV_OK;
}

static rcv_status draw_card(picture *self, const rcv_glyph_diff *glyph, rcv_point corner,
                            rcv_error *error) {
  double advance;
  for (size_t i = 0; i < 2; i++)
    RCV_TRY(rcv_diff_load_glyph(self->diff, self->readers[i], glyph, i, &self->outlines[i],
                                &advance, error));
  draw_card_text(self, glyph, corner);
  const rcv_box panel = {
      {corner.x, corner.y + CARD_TEXT_HEIGHT},
      {corner.x + CARD_WIDTH - 2 * LOUPE_RADIUS - VIEW_PADDING, corner.y + CARD_HEIGHT}};
  const rcv_transform place = place_in(self, glyph, panel);
  draw_metrics(self, glyph, panel, &place);
  for (size_t i = 0; i < 2; i++)
    rcv_scene_fill(self->scene, &self->outlines[i], &place, wash_of(i));
  for (size_t i = 0; i < 2; i++)
    rcv_scene_stroke(self->scene, self->outlines[i].segments.items,
                     self->outlines[i].segments.count, &place, stroke_of(i));
  const rcv_point loupe_centre = {corner.x + CARD_WIDTH - LOUPE_RADIUS,
                                  (panel.min.y + panel.max.y) / 2};
  return mark_place(self, glyph, &place, loupe_centre, error);
}

/* The glyphs that differ; or if none does, those that come nearest to it. */
static size_t count_cards(const picture *self) {
  const rcv_diff *diff = self->diff;
  size_t count = 0;
  for (; count < diff->glyphs.count && count < self->options.glyph_count; count++) {
    const rcv_glyph_diff *glyph = &diff->glyphs.items[count];
    const bool is_inexact =
        glyph->distance > diff->precision || glyph->advances[0] != glyph->advances[1];
    if (!(diff->report.glyphs_differing > 0 ? glyph->differs : is_inexact)) break;
  }
  return count;
}

static rcv_status draw_picture(picture *self, rcv_output *output, rcv_error *error) {
  if (!output) return RCV_FAIL_MEMORY(error);
  const size_t count = count_cards(self);
  if (count > MAX_CARDS)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "one picture holds at most %d glyphs; ask for fewer",
                    MAX_CARDS);
  size_t columns = count <= FEWEST_COLUMNS ? FEWEST_COLUMNS : USUAL_COLUMNS;
  while (2 * columns * columns < count) columns++;
  const size_t rows = (count + columns - 1) / columns;
  const rcv_point pitch = {CARD_WIDTH + CARD_GAP, CARD_HEIGHT + CARD_GAP};
  const double width = (double)columns * pitch.x - CARD_GAP;
  const double height = HEADER_HEIGHT + (double)rows * pitch.y - CARD_GAP;
  const rcv_canvas_settings settings = {width + 2 * RCV_FIGURE_MARGIN,
                                        height + 2 * RCV_FIGURE_MARGIN, RCV_PAPER, false};
  RCV_TRY(rcv_scene_create(self->options.format, &settings, &self->scene, error));
  for (size_t i = 0; i < 2; i++)
    RCV_TRY(rcv_glyph_reader_create(self->diff->fonts[i], &self->readers[i], error));
  draw_header(self, width);
  for (size_t i = 0; i < count; i++) {
    const size_t row = i / columns, column = i % columns;
    const rcv_point corner = {RCV_FIGURE_MARGIN + (double)column * pitch.x,
                              RCV_FIGURE_MARGIN + HEADER_HEIGHT + (double)row * pitch.y};
    RCV_TRY(draw_card(self, &self->diff->glyphs.items[i], corner, error));
  }
  return rcv_scene_finish(self->scene, output, error);
}

rcv_status rcv_diff_draw(const rcv_diff *diff, const rcv_diff_picture_options *options,
                         rcv_output **output, rcv_error *error) {
  *output = NULL;
  picture self = {.diff = diff, .options = defaults};
  RCV_TRY(rcv_options_accept(&self.options, sizeof self.options, options, error));
  rcv_output *made = rcv_output_create();
  const rcv_status status = draw_picture(&self, made, error);
  rcv_scene_destroy(self.scene);
  for (size_t i = 0; i < 2; i++) {
    rcv_glyph_reader_destroy(self.readers[i]);
    rcv_outline_free(&self.outlines[i]);
  }
  return rcv_output_finish(made, status, output, error);
}
