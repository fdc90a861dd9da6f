/* Compiles kernels_body.h, which has the method, for any processor.
 * No vector crosses this file's boundary, so its calling convention does not matter. */
#pragma GCC diagnostic ignored "-Wpsabi"
#include "refit/kernels_body.h"
#include "refit/varied/pairing_body.h"

const rcv_refit_kernels rcv_refit_portable_kernels = {
    sample, pair_evenly, seed, measure, choose, improve_pairing, bound, match, pull, differ};
