#include "load/glyphs/stored_points.h"

#include <stdlib.h>

#include "spec/glyf.h"

static int step_x(const rcv_stored_point *points, size_t i) {
  return points[i].x - (i ? points[i - 1].x : 0);
}

static int step_y(const rcv_stored_point *points, size_t i) {
  return points[i].y - (i ? points[i - 1].y : 0);
}

static int step_flags(int step, int short_vector, int is_same_or_positive) {
  if (abs(step) > UINT8_MAX) return 0;
  return (step != 0 ? short_vector : 0) | (step >= 0 ? is_same_or_positive : 0);
}

static uint8_t point_flags(const rcv_stored_point *points, size_t i, bool has_overlaps) {
  return (uint8_t)((points[i].is_on_curve ? RCV_ON_CURVE_POINT : 0) |
                   (has_overlaps && i == 0 ? RCV_OVERLAP_SIMPLE : 0) |
                   step_flags(step_x(points, i), RCV_X_SHORT_VECTOR, RCV_X_IS_SAME_OR_POSITIVE) |
                   step_flags(step_y(points, i), RCV_Y_SHORT_VECTOR, RCV_Y_IS_SAME_OR_POSITIVE));
}

static void add_step(rcv_buffer *glyf, int step) {
  if (abs(step) > UINT8_MAX)
    rcv_buffer_u16(glyf, (uint16_t)step);
  else if (step != 0)
    rcv_buffer_u8(glyf, (uint8_t)abs(step));
}

void rcv_add_stored_points(rcv_buffer *glyf, const rcv_stored_point *points, size_t count,
                           bool has_overlaps) {
  for (size_t i = 0; i < count;) {
    const uint8_t flags = point_flags(points, i++, has_overlaps);
    uint8_t repeats = 0;
    for (; i < count && repeats < UINT8_MAX && point_flags(points, i, has_overlaps) == flags; i++)
      repeats++;
    rcv_buffer_u8(glyf, repeats ? flags | RCV_REPEAT_FLAG : flags);
    if (repeats) rcv_buffer_u8(glyf, repeats);
  }
  for (size_t i = 0; i < count; i++) add_step(glyf, step_x(points, i));
  for (size_t i = 0; i < count; i++) add_step(glyf, step_y(points, i));
}

void rcv_set_glyph_bounds(rcv_buffer *glyf, size_t header, const rcv_stored_point *points,
                          size_t count) {
  rcv_stored_point min = points[0], max = points[0];
  for (size_t i = 1; i < count; i++) {
    if (points[i].x < min.x) min.x = points[i].x;
    if (points[i].y < min.y) min.y = points[i].y;
    if (points[i].x > max.x) max.x = points[i].x;
    if (points[i].y > max.y) max.y = points[i].y;
  }
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_X_MIN, (uint16_t)min.x);
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_Y_MIN, (uint16_t)min.y);
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_X_MAX, (uint16_t)max.x);
  rcv_buffer_set_u16(glyf, header + RCV_GLYPH_Y_MAX, (uint16_t)max.y);
}
