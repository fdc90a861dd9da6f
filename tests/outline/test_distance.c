#include "outline/comparison.h"
#include "support/testing.h"

static const double PRECISION = 1e-4;

static rcv_gap gap_between(const char *first, const char *second) {
  rcv_outline a = {0}, b = {0};
  draw_path(&a, first);
  draw_path(&b, second);
  rcv_gap gap;
  assert_ok(rcv_outline_distance(&a, &b, PRECISION, &gap, NULL));
  rcv_outline_free(&a);
  rcv_outline_free(&b);
  return gap;
}

#define SQUARE "M0 0L100 0L100 100L0 100Z"

static void known_shapes_have_their_known_distances(void **state) {
  (void)state;
  const rcv_gap corner = gap_between(SQUARE, "M0 0L100 0L103 104L0 100Z");
  assert_near(corner.distance, 5, PRECISION);
  assert_point_near(corner.ends[0], 100, 100, PRECISION);
  assert_point_near(corner.ends[1], 103, 104, PRECISION);
  /* This cubic's height is 27 t (1 - t)^2, which peaks at 4 where t is a third. */
  assert_near(gap_between("M0 0L100 0L100 100C60 109 30 100 0 100Z", SQUARE).distance, 4,
              PRECISION);
  assert_near(gap_between("M0 0Q30 60 90 0Z", "M90 0C50 40 20 40 0 0Z").distance, 0, PRECISION);
  /* The farthest point is in the middle of a line, where the nearest edge changes. */
  assert_near(gap_between(SQUARE "M0 0L100 100Z", SQUARE).distance, 50, PRECISION);
  assert_near(gap_between(SQUARE, "M0 0L37 0L37.001 -9L37.002 0L100 0L100 100L0 100Z").distance, 9,
              PRECISION);
  assert_true(isinf(gap_between("", SQUARE).distance));
  assert_near(gap_between("", "").distance, 0, 0);
}

enum { SAMPLES = 200 };

static double sampled_farthest(const rcv_outline *from, const rcv_outline *to) {
  rcv_point targets[4 * (SAMPLES + 1)];
  size_t count = 0;
  for (size_t i = 0; i < to->segments.count; i++)
    for (int k = 0; k <= SAMPLES; k++)
      targets[count++] = rcv_segment_point(&to->segments.items[i], (double)k / SAMPLES);
  double farthest = 0;
  for (size_t i = 0; i < from->segments.count; i++) {
    for (int k = 0; k <= SAMPLES; k++) {
      const rcv_point point = rcv_segment_point(&from->segments.items[i], (double)k / SAMPLES);
      double nearest = INFINITY;
      for (size_t j = 0; j < count && nearest > farthest; j++)
        nearest = rcv_min(nearest, rcv_distance(point, targets[j]));
      farthest = rcv_max(farthest, nearest);
    }
  }
  return farthest;
}

static void random_curves_agree_with_dense_sampling(void **state) {
  (void)state;
  test_random random = {7};
  rcv_outline outlines[2] = {0};
  for (int trial = 0; trial < 100; trial++) {
    for (size_t i = 0; i < 2; i++) {
      rcv_outline_clear(&outlines[i]);
      for (int k = 0; k < 3; k++) {
        rcv_segment segment = {.degree = 1 + random_below(&random, 3)};
        for (size_t j = 1; j < 4; j++) {
          segment.p[j].x = random_below(&random, 11);
          segment.p[j].y = random_below(&random, 11);
        }
        rcv_outline_add_segment(&outlines[i], &segment);
      }
      assert_ok(rcv_outline_finish(&outlines[i], NULL));
    }
    rcv_gap gap;
    assert_ok(rcv_outline_distance(&outlines[0], &outlines[1], PRECISION, &gap, NULL));
    const double half_spacing = 3 * hypot(10, 10) / SAMPLES / 2;
    assert_near(gap.distance,
                rcv_max(sampled_farthest(&outlines[0], &outlines[1]),
                        sampled_farthest(&outlines[1], &outlines[0])),
                half_spacing);
    assert_near(rcv_distance(gap.ends[0], gap.ends[1]), gap.distance, 1e-9);
  }
  rcv_outline_free(&outlines[0]);
  rcv_outline_free(&outlines[1]);
}

/* At a tolerance of 1, either way round. */
static void expect_comparison(const char *first, const char *second, double distance,
                              bool fill_differs) {
  rcv_comparer *comparer = rcv_comparer_create();
  for (size_t i = 0; i < 2; i++) {
    rcv_outline outlines[2] = {0};
    draw_path(&outlines[i], first);
    draw_path(&outlines[1 - i], second);
    rcv_comparison result;
    assert_ok(rcv_compare_outlines(comparer, outlines, &(rcv_comparison_settings){1, PRECISION, 1},
                                   &result, NULL));
    assert_near(result.gap.distance, distance, PRECISION);
    assert_int_equal(result.is_too_far, distance > 1);
    assert_int_equal(result.fill_differs, fill_differs);
    rcv_outline_free(&outlines[0]);
    rcv_outline_free(&outlines[1]);
  }
  rcv_comparer_destroy(comparer);
}

static void only_what_shows_is_compared(void **state) {
  (void)state;
  expect_comparison(SQUARE, "M0 0L0 100L70 100L70 0ZM30 0L30 100L100 100L100 0Z", 0, false);
  expect_comparison(SQUARE "M40 40L40 60L60 60L60 40Z", SQUARE "M40 40L60 40L60 60L40 60Z", 40,
                    true);
  expect_comparison(SQUARE, "M0 0L101 0L101 100L0 100Z", 1, false);
  expect_comparison(SQUARE, "M0 0L101.5 0L101.5 100L0 100Z", 1.5, false);
}

static void a_thin_ring_is_not_a_disc(void **state) {
  (void)state;
  expect_comparison(SQUARE, SQUARE "M0.5 0.5L0.5 99.5L99.5 99.5L99.5 0.5Z", 0.5, true);
}

static void rounding_may_close_a_seam_or_lose_a_speck(void **state) {
  (void)state;
  expect_comparison(SQUARE "M100.4 0L200 0L200 100L100.4 100Z",
                    SQUARE "M100 0L200 0L200 100L100 100Z", 0.4, false);
  expect_comparison(SQUARE "M150 50L150.3 50L150 50.3Z", SQUARE, 0, false);
  expect_comparison(SQUARE "M150 50L153 50L153 53L150 53Z", SQUARE, 53, true);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(known_shapes_have_their_known_distances),
      cmocka_unit_test(random_curves_agree_with_dense_sampling),
      cmocka_unit_test(only_what_shows_is_compared),
      cmocka_unit_test(a_thin_ring_is_not_a_disc),
      cmocka_unit_test(rounding_may_close_a_seam_or_lose_a_speck),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
