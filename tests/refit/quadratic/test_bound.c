/* The promises of the refit to quadratics on random contours, against a brute-force distance. */
#include <stdlib.h>

#include "contours.h"
#include "refit/refit.h"

static rcv_refitter *create(rcv_fit fit, double tolerance, bool has_fine_grid) {
  rcv_refitter *refitter = rcv_refitter_create();
  const rcv_refit_settings settings = {
      .fit = fit, .tolerance = tolerance, .is_quadratic = true, .has_fine_grid = has_fine_grid};
  assert_ok(rcv_refitter_configure(refitter, &settings, NULL));
  return refitter;
}

static double refit_and_check(rcv_refitter *refitter, const rcv_outline *source, double grid,
                              rcv_outline *result) {
  double bound;
  assert_ok(rcv_refit_outline(refitter, source, result, &bound, NULL));
  assert_int_equal(result->contours.count, source->contours.count);
  assert_within(source, result, bound);
  const rcv_segment *segments = result->segments.items;
  assert_storable(&segments, 1, 1, result->segments.count, grid);
  return bound;
}

static void sweep(const double *tolerances, size_t tolerance_count, bool has_fine_grid,
                  size_t trials) {
  static const double sizes[] = {0.01, 0.8, 4, 30, 120, 500, 12000};
  test_random random = {tolerance_count};
  rcv_outline source = {0}, result = {0};
  for (size_t t = 0; t < tolerance_count * 3; t++) {
    const double tolerance = tolerances[t / 3];
    rcv_refitter *refitter = create((rcv_fit)(t % 3), tolerance, has_fine_grid);
    for (size_t trial = 0; trial < trials; trial++) {
      const double size = sizes[trial % RCV_COUNT_OF(sizes)];
      const sketch shape = random_sketch(&random);
      draw_sketch(&shape, size, size > 2 && random_below(&random, 2), &source);
      const double bound =
          refit_and_check(refitter, &source, has_fine_grid ? RCV_FINEST_GRID : 1, &result);
      assert_true(bound <= (has_fine_grid || tolerance > 0.7071 ? tolerance : 0.75));
    }
    rcv_refitter_destroy(refitter);
  }
  rcv_outline_free(&source);
  rcv_outline_free(&result);
}

static void the_bound_holds_on_whole_numbers(void **state) {
  (void)state;
  static const double tolerances[] = {0.1, 0.7072, 1, 2.048, 40};
  sweep(tolerances, RCV_COUNT_OF(tolerances), false, 70);
}

static void a_finer_grid_holds_any_tolerance(void **state) {
  (void)state;
  static const double tolerances[] = {0.003, 0.45};
  sweep(tolerances, RCV_COUNT_OF(tolerances), true, 21);
}

/* A TrueType contour whose on-curve points are all implied, as after scaling. */
static void a_ring_of_off_curve_points_stays_one(void **state) {
  (void)state;
  test_random random = {5};
  rcv_outline source = {0}, result = {0};
  rcv_refitter *refitter = create(RCV_FIT_STANDARD, 0.7072, false);
  for (int trial = 0; trial < 100; trial++) {
    const sketch shape = random_sketch(&random);
    rcv_outline_clear(&source);
    rcv_outline_move_to(&source, rcv_scale(rcv_add(shape.at[shape.count - 1], shape.at[0]), 50.1));
    for (uint32_t i = 0; i < shape.count; i++)
      rcv_outline_quad_to(&source, rcv_scale(shape.at[i], 2 * 50.1),
                          rcv_scale(rcv_add(shape.at[i], shape.at[(i + 1) % shape.count]), 50.1));
    assert_ok(rcv_outline_finish(&source, NULL));
    assert_true(refit_and_check(refitter, &source, 1, &result) <= 0.7072);
    assert_true(result.segments.count <= source.segments.count);
  }
  rcv_refitter_destroy(refitter);
  rcv_outline_free(&source);
  rcv_outline_free(&result);
}

/* One refitter has seen every shape before, at another place and with another fit. The other is new
 * and portable. */
static void results_depend_on_neither_memory_nor_vector_unit(void **state) {
  (void)state;
  test_random random = {2};
  rcv_outline source = {0}, first = {0}, second = {0};
  rcv_refitter *seasoned = create(RCV_FIT_STANDARD, 1, false);
  assert_int_equal(setenv("RECURVE_VECTOR", "portable", 1), 0);
  for (int trial = 0; trial < 150; trial++) {
    double first_bound, second_bound;
    const sketch shape = random_sketch(&random);
    draw_sketch(&shape, 200, trial % 2, &source);
    assert_ok(rcv_refit_outline(seasoned, &source, &first, &first_bound, NULL));
    const rcv_refit_settings settings = {
        .fit = (rcv_fit)(trial / 4 % 3), .tolerance = 1, .is_quadratic = true};
    assert_ok(rcv_refitter_configure(seasoned, &settings, NULL));
    rcv_outline_transform(&source, &(rcv_transform){1, 0, 0, 1, {trial * 7, trial % 3 / 2.0}});
    assert_ok(rcv_refit_outline(seasoned, &source, &first, &first_bound, NULL));
    rcv_refitter *fresh = create(settings.fit, 1, false);
    assert_ok(rcv_refit_outline(fresh, &source, &second, &second_bound, NULL));
    rcv_refitter_destroy(fresh);
    assert_near(first_bound, second_bound, 0);
    assert_int_equal(first.segments.count, second.segments.count);
    for (size_t i = 0; i < first.segments.count; i++)
      for (size_t k = 0; k < 3; k++)
        assert_true(rcv_same_point(first.segments.items[i].p[k], second.segments.items[i].p[k]));
  }
  assert_int_equal(unsetenv("RECURVE_VECTOR"), 0);
  rcv_refitter_destroy(seasoned);
  rcv_outline_free(&source);
  rcv_outline_free(&first);
  rcv_outline_free(&second);
}

static bool has_control_point(const rcv_outline *outline, rcv_point point) {
  for (size_t i = 0; i < outline->segments.count; i++)
    if (rcv_same_point(outline->segments.items[i].p[1], point)) return true;
  return false;
}

/* The other half of a symmetric glyph is a mirror image that runs the other way. */
static void mirror_images_get_mirrored_points(void **state) {
  (void)state;
  static const rcv_transform mirrors[] = {
      {.xx = -1, .yy = 1}, {.xx = 1, .yy = -1}, {.xy = 1, .yx = 1}};
  test_random random = {3};
  rcv_outline source = {0}, first = {0}, second = {0};
  rcv_refitter *refitter = create(RCV_FIT_EXACT, 1, false);
  for (int trial = 0; trial < 90; trial++) {
    double bound;
    const rcv_transform *mirror = &mirrors[trial % 3];
    rcv_outline_clear(&source);
    rcv_outline_cubic_to(&source, placed(random_point(&random, WILD, 0), 100, true),
                         placed(random_point(&random, WILD, 0), 200, true),
                         (rcv_point){300, trial});
    assert_ok(rcv_outline_finish(&source, NULL));
    assert_ok(rcv_refit_outline(refitter, &source, &first, &bound, NULL));
    rcv_outline_transform(&source, mirror);
    rcv_outline_reverse_contour(&source, 0);
    assert_ok(rcv_refit_outline(refitter, &source, &second, &bound, NULL));
    assert_int_equal(first.segments.count, second.segments.count);
    for (const rcv_segment *s = first.segments.items;
         s < first.segments.items + first.segments.count; s++)
      assert_true(s->degree == 1 ||
                  has_control_point(&second, rcv_transform_point(mirror, s->p[1])));
  }
  rcv_refitter_destroy(refitter);
  rcv_outline_free(&source);
  rcv_outline_free(&first);
  rcv_outline_free(&second);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_bound_holds_on_whole_numbers),
      cmocka_unit_test(a_finer_grid_holds_any_tolerance),
      cmocka_unit_test(a_ring_of_off_curve_points_stays_one),
      cmocka_unit_test(mirror_images_get_mirrored_points),
      cmocka_unit_test(results_depend_on_neither_memory_nor_vector_unit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
