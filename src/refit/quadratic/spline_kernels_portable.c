/* Compiles spline_kernels_body.h, which has the method, for any processor.
 * No vector crosses this file's boundary, so its calling convention does not matter. */
#pragma GCC diagnostic ignored "-Wpsabi"
#include "refit/quadratic/spline_kernels_body.h"

const rcv_spline_kernels rcv_spline_portable_kernels = {pair_spline, measure_spline, rate_moves,
                                                        move_point};
