#include "preview/point_marks.h"

#include "curve/smooth.h"
#include "preview/look.h"

/* Pixels, at a scale of 1. */
#define HALO 1.25 /* of paper around a point, which lifts it off its curve */
#define IMPLIED_RADIUS 2.5
#define HANDLE_RING_WIDTH 1.5
#define ARROW_LENGTH 21.0
#define ROOMY_SEGMENT 72.0

#define SQUARE_SHARE 0.9 /* of a disc's radius, at which a square looks as large */
#define SMALLEST_SCALE 0.6
#define LARGEST_SCALE 1.25

static bool is_stored(rcv_stored_points stored, rcv_point point) {
  for (size_t i = 0; i < stored.count; i++)
    if (rcv_same_point(stored.items[i], point)) return true;
  return false;
}

static rcv_mark join_mark(const rcv_segment *before, const rcv_segment *after,
                          rcv_stored_points stored) {
  if (before->degree == 2 && after->degree == 2 && !is_stored(stored, after->p[0]))
    return RCV_MARK_IMPLIED;
  return rcv_join_is_smooth(before, after) ? RCV_MARK_SMOOTH : RCV_MARK_CORNER;
}

static void draw_square(rcv_scene *scene, rcv_point at, double half_side, rcv_color color) {
  const rcv_point reach = {half_side, half_side};
  rcv_scene_box(scene, (rcv_box){rcv_sub(at, reach), rcv_add(at, reach)}, color);
}

static void draw_arrowhead(rcv_scene *scene, rcv_point at, rcv_point heading, double length,
                           rcv_color color) {
  /* Along and across the heading, for a length of 1; the point itself is at the centroid. */
  static const rcv_point shape[] = {{0.64, 0}, {-0.38, 0.32}, {-0.2, 0}, {-0.38, -0.32}};
  const rcv_point along = rcv_scale(heading, length);
  const rcv_transform place = {along.x, -along.y, along.y, along.x, at};
  rcv_point corners[RCV_COUNT_OF(shape)];
  for (size_t i = 0; i < RCV_COUNT_OF(shape); i++)
    corners[i] = rcv_transform_point(&place, shape[i]);
  rcv_scene_polygon(scene, corners, RCV_COUNT_OF(corners), color);
}

void rcv_draw_mark(rcv_scene *scene, rcv_mark mark, rcv_point at, rcv_point heading,
                   rcv_mark_style style) {
  const double scale = style.scale, radius = RCV_POINT_RADIUS * scale, halo = HALO * scale;
  switch (mark) {
  case RCV_MARK_START:
    draw_arrowhead(scene, at, heading, ARROW_LENGTH * scale + 4 * halo, RCV_PAPER);
    draw_arrowhead(scene, at, heading, ARROW_LENGTH * scale, RCV_INK);
    break;
  case RCV_MARK_CORNER:
    draw_square(scene, at, SQUARE_SHARE * radius + halo, RCV_PAPER);
    draw_square(scene, at, SQUARE_SHARE * radius, style.color);
    break;
  case RCV_MARK_SMOOTH:
    rcv_scene_dot(scene, at, radius + halo, RCV_PAPER);
    rcv_scene_dot(scene, at, radius, style.color);
    break;
  case RCV_MARK_IMPLIED:
    rcv_scene_dot(scene, at, IMPLIED_RADIUS * scale + halo, RCV_PAPER);
    rcv_scene_dot(scene, at, IMPLIED_RADIUS * scale, style.color);
    break;
  case RCV_MARK_HANDLE:
    rcv_scene_dot(scene, at, (RCV_HANDLE_RADIUS + HANDLE_RING_WIDTH / 2) * scale, style.color);
    rcv_scene_dot(scene, at, (RCV_HANDLE_RADIUS - HANDLE_RING_WIDTH / 2) * scale, RCV_PAPER);
    break;
  }
}

double rcv_mark_scale(const rcv_outline *outline, double pixels_per_unit) {
  double room = 0;
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_segment *segment = &outline->segments.items[i];
    const double chord = rcv_distance(segment->p[0], rcv_segment_end(segment)) * pixels_per_unit;
    room += rcv_min(chord / ROOMY_SEGMENT, 1);
  }
  if (room == 0) return 1;
  return rcv_max(LARGEST_SCALE * sqrt(room / (double)outline->segments.count), SMALLEST_SCALE);
}

static void draw_handle_lines(rcv_scene *scene, const rcv_outline *outline,
                              const rcv_transform *place, rcv_mark_style style) {
  const rcv_stroke stroke = {RCV_HAIRLINE_WIDTH * style.scale,
                             rcv_with_alpha(style.color, RCV_HANDLE_ALPHA)};
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_point *p = outline->segments.items[i].p;
    const uint32_t degree = outline->segments.items[i].degree;
    const rcv_segment lines[] = {{{p[0], p[1]}, 1}, {{p[degree - 1], p[degree]}, 1}};
    if (degree > 1) rcv_scene_stroke(scene, lines, RCV_COUNT_OF(lines), place, stroke);
  }
}

static void draw_points(rcv_scene *scene, const rcv_outline *outline, rcv_stored_points stored,
                        const rcv_transform *place, rcv_mark_style style) {
  const rcv_point no_heading = {0, 0};
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_segment *segment = &outline->segments.items[i];
    for (const rcv_point *p = segment->p + 1; p < segment->p + segment->degree; p++)
      rcv_draw_mark(scene, RCV_MARK_HANDLE, rcv_transform_point(place, *p), no_heading, style);
  }
  for (size_t index = 0; index < outline->contours.count; index++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, index, &count);
    for (size_t i = 1; i < count; i++)
      rcv_draw_mark(scene, join_mark(&segments[i - 1], &segments[i], stored),
                    rcv_transform_point(place, segments[i].p[0]), no_heading, style);
  }
}

static void draw_starts(rcv_scene *scene, const rcv_outline *outline, const rcv_transform *place,
                        rcv_mark_style style) {
  for (size_t i = 0; i < outline->contours.count; i++) {
    const rcv_segment *first = &outline->segments.items[outline->contours.items[i].first];
    const rcv_point at = rcv_transform_point(place, first->p[0]);
    const rcv_point ahead =
        rcv_transform_point(place, rcv_add(first->p[0], rcv_segment_start_tangent(first)));
    rcv_draw_mark(scene, RCV_MARK_START, at, rcv_unit(rcv_sub(ahead, at)), style);
  }
}

void rcv_draw_marked_outline(rcv_scene *scene, const rcv_outline *outline, rcv_stored_points stored,
                             const rcv_transform *place, rcv_mark_style style) {
  rcv_scene_fill(scene, outline, place, rcv_with_alpha(style.color, RCV_WASH_ALPHA));
  draw_handle_lines(scene, outline, place, style);
  rcv_scene_stroke(scene, outline->segments.items, outline->segments.count, place,
                   (rcv_stroke){RCV_CURVE_WIDTH * style.scale, style.color});
  draw_points(scene, outline, stored, place, style);
  draw_starts(scene, outline, place, style);
}
