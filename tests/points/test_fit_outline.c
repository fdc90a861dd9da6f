/* The fit is measured here by brute force, against densely flattened curves. */
#include <recurve/font.h>

#include "points/result.h"
#include "support/testing.h"

enum { CHORDS = 200 };

typedef RCV_ARRAY(rcv_point) polyline;

static void add(polyline *line, rcv_point point) { assert_true(RCV_PUSH(*line, point)); }

static polyline flatten(const rcv_segment *segments, size_t count) {
  polyline line = {0};
  add(&line, segments[0].p[0]);
  for (size_t s = 0; s < count; s++)
    for (int i = 1; i <= CHORDS; i++)
      add(&line, rcv_segment_point(&segments[s], (double)i / CHORDS));
  return line;
}

static double flattening_error(const rcv_segment_list *curve) {
  double size = 0;
  for (size_t i = 0; i < curve->count; i++)
    size = rcv_max(size, rcv_box_extent(rcv_segment_control_box(&curve->items[i])));
  return 3 * size / (CHORDS * CHORDS);
}

static double farthest(const polyline *points, size_t stride, const polyline *line) {
  double largest = 0;
  for (size_t k = 0; k < points->count; k += stride) {
    double nearest = INFINITY;
    for (size_t i = 1; i < line->count && nearest > largest; i++) {
      const rcv_point edge = rcv_sub(line->items[i], line->items[i - 1]);
      const rcv_point offset = rcv_sub(points->items[k], line->items[i - 1]);
      const double t = rcv_min(1, rcv_max(rcv_dot(offset, edge) / rcv_dot(edge, edge), 0));
      const rcv_point miss = rcv_sub(offset, rcv_scale(edge, t));
      nearest = rcv_min(rcv_dot(miss, miss), nearest);
    }
    largest = rcv_max(largest, nearest);
  }
  return sqrt(largest);
}

static double turn_before(const rcv_segment *segments, size_t count, size_t index) {
  const rcv_point in = rcv_segment_end_tangent(&segments[(index + count - 1) % count]);
  const rcv_point out = rcv_segment_start_tangent(&segments[index]);
  return fabs(atan2(rcv_cross(in, out), rcv_dot(in, out))) * 180 / M_PI;
}

typedef struct result {
  rcv_curve_fit_report report;
  rcv_segment_list curve;
} result;

/* Checks what holds for any points: the tolerance, the reported error and the smooth joints. */
static result fit(const polyline *points, bool closed, double tolerance) {
  if (!points->items) abort();
  const rcv_point last = points->items[points->count - 1];
  rcv_curve_fit_options options;
  rcv_curve_fit_options_init(&options, sizeof options);
  options.closed = closed;
  options.tolerance = tolerance;
  rcv_curve_fit *made;
  assert_ok(rcv_curve_fit_create(&(rcv_point_rows){.count = points->count, .points = points->items},
                                 &options, &made, NULL));
  result r = {.report = *rcv_curve_fit_get_report(made)};
  assert_ok(rcv_curve_fit_segments(made, &r.curve, NULL));
  rcv_curve_fit_destroy(made);

  polyline flat = flatten(r.curve.items, r.curve.count);
  assert_true(r.report.max_error <= tolerance);
  assert_true(farthest(points, 1, &flat) <= r.report.max_error + flattening_error(&r.curve));
  const rcv_point end = closed ? flat.items[0] : last;
  assert_point_near(flat.items[flat.count - 1], end.x, end.y, 0);
  size_t kinks = 0;
  for (size_t i = !closed; i < r.curve.count; i++)
    kinks += turn_before(r.curve.items, r.curve.count, i) > 1e-6;
  assert_true(kinks <= r.report.corner_count);
  free(flat.items);
  return r;
}

static void expect(polyline *points, bool closed, double tolerance, size_t most_segments,
                   size_t corners) {
  const result r = fit(points, closed, tolerance);
  assert_in_range(r.report.segment_count, 1, most_segments);
  assert_int_equal(r.report.corner_count, corners);
  free(r.curve.items);
  free(points->items);
  *points = (polyline){0};
}

/* Even steps of travel, which miss the corners. A negative noise rounds to whole numbers. */
static polyline digitise(const polyline *line, double step, double noise) {
  test_random random = {10};
  polyline points = {0};
  double ahead = step / 3;
  for (size_t i = 1; i < line->count; i++) {
    const double length = rcv_distance(line->items[i - 1], line->items[i]);
    while (ahead < length) {
      rcv_point p = rcv_lerp(line->items[i - 1], line->items[i], ahead / length);
      p.x = noise < 0 ? round(p.x) : p.x + random_between(&random, -noise, noise);
      p.y = noise < 0 ? round(p.y) : p.y + random_between(&random, -noise, noise);
      add(&points, p);
      ahead += step;
    }
    ahead -= length;
  }
  return points;
}

static void assert_traced(const rcv_segment *design, size_t count, double step, double noise) {
  polyline truth = flatten(design, count), points = digitise(&truth, step, noise);
  const result r = fit(&points, true, 1);
  polyline flat = flatten(r.curve.items, r.curve.count);
  assert_true(farthest(&flat, 7, &truth) < 1.5);
  assert_in_range(r.report.segment_count, 2, count);
  size_t corners = 0;
  for (size_t i = 0; i < count; i++) corners += turn_before(design, count, i) > 20;
  assert_int_equal(r.report.corner_count, corners);
  free(truth.items);
  free(points.items);
  free(flat.items);
  free(r.curve.items);
}

static void traced_letters_need_no_more_than_their_designer_drew(void **state) {
  (void)state;
  rcv_font *font;
  assert_ok(rcv_font_open(SAMPLE_FONT("Cantarell-Regular.otf"), NULL, &font, NULL));
  rcv_outline *outline = rcv_outline_create();
  for (const char *letter = "SaR2"; *letter; letter++) {
    assert_ok(rcv_font_load_glyph(font, rcv_font_map_character(font, (uint32_t)*letter), outline,
                                  NULL, NULL));
    size_t count;
    const rcv_segment *design = rcv_outline_get_contour(outline, 0, &count);
    assert_traced(design, count, 2, 0);
    assert_traced(design, count, 2, 0.4);
    assert_traced(design, count, 0.7, -1);
  }
  rcv_outline_destroy(outline);
  rcv_font_destroy(font);
}

static void one_cubic_comes_back(void **state) {
  (void)state;
  const rcv_segment cubic = {{{0, 0}, {30, 90}, {120, -40}, {100, 50}}, 3};
  polyline points = flatten(&cubic, 1);
  const result r = fit(&points, false, 0.01);
  assert_int_equal(r.curve.count, 1);
  for (size_t i = 0; i < 4; i++)
    assert_point_near(r.curve.items[0].p[i], cubic.p[i].x, cubic.p[i].y, 0.01);
  free(points.items);
  free(r.curve.items);
}

/* The best cubic misses a quarter circle by 2e-4 radii, and a sixth of one by 2e-5. */
static void circles_take_what_theory_says(void **state) {
  (void)state;
  const struct {
    int points;
    double tolerance;
    size_t segments;
  } cases[] = {{12, 3e-3, 3}, {400, 3e-4, 4}, {400, 3e-5, 6}};
  for (size_t k = 0; k < RCV_COUNT_OF(cases); k++) {
    polyline points = {0};
    for (int i = 0; i <= cases[k].points; i++)
      add(&points,
          (rcv_point){cos(2 * M_PI * i / cases[k].points), sin(2 * M_PI * i / cases[k].points)});
    expect(&points, true, cases[k].tolerance, cases[k].segments, 0);
  }
}

static void polygons_keep_their_exact_corners(void **state) {
  (void)state;
  const rcv_point corners[] = {{0.1, 0}, {100, 0}, {100, 60.3}, {40, 30}, {0, 70}};
  for (int steps = 1; steps <= 100; steps *= 10) {
    polyline points = {0};
    for (size_t c = 0; c < 5; c++)
      for (int i = 0; i < steps; i++)
        add(&points, rcv_lerp(corners[c], corners[(c + 1) % 5], (double)i / steps));
    const result r = fit(&points, true, 0.5);
    assert_int_equal(r.curve.count, 5);
    for (size_t c = 0; c < 5; c++) {
      assert_int_equal(r.curve.items[c].degree, 1);
      assert_point_near(r.curve.items[c].p[0], corners[c].x, corners[c].y, 0);
    }
    free(points.items);
    free(r.curve.items);
  }
}

static void a_wing_has_a_round_nose_and_a_sharp_tail(void **state) {
  (void)state;
  for (int stations = 12; stations <= 192; stations *= 4)
    for (int closed = 0; closed < 2; closed++) {
      polyline points = {0};
      for (int i = -stations; i <= stations; i++) {
        const double x = (1 - cos(M_PI * i / stations)) / 2;
        const double half =
            0.6 * (0.2969 * sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - 0.1036 * x))));
        add(&points, (rcv_point){x, i < 0 ? half : -half});
      }
      expect(&points, closed, 1e-3, 4, (size_t)closed);
    }
}

static void any_points_hold_the_tolerance(void **state) {
  (void)state;
  test_random random = {11};
  for (int trial = 0; trial < 60; trial++) {
    polyline points = {0};
    rcv_point at = {0, 0}, velocity = {0, 0};
    const double inertia = random_between(&random, -0.5, 1);
    for (uint32_t i = 4 + random_below(&random, 60); i > 0; i--) {
      add(&points, at);
      velocity = rcv_scale(velocity, inertia);
      velocity.x += random_between(&random, -1, 1);
      velocity.y += trial % 7 ? random_between(&random, -1, 1) : 0;
      at = rcv_add(at, velocity);
    }
    free(fit(&points, trial % 2, pow(10, random_between(&random, -1.5, 1.5))).curve.items);
    free(points.items);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(traced_letters_need_no_more_than_their_designer_drew),
      cmocka_unit_test(one_cubic_comes_back),
      cmocka_unit_test(circles_take_what_theory_says),
      cmocka_unit_test(polygons_keep_their_exact_corners),
      cmocka_unit_test(a_wing_has_a_round_nose_and_a_sharp_tail),
      cmocka_unit_test(any_points_hold_the_tolerance),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
