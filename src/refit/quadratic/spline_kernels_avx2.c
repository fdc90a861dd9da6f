/* Compiles spline_kernels_body.h, which has the method, with one AVX2 register for each vector. */
#include "refit/quadratic/spline.h"

#if RCV_HAVE_AVX2
#define LANES_AVX2
#include "refit/quadratic/spline_kernels_body.h"

const rcv_spline_kernels rcv_spline_avx2_kernels = {pair_spline, measure_spline, rate_moves,
                                                    move_point};
#endif
