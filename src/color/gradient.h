/* Gradients. Each point has a position t on the colour line, whose stops run from 0 to 1. Colours
 * are interpolated on sRGB values that are not premultiplied, as in Chromium, SVG and PDF. */
#ifndef RCV_COLOR_GRADIENT_H
#define RCV_COLOR_GRADIENT_H

#include <recurve/outline.h>
#include <recurve/picture.h>

#include "color/composite.h"

typedef enum rcv_gradient_kind {
  RCV_GRADIENT_LINEAR,
  RCV_GRADIENT_RADIAL,
  RCV_GRADIENT_SWEEP
} rcv_gradient_kind;

/* The values are those of COLR's Extend. */
typedef enum rcv_extend { RCV_EXTEND_PAD, RCV_EXTEND_REPEAT, RCV_EXTEND_REFLECT } rcv_extend;

typedef struct rcv_color_stop {
  double offset;
  rcv_color color;
  uint16_t order; /* in the font, which decides between stops at one offset */
} rcv_color_stop;

/* Each pair holds the values at t = 0 and t = 1. */
typedef struct rcv_gradient {
  rcv_gradient_kind kind;
  rcv_extend extend;
  rcv_point points[2];     /* the ends of the axis, or the centres */
  double radii[2];         /* of a radial one; no colour comes from a negative radius */
  double turns[2];         /* of a sweep: counter-clockwise from the x axis, 1 for a full circle */
  rcv_transform transform; /* from the gradient's own space to the glyph's */
  uint32_t first_stop, stop_count; /* in its painting */
} rcv_gradient;

/* Sorts the stops and spreads them from 0 to 1, moving the geometry to match. `stops` must have
 * room for one more than `stop_count`. Returns false if the gradient paints nothing. */
bool rcv_gradient_normalize(rcv_gradient *gradient, rcv_color_stop *stops);

/* `point` is in the gradient's own space. Returns NaN where nothing is painted. */
double rcv_gradient_position(const rcv_gradient *gradient, rcv_point point);

/* The colour at a position, which may be outside 0 to 1, or NaN. */
rcv_pixel rcv_gradient_color(const rcv_gradient *gradient, const rcv_color_stop *stops, double t);

/* Whether every circle of a radial gradient lies inside the larger ones. */
bool rcv_gradient_circles_nest(const rcv_gradient *gradient);

/* Finds a range that holds every position within a box of the glyph's space. The gradient is
 * linear, or its circles nest. */
void rcv_gradient_range(const rcv_gradient *gradient, rcv_box box, double range[2]);

/* The same gradient, with its geometry moved so that 0 and 1 lie where `from` and `to` did. */
rcv_gradient rcv_gradient_between(const rcv_gradient *gradient, double from, double to);

#endif
