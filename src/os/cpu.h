/* Choosing vector code at run time. Each vector routine has a portable twin with equal results. */
#ifndef RCV_OS_CPU_H
#define RCV_OS_CPU_H

#if defined(__x86_64__)
#define RCV_HAVE_AVX2 1
#define RCV_TARGET_AVX2 __attribute__((target("avx2")))
#else
#define RCV_HAVE_AVX2 0
#endif

typedef enum rcv_vector_unit { RCV_VECTOR_PORTABLE, RCV_VECTOR_AVX2 } rcv_vector_unit;

/* The best unit here; RECURVE_VECTOR=portable in the environment turns the others off. Ask once
 * for each object, not for each glyph. */
rcv_vector_unit rcv_best_vector_unit(void);

#endif
