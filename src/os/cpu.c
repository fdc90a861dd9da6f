#include "os/cpu.h"

#include <stdlib.h>
#include <string.h>

rcv_vector_unit rcv_best_vector_unit(void) {
  const char *choice = getenv("RECURVE_VECTOR");
  if (choice && strcmp(choice, "portable") == 0) return RCV_VECTOR_PORTABLE;
#if RCV_HAVE_AVX2
  if (__builtin_cpu_supports("avx2")) return RCV_VECTOR_AVX2;
#endif
  return RCV_VECTOR_PORTABLE;
}
