/* A picture in memory that outlines are painted on. */
#ifndef RCV_RASTER_CANVAS_H
#define RCV_RASTER_CANVAS_H

#include <recurve/picture.h>
#include <recurve/raster.h>

#include "base/buffer.h"
#include "outline/outline.h"
#include "raster/png_reader.h"

typedef struct rcv_canvas rcv_canvas;

typedef struct rcv_canvas_settings {
  double width, height; /* pixels, rounded up; a size past the picture limit is refused */
  rcv_color background;
  bool is_grey; /* every colour painted will be a grey, so one channel is enough */
} rcv_canvas_settings;

/* The error that rcv_canvas_create gives for this size, if any. */
rcv_status rcv_canvas_check_size(double width, double height, rcv_error *error);

rcv_status rcv_canvas_create(const rcv_canvas_settings *settings, rcv_canvas **canvas,
                             rcv_error *error);
void rcv_canvas_destroy(rcv_canvas *canvas);

/* Paints the non-zero fill over what is there. `transform` leads to pixels, y down; NULL is the
 * identity. The cost follows the shape's size, not the canvas's. */
rcv_status rcv_canvas_fill(rcv_canvas *canvas, const rcv_outline *outline,
                           const rcv_transform *transform, rcv_color color, rcv_error *error);

/* Paints through coverage that was made earlier, with its corner at that pixel; clipped. */
void rcv_canvas_paint_mask(rcv_canvas *canvas, const rcv_bitmap *coverage, int32_t x, int32_t y,
                           rcv_color color);

/* Paints an image that lies wholly within the canvas, with its corner at that pixel. */
void rcv_canvas_paint_image(rcv_canvas *canvas, const rcv_rgba_image *image, size_t left,
                            size_t top);

rcv_status rcv_canvas_encode_png(const rcv_canvas *canvas, rcv_buffer *png, rcv_error *error);

#endif
