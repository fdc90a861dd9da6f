/* Compiles the kernels for the 128-bit vectors that every processor of this kind has. */
#include "raster/cells_body.h"
#include "raster/curves_body.h"
#include "raster/pairs_body.h"

const rcv_raster_kernels rcv_raster_portable = {place,       plan,       subdivide, find_crossings,
                                                count_above, accumulate, sum_rows};
