/* The inner loops that gain from sixteen 32-bit lanes. */
#include "raster/kernels.h"

#if RCV_HAVE_AVX2
#define LANES 16
#define TARGET __attribute__((target("avx512f,avx512dq,avx512bw")))
#define X86(name) _mm512_##name
#include "raster/lanes.h"
/* These need those words. */
#include "raster/chords_body.h"
#include "raster/curves_body.h"
#include "raster/simple_body.h"

bool rcv_raster_has_avx512(void) {
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
         __builtin_cpu_supports("avx512bw");
}

void rcv_raster_use_avx512(rcv_raster_kernels *kernels) {
  kernels->plan = plan;
  kernels->find_chains = find_chains;
  kernels->is_simple = is_simple;
  kernels->accumulate = accumulate;
}
#endif
