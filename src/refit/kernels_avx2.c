/* Compiles kernels_body.h, which has the method, with one AVX2 register for each vector. */
#include "refit/kernels.h"

#if RCV_HAVE_AVX2
#define LANES_AVX2
#include "refit/kernels_body.h"
#include "refit/varied/pairing_body.h"

const rcv_refit_kernels rcv_refit_avx2_kernels = {
    sample, pair_evenly, seed, measure, choose, improve_pairing, bound, match, pull, differ};
#endif
