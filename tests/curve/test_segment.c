#include "curve/segment.h"
#include "support/testing.h"

/* x = 3t, y = 9t(1 - t)(1 - 2t). */
static const rcv_segment wave = {{{0, 0}, {1, 3}, {2, -3}, {3, 0}}, 3};
/* y = x² on [-1, 2]. */
static const rcv_segment parabola = {{{-1, 1}, {0.5, -2}, {2, 4}}, 2};

static void parts_and_elevations_lie_on_the_curve(void **state) {
  (void)state;
  const rcv_segment part = rcv_segment_part(&wave, 0.2, 0.7),
                    cubic = rcv_segment_elevated(&parabola);
  for (int i = 0; i <= 10; i++) {
    const double s = i / 10.0, t = 0.2 + s / 2, x = 3 * s - 1;
    assert_point_near(rcv_segment_point(&part, s), 3 * t, 9 * t * (1 - t) * (1 - 2 * t), 1e-12);
    assert_point_near(rcv_segment_point(&cubic, s), x, x * x, 1e-12);
    assert_point_near(rcv_segment_velocity(&cubic, s), 3, 6 * x, 1e-12);
  }
}

static void bounds_reach_the_extrema(void **state) {
  (void)state;
  assert_point_near(rcv_segment_bounds(&wave).min, 0, -sqrt(3) / 2, 1e-12);
  assert_point_near(rcv_segment_bounds(&wave).max, 3, sqrt(3) / 2, 1e-12);
  assert_point_near(rcv_segment_bounds(&parabola).min, -1, 0, 1e-12);
}

static void a_parabolic_segment_has_the_area_of_archimedes(void **state) {
  (void)state;
  const rcv_segment chord = {{{2, 4}, {-1, 1}}, 1}, cubic = rcv_segment_elevated(&parabola);
  assert_near(rcv_segment_area(&parabola) + rcv_segment_area(&chord), 4.5, 1e-12);
  assert_near(rcv_segment_area(&cubic) + rcv_segment_area(&chord), 4.5, 1e-12);
}

static void tangents_skip_a_handle_of_no_length(void **state) {
  (void)state;
  const rcv_segment curve = {{{0, 0}, {0, 0}, {1, 2}, {1, 2}}, 3};
  assert_point_near(rcv_segment_start_tangent(&curve), 1, 2, 0);
  assert_point_near(rcv_segment_end_tangent(&curve), 1, 2, 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(parts_and_elevations_lie_on_the_curve),
      cmocka_unit_test(bounds_reach_the_extrema),
      cmocka_unit_test(a_parabolic_segment_has_the_area_of_archimedes),
      cmocka_unit_test(tangents_skip_a_handle_of_no_length),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
