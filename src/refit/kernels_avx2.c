#include "refit/kernels.h"

#if RCV_HAVE_AVX2
#define LANES_AVX2
#include "refit/kernels_body.h"

const rcv_refit_kernels rcv_refit_avx2_kernels = {sample,  spread_evenly, seed,
                                                  measure, choose,        bound};
#endif
