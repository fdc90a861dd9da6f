/* What the refit makes of shapes whose answer is known. */

#include "outline/svg_path.h"
#include "refit/handles.h"
#include "refit/refit.h"
#include "support/testing.h"

#define SETTINGS(...) ((rcv_refit_settings){.fit = __VA_ARGS__})
#define STANDARD SETTINGS(RCV_FIT_STANDARD, .tolerance = 1)

static rcv_status refit(const rcv_outline *source, rcv_refit_settings settings,
                        rcv_outline *result) {
  rcv_refitter *refitter = rcv_refitter_create();
  double bound;
  rcv_status status = rcv_refitter_configure(refitter, &settings, NULL);
  if (status == RCV_OK) status = rcv_refit_outline(refitter, source, result, &bound, NULL);
  rcv_refitter_destroy(refitter);
  return status;
}

static void assert_refits(const char *path, rcv_refit_settings settings,
                          const char *expected_path) {
  rcv_outline source = {0}, result = {0}, expected = {0};
  rcv_buffer texts[2] = {{0}};
  draw_path(&source, path);
  draw_path(&expected, expected_path);
  assert_ok(refit(&source, settings, &result));
  rcv_svg_path_add_outline(&texts[0], &result, 4);
  rcv_svg_path_add_outline(&texts[1], &expected, 4);
  rcv_buffer_u8(&texts[0], 0);
  rcv_buffer_u8(&texts[1], 0);
  assert_string_equal(texts[0].data, texts[1].data);
  rcv_buffer_free(&texts[0]);
  rcv_buffer_free(&texts[1]);
  rcv_outline_free(&source);
  rcv_outline_free(&result);
  rcv_outline_free(&expected);
}

static void one_quadratic_is_elevated(void **state) {
  (void)state;
  assert_refits("M0 0 Q300 0 300 600 Z", STANDARD, "M0 0 C200 0 300 200 300 600 Z");
  assert_refits("M0 0 Q100 0 100 50 Z", SETTINGS(RCV_FIT_EXACT, .tolerance = 1),
                "M0 0 C66.6667 0 100 16.6667 100 50 Z");
}

static void fractions_appear_only_where_they_must(void **state) {
  (void)state;
  const rcv_refit_settings tight = SETTINGS(RCV_FIT_STANDARD, .tolerance = 0.25);
  assert_refits("M0 0 Q30 0 30 60 Q20 60 0 50.1 Z", tight,
                "M0 0 C20 0 30 20 30 60 C23.3125 60 13.3125 56.6875 0 50 Z");
  assert_refits("M0 0 L10.5 0 L10.1 9 Z", tight, "M0 0 L10.5 0 L10 9 Z");
}

static void cubics_pass_through(void **state) {
  (void)state;
  const char *path = "M0 0 C50 0 80 10.25 100 20 C120 30 150 50 150 100 C150 100 0 100 0 50 Z";
  assert_refits(path, SETTINGS(RCV_FIT_STANDARD, .tolerance = 9, .keeps_fractions = true), path);
  assert_refits(path, STANDARD,
                "M0 0 C50 0 80 10 100 20 C120 30 150 50 150 100 C150 100 0 100 0 50 Z");
}

/* The two halves of one cubic, by de Casteljau's scheme. */
static void fewest_joins_cubics_too(void **state) {
  (void)state;
  assert_refits("M0 0 C0 200 100 300 200 300 C300 300 400 200 400 0 Z",
                SETTINGS(RCV_FIT_FEWEST, .tolerance = 1), "M0 0 C0 400 400 400 400 0 Z");
}

static void lines_and_corners_stay(void **state) {
  (void)state;
  assert_refits("M0 0 L100 0 L200 0 Q200 50 200 100 Q110 130 20 100 Q20 40 -40 10 Z",
                SETTINGS(RCV_FIT_FEWEST, .tolerance = 50),
                "M0 0 L100 0 L200 0 L200 100 C140 120 80 120 20 100 C20 60 0 30 -40 10 Z");
}

static void specks_stay_and_slivers_go(void **state) {
  (void)state;
  assert_refits("M5 5 L5.25 5 L5 5.25 Z", STANDARD, "M5 5 L5.25 5 L5 5.25 Z");
  assert_refits("M0 0 L90 0 Q90.4 0 90.4 0.4 L90 90 Z", STANDARD, "M0 0 L90 0 L90 90 Z");
}

/* Tangent to the circle, starting a sixteenth of a turn past its rightmost point. */
static void draw_circle(rcv_outline *outline, double radius, int count) {
  const double step = 2 * M_PI / count, reach = radius / cos(step / 2);
  for (int i = count / 16; i <= count + count / 16; i++) {
    const rcv_point on = {round(radius * cos(i * step)), round(radius * sin(i * step))};
    const rcv_point off = {round(reach * cos((i - 0.5) * step)),
                           round(reach * sin((i - 0.5) * step))};
    if (i == count / 16)
      rcv_outline_move_to(outline, on);
    else
      rcv_outline_quad_to(outline, off, on);
  }
  assert_ok(rcv_outline_finish(outline, NULL));
}

static void a_circle_becomes_its_four_arcs(void **state) {
  (void)state;
  rcv_outline circle = {0}, result = {0};
  draw_circle(&circle, 500, 16);
  assert_ok(refit(&circle, STANDARD, &result));
  assert_int_equal(result.segments.count, 4);
  for (size_t i = 0; i < result.segments.count; i++) {
    const rcv_point *p = result.segments.items[i].p;
    const rcv_point first = rcv_sub(p[1], p[0]), second = rcv_sub(p[3], p[2]);
    assert_true(p[0].x * p[0].y == 0 && rcv_dot(first, p[0]) == 0 && rcv_dot(second, p[3]) == 0);
    assert_near(rcv_length(first), 500 * 4 * (sqrt(2) - 1) / 3, 2);
    assert_near(rcv_length(second), 500 * 4 * (sqrt(2) - 1) / 3, 2);
  }
  /* One cubic misses half a circle by under 2% of the radius. */
  assert_ok(refit(&circle, SETTINGS(RCV_FIT_FEWEST, .tolerance = 12), &result));
  assert_int_equal(result.segments.count, 2);
  /* At this size its handles would be farther apart than CFF can say. */
  rcv_outline_transform(&circle, &(rcv_transform){.xx = 50, .yy = 50});
  assert_ok(refit(&circle, SETTINGS(RCV_FIT_FEWEST, .tolerance = 600), &result));
  assert_true(result.segments.count > 2);
  rcv_outline_free(&circle);
  rcv_outline_free(&result);
}

static void loops_cusps_and_crossed_handles_are_unsound(void **state) {
  (void)state;
  const rcv_point chord = {100, 0};
  assert_true(rcv_handles_are_sound(chord, &(rcv_handles){{30, 30}, {30, -30}}));
  assert_true(rcv_handles_are_sound(chord, &(rcv_handles){{-20, 90}, {-20, -90}}));
  assert_true(rcv_handles_are_sound(chord, &(rcv_handles){{70, 30}, {70, 30}}));
  assert_false(rcv_handles_are_sound(chord, &(rcv_handles){{60, 30}, {60, -30}}));
  assert_false(rcv_handles_are_sound(chord, &(rcv_handles){{100, 100}, {100, -100}}));
  assert_false(rcv_handles_are_sound(chord, &(rcv_handles){{150, 0}, {150, 0}}));
}

static void nonsense_is_refused(void **state) {
  (void)state;
  rcv_outline source = {0}, result = {0};
  draw_path(&source, "M0 0 Q1e30 0 5 5 Z");
  assert_int_equal(refit(&source, STANDARD, &result), RCV_ERROR_LIMIT);
  assert_int_equal(refit(&source, SETTINGS(RCV_FIT_STANDARD, .tolerance = NAN), &result),
                   RCV_ERROR_ARGUMENT);
  rcv_outline_free(&source);
  rcv_outline_free(&result);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_quadratic_is_elevated),
      cmocka_unit_test(fractions_appear_only_where_they_must),
      cmocka_unit_test(cubics_pass_through),
      cmocka_unit_test(fewest_joins_cubics_too),
      cmocka_unit_test(lines_and_corners_stay),
      cmocka_unit_test(specks_stay_and_slivers_go),
      cmocka_unit_test(a_circle_becomes_its_four_arcs),
      cmocka_unit_test(loops_cusps_and_crossed_handles_are_unsound),
      cmocka_unit_test(nonsense_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
