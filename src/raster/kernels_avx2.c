/* Compiles the kernels for AVX2. */
#include "raster/kernels.h"

#if RCV_HAVE_AVX2
#define LANES_AVX2
#include "raster/cells_body.h"
#include "raster/curves_body.h"
#include "raster/pairs_body.h"

const rcv_raster_kernels rcv_raster_avx2 = {place,       plan,       subdivide, find_crossings,
                                            count_above, accumulate, sum_rows};
#endif
