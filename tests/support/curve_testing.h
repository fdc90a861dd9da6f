/* What the tests of the curve library share. */
#ifndef TESTS_CURVE_TESTING_H
#define TESTS_CURVE_TESTING_H

#include "curve/point3.h"
#include "support/testing.h"

#define assert_near3(actual, expected, tolerance)                                                  \
  assert_near(rcv_distance3((actual), (expected)), 0, (tolerance))
#define assert_refused(call) assert_int_equal((call), RCV_ERROR_ARGUMENT)
#define assert_past_limit(call) assert_int_equal((call), RCV_ERROR_LIMIT)

static inline rcv_point3 xy(double x, double y) { return (rcv_point3){x, y, 0}; }
static inline rcv_point3 xyz(double x, double y, double z) { return (rcv_point3){x, y, z}; }

static inline void random_points(test_random *random, rcv_point3 *points, size_t count) {
  for (size_t i = 0; i < count; i++) {
    points[i].x = random_between(random, -1, 1);
    points[i].y = random_between(random, -1, 1);
    points[i].z = random_between(random, -1, 1);
  }
}

/* Unevenly rising, from `start` to `end`. */
static inline void random_parameters(test_random *random, double start, double end, double *t,
                                     size_t count) {
  for (size_t i = 0; i < count; i++) {
    const double jitter = i > 0 && i + 1 < count ? random_between(random, -0.3, 0.3) : 0;
    t[i] = start + (end - start) * ((double)i + jitter) / (double)(count > 1 ? count - 1 : 1);
  }
}

/* A polynomial by its monomial coefficients: the reference that the library does not use. */
static inline rcv_point3 horner(const rcv_point3 *coefficients, size_t count, double t) {
  rcv_point3 sum = {0, 0, 0};
  while (count-- > 0) sum = rcv_add_scaled3(coefficients[count], sum, t);
  return sum;
}

static inline rcv_point3 horner_slope(const rcv_point3 *coefficients, size_t count, double t) {
  rcv_point3 sum = {0, 0, 0};
  while (count-- > 1) sum = rcv_add_scaled3(rcv_scale3(coefficients[count], (double)count), sum, t);
  return sum;
}

#endif
