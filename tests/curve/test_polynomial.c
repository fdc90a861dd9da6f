#include <recurve/bezier.h>
#include <recurve/polynomial.h>

#include "support/curve_testing.h"

static const rcv_point3 textbook[] = {{-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {1, 0, 0}};

static void textbook_control_points(void **state) {
  (void)state;
  const double thirds[] = {0, 1.0 / 3, 2.0 / 3, 1};
  const rcv_point3 expected[] = {xy(-1, 0), xy(7.0 / 6, 4.5), xy(-7.0 / 6, -4.5), xy(1, 0)};
  rcv_point3 control[4];
  assert_ok(rcv_interpolate_bezier((rcv_samples){thirds, textbook, 4}, control, NULL));
  for (size_t i = 0; i < 4; i++) assert_near3(control[i], expected[i], 1e-14);
}

static void textbook_aitken_scheme(void **state) {
  (void)state;
  const double t[] = {0, 1, 2, 3};
  rcv_point3 value;
  assert_ok(rcv_interpolate_neville((rcv_samples){t + 1, textbook + 1, 3}, 1.5, &value, NULL));
  assert_near3(value, xy(-0.125, -0.375), 0);

  const rcv_point3 expected[] = {xy(-1, 0), xy(0.5, 1.5), xy(0.125, 0.375), xy(0, 0)};
  rcv_neville *neville;
  assert_ok(rcv_neville_create(1.5, &neville, NULL));
  for (size_t i = 0; i < 4; i++) {
    assert_ok(rcv_neville_add(neville, t[i], textbook[i], &value, NULL));
    assert_near3(value, expected[i], 0);
    assert_refused(rcv_neville_add(neville, t[0], textbook[i], &value, NULL));
  }
  rcv_neville_destroy(neville);
}

static void every_form_reproduces_a_polynomial(void **state) {
  (void)state;
  enum { MOST = 12 };
  test_random random = {3};
  for (size_t count = 1; count <= MOST; count++) {
    rcv_point3 powers[MOST], points[MOST], control[MOST], value;
    double t[MOST];
    random_points(&random, powers, count);
    random_parameters(&random, 1, -1, t, count);
    for (size_t i = 0; i < count; i++) points[i] = horner(powers, count, t[i]);
    const rcv_samples samples = {t, points, count};
    const double where = random_between(&random, -1, 1);
    const rcv_point3 expected = horner(powers, count, where);
    assert_ok(rcv_interpolate_lagrange(samples, where, &value, NULL));
    assert_near3(value, expected, 1e-12);
    assert_ok(rcv_interpolate_neville(samples, where, &value, NULL));
    assert_near3(value, expected, 1e-12);
    assert_ok(rcv_interpolate_bezier(samples, control, NULL));
    assert_ok(rcv_bezier_evaluate(control, count, (where + 1) / 2, &value, NULL));
    assert_near3(value, expected, 1e-12);
    for (size_t i = 0; i < count; i++) {
      assert_ok(rcv_interpolate_neville(samples, t[i], &value, NULL));
      assert_near3(value, points[i], 0);
      assert_ok(rcv_interpolate_lagrange(samples, t[i], &value, NULL));
      assert_near3(value, points[i], 0);
    }
  }
}

enum { MANY = 500, HIGHEST_COUNT = RCV_MAX_DEGREE + 1 };

/* At this degree the normal equations have a condition number past 1e16, and keep no digit. */
static void least_squares_is_stable_at_the_limit(void **state) {
  (void)state;
  test_random random = {4};
  rcv_point3 truth[HIGHEST_COUNT], control[HIGHEST_COUNT], points[MANY];
  double t[MANY];
  random_points(&random, truth, HIGHEST_COUNT);
  random_parameters(&random, 0, 1, t, MANY);
  for (size_t i = 0; i < MANY; i++)
    assert_ok(rcv_bezier_evaluate(truth, HIGHEST_COUNT, t[i], &points[i], NULL));
  assert_ok(rcv_least_squares((rcv_samples){t, points, MANY}, RCV_MAX_DEGREE, control, NULL));
  for (size_t i = 0; i < HIGHEST_COUNT; i++) assert_near3(control[i], truth[i], 1e-6);
}

static void least_squares_leaves_an_orthogonal_residual(void **state) {
  (void)state;
  test_random random = {5};
  rcv_point3 control[HIGHEST_COUNT], points[MANY], value;
  double t[MANY];
  random_points(&random, points, MANY);
  random_parameters(&random, 0, 1, t, MANY);
  for (uint32_t degree = 0; degree < 8; degree++) {
    assert_ok(rcv_least_squares((rcv_samples){t, points, MANY}, degree, control, NULL));
    for (uint32_t power = 0; power <= degree; power++) {
      rcv_point3 sum = {0, 0, 0};
      for (size_t i = 0; i < MANY; i++) {
        assert_ok(rcv_bezier_evaluate(control, degree + 1, t[i], &value, NULL));
        sum = rcv_add_scaled3(sum, rcv_sub3(value, points[i]), pow(t[i], power));
      }
      assert_near(rcv_length3(sum), 0, 1e-11);
    }
  }
}

static void parameters_follow_their_spacing(void **state) {
  (void)state;
  const rcv_point3 points[] = {xyz(0, 0, 0), xyz(1, 4, 8), xyz(1, 4, 24), xyz(1, 4, 24)};
  const double middles[] = {9.0 / 25, 0.5, 3.0 / 7};
  double t[4];
  for (size_t spacing = 0; spacing < 3; spacing++) {
    assert_ok(rcv_space_parameters(points, 3, (rcv_spacing)spacing, t, NULL));
    assert_true(t[0] == 0 && t[2] == 1);
    assert_near(t[1], middles[spacing], 1e-15);
  }
  assert_refused(rcv_space_parameters(points, 4, RCV_SPACING_CHORD, t, NULL));
  assert_refused(rcv_space_parameters(points, 1, RCV_SPACING_UNIFORM, t, NULL));
}

static void bad_samples_are_refused(void **state) {
  (void)state;
  rcv_point3 points[HIGHEST_COUNT + 1], control[HIGHEST_COUNT + 1];
  double t[HIGHEST_COUNT + 1];
  random_points(&(test_random){6}, points, HIGHEST_COUNT + 1);
  const rcv_samples repeated = {(double[]){0, 1, 0}, points, 3};
  assert_refused(rcv_interpolate_bezier(repeated, control, NULL));
  assert_refused(rcv_interpolate_lagrange(repeated, 0, control, NULL));
  assert_refused(
      rcv_interpolate_neville((rcv_samples){(double[]){0, NAN}, points, 2}, 0, control, NULL));
  assert_refused(rcv_least_squares(repeated, 1, control, NULL));
  for (size_t i = 0; i <= HIGHEST_COUNT; i++) t[i] = exp2((double)i);
  assert_refused(rcv_least_squares((rcv_samples){t, points, 3}, 3, control, NULL));
  assert_refused(rcv_interpolate_neville((rcv_samples){t, points, 0}, 0, control, NULL));
  const rcv_samples all = {t, points, HIGHEST_COUNT + 1}, crowded = {t, points, 20};
  assert_past_limit(rcv_interpolate_lagrange(all, 0, control, NULL));
  assert_past_limit(rcv_least_squares(all, HIGHEST_COUNT, control, NULL));
  assert_past_limit(rcv_interpolate_bezier(crowded, control, NULL));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(textbook_control_points),
      cmocka_unit_test(textbook_aitken_scheme),
      cmocka_unit_test(every_form_reproduces_a_polynomial),
      cmocka_unit_test(least_squares_is_stable_at_the_limit),
      cmocka_unit_test(least_squares_leaves_an_orthogonal_residual),
      cmocka_unit_test(parameters_follow_their_spacing),
      cmocka_unit_test(bad_samples_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
