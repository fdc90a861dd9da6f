#include <recurve/bezier.h>
#include <recurve/spline.h>

#include "support/curve_testing.h"

enum { MOST = 12 };

static rcv_spline_options options_for(uint32_t degree, rcv_spline_ends ends) {
  rcv_spline_options options;
  rcv_spline_options_init(&options, sizeof options);
  options.degree = degree;
  options.ends = ends;
  return options;
}

static rcv_point3 at(const rcv_spline *spline, double t, uint32_t order) {
  rcv_point3 point;
  assert_ok(rcv_spline_evaluate(spline, t, order, &point, NULL));
  return point;
}

static void textbook_natural_spline(void **state) {
  (void)state;
  const rcv_point3 points[] = {xy(-1, 1), xy(0, 2), xy(1, -1)};
  const double t[] = {-1, 0, 1}, second[] = {0, -6, 0};
  rcv_spline *spline;
  assert_ok(rcv_spline_create((rcv_samples){t, points, 3}, NULL, &spline, NULL));
  for (size_t i = 0; i < 3; i++) assert_near3(at(spline, t[i], 2), xy(0, second[i]), 1e-14);
  assert_near3(at(spline, -0.5, 0), xy(-0.5, 1.875), 1e-15);
  assert_near3(at(spline, -0.5, 4), xy(0, 0), 0);
  rcv_spline_destroy(spline);
}

static void assert_continuous(const rcv_spline *spline, rcv_samples samples, uint32_t degree) {
  const double *t = samples.parameters;
  rcv_point3 control[4], middle;
  for (size_t i = 0; i < samples.count; i++) {
    assert_near3(at(spline, t[i], 0), samples.points[i], 0);
    for (uint32_t order = 0; order < degree; order++)
      assert_near3(at(spline, t[i] - 1e-12, order), at(spline, t[i] + 1e-12, order), 1e-8);
  }
  for (size_t i = 0; i + 1 < samples.count; i++) {
    assert_int_equal(rcv_spline_get_bezier(spline, i, control), degree + 1);
    assert_ok(rcv_bezier_evaluate(control, degree + 1, 0.5, &middle, NULL));
    assert_near3(middle, at(spline, (t[i] + t[i + 1]) / 2, 0), 1e-12);
  }
  assert_int_equal(rcv_spline_get_bezier(spline, samples.count - 1, control), 0);
}

static void assert_ends(const rcv_spline *spline, rcv_samples samples,
                        const rcv_spline_options *options) {
  const double *t = samples.parameters;
  const size_t last = samples.count - 1;
  if (options->degree == 2 || options->ends == RCV_ENDS_CLAMPED)
    assert_near3(at(spline, t[0], 1), options->start_slope, 1e-12);
  if (options->ends == RCV_ENDS_CLAMPED) {
    assert_near3(at(spline, t[last], 1), options->end_slope, 1e-12);
  } else if (options->ends == RCV_ENDS_NOT_A_KNOT) {
    assert_near3(at(spline, t[0], 3), at(spline, t[1], 3), 1e-10);
    assert_near3(at(spline, t[last - 2], 3), at(spline, t[last], 3), 1e-10);
  } else if (options->ends == RCV_ENDS_PERIODIC) {
    assert_near3(at(spline, t[1] - 3 * (t[last] - t[0]), 0), samples.points[1], 1e-12);
  } else if (options->degree == 3) {
    assert_near(rcv_length3(at(spline, t[0], 2)) + rcv_length3(at(spline, t[last], 2)), 0, 1e-12);
  }
}

static void every_kind_is_continuous_and_meets_its_ends(void **state) {
  (void)state;
  test_random random = {7};
  rcv_spline_options kinds[] = {
      options_for(1, RCV_ENDS_NATURAL),    options_for(2, RCV_ENDS_NATURAL),
      options_for(3, RCV_ENDS_NATURAL),    options_for(3, RCV_ENDS_CLAMPED),
      options_for(3, RCV_ENDS_NOT_A_KNOT), options_for(3, RCV_ENDS_PERIODIC)};
  for (rcv_spline_options *kind = kinds; kind < kinds + sizeof kinds / sizeof *kinds; kind++)
    for (size_t count = kind->ends >= RCV_ENDS_NOT_A_KNOT ? 3 : 2; count <= MOST; count++) {
      rcv_point3 points[MOST];
      double t[MOST];
      random_points(&random, points, count);
      random_points(&random, &kind->start_slope, 1);
      random_points(&random, &kind->end_slope, 1);
      random_parameters(&random, -3, 9, t, count);
      if (kind->ends == RCV_ENDS_PERIODIC) points[count - 1] = points[0];
      const rcv_samples samples = {t, points, count};
      rcv_spline *spline;
      assert_ok(rcv_spline_create(samples, kind, &spline, NULL));
      assert_continuous(spline, samples, kind->degree);
      assert_ends(spline, samples, kind);
      rcv_spline_destroy(spline);
    }
}

static void assert_reproduces(rcv_spline_options options, size_t terms, size_t count,
                              bool is_hermite) {
  test_random random = {8};
  rcv_point3 powers[4], points[MOST], slopes[MOST];
  double t[MOST];
  random_points(&random, powers, terms);
  random_parameters(&random, -1, 2, t, count);
  for (size_t i = 0; i < count; i++) {
    points[i] = horner(powers, terms, t[i]);
    slopes[i] = horner_slope(powers, terms, t[i]);
  }
  options.start_slope = slopes[0];
  options.end_slope = slopes[count - 1];
  const rcv_samples samples = {t, points, count};
  rcv_spline *spline;
  assert_ok(is_hermite ? rcv_spline_create_hermite(samples, slopes, &spline, NULL)
                       : rcv_spline_create(samples, &options, &spline, NULL));
  for (int i = -12; i < 23; i++)
    assert_near3(at(spline, i / 10.0, 0), horner(powers, terms, i / 10.0), 1e-12);
  rcv_spline_destroy(spline);
}

static void polynomials_are_reproduced(void **state) {
  (void)state;
  assert_reproduces(options_for(1, RCV_ENDS_NATURAL), 2, MOST, false);
  assert_reproduces(options_for(2, RCV_ENDS_NATURAL), 3, MOST, false);
  assert_reproduces(options_for(3, RCV_ENDS_CLAMPED), 4, MOST, false);
  assert_reproduces(options_for(3, RCV_ENDS_NATURAL), 4, MOST, true);
  for (size_t count = 2; count <= MOST; count++)
    assert_reproduces(options_for(3, RCV_ENDS_NOT_A_KNOT), count < 4 ? count : 4, count, false);
}

static void bad_requests_are_refused(void **state) {
  (void)state;
  const rcv_point3 points[] = {xy(0, 0), xy(1, 1), xy(2, 0), xy(NAN, 0)};
  const double t[] = {0, 1, 2, 3};
  rcv_spline *spline;
  assert_refused(rcv_spline_create((rcv_samples){t, points, 1}, NULL, &spline, NULL));
  assert_refused(rcv_spline_create((rcv_samples){t, points, 4}, NULL, &spline, NULL));
  assert_refused(
      rcv_spline_create((rcv_samples){(double[]){0, 1, 1}, points, 3}, NULL, &spline, NULL));
  const rcv_samples good = {t, points, 3};
  assert_refused(rcv_spline_create_hermite(good, points + 1, &spline, NULL));
  const rcv_spline_options bad[] = {options_for(4, RCV_ENDS_NATURAL),
                                    options_for(2, RCV_ENDS_CLAMPED),
                                    options_for(3, RCV_ENDS_PERIODIC)};
  for (size_t i = 0; i < 3; i++) assert_refused(rcv_spline_create(good, &bad[i], &spline, NULL));
  assert_null(spline);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(textbook_natural_spline),
      cmocka_unit_test(every_kind_is_continuous_and_meets_its_ends),
      cmocka_unit_test(polynomials_are_reproduced),
      cmocka_unit_test(bad_requests_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
