/* The picture has a title, and a grid of panels at one scale: one for each master. */
#include "preview/inspect/masters.h"

#include "base/sorting.h"
#include "load/variation/font_variation.h"
#include "load/variation/user_position.h"
#include "preview/captions.h"
#include "preview/inspect/inspect_sidebar.h"
#include "preview/look.h"
#include "spec/tags.h"

/* Pixels. */
#define SUMMARY_HEIGHT 40.0
#define HEADING_HEIGHT 62.0
#define LINE_DROP 25.0
#define PANEL_GAP 32.0
#define PANEL_PADDING 30.0
#define NARROWEST_PANEL 280.0
#define USUAL_VIEW 480.0
#define LARGEST_USUAL_EM 1600.0
#define NUMBER_GAP 9.0

enum { MAX_PANELS = 20, MAX_COLUMNS = 5, ERROR_PLACES = 2 };

typedef struct master {
  rcv_position position;
  rcv_outline source, fitted;
} master;

typedef struct master_sheet {
  const rcv_font *font;
  const rcv_varied_shape *shape;
  bool is_quadratic;
  rcv_axis_maps maps;
  size_t master_count, panel_count, column_count;
  master masters[MAX_PANELS];
  rcv_box view;         /* font units */
  double scale;         /* pixels to a font unit */
  rcv_point panel_size; /* with its heading */
  rcv_scene *scene;
} master_sheet;

static int count_moved_axes(const rcv_position *position) {
  int count = 0;
  for (uint32_t i = 0; i < position->axis_count; i++) count += position->coordinates[i] != 0;
  return count;
}

/* The default comes first, then the masters on one axis in the order of the axes, and so on. */
static int simplest_first(const void *first, const void *second) {
  const rcv_position *a = first, *b = second;
  if (count_moved_axes(a) != count_moved_axes(b)) return count_moved_axes(a) - count_moved_axes(b);
  for (uint32_t i = 0; i < a->axis_count; i++) {
    const int16_t own = a->coordinates[i], other = b->coordinates[i];
    if (own != other) return own == 0 ? 1 : other == 0 ? -1 : own - other;
  }
  return 0;
}

static rcv_status place_masters(master_sheet *self, rcv_error *error) {
  const rcv_varied_outline *source = &self->shape->source;
  rcv_position *peaks = calloc(source->region_count + 1, sizeof *peaks);
  if (!peaks) return RCV_FAIL_MEMORY(error);
  peaks[source->region_count].axis_count = (uint32_t)source->axis_count;
  for (size_t r = 0; r < source->region_count; r++)
    peaks[r] = rcv_region_peak(rcv_varied_outline_region(source, r), source->axis_count);
  self->master_count = rcv_sort_unique(peaks, source->region_count + 1, sizeof *peaks,
                                       simplest_first, simplest_first);
  self->panel_count = self->master_count < MAX_PANELS ? self->master_count : MAX_PANELS;
  for (size_t i = 0; i < self->panel_count; i++) self->masters[i].position = peaks[i];
  free(peaks);
  for (master *own = self->masters; own < self->masters + self->panel_count; own++) {
    RCV_TRY(rcv_varied_outline_place(source, &own->position, &own->source, error));
    RCV_TRY(rcv_varied_outline_place(&self->shape->fitted, &own->position, &own->fitted, error));
    self->view = rcv_box_with_control_points(self->view, &own->fitted);
  }
  return RCV_OK;
}

static void lay_out(master_sheet *self, double font_size) {
  const double em = rcv_font_get_info(self->font)->units_per_em;
  const rcv_point size = rcv_sub(self->view.max, self->view.min);
  self->scale = font_size > 0
                    ? font_size / em
                    : 1 / rcv_max(rcv_max(size.x, size.y) / USUAL_VIEW, em / LARGEST_USUAL_EM);
  self->panel_size =
      (rcv_point){rcv_max(ceil(size.x * self->scale) + 2 * PANEL_PADDING, NARROWEST_PANEL),
                  ceil(size.y * self->scale) + 2 * PANEL_PADDING + HEADING_HEIGHT};
  self->column_count = 3;
  while (self->column_count < MAX_COLUMNS &&
         self->column_count * self->column_count < self->panel_count)
    self->column_count++;
}

static rcv_point corner_of(const master_sheet *self, size_t column, size_t row) {
  return (rcv_point){RCV_INSPECT_MARGIN + (double)column * (self->panel_size.x + PANEL_GAP),
                     RCV_INSPECT_MARGIN + RCV_INSPECT_TITLE_HEIGHT + SUMMARY_HEIGHT +
                         (double)row * (self->panel_size.y + PANEL_GAP)};
}

static void draw_summary(const master_sheet *self, double tolerance, double right) {
  const rcv_outline *outline = &self->shape->fitted.base;
  size_t line_count = 0;
  for (size_t i = 0; i < outline->segments.count; i++)
    line_count += outline->segments.items[i].degree == 1;
  rcv_caption text = {0};
  rcv_caption_add_count(&text, outline->segments.count - line_count,
                        self->is_quadratic ? "quadratic" : "cubic");
  rcv_caption_add(&text, " and ");
  rcv_caption_add_count(&text, line_count, "line");
  rcv_caption_add(&text, " in ");
  rcv_caption_add_count(&text, self->master_count, "master");
  if (self->panel_count < self->master_count)
    rcv_caption_add(&text, ", of which %zu are shown", self->panel_count);
  rcv_caption_add(&text, "  ·  error at any position within ");
  rcv_caption_add_number(&text, self->shape->bounds.everywhere, ERROR_PLACES);
  rcv_caption_add(&text, "  ·  tolerance ");
  rcv_caption_add_number(&text, tolerance, ERROR_PLACES);
  const rcv_point at = {RCV_INSPECT_MARGIN, corner_of(self, 0, 0).y - LINE_DROP};
  rcv_scene_fitted_label(self->scene, at, text.text,
                         (rcv_label_style){RCV_CAPTION_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT},
                         right - at.x);
}

static rcv_status draw_heading(const master_sheet *self, const master *own, rcv_point corner,
                               rcv_error *error) {
  const rcv_design_space *space = &rcv_font_variation(self->font)->space;
  rcv_gap gap;
  RCV_TRY(rcv_measure_refit(&own->source, &own->fitted, self->shape->bounds.checked, &gap, error));
  int32_t coordinates[RCV_MAX_AXES];
  rcv_denormalize(space, &self->maps, &own->position, coordinates);
  rcv_buffer name = {0};
  rcv_buffer_variations(&name, space, coordinates);
  if (name.size == 0) rcv_buffer_text(&name, "default");
  rcv_buffer_u8(&name, 0);
  rcv_caption detail = {0};
  rcv_caption_add(&detail, "largest error ");
  rcv_caption_add_number(&detail, gap.distance, ERROR_PLACES);
  const double width = self->panel_size.x;
  rcv_scene_box(self->scene, (rcv_box){corner, {corner.x + width, corner.y + 2}}, RCV_RESULT_COLOR);
  rcv_scene_fitted_label(self->scene, (rcv_point){corner.x, corner.y + LINE_DROP},
                         name.failed ? "" : (const char *)name.data,
                         (rcv_label_style){RCV_CAPTION_SIZE, RCV_INK, RCV_ALIGN_LEFT}, width);
  rcv_scene_label(self->scene, (rcv_point){corner.x, corner.y + 2 * LINE_DROP}, detail.text,
                  (rcv_label_style){RCV_CAPTION_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT});
  const rcv_status status = rcv_buffer_status(&name, error);
  rcv_buffer_free(&name);
  return status;
}

/* The number stands on the right of the way that the contour runs, which for a cubic outline is
 * outside the ink. It covers the points from the end of `in` to the start of `out`. */
static void draw_number(const master_sheet *self, const rcv_segment *in, const rcv_segment *out,
                        const rcv_transform *place, const char *text) {
  const rcv_label_style style = {RCV_NOTE_SIZE, RCV_INK, RCV_ALIGN_CENTRE};
  const rcv_point way = rcv_unit(
      rcv_add(rcv_unit(rcv_segment_end_tangent(in)), rcv_unit(rcv_segment_start_tangent(out))));
  const double half_width = rcv_scene_label_width(self->scene, text, style.size) / 2;
  const rcv_point offset = {way.y * (NUMBER_GAP + half_width),
                            way.x * (NUMBER_GAP + style.size / 2) + style.size / 3};
  rcv_scene_label(self->scene, rcv_add(rcv_transform_point(place, out->p[0]), offset), text, style);
}

/* Points that follow each other too closely for a number each share one, as in "10–11". */
static void draw_numbers(const master_sheet *self, const rcv_outline *outline,
                         const rcv_transform *place) {
  for (size_t c = 0; c < outline->contours.count; c++) {
    const rcv_contour contour = outline->contours.items[c];
    const rcv_segment *segments = outline->segments.items + contour.first;
    for (size_t first = 0, last; first < contour.count; first = last + 1) {
      for (last = first; last + 1 < contour.count; last++)
        if (rcv_length(rcv_sub(segments[last + 1].p[0], segments[first].p[0])) * self->scale >
            NUMBER_GAP)
          break;
      rcv_caption text = {0};
      rcv_caption_add(&text, "%zu", contour.first + first);
      if (last > first) rcv_caption_add(&text, "–%zu", contour.first + last);
      draw_number(self, &segments[(first + contour.count - 1) % contour.count], &segments[last],
                  place, text.text);
    }
  }
}

static rcv_status draw_panel(const master_sheet *self, size_t index, rcv_error *error) {
  const master *own = &self->masters[index];
  const rcv_point corner = corner_of(self, index % self->column_count, index / self->column_count);
  RCV_TRY(draw_heading(self, own, corner, error));
  const double middle = (self->view.min.x + self->view.max.x) / 2 * self->scale;
  const rcv_point origin = {
      floor(corner.x + self->panel_size.x / 2 - middle) + 0.5,
      floor(corner.y + HEADING_HEIGHT + PANEL_PADDING + self->view.max.y * self->scale) + 0.5};
  const rcv_transform place = {.xx = self->scale, .yy = -self->scale, .shift = origin};
  rcv_scene_line(self->scene, (rcv_point){corner.x, origin.y},
                 (rcv_point){corner.x + self->panel_size.x, origin.y}, (rcv_stroke){1, RCV_RULE});
  rcv_stored_points stored = {0};
  if (self->is_quadratic) RCV_TRY(rcv_list_stored_points(&own->fitted, &stored, error));
  rcv_draw_marked_outline(
      self->scene, &own->fitted, stored, &place,
      (rcv_mark_style){RCV_RESULT_COLOR, rcv_mark_scale(&self->masters[0].fitted, self->scale)});
  free(stored.items);
  draw_numbers(self, &own->fitted, &place);
  return RCV_OK;
}

static rcv_status draw_sheet(master_sheet *self, uint32_t glyph, const rcv_inspect_options *options,
                             double tolerance, rcv_error *error) {
  RCV_TRY(rcv_axis_maps_read(&self->maps, rcv_font_table(self->font, RCV_TAG_AVAR),
                             rcv_font_get_info(self->font)->axis_count, error));
  RCV_TRY(place_masters(self, error));
  lay_out(self, options->font_size);
  const size_t row_count = (self->panel_count + self->column_count - 1) / self->column_count;
  const rcv_point end =
      rcv_sub(corner_of(self, self->column_count, row_count), (rcv_point){PANEL_GAP, PANEL_GAP});
  const rcv_canvas_settings settings = {end.x + RCV_INSPECT_MARGIN, end.y + RCV_INSPECT_MARGIN,
                                        RCV_PAPER, false};
  RCV_TRY(rcv_scene_create(options->format, &settings, &self->scene, error));
  rcv_draw_inspect_title(self->scene, self->font, glyph, RCV_INSPECT_MARGIN, end.x);
  draw_summary(self, tolerance, end.x);
  for (size_t i = 0; i < self->panel_count; i++) RCV_TRY(draw_panel(self, i, error));
  return RCV_OK;
}

rcv_status rcv_draw_masters(const rcv_font *font, uint32_t glyph,
                            const rcv_inspect_options *options, const rcv_inspection *inspection,
                            rcv_output *output, rcv_error *error) {
  master_sheet self = {.font = font,
                       .shape = inspection->shape->varied,
                       .is_quadratic = options->outlines == RCV_CURVES_QUADRATIC};
  rcv_status status = draw_sheet(&self, glyph, options, inspection->tolerance, error);
  if (status == RCV_OK) status = rcv_scene_finish(self.scene, output, error);
  rcv_scene_destroy(self.scene);
  for (size_t i = 0; i < MAX_PANELS; i++) {
    rcv_outline_free(&self.masters[i].source);
    rcv_outline_free(&self.masters[i].fitted);
  }
  return status;
}
