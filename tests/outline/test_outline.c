#include "outline/svg_path.h"
#include "support/testing.h"

static void expect_path(const rcv_outline *outline, const char *expected) {
  rcv_buffer path = {0};
  rcv_svg_path_add_outline(&path, outline, 3);
  rcv_buffer_u8(&path, 0);
  assert_string_equal((const char *)path.data, expected);
  rcv_buffer_free(&path);
}

static void contours_close_and_empty_segments_vanish(void **state) {
  (void)state;
  rcv_outline outline = {0};
  draw_path(&outline, "M5 5 M0 0 L0 0 L4 0 Q4 0 4 0 Q4 3 0 3 M9 9");
  assert_int_equal(outline.contours.count, 1);
  assert_int_equal(outline.segments.count, 3);
  expect_path(&outline, "M0 0L4 0Q4 3 0 3Z");
  rcv_outline_reverse_contour(&outline, 0);
  expect_path(&outline, "M0 0L0 3Q4 3 4 0Z");
  rcv_outline_free(&outline);
}

/* Archimedes: a parabolic segment covers two thirds of its box. */
static void a_parabola_has_its_known_area_and_height(void **state) {
  (void)state;
  rcv_outline outline = {0};
  draw_path(&outline, "M1 1 Q4 9 7 1 Z");
  for (int pass = 0; pass < 2; pass++) {
    assert_near(rcv_outline_contour_area(&outline, 0), -16, 1e-12);
    assert_point_near(rcv_outline_bounds(&outline).max, 7, 5, 1e-12);
    outline.segments.items[0] = rcv_segment_elevated(&outline.segments.items[0]);
  }
  rcv_outline_free(&outline);
}

static void a_value_that_is_not_finite_is_an_error(void **state) {
  (void)state;
  rcv_outline outline = {0};
  rcv_outline_line_to(&outline, (rcv_point){1, NAN});
  assert_int_equal(rcv_outline_finish(&outline, NULL), RCV_ERROR_ARGUMENT);
  rcv_outline_free(&outline);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(contours_close_and_empty_segments_vanish),
      cmocka_unit_test(a_parabola_has_its_known_area_and_height),
      cmocka_unit_test(a_value_that_is_not_finite_is_an_error),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
