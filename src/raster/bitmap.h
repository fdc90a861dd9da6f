/* The caller's pixels. */
#ifndef RCV_RASTER_BITMAP_H
#define RCV_RASTER_BITMAP_H

#include <recurve/raster.h>

/* In pixels. The rasterizer's fixed-point coordinates must fit in 31 bits. */
enum { RCV_MAX_BITMAP_SIDE = 65535 };

/* Fails unless the bitmap has pixels, a stride that holds its rows, and sides within the limit. */
rcv_status rcv_bitmap_check(const rcv_bitmap *bitmap, rcv_error *error);

#endif
