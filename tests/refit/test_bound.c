/* The refit's promises on random outlines, against a brute-force distance. */
#include <stdlib.h>

#include "refit/refit.h"
#include "support/random_outlines.h"

enum { MAX_POINTS = 14 };

/* Mostly a quadratic spline with implied points, as TrueType has, with some lines and cubics. */
static void draw_random(test_random *random, double size, rcv_outline *outline) {
  const test_family kind = (test_family)random_below(random, FAMILY_COUNT);
  const uint32_t count = 3 + random_below(random, MAX_POINTS - 2);
  const bool is_whole = size > 2 && random_below(random, 2), is_mixed = random_below(random, 2);
  rcv_point points[MAX_POINTS] = {{0}};
  for (uint32_t i = 0; i < count; i++) {
    points[i] = rcv_scale(random_point(random, kind, 2 * M_PI * i / count), size);
    if (is_whole) points[i] = (rcv_point){round(points[i].x), round(points[i].y)};
  }
  rcv_outline_clear(outline);
  rcv_outline_move_to(outline, rcv_scale(rcv_add(points[count - 1], points[0]), 0.5));
  for (uint32_t i = 0; i < count; i++) {
    const rcv_point end = rcv_scale(rcv_add(points[i], points[i + 1 < count ? i + 1 : 0]), 0.5);
    const uint32_t choice = is_mixed ? random_below(random, 6) : 2;
    if (choice == 0)
      rcv_outline_line_to(outline, end);
    else if (choice == 1)
      rcv_outline_cubic_to(outline, rcv_lerp(outline->pen, points[i], 0.55), points[i], end);
    else
      rcv_outline_quad_to(outline, points[i], end);
  }
  assert_ok(rcv_outline_finish(outline, NULL));
}

static rcv_refitter *create(rcv_fit fit, double tolerance) {
  rcv_refitter *refitter = rcv_refitter_create();
  assert_ok(rcv_refitter_configure(
      refitter, &(rcv_refit_settings){.fit = fit, .tolerance = tolerance}, NULL));
  return refitter;
}

static void assert_on_grid(const rcv_outline *outline, double grid) {
  for (size_t i = 0; i < outline->segments.count; i++) {
    const rcv_segment *segment = &outline->segments.items[i];
    assert_int_not_equal(segment->degree, 2);
    for (uint32_t k = 0; k <= segment->degree; k++)
      assert_true(fmod(segment->p[k].x, grid) == 0 && fmod(segment->p[k].y, grid) == 0);
  }
}

static void the_bound_holds_at_every_size_and_tolerance(void **state) {
  (void)state;
  static const double sizes[] = {0.01, 0.8, 4, 30, 120, 500, 30000};
  static const double tolerances[] = {0.0005, 0.1, 0.45, 0.71, 1, 2.048, 40};
  test_random random = {1};
  rcv_outline source = {0}, result = {0};
  size_t merged = 0;
  for (size_t t = 0; t < RCV_COUNT_OF(tolerances) * 3; t++) {
    const double tolerance = tolerances[t / 3];
    const rcv_fit fit = (rcv_fit)(t % 3);
    rcv_refitter *refitter = create(fit, tolerance);
    for (size_t trial = 0; trial < (fit == RCV_FIT_EXACT ? 7 : 140); trial++) {
      const double size = sizes[trial % RCV_COUNT_OF(sizes)];
      double bound;
      draw_random(&random, size, &source);
      assert_ok(rcv_refit_outline(refitter, &source, &result, &bound, NULL));
      assert_true(bound <= (fit == RCV_FIT_EXACT ? RCV_FINEST_GRID : tolerance));
      assert_within(&source, &result, bound);
      const bool is_whole =
          fit != RCV_FIT_EXACT && tolerance > 0.7 && size > 4 * tolerance && size > 4;
      assert_on_grid(&result, is_whole ? 1 : RCV_FINEST_GRID);
      merged += result.segments.count < source.segments.count;
    }
    rcv_refitter_destroy(refitter);
  }
  assert_true(merged > 400); /* or this would test elevation alone */
  rcv_outline_free(&source);
  rcv_outline_free(&result);
}

static void slack_comes_off_the_tolerance(void **state) {
  (void)state;
  test_random random = {3};
  rcv_outline source = {0}, result = {0};
  rcv_refitter *refitter = create(RCV_FIT_STANDARD, 4);
  for (int trial = 0; trial < 40; trial++) {
    draw_random(&random, 300, &source);
    for (int slack = 0; slack <= 3; slack += 3) {
      double bound;
      rcv_refitter_set_slack(refitter, slack);
      assert_ok(rcv_refit_outline(refitter, &source, &result, &bound, NULL));
      assert_true(bound <= 4);
      assert_within(&source, &result, bound - slack);
    }
  }
  rcv_refitter_destroy(refitter);
  rcv_outline_free(&source);
  rcv_outline_free(&result);
}

/* One refitter has seen every shape before, at another place; the other is new and portable. */
static void results_depend_on_neither_memory_nor_vector_unit(void **state) {
  (void)state;
  test_random random = {2};
  rcv_outline source = {0}, first = {0}, second = {0};
  for (int setting = 0; setting < 4; setting++) {
    const rcv_fit fit = setting % 2 ? RCV_FIT_FEWEST : RCV_FIT_STANDARD;
    const double tolerance = setting < 2 ? 2 : 0.3;
    rcv_refitter *seasoned = create(fit, tolerance);
    assert_int_equal(setenv("RECURVE_VECTOR", "portable", 1), 0);
    for (int trial = 0; trial < 100; trial++) {
      double first_bound, second_bound;
      draw_random(&random, 200, &source);
      assert_ok(rcv_refit_outline(seasoned, &source, &first, &first_bound, NULL));
      rcv_outline_transform(&source, &(rcv_transform){1, 0, 0, 1, {trial * 7, trial % 3 / 2.0}});
      assert_ok(rcv_refit_outline(seasoned, &source, &first, &first_bound, NULL));
      rcv_refitter *fresh = create(fit, tolerance);
      assert_ok(rcv_refit_outline(fresh, &source, &second, &second_bound, NULL));
      rcv_refitter_destroy(fresh);
      assert_near(first_bound, second_bound, 0);
      assert_int_equal(first.segments.count, second.segments.count);
      for (size_t i = 0; i < first.segments.count; i++)
        assert_memory_equal(first.segments.items[i].p, second.segments.items[i].p,
                            4 * sizeof(rcv_point));
    }
    assert_int_equal(unsetenv("RECURVE_VECTOR"), 0);
    rcv_refitter_destroy(seasoned);
  }
  rcv_outline_free(&source);
  rcv_outline_free(&first);
  rcv_outline_free(&second);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_bound_holds_at_every_size_and_tolerance),
      cmocka_unit_test(slack_comes_off_the_tolerance),
      cmocka_unit_test(results_depend_on_neither_memory_nor_vector_unit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
