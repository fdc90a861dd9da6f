#include "load/freetype_outline.h"

typedef struct contour_points {
  const FT_Vector *points;
  const uint8_t *tags;
  size_t count;
  double unit;
} contour_points;

static rcv_point point_at(const contour_points *contour, size_t index) {
  const FT_Vector point = contour->points[index];
  return (rcv_point){(double)point.x * contour->unit, (double)point.y * contour->unit};
}

static int tag_at(const contour_points *contour, size_t index) {
  return FT_CURVE_TAG(contour->tags[index]);
}

static rcv_point midpoint(rcv_point a, rcv_point b) { return rcv_scale(rcv_add(a, b), 0.5); }

/* A contour that begins off the curve starts at its last point, or else between last and first. */
static void draw_contour(const contour_points *contour, rcv_outline *outline) {
  size_t at = 0, end = contour->count;
  rcv_point start = point_at(contour, 0);
  if (tag_at(contour, 0) == FT_CURVE_TAG_ON)
    at = 1;
  else if (tag_at(contour, end - 1) == FT_CURVE_TAG_ON)
    start = point_at(contour, --end);
  else
    start = midpoint(start, point_at(contour, end - 1));
  rcv_outline_move_to(outline, start);

  while (at < end) {
    const int tag = tag_at(contour, at);
    const rcv_point point = point_at(contour, at++);
    const rcv_point next = at < end ? point_at(contour, at) : start;
    if (tag == FT_CURVE_TAG_ON) {
      rcv_outline_line_to(outline, point);
    } else if (tag == FT_CURVE_TAG_CUBIC) {
      rcv_outline_cubic_to(outline, point, next, at + 1 < end ? point_at(contour, at + 1) : start);
      at += 2;
    } else if (at < end && tag_at(contour, at) == FT_CURVE_TAG_CONIC) {
      rcv_outline_quad_to(outline, point, midpoint(point, next));
    } else {
      rcv_outline_quad_to(outline, point, next);
      at++;
    }
  }
}

void rcv_draw_freetype_outline(const FT_Outline *source, double unit, rcv_outline *outline) {
  size_t first = 0;
  for (int c = 0; c < source->n_contours; c++) {
    const size_t end = (size_t)source->contours[c] + 1;
    if (end > first + 1) {
      const contour_points contour = {source->points + first, (const uint8_t *)source->tags + first,
                                      end - first, unit};
      draw_contour(&contour, outline);
    }
    first = end;
  }
}
