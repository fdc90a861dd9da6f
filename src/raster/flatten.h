/* From curves to a clipped polyline. */
#ifndef RCV_RASTER_FLATTEN_H
#define RCV_RASTER_FLATTEN_H

#include "raster/kernels.h"

/* Whole pixels in the polyline's frame; `right` and `bottom` are outside. */
typedef struct rcv_pixel_box {
  int32_t left, top, right, bottom;
} rcv_pixel_box;

/* Starts zeroed, but for the kernels. */
typedef struct rcv_flattener {
  rcv_piece_batch batch; /* first, for its alignment */
  const rcv_raster_kernels *kernels;
  rcv_raster_frame frame;
  rcv_polyline line;
  rcv_pixel_box box;  /* around the line */
  size_t batch_count; /* if that is 1, the batch holds the whole outline */
} rcv_flattener;

/* `transform` leads to the pixels of a bitmap of that size. What lies outside is pressed into the
 * guard around it, where it still counts toward the winding. */
rcv_status rcv_flatten(rcv_flattener *flattener, const rcv_outline *outline,
                       const rcv_transform *transform, uint32_t width, uint32_t height,
                       rcv_error *error);

#endif
