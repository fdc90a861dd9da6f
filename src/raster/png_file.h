#ifndef RCV_RASTER_PNG_FILE_H
#define RCV_RASTER_PNG_FILE_H

#include "base/buffer.h"

/* Rows of 8-bit samples, not premultiplied. */
typedef struct rcv_image {
  uint8_t **rows;
  uint32_t width, height;
  uint32_t channels; /* 1 grey, 2 grey and alpha, 3 RGB, 4 RGB and alpha */
} rcv_image;

/* Appends the file. */
rcv_status rcv_png_encode(const rcv_image *image, rcv_buffer *file, rcv_error *error);

#endif
