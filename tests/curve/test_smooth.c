#include "curve/smooth.h"
#include "support/testing.h"

/* Two cubics that meet at the origin with handles of this length, and turn there by this angle. */
static bool is_smooth(double length, double degrees) {
  const rcv_point out = {length * cos(degrees * M_PI / 180), length * sin(degrees * M_PI / 180)};
  const rcv_segment before = {{{-900, 300}, {-900, 0}, {-length, 0}, {0, 0}}, 3};
  const rcv_segment after = {{{0, 0}, out, {900, 500}, {900, 800}}, 3};
  return rcv_join_is_smooth(&before, &after);
}

static void long_handles_may_turn_by_three_degrees(void **state) {
  (void)state;
  assert_true(is_smooth(400, 2.9) && is_smooth(400, -2.9));
  assert_false(is_smooth(400, 3.1) || is_smooth(400, -3.1) || is_smooth(400, 180));
}

/* The join lies length * sin(angle / 2) from the line between its handles. */
static void short_handles_may_turn_as_far_as_rounding_explains(void **state) {
  (void)state;
  assert_true(is_smooth(16, 10));
  assert_false(is_smooth(17, 10));
  assert_true(is_smooth(2, 19));
  assert_false(is_smooth(2, 21));
}

static void two_lines_make_a_corner(void **state) {
  (void)state;
  const rcv_segment line = {{{-9, 0}, {0, 0}}, 1}, onward = {{{0, 0}, {9, 0}}, 1};
  const rcv_segment without_first_handle = {{{0, 0}, {0, 0}, {50, 0}, {90, 40}}, 3};
  assert_false(rcv_join_is_smooth(&line, &onward));
  assert_true(rcv_join_is_smooth(&line, &without_first_handle));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(long_handles_may_turn_by_three_degrees),
      cmocka_unit_test(short_handles_may_turn_as_far_as_rounding_explains),
      cmocka_unit_test(two_lines_make_a_corner)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
