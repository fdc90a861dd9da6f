/* What the refit to quadratics keeps of shapes whose answer is known, through the public calls. */
#include <recurve/recurve.h>
#include <stdio.h>

#include "curve/point.h"
#include "support/testing.h"

/* A circle of radius 200. */
#define CIRCLE                                                                                     \
  "M200 0 C200 110 110 200 0 200 C-110 200 -200 110 -200 0 C-200 -110 -110 -200 0 -200 C110 -200 " \
  "200 -110 200 0 Z"

/* The parabola with the control point (0, 270), in three cubics. */
#define PARABOLA "M-270 0 C-210 60 -150 100 -90 120 C-30 140 30 140 90 120 C150 100 210 60 270 0 Z"

/* A quarter circle as TrueType has it, with more points than it needs. */
#define QUARTER "M200 0 Q200 40 184.5 76.5 Q169 113 141 141 Q113 169 76.5 184.5 Q40 200 0 200"

enum { MAX_SEGMENTS = 512 };

typedef struct fitted {
  rcv_segment segments[MAX_SEGMENTS];
  size_t count, quadratics;
  double bound;
} fitted;

static fitted refit(const char *path, rcv_fit fit, double tolerance) {
  rcv_refit_options options;
  rcv_refit_options_init(&options, sizeof options);
  options.fit = fit, options.tolerance = tolerance, options.outlines = RCV_CURVES_QUADRATIC;
  rcv_refitter *refitter = rcv_refitter_create();
  rcv_outline *outline = rcv_outline_create();
  fitted result = {0};
  draw_path(outline, path);
  assert_ok(rcv_refit(refitter, outline, &options, outline, &result.bound, NULL));
  const rcv_segment *segments = rcv_outline_get_contour(outline, 0, &result.count);
  assert_in_range(result.count, 1, MAX_SEGMENTS);
  for (size_t i = 0; i < result.count; i++) {
    result.segments[i] = segments[i];
    result.quadratics += segments[i].degree == 2;
  }
  rcv_outline_destroy(outline);
  rcv_refitter_destroy(refitter);
  return result;
}

/* A quadratic through a quarter circle's ends misses it by 6% of the radius, and two by 0.3%. */
static void a_circle_keeps_its_extrema(void **state) {
  (void)state;
  assert_int_equal(refit(CIRCLE, RCV_FIT_STANDARD, 14).quadratics, 4);
  const fitted circle = refit(CIRCLE, RCV_FIT_STANDARD, 1);
  assert_int_equal(circle.quadratics, 8);
  for (size_t i = 0; i < 8; i += 2) {
    const rcv_point at = circle.segments[i].p[0];
    assert_near(at.x * at.y, 0, 0);
    assert_near(rcv_length(at), 200, 0);
    assert_near(rcv_dot(rcv_sub(circle.segments[i].p[1], at), at), 0, 0);
    assert_near(rcv_dot(rcv_sub(circle.segments[(i + 7) % 8].p[1], at), at), 0, 0);
  }
}

/* Each quarter needs over 16 points, so it is cut into equal steps. */
static void so_does_one_at_a_very_fine_tolerance(void **state) {
  (void)state;
  const fitted circle = refit(CIRCLE, RCV_FIT_STANDARD, 0.00005);
  const size_t quarter = circle.quadratics / 4;
  assert_true(quarter > 16 && circle.bound <= 0.00005);
  for (size_t i = 0; i < circle.quadratics; i += quarter) {
    const rcv_point at = circle.segments[i].p[0];
    assert_near(rcv_dot(rcv_sub(circle.segments[i].p[1], at), at), 0, 0);
    assert_near(
        rcv_dot(rcv_sub(circle.segments[(i + 4 * quarter - 1) % (4 * quarter)].p[1], at), at), 0,
        0);
  }
}

static void smooth_joins_go_only_if_that_saves_a_quadratic(void **state) {
  (void)state;
  const fitted joined = refit(PARABOLA, RCV_FIT_STANDARD, 1),
               exact = refit(PARABOLA, RCV_FIT_EXACT, 1);
  assert_int_equal(joined.quadratics, 1);
  assert_point_near(joined.segments[0].p[1], 0, 270, 0);
  assert_int_equal(exact.quadratics, 3);
  assert_point_near(exact.segments[1].p[0], -90, 120, 0);
  const fitted wave =
      refit("M0 0 C40 -40 70 -30 90 30 C110 90 200 140 360 180 Z", RCV_FIT_STANDARD, 1);
  assert_int_equal(wave.quadratics, 2);
  assert_point_near(wave.segments[1].p[0], 90, 30, 0);
}

static void fewest_drops_an_extremum(void **state) {
  (void)state;
  static const char arch[] = "M-300 0 C-200 100 -100 150 0 150 C100 150 200 100 300 0 Z";
  assert_int_equal(refit(arch, RCV_FIT_STANDARD, 1).quadratics, 2);
  assert_int_equal(refit(arch, RCV_FIT_FEWEST, 1).quadratics, 1);
}

static void quadratics_among_cubics_stay_unless_the_fit_is_fewest(void **state) {
  (void)state;
  static const char mixed[] = QUARTER " C-110 200 -200 110 -200 0 Z";
  for (int i = 0; i < 2; i++) {
    const fitted kept = refit(mixed, i ? RCV_FIT_EXACT : RCV_FIT_STANDARD, 1);
    assert_int_equal(kept.quadratics, 6);
    assert_point_near(kept.segments[1].p[0], 184.5, 76.5, 0);
    assert_point_near(kept.segments[1].p[1], 169, 113, 0);
  }
  assert_near(refit(QUARTER " Z", RCV_FIT_STANDARD, 1).bound, 0, 0);
  assert_int_equal(refit(QUARTER " Z", RCV_FIT_FEWEST, 1).quadratics, 2);
}

static void a_straight_cubic_becomes_a_line(void **state) {
  (void)state;
  const fitted triangle = refit("M0 0 C0 0 70 30 70 30 C50 40 20 55 0 65 Z", RCV_FIT_STANDARD, 1);
  assert_int_equal(triangle.count, 3);
  assert_int_equal(triangle.quadratics, 0);
}

/* The tangents of the wave are parallel, so that no single quadratic has both. */
static void a_shallow_wave_neither_overshoots_nor_takes_many_points(void **state) {
  (void)state;
  const fitted wave = refit("M0 0 C42 0 58 5 108 5 L108 90 Z", RCV_FIT_STANDARD, 1);
  assert_int_equal(wave.quadratics, 2);
  assert_near(wave.segments[0].p[1].y, 0, 0);
  assert_near(wave.segments[1].p[1].y, 5, 0);
}

static void smooth_joins_of_small_curves_turn_by_under_three_degrees(void **state) {
  (void)state;
  for (int x = 1; x <= 9; x++) {
    char path[128];
    snprintf(path, sizeof path, "M-40 -30 C-30 -30 %d -7 0 0 C%d 7 20 30 20 45 Z", -x, x);
    const fitted s = refit(path, RCV_FIT_EXACT, 1);
    for (size_t i = 1; i < s.quadratics; i++) {
      const rcv_point in = rcv_sub(s.segments[i].p[0], s.segments[i - 1].p[1]);
      const rcv_point out = rcv_sub(s.segments[i].p[1], s.segments[i].p[0]);
      assert_true(fabs(atan2(rcv_cross(in, out), rcv_dot(in, out))) < 3 * M_PI / 180);
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_circle_keeps_its_extrema),
      cmocka_unit_test(so_does_one_at_a_very_fine_tolerance),
      cmocka_unit_test(smooth_joins_go_only_if_that_saves_a_quadratic),
      cmocka_unit_test(fewest_drops_an_extremum),
      cmocka_unit_test(quadratics_among_cubics_stay_unless_the_fit_is_fewest),
      cmocka_unit_test(a_straight_cubic_becomes_a_line),
      cmocka_unit_test(a_shallow_wave_neither_overshoots_nor_takes_many_points),
      cmocka_unit_test(smooth_joins_of_small_curves_turn_by_under_three_degrees),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
