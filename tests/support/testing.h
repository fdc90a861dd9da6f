/* cmocka, and what most tests need besides. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <recurve/outline.h>

#define SAMPLE_FONT(name) SAMPLE_FONTS "/" name

/* cmocka's own comparison is in single precision. */
#define assert_near(actual, expected, tolerance)                                                   \
  check_near((actual), (expected), (tolerance), __FILE__, __LINE__)
#define assert_point_near(actual, expected_x, expected_y, tolerance)                               \
  check_point_near((actual), (rcv_point){(expected_x), (expected_y)}, (tolerance), __FILE__,       \
                   __LINE__)
#define assert_ok(call) assert_int_equal((call), RCV_OK)

void check_near(double actual, double expected, double tolerance, const char *file, int line);
void check_point_near(rcv_point actual, rcv_point expected, double tolerance, const char *file,
                      int line);

/* A seeded generator, the same on every machine. */
typedef struct test_random {
  uint64_t state;
} test_random;

uint32_t random_below(test_random *random, uint32_t limit);
double random_between(test_random *random, double low, double high);

/* Draws a path written with absolute M, L, Q, C and Z, and finishes the outline. */
void draw_path(rcv_outline *outline, const char *path);

#endif
