/* The vector operations of this machine's 128-bit unit, against their definitions. */
#include <math.h>

#include "os/lanes.h"
#include "support/testing.h"

#define assert_lanes(type, actual, ...)                                                            \
  do {                                                                                             \
    const type found = (actual), expected = {__VA_ARGS__};                                         \
    assert_memory_equal(&found, &expected, sizeof found);                                          \
  } while (0)

/* Hides values from the compiler, so that the instructions run. */
static floats opaque(floats a) {
  const volatile floats held = a;
  return held;
}

static void ties_and_nan_give_the_second_argument(void **state) {
  (void)state;
  const floats a = opaque((floats){1, NAN, 0.0F, 5}), b = opaque((floats){2, 3, -0.0F, NAN});
  assert_lanes(floats, floats_min(a, b), 1, 3, -0.0F, NAN);
  assert_lanes(floats, floats_max(a, b), 2, 3, -0.0F, NAN);
}

static void floats_round_as_stated(void **state) {
  (void)state;
  assert_lanes(floats, floats_sqrt(opaque((floats){0, 2, 9, 0.25F})), 0, 0x1.6a09e6p0F, 3, 0.5F);
  assert_lanes(ints, ints_nearest(opaque((floats){0.5F, 1.5F, -2.5F, -2.6F})), 0, 2, -2, -3);
  assert_lanes(ints, ints_from_doubles((doubles){1.9, -1.9}, (doubles){2e9, 0.1}), 1, -1,
               2000000000, 0);
  const volatile doubles vast = {1e10, -1e300};
  const ints extremes = ints_from_doubles(vast, vast);
  for (int i = 0; i < LANES; i++) assert_true(extremes[i] == INT32_MIN || extremes[i] == INT32_MAX);
}

static void lanes_move_as_stated(void **state) {
  (void)state;
  assert_lanes(floats, floats_next(opaque((floats){1, 2, 3, 4}), (floats){5, 6, 7, 8}), 2, 3, 4, 5);
  assert_lanes(doubles, doubles_swap_pairs((doubles){1, 2}), 2, 1);
  static const int32_t values[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
  ints columns[4];
  ints_load_columns((const int32_t *[]){values + 12, values, values + 5, values + 1}, columns);
  for (int k = 0; k < 4; k++) assert_lanes(ints, columns[k], 12 + k, k, 5 + k, 1 + k);
}

static void each_sign_has_its_bit(void **state) {
  (void)state;
  assert_int_equal(ints_sign_bits((ints){-1, INT32_MAX, 0, INT32_MIN}), 9);
  for (int i = 0; i < BYTE_LANES; i++) {
    bytes one = (bytes){0} + INT8_MAX;
    one[i] = INT8_MIN;
    assert_int_equal(bytes_sign_bits(one), 1U << i);
  }
}

static void narrow_lanes_saturate(void **state) {
  (void)state;
  const shorts narrowed = shorts_from_ints((ints){1, -2, 40000, -40000}, (ints){255, 256, 0, 128});
  assert_lanes(shorts, narrowed, 1, 65534, 32767, 32768, 255, 256, 0, 128);
  assert_lanes(bytes, bytes_from_shorts(narrowed, (shorts){7}), 1, 0, -1, 0, -1, -1, 0, -128, 7);
  assert_lanes(shorts, shorts_abs(narrowed), 1, 2, 32767, 32768, 255, 256, 0, 128);
  assert_lanes(shorts, shorts_multiply_high(narrowed, narrowed), 0, 65532, 16383, 16384, 0, 1, 0,
               0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(ties_and_nan_give_the_second_argument),
      cmocka_unit_test(floats_round_as_stated),
      cmocka_unit_test(lanes_move_as_stated),
      cmocka_unit_test(each_sign_has_its_bit),
      cmocka_unit_test(narrow_lanes_saturate),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
