/* The vector operations that all kernels are written in. A source file gets one unit: AVX2 if it
 * defines LANES_AVX2 first, and otherwise the 128 bits that every processor of its kind has.
 *
 * Arithmetic, comparisons and conversions are the compiler's own operators on these types. The
 * rest is declared here, and defined for each unit in lanes/. Every operation is exact, or rounds
 * as IEEE 754 says, so all units give the same bits in each lane. */
#ifndef RCV_OS_LANES_H
#define RCV_OS_LANES_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "os/cpu.h"

#ifdef LANES_AVX2
#define LANES 8
#define LANES_FUNCTION static inline RCV_TARGET_AVX2
#else
#define LANES 4
#define LANES_FUNCTION static inline
#endif

/* For a step of an inner loop, whose vectors would otherwise pass through memory. */
#define LANES_STEP __attribute__((always_inline)) LANES_FUNCTION

enum { SHORT_LANES = 2 * LANES, BYTE_LANES = 4 * LANES };

typedef float floats __attribute__((vector_size(BYTE_LANES)));
typedef double doubles __attribute__((vector_size(BYTE_LANES)));
typedef int32_t ints __attribute__((vector_size(BYTE_LANES)));
typedef uint32_t uints __attribute__((vector_size(BYTE_LANES))); /* for sums that may wrap */
typedef uint16_t shorts __attribute__((vector_size(BYTE_LANES)));
typedef int8_t bytes __attribute__((vector_size(BYTE_LANES)));

/* These two give `b` where either is not a number. */
LANES_FUNCTION floats floats_min(floats a, floats b);
LANES_FUNCTION floats floats_max(floats a, floats b);
LANES_FUNCTION floats floats_sqrt(floats a);
/* Rounds halves to even. Units differ on what does not fit. */
LANES_FUNCTION ints ints_nearest(floats a);
/* Moves every lane down by one, and fills the last from the first lane of `after`. */
LANES_FUNCTION floats floats_next(floats a, floats after);
/* Exchanges each even lane with the odd one after it. */
LANES_FUNCTION doubles doubles_swap_pairs(doubles a);
/* Truncates the lanes of `a`, then those of `b`. What does not fit becomes an extreme, and NaN
 * an extreme or 0. */
LANES_FUNCTION ints ints_from_doubles(doubles a, doubles b);
/* Lane i of columns[k] becomes rows[i][k]. */
LANES_FUNCTION void ints_load_columns(const int32_t *const rows[LANES], ints columns[4]);
/* Bit i is set if lane i is negative. */
LANES_FUNCTION uint32_t ints_sign_bits(ints a);
LANES_FUNCTION uint32_t bytes_sign_bits(bytes a);
/* These two narrow the signed lanes of `a`, then those of `b`: to the nearest int16_t, and to the
 * nearest uint8_t. */
LANES_FUNCTION shorts shorts_from_ints(ints a, ints b);
LANES_FUNCTION bytes bytes_from_shorts(shorts a, shorts b);
/* Takes the lanes as signed. */
LANES_FUNCTION shorts shorts_abs(shorts a);
/* Returns the upper halves of the unsigned products. */
LANES_FUNCTION shorts shorts_multiply_high(shorts a, shorts b);

#if defined(__x86_64__) && !defined(LANES_PLAIN)
#include "os/lanes/x86_body.h"
#elif defined(__aarch64__) && defined(__AARCH64EL__) && !defined(LANES_PLAIN)
#include "os/lanes/neon_body.h"
#else
#include "os/lanes/plain_body.h"
#endif

/* Neither loads nor stores need any alignment. */
LANES_FUNCTION ints ints_load(const void *from) {
  ints a;
  memcpy(&a, from, sizeof a);
  return a;
}

LANES_FUNCTION floats floats_load(const float *from) { return (floats)ints_load(from); }
LANES_FUNCTION void ints_store(void *to, ints a) { memcpy(to, &a, sizeof a); }
LANES_FUNCTION void floats_store(float *to, floats a) { memcpy(to, &a, sizeof a); }

LANES_FUNCTION ints ints_of(int32_t value) { return (ints){0} + value; }
/* Subtracting zero, unlike adding it, changes no value, so the compiler leaves it out. */
LANES_FUNCTION floats floats_of(float value) { return value - (floats){0}; }

LANES_FUNCTION ints ints_counting(void) {
  static const int32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7};
  return ints_load(numbers);
}

/* Wraps if the sum does not fit. */
LANES_FUNCTION int32_t ints_sum(ints a) {
  uint32_t sum = 0;
  for (int i = 0; i < LANES; i++) sum += (uint32_t)a[i];
  return (int32_t)sum;
}

LANES_FUNCTION floats floats_from_ints(ints a) { return __builtin_convertvector(a, floats); }
/* Truncates. Units differ on what does not fit. */
LANES_FUNCTION ints ints_from_floats(floats a) { return __builtin_convertvector(a, ints); }
LANES_FUNCTION floats floats_abs(floats a) { return (floats)((ints)a & INT32_MAX); }

#endif
