/* Turns paints into pixels. */
#ifndef RCV_COLOR_PAINT_RASTER_H
#define RCV_COLOR_PAINT_RASTER_H

#include <recurve/raster.h>

#include "color/painting.h"

/* Scratch space. It starts zeroed. */
typedef struct rcv_paint_rasterizer {
  rcv_rasterizer *outlines;
  RCV_ARRAY(void *) blocks; /* a stack of layers and masks */
  size_t blocks_in_use;
} rcv_paint_rasterizer;

void rcv_paint_rasterizer_free(rcv_paint_rasterizer *rasterizer);

/* Sets every pixel of `image` from one of the painting's paints. `transform` leads to its pixels,
 * y down, and can be inverted. */
rcv_status rcv_rasterize_paint(rcv_paint_rasterizer *rasterizer, const rcv_painting *painting,
                               const rcv_paint *paint, const rcv_transform *transform,
                               rcv_rgba_image *image, rcv_error *error);

/* About how much work that is, in pixels filled with one colour, where the image shows no more than
 * a finite `box` of the glyph. */
double rcv_paint_work(const rcv_painting *painting, const rcv_paint *paint,
                      const rcv_transform *transform, rcv_box box);

#endif
