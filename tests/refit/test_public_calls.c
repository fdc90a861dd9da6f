/* The refit as a program sees it, through the public headers alone. */
#include <recurve/recurve.h>
#include <string.h>

#include "support/testing.h"

#define ARCH "M0 0 Q0 124 88 212 Q176 300 300 300 Q424 300 512 212 Q600 124 600 0 Z"

typedef struct fixture {
  rcv_refitter *refitter;
  rcv_outline *source, *result, *other;
  rcv_refit_options options;
} fixture;

static int set_up(void **state) {
  static fixture f;
  f = (fixture){
      rcv_refitter_create(), rcv_outline_create(), rcv_outline_create(), rcv_outline_create(), {0}};
  rcv_refit_options_init(&f.options, sizeof f.options);
  draw_path(f.source, ARCH);
  *state = &f;
  return 0;
}

static int tear_down(void **state) {
  fixture *f = *state;
  rcv_refitter_destroy(f->refitter);
  rcv_outline_destroy(f->source);
  rcv_outline_destroy(f->result);
  rcv_outline_destroy(f->other);
  return 0;
}

static size_t segment_count(const rcv_outline *outline) {
  size_t count;
  rcv_outline_get_contour(outline, 0, &count);
  return count;
}

static void assert_same(const rcv_outline *a, const rcv_outline *b) {
  assert_int_equal(rcv_outline_contour_count(a), rcv_outline_contour_count(b));
  for (size_t c = 0; c < rcv_outline_contour_count(a); c++) {
    size_t count, other_count;
    const rcv_segment *first = rcv_outline_get_contour(a, c, &count);
    const rcv_segment *second = rcv_outline_get_contour(b, c, &other_count);
    assert_int_equal(count, other_count);
    for (size_t i = 0; i < count; i++)
      assert_memory_equal(first[i].p, second[i].p, sizeof first->p);
  }
}

static void the_options_choose_the_fit_and_the_tolerance(void **state) {
  fixture *f = *state;
  static const struct {
    rcv_fit fit;
    double tolerance;
    size_t cubics;
  } cases[] = {{RCV_FIT_STANDARD, 2, 2},
               {RCV_FIT_STANDARD, 20, 2},
               {RCV_FIT_STANDARD, 0.01, 4},
               {RCV_FIT_FEWEST, 20, 1},
               {RCV_FIT_EXACT, 20, 4}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    f->options.fit = cases[i].fit;
    f->options.tolerance = cases[i].tolerance;
    double bound;
    rcv_gap gap;
    assert_ok(rcv_refit(f->refitter, f->source, &f->options, f->result, &bound, NULL));
    assert_int_equal(segment_count(f->result), cases[i].cubics + 1);
    assert_ok(rcv_outline_distance(f->source, f->result, 1e-4, &gap, NULL));
    assert_true(gap.distance <= bound + 1e-4 && bound <= cases[i].tolerance);
  }
}

static void an_outline_can_be_refitted_in_place(void **state) {
  fixture *f = *state;
  assert_ok(rcv_refit(f->refitter, f->source, &f->options, f->result, NULL, NULL));
  assert_ok(rcv_refit(f->refitter, f->source, NULL, f->source, NULL, NULL));
  assert_same(f->source, f->result);
}

/* The two fits treat a single quadratic differently, and a font has many of those. */
static void earlier_options_leave_no_trace(void **state) {
  fixture *f = *state;
  rcv_font *font;
  assert_ok(rcv_font_open(SAMPLE_FONT("NotoNaskhArabic-Regular.ttf"), NULL, &font, NULL));
  rcv_refitter *only_fewest = rcv_refitter_create();
  f->options.fit = RCV_FIT_FEWEST;
  for (uint32_t glyph = 0; glyph < 200; glyph++) {
    assert_ok(rcv_font_load_glyph(font, glyph, f->source, NULL, NULL));
    assert_ok(rcv_refit(f->refitter, f->source, NULL, f->result, NULL, NULL));
    assert_ok(rcv_refit(f->refitter, f->source, &f->options, f->result, NULL, NULL));
    assert_ok(rcv_refit(only_fewest, f->source, &f->options, f->other, NULL, NULL));
    assert_same(f->result, f->other);
  }
  rcv_refitter_destroy(only_fewest);
  rcv_font_destroy(font);
}

static void assert_fails(fixture *f, const rcv_refit_options *options, const char *words) {
  rcv_error error;
  assert_int_not_equal(rcv_refit(f->refitter, f->source, options, f->result, NULL, &error), RCV_OK);
  assert_non_null(strstr(error.message, words));
  assert_same(f->result, f->other);
}

static void a_failure_is_named_and_leaves_the_result(void **state) {
  fixture *f = *state;
  draw_path(f->result, ARCH);
  draw_path(f->other, ARCH);
  assert_fails(f, &(rcv_refit_options){.tolerance = 1}, "_init");
  assert_fails(f, &(rcv_refit_options){sizeof f->options, RCV_FIT_STANDARD, 0, RCV_CURVES_DEFAULT},
               "tolerance");
  assert_fails(f,
               &(rcv_refit_options){sizeof f->options, RCV_FIT_STANDARD, NAN, RCV_CURVES_DEFAULT},
               "tolerance");
  assert_fails(f, &(rcv_refit_options){sizeof f->options, (rcv_fit)3, 1, RCV_CURVES_DEFAULT},
               "fit");
  assert_fails(f, &(rcv_refit_options){sizeof f->options, RCV_FIT_STANDARD, 1, (rcv_curve_kind)3},
               "outlines");
  rcv_outline_transform(f->source, &(rcv_transform){.xx = 1e6, .yy = 1});
  assert_fails(f, NULL, "millions");
  rcv_outline_line_to(f->source, (rcv_point){5, 5});
  assert_fails(f, NULL, "unfinished");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(the_options_choose_the_fit_and_the_tolerance, set_up,
                                      tear_down),
      cmocka_unit_test_setup_teardown(an_outline_can_be_refitted_in_place, set_up, tear_down),
      cmocka_unit_test_setup_teardown(earlier_options_leave_no_trace, set_up, tear_down),
      cmocka_unit_test_setup_teardown(a_failure_is_named_and_leaves_the_result, set_up, tear_down)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
