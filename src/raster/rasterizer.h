/* The rasterizer as the library's own pictures use it. */
#ifndef RCV_RASTER_RASTERIZER_H
#define RCV_RASTER_RASTERIZER_H

#include "os/cpu.h"
#include "outline/outline.h"
#include "raster/bitmap.h"

/* A cell's number must fit in 31 bits. */
enum { RCV_MAX_CELLS = 1 << 30 };

/* The coverage of the part of a bitmap that a shape may touch, in packed rows. */
typedef struct rcv_mask {
  const uint8_t *coverage;
  size_t left, top, width, height;
} rcv_mask;

/* The processor must have that unit. NULL when memory runs out. */
rcv_rasterizer *rcv_rasterizer_create_for(rcv_vector_unit unit);

/* `transform` leads to the pixels, y down, of a bitmap of that size. The mask may be empty; it
 * belongs to the rasterizer, until its next use. */
rcv_status rcv_rasterize_mask(rcv_rasterizer *rasterizer, const rcv_outline *outline,
                              const rcv_transform *transform, uint32_t width, uint32_t height,
                              rcv_mask *mask, rcv_error *error);

#endif
