/* Contours as TrueType stores them: points on and off the curve, with implied points between. */
#ifndef RCV_LOAD_GLYPHS_CONTOUR_POINTS_H
#define RCV_LOAD_GLYPHS_CONTOUR_POINTS_H

#include "outline/outline.h"

/* A point with neither flag is a quadratic's control point. The values are those of glyf. */
enum { RCV_POINT_ON_CURVE = 0x01, RCV_POINT_CUBIC = 0x80 };

/* A zeroed struct is empty. */
typedef struct rcv_contour_points {
  RCV_ARRAY(rcv_point) points;
  RCV_ARRAY(uint8_t) flags;         /* one for each point */
  RCV_ARRAY(uint32_t) contour_ends; /* one past each contour's last point */
} rcv_contour_points;

void rcv_contour_points_free(rcv_contour_points *contours);

/* The box around all points; all zeros if there are none. */
static inline rcv_box rcv_contour_points_box(const rcv_contour_points *contours) {
  if (contours->points.count == 0) return (rcv_box){0};
  const rcv_point *points = contours->points.items;
  rcv_box box = {points[0], points[0]};
  for (size_t i = 1; i < contours->points.count; i++) box = rcv_box_with_point(box, points[i]);
  return box;
}

/* `steps_per_unit` is a power of two, at most 2^16. Sets `*has_moved` if any point does. */
rcv_status rcv_contour_points_round(rcv_contour_points *contours, double steps_per_unit,
                                    bool *has_moved, rcv_error *error);

/* Whether a contour's cubic control points come in pairs, with no quadratic one next to them. */
bool rcv_cubic_points_are_paired(const uint8_t *flags, size_t count);

/* Draws contours whose cubic points are paired. The flags alone decide which segments are drawn, so
 * an outline that keeps empty segments gets the same ones at every position. A contour of one point
 * draws nothing. */
void rcv_contour_points_draw(const rcv_contour_points *contours, rcv_outline *outline);

/* Replaces the outline with one that has just the segments that the points define, even those of no
 * length. */
rcv_status rcv_contour_points_draw_every_point(const rcv_contour_points *contours,
                                               rcv_outline *outline, rcv_error *error);

#endif
