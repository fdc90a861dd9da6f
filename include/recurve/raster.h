/* Filling an outline into the caller's pixels, with the exact area of its non-zero fill. */
#ifndef RECURVE_RASTER_H
#define RECURVE_RASTER_H

#include "outline.h"
#include "output.h"

RCV_BEGIN_DECLS

/* The caller's pixels: one byte each, from 0 (clear) to 255 (covered), top row first. Each side is
 * at most 65,535 pixels. Pixel (x, y) is the square from (x, y) to (x + 1, y + 1). */
typedef struct rcv_bitmap {
  uint8_t *pixels;
  uint32_t width, height;
  size_t stride; /* bytes from one row to the next; at least `width` */
} rcv_bitmap;

/* Scratch space for one thread, kept from one outline to the next. */
typedef struct rcv_rasterizer rcv_rasterizer;

/* NULL when memory runs out. */
RCV_API rcv_rasterizer *rcv_rasterizer_create(void);
RCV_API void rcv_rasterizer_destroy(rcv_rasterizer *rasterizer);

/* Sets every pixel of the bitmap to its coverage; what falls outside is clipped. The outline's
 * point (x, y) lands at (origin.x + scale x, origin.y - scale y), and `origin` may be fractional.
 * A failure leaves the pixels as they were. */
RCV_API rcv_status rcv_rasterize(rcv_rasterizer *rasterizer, const rcv_outline *outline,
                                 double scale, rcv_point origin, const rcv_bitmap *bitmap,
                                 rcv_error *error);

/* Encodes the bitmap as a grey PNG, with black ink on white. The caller destroys `*output`, whose
 * one part is the file. */
RCV_API rcv_status rcv_bitmap_to_png(const rcv_bitmap *bitmap, rcv_output **output,
                                     rcv_error *error);

RCV_END_DECLS
#endif
