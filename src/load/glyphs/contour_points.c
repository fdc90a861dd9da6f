#include "load/glyphs/contour_points.h"

#include <string.h>

#include "outline/pen.h"

/* Stored points reach about this far. Nested matrices could go much further. */
enum { MAX_COORDINATE = 1 << 30 };

typedef struct point_ring {
  const rcv_point *points;
  const uint8_t *flags;
  size_t count;
} point_ring;

void rcv_contour_points_free(rcv_contour_points *contours) {
  free(contours->points.items);
  free(contours->flags.items);
  free(contours->contour_ends.items);
  *contours = (rcv_contour_points){0};
}

rcv_status rcv_contour_points_round(rcv_contour_points *contours, double steps_per_unit,
                                    bool *has_moved, rcv_error *error) {
  const double step = 1 / steps_per_unit;
  for (size_t i = 0; i < contours->points.count; i++) {
    const rcv_point exact = contours->points.items[i];
    if (fabs(exact.x) > MAX_COORDINATE || fabs(exact.y) > MAX_COORDINATE)
      return RCV_FAIL(error, RCV_ERROR_LIMIT, "it reaches past the limit of %d units",
                      MAX_COORDINATE);
    if ((int32_t)exact.x == exact.x && (int32_t)exact.y == exact.y) continue;
    const rcv_point rounded = {rcv_round(exact.x * steps_per_unit) * step,
                               rcv_round(exact.y * steps_per_unit) * step};
    *has_moved |= !rcv_same_point(exact, rounded);
    contours->points.items[i] = rounded;
  }
  return RCV_OK;
}

/* Returns `count` if no point is on the curve. */
static size_t first_on_curve(const uint8_t *flags, size_t count) {
  size_t index = 0;
  while (index < count && !(flags[index] & RCV_POINT_ON_CURVE)) index++;
  return index;
}

bool rcv_cubic_points_are_paired(const uint8_t *flags, size_t count) {
  const size_t start = first_on_curve(flags, count);
  size_t cubic = 0, quadratic = 0;
  for (size_t step = 1; step <= count; step++) {
    const uint8_t flag = flags[(start + step) % count];
    cubic += flag == RCV_POINT_CUBIC;
    quadratic += flag == 0;
    if (!(flag & RCV_POINT_ON_CURVE) && step < count) continue;
    if (cubic % 2 != 0 || (cubic > 0 && quadratic > 0)) return false;
    cubic = quadratic = 0;
  }
  return true;
}

static size_t after(const point_ring *ring, size_t index) {
  return index + 1 < ring->count ? index + 1 : 0;
}

/* The point on the curve that follows a control point: the next one, or one implied halfway. */
static rcv_point curve_end(const point_ring *ring, size_t control) {
  const size_t next = after(ring, control);
  if (ring->flags[next] & RCV_POINT_ON_CURVE) return ring->points[next];
  return rcv_scale(rcv_add(ring->points[control], ring->points[next]), 0.5);
}

/* The point at or just after which drawing starts. As in FreeType, a contour that begins off the
 * curve starts at its last point, or else between its last and its first. */
static size_t find_start(const point_ring *ring) {
  const size_t last = ring->count - 1;
  if (ring->flags[0] & RCV_POINT_ON_CURVE) return 0;
  if (ring->flags[last] != RCV_POINT_CUBIC) return last;
  /* The last point and the first may be the control points of one cubic. */
  const size_t on_curve = first_on_curve(ring->flags, ring->count);
  return on_curve < ring->count ? on_curve : last;
}

/* Returns whether the stored points leave a line to close the contour. */
static bool draw_contour(const point_ring *ring, rcv_outline *outline) {
  size_t at = find_start(ring);
  const bool starts_on_curve = ring->flags[at] & RCV_POINT_ON_CURVE;
  rcv_outline_move_to(outline, starts_on_curve ? ring->points[at] : curve_end(ring, at));
  for (size_t step = starts_on_curve; step < ring->count; step++) {
    const size_t before = at;
    at = after(ring, at);
    const rcv_point point = ring->points[at];
    if (ring->flags[at] == 0) {
      rcv_outline_quad_to(outline, point, curve_end(ring, at));
    } else if (ring->flags[at] == RCV_POINT_CUBIC) {
      at = after(ring, at);
      step++;
      rcv_outline_cubic_to(outline, point, ring->points[at], curve_end(ring, at));
    } else if (ring->flags[before] & RCV_POINT_ON_CURVE) {
      rcv_outline_line_to(outline, point);
    }
  }
  return starts_on_curve && ring->flags[at] & RCV_POINT_ON_CURVE;
}

/* Does as draw_contour for the common case, with no branch on the flags. Each point draws a
 * segment. That of an on-curve point at a curve's end has no length, and so is dropped. */
static void draw_quadratic_contour(point_ring own, rcv_outline *outline) {
  const point_ring *ring = &own;
  /* The next point's share in a segment's end, by whether this one and that are on the curve. */
  static const double shares[2][2] = {{0.5, 1}, {0, 0}};
  const size_t start = find_start(ring);
  rcv_outline_move_to(outline, ring->flags[start] ? ring->points[start] : curve_end(ring, start));
  rcv_pen pen;
  if (!rcv_pen_take(&pen, outline, ring->count)) return;
  for (size_t step = ring->flags[start], at = after(ring, start); step < ring->count; step++) {
    const size_t next = after(ring, at);
    const double share = shares[ring->flags[at]][ring->flags[next]];
    const rcv_xy point = rcv_xy_of(&ring->points[at]);
    const rcv_xy end = point * (1 - share) + rcv_xy_of(&ring->points[next]) * share;
    rcv_pen_draw(&pen, 2U - ring->flags[at], point, end, end);
    at = next;
  }
  rcv_pen_put_back(&pen, outline);
}

static void draw_every_point(const point_ring *ring, rcv_outline *outline) {
  const size_t first = outline->segments.count;
  outline->keeps_empty_segments = true;
  if (draw_contour(ring, outline) && outline->segments.count > first)
    rcv_outline_line_to(outline, outline->segments.items[first].p[0]);
  /* The pen is back at the start, and no further line is wanted. */
  outline->keeps_empty_segments = false;
  rcv_outline_move_to(outline, outline->pen);
}

static inline void draw(const rcv_contour_points *contours, bool keeps_every_point,
                        rcv_outline *outline) {
  for (size_t c = 0, first = 0; c < contours->contour_ends.count; c++) {
    const point_ring ring = {contours->points.items + first, contours->flags.items + first,
                             contours->contour_ends.items[c] - first};
    first += ring.count;
    if (ring.count < 2) continue;
    if (keeps_every_point)
      draw_every_point(&ring, outline);
    else if (outline->keeps_empty_segments || memchr(ring.flags, RCV_POINT_CUBIC, ring.count))
      draw_contour(&ring, outline);
    else
      draw_quadratic_contour(ring, outline);
  }
}

void rcv_contour_points_draw(const rcv_contour_points *contours, rcv_outline *outline) {
  draw(contours, false, outline);
}

rcv_status rcv_contour_points_draw_every_point(const rcv_contour_points *contours,
                                               rcv_outline *outline, rcv_error *error) {
  rcv_outline_clear(outline);
  outline->keeps_empty_segments = false;
  draw(contours, true, outline);
  return rcv_outline_finish(outline, error);
}
