/* Like curves get like handles, and mirrored runs get mirrored breaks. */

#include "outline/outline.h"
#include "refit/refit.h"
#include "support/testing.h"

static void refit(const rcv_outline *source, rcv_fit fit, double tolerance, rcv_outline *result) {
  /* A new refitter has no runs to remember, so each image is really fitted. */
  rcv_refitter *refitter = rcv_refitter_create();
  const rcv_refit_settings settings = {.fit = fit, .tolerance = tolerance};
  double bound;
  assert_ok(rcv_refitter_configure(refitter, &settings, NULL));
  assert_ok(rcv_refit_outline(refitter, source, result, &bound, NULL));
  rcv_refitter_destroy(refitter);
}

static bool are_alike(const rcv_segment *a, const rcv_segment *b, double units) {
  bool is_alike = a->degree == b->degree;
  for (uint32_t k = 0; is_alike && k <= a->degree; k++)
    is_alike = rcv_distance(a->p[k], b->p[k]) <= units;
  return is_alike;
}

/* Each segment has its like in the other outline, in either direction. */
static void assert_alike(const rcv_outline *a, const rcv_outline *b, double units) {
  assert_int_equal(a->segments.count, b->segments.count);
  for (size_t i = 0; i < a->segments.count; i++) {
    const rcv_segment *own = &a->segments.items[i], reversed = rcv_segment_reversed(own);
    bool is_found = false;
    for (size_t k = 0; k < b->segments.count; k++)
      is_found |= are_alike(own, &b->segments.items[k], units) ||
                  are_alike(&reversed, &b->segments.items[k], units);
    assert_true(is_found);
  }
}

static void assert_fit_is_mirrored(const rcv_outline *source, rcv_fit fit, double tolerance,
                                   double units) {
  rcv_outline fitted = {0}, image = {0};
  refit(source, fit, tolerance, &fitted);
  rcv_outline_append(&image, &fitted, &(rcv_transform){.xx = -1, .yy = 1});
  assert_ok(rcv_outline_finish(&image, NULL));
  assert_alike(&fitted, &image, units);
  rcv_outline_free(&fitted);
  rcv_outline_free(&image);
}

/* A smooth spline through the middles of its inner points, closed by a line. */
static void draw_spline(rcv_outline *outline, const rcv_point *points, size_t count) {
  rcv_outline_clear(outline);
  rcv_outline_move_to(outline, points[0]);
  for (size_t i = 1; i + 2 < count; i++)
    rcv_outline_quad_to(outline, points[i], rcv_scale(rcv_add(points[i], points[i + 1]), 0.5));
  rcv_outline_quad_to(outline, points[count - 2], points[count - 1]);
  assert_ok(rcv_outline_finish(outline, NULL));
}

/* The points are even numbers, so that their middles are whole. */
static void walk_a_bend(test_random *random, rcv_point *points, size_t count) {
  double angle = random_between(random, 0, 6);
  points[0] = (rcv_point){0, 0};
  for (size_t i = 1; i < count; i++) {
    const double length = random_between(random, 20, 60);
    angle += random_between(random, -0.1, 0.5);
    const rcv_point step = {2 * round(length * cos(angle)), 2 * round(length * sin(angle))};
    points[i] = rcv_add(points[i - 1], step);
  }
}

static void all_sixteen_images_of_a_run_get_the_same_cubics(void **state) {
  (void)state;
  test_random random = {1};
  rcv_outline source = {0}, expected = {0}, fitted = {0};
  for (unsigned trial = 0; trial < 320; trial++) {
    rcv_point points[10];
    const size_t count = 4 + random_below(&random, 7);
    walk_a_bend(&random, points, count);
    draw_spline(&source, points, count);
    const rcv_fit fit = trial & 16 ? RCV_FIT_FEWEST : RCV_FIT_STANDARD;
    const double x = trial & 1 ? -1 : 1, y = trial & 2 ? -1 : 1;
    const rcv_transform map =
        trial & 4 ? (rcv_transform){.xy = x, .yx = y} : (rcv_transform){.xx = x, .yy = y};
    refit(&source, fit, 2, &expected);
    rcv_outline_transform(&expected, &map);
    rcv_outline_transform(&source, &map);
    if (trial & 8) rcv_outline_reverse_contour(&source, 0);
    refit(&source, fit, 2, &fitted);
    assert_alike(&fitted, &expected, 0);
  }
  rcv_outline_free(&source);
  rcv_outline_free(&expected);
  rcv_outline_free(&fitted);
}

/* Five quadratics along three quarters of a circle. Only 2 + 1 + 2 of them make mirrored cubics. */
static void an_arch_gets_mirrored_breaks(void **state) {
  (void)state;
  const rcv_point points[] = {{-354, -354}, {-534, -174}, {-454, 330}, {0, 562},
                              {454, 330},   {534, -174},  {354, -354}};
  rcv_outline arch = {0};
  draw_spline(&arch, points, 7);
  for (int tolerance = 4; tolerance <= 20; tolerance += 4)
    assert_fit_is_mirrored(&arch, RCV_FIT_FEWEST, tolerance, 1);
  rcv_outline_free(&arch);
}

/* A compiled oval whose sides differ by a unit or two, as after scaling to another em. */
static void nearly_equal_curves_get_nearly_equal_handles(void **state) {
  (void)state;
  rcv_outline oval = {0};
  draw_path(&oval, "M0 730 Q109 730 204.5 686.5 Q300 643 370 553.5 Q440 464 480 326 "
                   "Q520 188 520 0 L-520 0 Q-520 188 -480 326 Q-440 464 -370 554.5 "
                   "Q-300 645 -205 687.5 Q-110 730 0 730 Z");
  assert_fit_is_mirrored(&oval, RCV_FIT_STANDARD, 2, 4);
  rcv_outline_free(&oval);
}

static void straight_quadratics_become_lines(void **state) {
  (void)state;
  rcv_outline source = {0}, fitted = {0}, triangle = {0};
  draw_path(&source, "M0 0 Q0 0 0 752 Q0 752 674 376 Q674 376 0 0 Z");
  draw_path(&triangle, "M0 0 L0 752 L674 376 Z");
  refit(&source, RCV_FIT_STANDARD, 1, &fitted);
  assert_alike(&fitted, &triangle, 0);
  rcv_outline_free(&source);
  rcv_outline_free(&fitted);
  rcv_outline_free(&triangle);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(all_sixteen_images_of_a_run_get_the_same_cubics),
      cmocka_unit_test(an_arch_gets_mirrored_breaks),
      cmocka_unit_test(nearly_equal_curves_get_nearly_equal_handles),
      cmocka_unit_test(straight_quadratics_become_lines),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
