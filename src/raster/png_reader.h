#ifndef RCV_RASTER_PNG_READER_H
#define RCV_RASTER_PNG_READER_H

#include <recurve/picture.h>

#include "base/array.h"
#include "base/error.h"
#include "base/reader.h"

/* Packed rows, top first. It starts zeroed; release it with free(pixels.items). */
typedef struct rcv_rgba_image {
  RCV_ARRAY(rcv_color) pixels;
  uint32_t width, height;
} rcv_rgba_image;

/* Gives the image that size, with pixels that the caller sets. */
rcv_status rcv_rgba_image_resize(rcv_rgba_image *image, uint32_t width, uint32_t height,
                                 rcv_error *error);

/* Replaces the image with an untrusted file's. A side over `max_side` is RCV_ERROR_LIMIT. */
rcv_status rcv_png_decode(rcv_bytes file, uint32_t max_side, rcv_rgba_image *image,
                          rcv_error *error);

#endif
