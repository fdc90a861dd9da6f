/* From curves to a clipped polyline. */
#ifndef RCV_RASTER_FLATTEN_H
#define RCV_RASTER_FLATTEN_H

#include "outline/outline.h"
#include "raster/kernels.h"

/* `transform` leads to the pixels of a bitmap of that size. What lies outside is pressed into the
 * guard around it, where it still counts toward the winding. Replaces `line`. */
rcv_status rcv_flatten(const rcv_raster_kernels *kernels, const rcv_outline *outline,
                       const rcv_transform *transform, uint32_t width, uint32_t height,
                       rcv_polyline *line, rcv_error *error);

#endif
