/* The shape that a round pen leaves. Coordinates are pixels. */
#ifndef RCV_SCENE_STROKE_H
#define RCV_SCENE_STROKE_H

#include <recurve/picture.h>

#include "outline/outline.h"

typedef struct rcv_stroke {
  double width;
  rcv_color color;
} rcv_stroke;

/* Scratch space. It starts zeroed. */
typedef struct rcv_stroker {
  RCV_ARRAY(rcv_point) points;
} rcv_stroker;

void rcv_stroker_free(rcv_stroker *stroker);

/* Draws contours whose non-zero fill is all that lies within `radius` of a chain of joined
 * segments. A failure is left in `shape`, for rcv_outline_finish. */
void rcv_stroke_chain(rcv_stroker *stroker, const rcv_segment *chain, size_t count, double radius,
                      rcv_outline *shape);

void rcv_draw_circle(rcv_outline *shape, rcv_point centre, double radius);

#endif
