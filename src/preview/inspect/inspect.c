/* The picture has a title and three columns: the source, the refit and a sidebar. */
#include <recurve/inspect.h>

#include "base/options.h"
#include "load/font.h"
#include "preview/captions.h"
#include "preview/inspect/annotations.h"
#include "preview/inspect/inspect_sidebar.h"
#include "preview/inspect/masters.h"
#include "preview/look.h"
#include "preview/metric_lines.h"
#include "preview/point_marks.h"

/* Pixels. */
#define COLUMN_GAP 40.0
#define NAME_GUTTER 124.0 /* for the names of the metric lines */
#define PANEL_PADDING 22.0
#define ADVANCE_ROW 24.0
#define NARROWEST_PANEL 360.0
#define USUAL_VIEW_WIDTH 680.0
#define USUAL_VIEW_HEIGHT 660.0
#define LONGEST_VIEW 2400.0
#define SMALLEST_USUAL_EM 400.0
#define LARGEST_USUAL_EM 2400.0
#define ERROR_RING_RADIUS 19.0
#define LABEL_SPACE 20.0

static const rcv_inspect_options defaults = {.size = sizeof defaults, .remove_overlaps = true};

typedef struct figure {
  const rcv_font *font;
  uint32_t glyph;
  rcv_inspect_options options;
  rcv_inspection inspection;
  rcv_metric_lines lines;
  rcv_box view;      /* font units */
  double scale;      /* pixels to a font unit */
  rcv_box panels[2]; /* pixels, like the rest; headings are above them */
  rcv_box sidebar;
  rcv_scene *scene;
} figure;

void rcv_inspect_options_init(rcv_inspect_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

/* The view fills the usual panel. A very long glyph gets a longer one, so that it can be read. */
static double usual_scale(rcv_box view, double em) {
  const rcv_point size = rcv_sub(view.max, view.min);
  const double filling = rcv_max(size.x / USUAL_VIEW_WIDTH, size.y / USUAL_VIEW_HEIGHT);
  const double legible = rcv_max(em / SMALLEST_USUAL_EM, rcv_max(size.x, size.y) / LONGEST_VIEW);
  return 1 / rcv_max(rcv_min(filling, legible), em / LARGEST_USUAL_EM);
}

static rcv_status choose_view(figure *self, rcv_font *font, rcv_error *error) {
  const rcv_font_info *info = rcv_font_get_info(font);
  const rcv_inspection *inspection = &self->inspection;
  rcv_box view = rcv_box_with_point((rcv_box){0}, (rcv_point){inspection->shape->advance, 0});
  if (inspection->source.segments.count == 0)
    view = rcv_box_union(view, (rcv_box){{0, info->descender}, {0, info->ascender}});
  self->view = rcv_box_with_control_points(rcv_box_with_control_points(view, &inspection->source),
                                           &inspection->shape->fitted);
  RCV_TRY(rcv_choose_metric_lines(font, &self->view, &self->lines, error));
  const double font_size = self->options.font_size;
  self->scale =
      font_size > 0 ? font_size / info->units_per_em : usual_scale(self->view, info->units_per_em);
  return RCV_OK;
}

static void lay_out(figure *self) {
  const rcv_point view = rcv_scale(rcv_sub(self->view.max, self->view.min), self->scale);
  const bool is_annotated = self->options.show_hints || self->options.show_coordinates;
  const double padding = PANEL_PADDING + (is_annotated ? RCV_ANNOTATION_ROOM : 0);
  const double width = rcv_max(ceil(view.x) + 2 * padding, NARROWEST_PANEL);
  const double top = RCV_INSPECT_MARGIN + RCV_INSPECT_TITLE_HEIGHT + RCV_HEADING_HEIGHT;
  const double bottom =
      top + rcv_max(ceil(view.y) + PANEL_PADDING + padding + ADVANCE_ROW, RCV_SIDEBAR_HEIGHT);
  double left = RCV_INSPECT_MARGIN + NAME_GUTTER;
  for (size_t i = 0; i < RCV_COUNT_OF(self->panels); i++) {
    self->panels[i] = (rcv_box){{left, top}, {left + width, bottom}};
    left += width + COLUMN_GAP;
  }
  self->sidebar = (rcv_box){{left, top - RCV_HEADING_HEIGHT}, {left + RCV_SIDEBAR_WIDTH, bottom}};
}

/* The view is centred above a row for the advance, with the origin in the middle of a pixel. */
static rcv_transform place_in(const figure *self, rcv_box panel) {
  const rcv_point middle = rcv_scale(rcv_lerp(self->view.min, self->view.max, 0.5), self->scale);
  const rcv_point centre = rcv_lerp(panel.min, panel.max, 0.5);
  const rcv_point origin = {floor(centre.x - middle.x) + 0.5,
                            floor(centre.y - ADVANCE_ROW / 2 + middle.y) + 0.5};
  return (rcv_transform){.xx = self->scale, .yy = -self->scale, .shift = origin};
}

/* The origin and the advance, as uprights with the width between their feet. */
static void draw_advance(const figure *self, rcv_box panel, const rcv_transform *place) {
  const double advance = self->inspection.shape->advance;
  const double ends[] = {floor(place->shift.x), floor(place->shift.x + advance * self->scale)};
  for (size_t i = 0; i < RCV_COUNT_OF(ends); i++)
    rcv_scene_box(self->scene, (rcv_box){{ends[i], panel.min.y}, {ends[i] + 1, panel.max.y}},
                  RCV_RULE);
  rcv_caption text = {0};
  rcv_caption_add(&text, "advance ");
  rcv_caption_add_number(&text, advance, 1);
  const rcv_label_style style = {RCV_METRIC_LABEL_SIZE, RCV_MUTED_INK, RCV_ALIGN_CENTRE};
  const double width = rcv_scene_label_width(self->scene, text.text, style.size) + LABEL_SPACE;
  double x = (ends[0] + ends[1]) / 2;
  /* With no room between them, it goes on the side that has more. */
  if (ends[1] - ends[0] <= width)
    x = x - panel.min.x > panel.max.x - x ? rcv_min(ends[0], ends[1]) - width / 2
                                          : rcv_max(ends[0], ends[1]) + width / 2;
  rcv_scene_label(self->scene, (rcv_point){x, panel.max.y}, text.text, style);
}

static void draw_counts(const figure *self, rcv_box panel, const rcv_outline *outline,
                        rcv_heading heading) {
  size_t of_degree[4] = {0};
  for (size_t i = 0; i < outline->segments.count; i++)
    of_degree[outline->segments.items[i].degree]++;
  const bool is_source = outline == &self->inspection.source;
  const bool is_quadratic = is_source ? rcv_font_get_info(self->font)->kind == RCV_FONT_TRUETYPE
                                      : self->options.outlines == RCV_CURVES_QUADRATIC;
  const rcv_stored_points stored =
      is_source ? self->inspection.stored : self->inspection.fitted_stored;
  rcv_caption curves = {0}, rest = {0};
  rcv_caption_add_count(&curves, of_degree[2] + of_degree[3], is_quadratic ? "quadratic" : "cubic");
  rcv_caption_add_count(&rest, of_degree[1], "line");
  rcv_caption_add(&rest, ", ");
  rcv_caption_add_count(&rest, outline->contours.count, "contour");
  rcv_caption_add(&rest, ", ");
  rcv_caption_add_count(&rest, is_quadratic ? stored.count : of_degree[1] + 3 * of_degree[3],
                        "point");
  heading.figure = curves.text;
  heading.detail = rest.text;
  rcv_draw_heading(self->scene, (rcv_point){panel.min.x, panel.min.y - RCV_HEADING_HEIGHT},
                   panel.max.x - panel.min.x, &heading);
}

static void draw_headings(const figure *self) {
  static const char *const sources[] = {[RCV_FONT_TRUETYPE] = "TrueType source",
                                        [RCV_FONT_CFF] = "CFF source",
                                        [RCV_FONT_TYPE1] = "Type 1 source"};
  static const char *const fits[] = {[RCV_FIT_STANDARD] = "Standard refit",
                                     [RCV_FIT_FEWEST] = "Fewest-curves refit",
                                     [RCV_FIT_EXACT] = "Exact refit"};
  static const char *const remarks[] = {[RCV_OVERLAP_NONE] = "",
                                        [RCV_OVERLAP_REMOVED] = ", overlaps removed",
                                        [RCV_OVERLAP_KEPT] = ", overlaps kept"};
  const rcv_heading source = {.topic = sources[rcv_font_get_info(self->font)->kind],
                              .color = RCV_SOURCE_COLOR};
  rcv_caption topic = {0};
  rcv_caption_add(&topic, "%s%s", fits[self->options.fit],
                  remarks[self->inspection.shape->overlap]);
  const rcv_heading refit = {.topic = topic.text, .color = RCV_RESULT_COLOR};
  draw_counts(self, self->panels[0], &self->inspection.source, source);
  draw_counts(self, self->panels[1], &self->inspection.shape->fitted, refit);
}

static void draw_panels(const figure *self) {
  const rcv_inspection *inspection = &self->inspection;
  const rcv_transform left = place_in(self, self->panels[0]),
                      right = place_in(self, self->panels[1]);
  draw_advance(self, self->panels[0], &left);
  draw_advance(self, self->panels[1], &right);
  rcv_draw_metric_lines(self->scene, &self->lines, &left, RCV_INSPECT_MARGIN,
                        self->panels[1].max.x);
  rcv_box hinted = self->panels[1];
  hinted.max.y -= ADVANCE_ROW;
  rcv_draw_hints(self->scene, inspection, &right, hinted);
  if (inspection->gap.distance >= RCV_VISIBLE_ERROR)
    rcv_draw_error_ring(self->scene, rcv_transform_point(&right, inspection->gap.ends[1]),
                        ERROR_RING_RADIUS);
  const double marks = rcv_mark_scale(&inspection->source, self->scale);
  rcv_draw_marked_outline(self->scene, &inspection->source, inspection->stored, &left,
                          (rcv_mark_style){RCV_SOURCE_COLOR, marks});
  rcv_draw_marked_outline(self->scene, &inspection->shape->fitted, inspection->fitted_stored,
                          &right, (rcv_mark_style){RCV_RESULT_COLOR, marks});
  if (!self->options.show_coordinates) return;
  rcv_draw_coordinates(self->scene, &inspection->source, inspection->stored, &left, RCV_INK);
  rcv_draw_coordinates(self->scene, &inspection->shape->fitted, inspection->fitted_stored, &right,
                       RCV_INK);
}

static rcv_status draw_figure(figure *self, rcv_font *font, rcv_output *output, rcv_error *error) {
  if (!output) return RCV_FAIL_MEMORY(error);
  if (!(self->options.font_size >= 0))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font size must be above 0");
  RCV_TRY(rcv_inspection_make(font, self->glyph, &self->options, &self->inspection, error));
  if (self->options.variable)
    return rcv_draw_masters(font, self->glyph, &self->options, &self->inspection, output, error);
  RCV_TRY(choose_view(self, font, error));
  lay_out(self);
  const rcv_canvas_settings settings = {self->sidebar.max.x + RCV_INSPECT_MARGIN,
                                        self->sidebar.max.y + RCV_INSPECT_MARGIN, RCV_PAPER, false};
  RCV_TRY(rcv_scene_create(self->options.format, &settings, &self->scene, error));
  rcv_draw_inspect_title(self->scene, font, self->glyph, self->panels[0].min.x,
                         self->sidebar.max.x);
  draw_headings(self);
  draw_panels(self);
  RCV_TRY(
      rcv_draw_inspect_sidebar(self->scene, &self->inspection, self->sidebar, self->scale, error));
  return rcv_scene_finish(self->scene, output, error);
}

rcv_status rcv_inspect(rcv_font *font, uint32_t glyph, const rcv_inspect_options *options,
                       rcv_output **output, rcv_error *error) {
  *output = NULL;
  figure self = {.font = font, .glyph = glyph, .options = defaults};
  RCV_TRY(rcv_options_accept(&self.options, sizeof self.options, options, error));
  rcv_output *made = rcv_output_create();
  const rcv_status status = draw_figure(&self, font, made, error);
  rcv_scene_destroy(self.scene);
  rcv_inspection_free(&self.inspection);
  return rcv_output_finish(made, status, output, error);
}
