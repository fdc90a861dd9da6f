#include <recurve/bezier.h>

#include "curve/segment.h"
#include "support/curve_testing.h"

enum { MOST = 12 };

static rcv_point3 at(const rcv_point3 *control, size_t count, double t) {
  rcv_point3 point;
  assert_ok(rcv_bezier_evaluate(control, count, t, &point, NULL));
  return point;
}

static void basis_has_its_known_values(void **state) {
  (void)state;
  double weights[4];
  assert_ok(rcv_bernstein_basis(4, 0.25, weights, NULL));
  const double expected[] = {27, 27, 9, 1};
  for (size_t i = 0; i < 4; i++) assert_near(weights[i], expected[i] / 64, 0);
}

static void any_degree_reproduces_a_parabola(void **state) {
  (void)state;
  enum { DEGREE = 1500 };
  static rcv_point3 control[DEGREE + 1];
  static double weights[DEGREE + 1];
  for (size_t i = 0; i <= DEGREE; i++)
    control[i] = xy((double)i / DEGREE, (double)i * ((double)i - 1) / (DEGREE * (DEGREE - 1)));
  assert_near3(at(control, DEGREE + 1, 0.3), xy(0.3, 0.09), 1e-13);
  assert_ok(rcv_bernstein_basis(DEGREE + 1, 0.3, weights, NULL));
  rcv_point3 sum = {0, 0, 0};
  for (size_t i = 0; i <= DEGREE; i++) sum = rcv_add_scaled3(sum, control[i], weights[i]);
  assert_near3(sum, xy(0.3, 0.09), 1e-12);
}

static void every_form_agrees_with_the_monomials(void **state) {
  (void)state;
  test_random random = {1};
  for (size_t count = 2; count < MOST; count++) {
    rcv_point3 powers[MOST], control[MOST], other[MOST], after[MOST];
    random_points(&random, powers, count);
    const double t = random_between(&random, 0, 1), cut = random_between(&random, 0, 1);
    assert_ok(rcv_bezier_from_monomial(powers, count, control, NULL));
    assert_near3(at(control, count, t), horner(powers, count, t), 1e-13);
    assert_near3(at(control, count, 1), control[count - 1], 0);

    assert_ok(rcv_bezier_to_monomial(control, count, other, NULL));
    for (size_t i = 0; i < count; i++) assert_near3(other[i], powers[i], 1e-10);
    assert_ok(rcv_bezier_derivative(control, count, other, NULL));
    assert_near3(at(other, count - 1, t), horner_slope(powers, count, t), 1e-12);
    assert_ok(rcv_bezier_split(control, count, cut, other, after, NULL));
    assert_near3(at(other, count, t), horner(powers, count, cut * t), 1e-13);
    assert_near3(at(after, count, t), horner(powers, count, cut + (1 - cut) * t), 1e-13);

    assert_ok(rcv_bezier_elevate(control, count, control, NULL));
    assert_near3(at(control, count + 1, t), horner(powers, count, t), 1e-13);
    assert_ok(rcv_bezier_split(control, count + 1, cut, control, after, NULL));
    assert_near3(at(control, count + 1, t), horner(powers, count, cut * t), 1e-13);
  }
}

static void segments_are_the_same_curves(void **state) {
  (void)state;
  test_random random = {2};
  for (uint32_t degree = 1; degree <= 3; degree++) {
    rcv_point3 control[4];
    random_points(&random, control, 4);
    rcv_segment segment = {.degree = degree};
    for (size_t i = 0; i < 4; i++) segment.p[i] = rcv_in_plane(control[i]);
    const rcv_segment part = rcv_segment_part(&segment, 0.2, 0.6);
    const rcv_point3 expected = at(control, degree + 1, 0.3);
    assert_point_near(rcv_segment_point(&segment, 0.3), expected.x, expected.y, 0);
    assert_point_near(rcv_segment_point(&part, 0.25), expected.x, expected.y, 1e-15);
  }
}

static void hermite_reproduces_a_cubic(void **state) {
  (void)state;
  const rcv_hermite cubic = {xyz(0, 0, 0), xyz(1, 0, 0), xyz(1, 1, 1), xyz(1, 2, 3)};
  rcv_point3 point, control[4];
  assert_ok(rcv_hermite_evaluate(&cubic, 0.5, &point, NULL));
  assert_near3(point, xyz(0.5, 0.25, 0.125), 1e-15);
  assert_ok(rcv_hermite_to_bezier(&cubic, control, NULL));
  assert_near3(control[1], xyz(1.0 / 3, 0, 0), 1e-15);
  assert_near3(control[2], xyz(2.0 / 3, 1.0 / 3, 0), 1e-15);
}

static void bad_input_is_refused(void **state) {
  (void)state;
  rcv_point3 control[RCV_MAX_DEGREE + 2] = {{0, 0, 0}, {1e300, 0, 0}, {0, 0, NAN}}, point;
  double weight;
  assert_refused(rcv_bernstein_basis(0, 0.5, &weight, NULL));
  assert_refused(rcv_bezier_evaluate(control, 0, 0.5, &point, NULL));
  assert_refused(rcv_bezier_evaluate(control, 3, 0.5, &point, NULL));
  assert_refused(rcv_bezier_evaluate(control, 2, INFINITY, &point, NULL));
  assert_refused(rcv_bezier_derivative(control, 1, &point, NULL));
  assert_refused(rcv_hermite_evaluate(&(rcv_hermite){.end_tangent = control[2]}, 0, &point, NULL));
  assert_past_limit(rcv_bezier_evaluate(control, 2, 1e300, &point, NULL));
  control[2].z = 0;
  assert_past_limit(rcv_bezier_to_monomial(control, RCV_MAX_DEGREE + 2, control, NULL));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(basis_has_its_known_values),
      cmocka_unit_test(any_degree_reproduces_a_parabola),
      cmocka_unit_test(every_form_agrees_with_the_monomials),
      cmocka_unit_test(segments_are_the_same_curves),
      cmocka_unit_test(hermite_reproduces_a_cubic),
      cmocka_unit_test(bad_input_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
