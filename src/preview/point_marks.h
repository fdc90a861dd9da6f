/* An outline as a font editor shows it. */
#ifndef RCV_PREVIEW_POINT_MARKS_H
#define RCV_PREVIEW_POINT_MARKS_H

#include "scene/scene.h"

typedef enum rcv_mark {
  RCV_MARK_START,   /* of a contour: an arrowhead */
  RCV_MARK_CORNER,  /* a square */
  RCV_MARK_SMOOTH,  /* a disc */
  RCV_MARK_IMPLIED, /* midway between quadratic handles, and not stored: a dot */
  RCV_MARK_HANDLE   /* a ring */
} rcv_mark;

typedef struct rcv_mark_style {
  rcv_color color;
  double scale; /* of the sizes in look.h */
} rcv_mark_style;

/* The points that a TrueType glyph stores. */
typedef struct rcv_stored_points {
  rcv_point *items;
  size_t count;
} rcv_stored_points;

/* `heading` is the unit vector along which a start points. */
void rcv_draw_mark(rcv_scene *scene, rcv_mark mark, rcv_point at, rcv_point heading,
                   rcv_mark_style style);

/* The more crowded an outline is at that size, the smaller its marks. */
double rcv_mark_scale(const rcv_outline *outline, double pixels_per_unit);

/* The fill, the curves, the handles and the points. */
void rcv_draw_marked_outline(rcv_scene *scene, const rcv_outline *outline, rcv_stored_points stored,
                             const rcv_transform *place, rcv_mark_style style);

#endif
