/* Points, the curve fitted to them, and its control polygon. Sizes are in pixels. */
#include <stdio.h>

#include "points/result.h"
#include "preview/look.h"
#include "scene/scene.h"

static const double WIDEST_PLOT = 1120, TALLEST_PLOT = 880, NARROWEST_PICTURE = 560;
static const double CAPTION_HEIGHT = 36;
static const double POINT_RADIUS = 3, CROWDED_POINT_RADIUS = 2;

static const double MAX_INK = 1e6;   /* the length of a curve that is still worth drawing */
static const double WIDEST_VIEW = 3; /* control points may widen the curve's box this much */
enum { FEW_POINTS = 200, MAX_POLYGON_SEGMENTS = 2000, MAX_UNTHINNED = 10000 };
enum { STROKE_SEGMENTS = 16 }; /* drawn at a time: a long tangle is slow to fill as one shape */
enum { CELL_SIZE = 2 };        /* a cell gets one dot and one speck of the curve, however crowded */
typedef enum mark { MARK_DOT = 1, MARK_SPECK = 2 } mark;

typedef struct figure {
  const rcv_curve_fit *fit;
  rcv_segment_list curve;
  rcv_transform to_pixels;
  rcv_canvas_settings canvas;
  bool shows_polygon;
  rcv_scene *scene;
  uint8_t *cells; /* the marks in each */
} figure;

static rcv_box choose_view(figure *f) {
  rcv_box box = f->fit->box;
  for (size_t i = 0; i < f->curve.count; i++)
    box = rcv_box_union(box, rcv_segment_bounds(&f->curve.items[i]));
  rcv_box with_polygon = box;
  for (size_t i = 0; i < f->fit->control.count; i++)
    with_polygon = rcv_box_with_point(with_polygon, f->fit->control.items[i]);
  f->shows_polygon = f->fit->report.segment_count <= MAX_POLYGON_SEGMENTS;
  const bool holds_polygon = rcv_box_extent(with_polygon) <= WIDEST_VIEW * rcv_box_extent(box) ||
                             f->fit->control.count <= 4;
  return f->shows_polygon && holds_polygon ? with_polygon : box;
}

static void lay_out(figure *f) {
  const rcv_box view = choose_view(f);
  const rcv_point size = rcv_sub(view.max, view.min);
  const double units = rcv_max(size.x / WIDEST_PLOT, size.y / TALLEST_PLOT);
  const double scale = isfinite(1 / units) ? 1 / units : 1;
  const double width = rcv_max(NARROWEST_PICTURE, size.x * scale + 2 * RCV_FIGURE_MARGIN);
  f->canvas = (rcv_canvas_settings){width, size.y * scale + 2 * RCV_FIGURE_MARGIN + CAPTION_HEIGHT,
                                    RCV_PAPER, false};
  const rcv_point shift = {(width - size.x * scale) / 2 - view.min.x * scale,
                           RCV_FIGURE_MARGIN + view.max.y * scale};
  f->to_pixels = (rcv_transform){scale, 0, 0, -scale, shift};
}

static bool is_visible(const figure *f, rcv_point p) {
  return p.x >= 0 && p.y >= 0 && p.x < f->canvas.width && p.y < f->canvas.height - CAPTION_HEIGHT;
}

static size_t cells_across(double pixels) { return (size_t)pixels / CELL_SIZE + 1; }

/* False if the cell has this mark already. */
static bool claim_cell(const figure *f, rcv_point point, mark kind) {
  const rcv_point p = rcv_transform_point(&f->to_pixels, point);
  if (!is_visible(f, p)) return false;
  uint8_t *cell =
      &f->cells[(size_t)p.y / CELL_SIZE * cells_across(f->canvas.width) + (size_t)p.x / CELL_SIZE];
  const bool is_free = !(*cell & kind);
  *cell |= (uint8_t)kind;
  return is_free;
}

/* Runs of segments too small to see become lines. Returns the length of what is left. */
static double thin_curve(figure *f) {
  rcv_segment *segments = f->curve.items;
  const double speck = CELL_SIZE / f->to_pixels.xx;
  rcv_point pen = segments[0].p[0];
  size_t kept = 0;
  double length = 0;
  for (size_t i = 0; i < f->curve.count; i++) {
    rcv_segment segment = segments[i];
    const rcv_point end = rcv_segment_end(&segment);
    const double size = rcv_box_extent(rcv_box_with_point(rcv_segment_control_box(&segment), pen));
    const bool is_speck = size < 2 * speck;
    if (size < speck && i + 1 < f->curve.count) continue;
    if (is_speck) segment = (rcv_segment){{pen, end}, 1};
    segment.p[0] = pen;
    pen = end;
    if (is_speck && !claim_cell(f, end, MARK_SPECK) && kept > MAX_UNTHINNED) continue;
    segments[kept++] = segment;
    length += size;
  }
  f->curve.count = kept;
  return length * f->to_pixels.xx;
}

static void draw_curve(const figure *f) {
  for (size_t first = 0; first < f->curve.count; first += STROKE_SEGMENTS) {
    const size_t rest = f->curve.count - first;
    rcv_scene_stroke(f->scene, f->curve.items + first,
                     rest < STROKE_SEGMENTS ? rest : STROKE_SEGMENTS, &f->to_pixels,
                     (rcv_stroke){RCV_CURVE_WIDTH, RCV_RESULT_COLOR});
  }
}

static void draw_points(const figure *f, const rcv_point_rows *rows) {
  const double radius = rows->count <= FEW_POINTS ? POINT_RADIUS : CROWDED_POINT_RADIUS;
  for (size_t i = 0; i < rows->count; i++)
    if (claim_cell(f, rows->points[i], MARK_DOT))
      rcv_scene_dot(f->scene, rcv_transform_point(&f->to_pixels, rows->points[i]), radius,
                    RCV_SOURCE_COLOR);
}

/* Cuts a leg of the polygon to the plot, by the share of it that lies inside each of the sides. */
static void draw_leg(const figure *f, rcv_point a, rcv_point b) {
  const double right = f->canvas.width, bottom = f->canvas.height - CAPTION_HEIGHT;
  const double from[] = {a.x, right - a.x, a.y, bottom - a.y},
               to[] = {b.x, right - b.x, b.y, bottom - b.y};
  double enters = 0, leaves = 1;
  for (size_t side = 0; side < RCV_COUNT_OF(from); side++) {
    if (from[side] < 0 && to[side] < 0) return;
    if (from[side] < 0) enters = rcv_max(enters, from[side] / (from[side] - to[side]));
    if (to[side] < 0) leaves = rcv_min(leaves, from[side] / (from[side] - to[side]));
  }
  const rcv_stroke stroke = {RCV_HAIRLINE_WIDTH, rcv_with_alpha(RCV_MUTED_INK, RCV_HANDLE_ALPHA)};
  if (enters < leaves)
    rcv_scene_line(f->scene, rcv_lerp(a, b, enters), rcv_lerp(a, b, leaves), stroke);
}

static rcv_point control_pixel(const figure *f, size_t index) {
  return rcv_transform_point(&f->to_pixels, f->fit->control.items[index]);
}

static void draw_control_points(const figure *f) {
  const size_t *joint = f->fit->joints.items;
  for (size_t i = 0; i < f->fit->control.count; i++) {
    const rcv_point p = control_pixel(f, i);
    const bool is_joint = i == *joint;
    joint += is_joint;
    if (!is_visible(f, p)) continue;
    if (is_joint)
      rcv_scene_dot(f->scene, p, RCV_POINT_RADIUS, RCV_RESULT_COLOR);
    else
      rcv_scene_ring(f->scene, p, RCV_HANDLE_RADIUS,
                     (rcv_stroke){RCV_HAIRLINE_WIDTH, RCV_RESULT_COLOR});
  }
}

static void draw_caption(const figure *f, size_t point_count) {
  const rcv_curve_fit_report *report = &f->fit->report;
  char points[40], segments[40], distance[60];
  (void)snprintf(points, sizeof points, "%zu points", point_count);
  (void)snprintf(segments, sizeof segments, "%zu segment%s", report->segment_count,
                 report->segment_count == 1 ? "" : "s");
  (void)snprintf(distance, sizeof distance, "largest error %.3g", report->max_error);
  /* Whatever the locale's decimal mark. */
  for (char *at = distance; *at; at++)
    if (*at == ',') *at = '.';
  const char *texts[] = {points, segments, distance};
  const rcv_color colors[] = {RCV_SOURCE_COLOR, RCV_RESULT_COLOR, RCV_MUTED_INK};
  rcv_point at = {RCV_FIGURE_MARGIN, f->canvas.height - RCV_FIGURE_MARGIN / 2};
  for (size_t i = 0; i < RCV_COUNT_OF(texts); i++) {
    const rcv_label_style style = {RCV_CAPTION_SIZE, colors[i], RCV_ALIGN_LEFT};
    at.x += rcv_scene_label(f->scene, at, texts[i], style) + RCV_CAPTION_SIZE;
  }
}

static rcv_status draw(figure *f, const rcv_point_rows *rows, rcv_picture_format format,
                       rcv_output *output, rcv_error *error) {
  RCV_TRY(rcv_curve_fit_segments(f->fit, &f->curve, error));
  lay_out(f);
  f->cells = calloc(cells_across(f->canvas.width), cells_across(f->canvas.height));
  if (!f->cells) return RCV_FAIL_MEMORY(error);
  if (thin_curve(f) > MAX_INK)
    return RCV_FAIL(
        error, RCV_ERROR_LIMIT,
        "the curve is too tangled to draw: it is longer than the limit of a million pixels");
  if (!f->shows_polygon)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_GENERAL,
             "the control polygon is left out, with more than %d segments", MAX_POLYGON_SEGMENTS);
  RCV_TRY(rcv_scene_create(format, &f->canvas, &f->scene, error));
  for (size_t i = 1; f->shows_polygon && i < f->fit->control.count; i++)
    draw_leg(f, control_pixel(f, i - 1), control_pixel(f, i));
  /* A crowd of points would hide the curve, and the curve's joints a few points. */
  const bool is_crowded = rows->count > FEW_POINTS;
  if (is_crowded) draw_points(f, rows);
  draw_curve(f);
  if (f->shows_polygon) draw_control_points(f);
  if (!is_crowded) draw_points(f, rows);
  draw_caption(f, rows->count);
  return rcv_scene_finish(f->scene, output, error);
}

rcv_status rcv_curve_fit_draw(const rcv_curve_fit *fit, const rcv_point_rows *rows,
                              rcv_picture_format format, rcv_output **output, rcv_error *error) {
  rcv_output *made = *output = rcv_output_create();
  if (!made) return RCV_FAIL_MEMORY(error);
  figure f = {.fit = fit};
  const rcv_status status = draw(&f, rows, format, made, error);
  rcv_scene_destroy(f.scene);
  free(f.curve.items);
  free(f.cells);
  return rcv_output_finish(made, status, output, error);
}
