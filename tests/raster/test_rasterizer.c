#include <recurve/font.h>
#include <string.h>

#include "raster/flatten.h"
#include "raster/rasterizer.h"
#include "raster/windings.h"
#include "support/exact_coverage.h"
#include "support/testing.h"

#define PROMISED_ERROR 2.0 /* of 255 */
#define ROUNDING_ERROR 0.6 /* of 255: all that straight edges may have */
enum { UNTOUCHED = 0xA5, ROW_PADDING = 3 };

typedef struct fixture {
  rcv_rasterizer *best, *portable;
  rcv_outline outline;
} fixture;

static int set_up(void **state) {
  fixture *f = *state = calloc(1, sizeof *f);
  if (!f) return 1;
  f->best = rcv_rasterizer_create();
  f->portable = rcv_rasterizer_create_for(RCV_VECTOR_PORTABLE);
  return !f->best || !f->portable;
}

static int tear_down(void **state) {
  fixture *f = *state;
  rcv_rasterizer_destroy(f->best);
  rcv_rasterizer_destroy(f->portable);
  rcv_outline_free(&f->outline);
  free(f);
  return 0;
}

static rcv_bitmap make_bitmap(uint32_t width, uint32_t height) {
  const size_t stride = width + height % 2 * ROW_PADDING;
  rcv_bitmap bitmap = {malloc(stride * height), width, height, stride};
  if (!bitmap.pixels) abort();
  memset(bitmap.pixels, UNTOUCHED, stride * height);
  return bitmap;
}

/* The worst pixel. All vector units must agree, and leave the bytes between rows alone. */
static double measure(fixture *f, double scale, rcv_point origin, uint32_t width, uint32_t height) {
  const rcv_bitmap best = make_bitmap(width, height);
  assert_ok(rcv_rasterize(f->best, &f->outline, scale, origin, &best, NULL));
  const rcv_bitmap other = make_bitmap(width, height);
  assert_ok(rcv_rasterize(f->portable, &f->outline, scale, origin, &other, NULL));
  assert_int_equal(memcmp(best.pixels, other.pixels, best.stride * height), 0);
  free(other.pixels);
  for (size_t y = 0; y < height; y++)
    for (size_t x = width; x < best.stride; x++)
      assert_int_equal(best.pixels[y * best.stride + x], UNTOUCHED);
  double *exact = exact_coverage(&f->outline, scale, origin, width, height);
  const double error = worst_pixel_error(&best, exact);
  free(exact);
  free(best.pixels);
  return error;
}

/* The path is drawn y up, into one row of four pixels. */
static void expect_row(fixture *f, const char *path, const uint8_t expected[4]) {
  uint8_t pixels[4];
  rcv_outline_clear(&f->outline);
  draw_path(&f->outline, path);
  assert_ok(rcv_rasterize(f->best, &f->outline, 1, (rcv_point){0, 1},
                          &(rcv_bitmap){pixels, 4, 1, 4}, NULL));
  assert_memory_equal(pixels, expected, sizeof pixels);
}

static void simple_shapes_have_their_areas(void **state) {
  expect_row(*state, "", (uint8_t[]){0, 0, 0, 0});
  expect_row(*state, "M.75 0 L2.25 0 L2.25 1 L.75 1", (uint8_t[]){64, 255, 64, 0});
  expect_row(*state, "M.5 0 L2.5 0 L2.5 1 L.5 1", (uint8_t[]){128, 255, 128, 0});
  expect_row(*state, "M0 0 L4 1 L4 0", (uint8_t[]){32, 96, 159, 223});
  expect_row(*state, "M1 0 Q1.5 2 2 0", (uint8_t[]){0, 170, 0, 0});
  expect_row(*state, "M2 0 C2 1 3 1 3 0", (uint8_t[]){0, 0, 153, 0});
}

static void overlaps_are_neither_darkened_nor_seamed(void **state) {
  /* Drawn twice; abutting; abutting in opposite directions; a bow tie inside one pixel. */
  expect_row(*state, "M.75 0 L2 0 L2 1 L.75 1 M.75 0 L2 0 L2 1 L.75 1", (uint8_t[]){64, 255, 0, 0});
  expect_row(*state, "M0 0 L1.3 0 L1.6 1 L0 1 M1.3 0 L3 0 L3 1 L1.6 1",
             (uint8_t[]){255, 255, 255, 0});
  expect_row(*state, "M0 0 L1.5 0 L1.5 1 L0 1 M1.5 0 L1.5 1 L3 1 L3 0",
             (uint8_t[]){255, 255, 255, 0});
  expect_row(*state, "M1 0 L2 .8 L2 0 L1 .8", (uint8_t[]){0, 102, 0, 0});
}

static void the_reference_has_analytic_areas(void **state) {
  fixture *f = *state;
  rcv_outline_clear(&f->outline);
  draw_path(&f->outline,
            "M0 0 Q.5 2 1 0 M1 0 L2 .8 L2 0 L1 .8 M2 0 C2 1 3 1 3 0 M2 0 C2 1 3 1 3 0");
  double *exact = exact_coverage(&f->outline, 1, (rcv_point){0, 1}, 3, 1);
  assert_near(exact[0], 255 * 2.0 / 3, 0.05);
  assert_near(exact[1], 255 * 0.4, 0.05);
  assert_near(exact[2], 255 * 0.6, 0.05);
  free(exact);
}

static void check_font(fixture *f, const char *path, double size, uint32_t samples) {
  rcv_font *font;
  test_random random = {1};
  assert_ok(rcv_font_open(path, NULL, &font, NULL));
  const rcv_font_info *info = rcv_font_get_info(font);
  const double scale = size / info->units_per_em;
  for (uint32_t i = 0; i < samples; i++) {
    const uint32_t glyph = random_below(&random, info->glyph_count);
    assert_ok(rcv_font_load_glyph(font, glyph, &f->outline, NULL, NULL));
    const rcv_box box = rcv_outline_bounds(&f->outline);
    const rcv_point origin = {random_between(&random, 0, 1) - box.min.x * scale,
                              random_between(&random, 0, 1) + box.max.y * scale};
    const double error = measure(f, scale, origin, (uint32_t)((box.max.x - box.min.x) * scale) + 2,
                                 (uint32_t)((box.max.y - box.min.y) * scale) + 2);
    if (error > PROMISED_ERROR) fail_msg("%s, glyph %u at %g px: %g", path, glyph, size, error);
  }
  rcv_font_destroy(font);
}

static void glyphs_keep_the_promised_error(void **state) {
  static const char *const fonts[] = {
      SAMPLE_FONT("DejaVuSans.ttf"), SAMPLE_FONT("Cantarell-Regular.otf"),
      SAMPLE_FONT("Inter-roman.var.ttf"), SAMPLE_FONT("NotoSerifDevanagari-Regular.ttf")};
  for (size_t i = 0; i < RCV_COUNT_OF(fonts); i++) {
    check_font(*state, fonts[i], 5, 60);
    check_font(*state, fonts[i], 16, 100);
    check_font(*state, fonts[i], 64, 25);
    check_font(*state, fonts[i], 700, 2);
  }
}

/* On a coarse grid, edges coincide and meet at vertices all the time. */
static rcv_point random_point(test_random *random, double reach, bool is_on_grid) {
  const rcv_point p = {random_between(random, -reach, reach),
                       random_between(random, -reach, reach)};
  return is_on_grid ? (rcv_point){floor(p.x / 3) * 3.25, floor(p.y / 3) * 3.25} : p;
}

static void draw_scribble(rcv_outline *outline, test_random *random, double reach,
                          uint32_t top_degree) {
  const bool is_on_grid = random_below(random, 2);
  rcv_outline_clear(outline);
  for (uint32_t contours = 1 + random_below(random, 3); contours > 0; contours--) {
    rcv_outline_move_to(outline, random_point(random, reach, is_on_grid));
    for (uint32_t count = 1 + random_below(random, 7); count > 0; count--) {
      rcv_segment segment = {.degree = 1 + random_below(random, top_degree)};
      for (size_t i = 1; i <= segment.degree; i++)
        segment.p[i] = random_point(random, reach, is_on_grid);
      rcv_outline_add_segment(outline, &segment);
    }
  }
  assert_ok(rcv_outline_finish(outline, NULL));
}

static void check_scribbles(fixture *f, uint32_t top_degree, uint32_t rounds, double allowed) {
  static const double reaches[] = {2, 7, 7, 20, 500};
  test_random random = {top_degree};
  for (uint32_t i = 0; i < rounds; i++) {
    draw_scribble(&f->outline, &random, reaches[i % RCV_COUNT_OF(reaches)], top_degree);
    const double error = measure(f, 1, (rcv_point){8, 8}, 1 + random_below(&random, 40),
                                 1 + random_below(&random, 20));
    if (error > allowed) fail_msg("scribble %u: %g", i, error);
  }
}

static void clipped_tangles_of_lines_are_exact(void **state) {
  check_scribbles(*state, 1, 4000, ROUNDING_ERROR);
}

static void clipped_tangles_of_curves_keep_the_promised_error(void **state) {
  check_scribbles(*state, 3, 400, PROMISED_ERROR);
}

/* Adds a contour on a grid of five by five points, so that it shares many with the others. */
static void draw_on_grid(rcv_outline *outline, test_random *random, uint32_t top_degree) {
  const uint32_t count = 2 + random_below(random, 5);
  for (uint32_t k = 0; k <= count; k++) {
    rcv_segment segment = {.degree = 1 + random_below(random, top_degree)};
    for (size_t i = 1; i <= segment.degree; i++)
      segment.p[i] = (rcv_point){random_below(random, 5), random_below(random, 5)};
    if (k == 0)
      rcv_outline_move_to(outline, segment.p[1]);
    else
      rcv_outline_add_segment(outline, &segment);
  }
}

static void contours_that_touch_and_coincide_are_filled_once(void **state) {
  static const double scales[] = {0.03, 0.25, 1, 1.37, 4};
  fixture *f = *state;
  test_random random = {7};
  for (uint32_t i = 0; i < 3000; i++) {
    const uint32_t top_degree = i % 16 < 14 ? 1 : i % 16 - 12;
    rcv_outline_clear(&f->outline);
    for (uint32_t n = 1 + random_below(&random, 3); n > 0; n--)
      draw_on_grid(&f->outline, &random, top_degree);
    assert_ok(rcv_outline_finish(&f->outline, NULL));
    if (i % 7 == 0) rcv_outline_append(&f->outline, &f->outline, NULL);
    const double scale = scales[i % RCV_COUNT_OF(scales)];
    const uint32_t side = (uint32_t)(4 * scale) + 2;
    const double error = measure(f, scale, (rcv_point){0.5, side - 0.25}, side, side);
    if (error > (top_degree == 1 ? ROUNDING_ERROR : PROMISED_ERROR))
      fail_msg("shape %u: %g", i, error);
  }
}

static void a_strand_along_a_spike_leaves_no_streak(void **state) {
  fixture *f = *state;
  rcv_outline_clear(&f->outline);
  draw_path(&f->outline, "M4 2 Q4 2 0 3 L2 3 M0 3 L3 3 L2 1 Q1 2 3 0");
  assert_true(measure(f, 1.37, (rcv_point){0.5, 6.75}, 7, 7) < PROMISED_ERROR);
}

/* The longer heaps have more segments than one batch holds. */
static void heaps_of_glyphs_keep_the_promised_error(void **state) {
  fixture *f = *state;
  rcv_font *font;
  rcv_outline glyph = {0};
  test_random random = {3};
  assert_ok(rcv_font_open(SAMPLE_FONT("DejaVuSans.ttf"), NULL, &font, NULL));
  for (uint32_t i = 0; i < 40; i++) {
    const uint32_t count = i % 20 == 0 ? 40 : 2 + i % 3;
    rcv_outline_clear(&f->outline);
    for (uint32_t k = 0; k < count; k++) {
      const rcv_transform placement = {
          .xx = 1, .yy = random_below(&random, 4) ? 1 : -1, .shift = {300.0 * k, 0}};
      assert_ok(rcv_font_load_glyph(font, 4 + random_below(&random, 900), &glyph, NULL, NULL));
      rcv_outline_append(&f->outline, &glyph, &placement);
    }
    assert_ok(rcv_outline_finish(&f->outline, NULL));
    const double error = measure(f, 0.01, (rcv_point){10.3, 24.6}, 40 + 3 * count, 50);
    if (error > PROMISED_ERROR) fail_msg("heap %u: %g", i, error);
  }
  rcv_outline_free(&glyph);
  rcv_font_destroy(font);
}

/* The sweep gives the same picture, so no other test would see the quick way fall out of use. */
static void overlapping_glyphs_seldom_need_the_sweep(void **state) {
  static rcv_flattener flattener = {.kernels = &rcv_raster_portable};
  fixture *f = *state;
  rcv_font *font;
  assert_ok(rcv_font_open(SAMPLE_FONT("Inter-roman.var.ttf"), NULL, &font, NULL));
  const double scale = 16.0 / rcv_font_get_info(font)->units_per_em;
  const rcv_transform transform = {.xx = scale, .yy = -scale, .shift = {50, 50}};
  uint32_t swept = 0, mended = 0;
  for (uint32_t glyph = 0; glyph < 1000; glyph++) {
    assert_ok(rcv_font_load_glyph(font, glyph, &f->outline, NULL, NULL));
    if (f->outline.contours.count == 0) continue;
    assert_ok(rcv_flatten(&flattener, &f->outline, &transform, 100, 100, NULL));
    const size_t count = flattener.line.count;
    bool is_done;
    assert_ok(rcv_cancel_buried_chords(flattener.kernels, &flattener.batch, &flattener.line,
                                       &is_done, NULL));
    swept += !is_done;
    mended += flattener.line.count > count;
  }
  assert_in_range(swept, 0, 50);
  assert_in_range(mended, 200, 1000);
  rcv_polyline_free(&flattener.line);
  rcv_font_destroy(font);
}

static void far_points_and_long_bitmaps_stay_exact(void **state) {
  fixture *f = *state;
  rcv_outline_clear(&f->outline);
  draw_path(&f->outline, "M-1e9 -1e9 L1e9 1e9 L1e9 -1e9");
  assert_true(measure(f, 1, (rcv_point){4.3, 4}, 9, 9) < ROUNDING_ERROR);
  rcv_outline_clear(&f->outline);
  draw_path(&f->outline, "M.3 0 Q30000 5 65534.6 .2");
  assert_true(measure(f, 1, (rcv_point){0, 2.8}, RCV_MAX_BITMAP_SIDE, 3) < PROMISED_ERROR);
}

static void bad_arguments_leave_the_pixels(void **state) {
  fixture *f = *state;
  uint8_t pixel = UNTOUCHED;
  const rcv_bitmap good = {&pixel, 1, 1, 1}, narrow = {&pixel, 2, 1, 1};
  const rcv_bitmap tall = {&pixel, 1, RCV_MAX_BITMAP_SIDE + 1, 1};
  const rcv_point zero = {0, 0};
  rcv_outline_clear(&f->outline);
  draw_path(&f->outline, "M0 0 L1e10 0 L0 -1e10");
  assert_int_equal(rcv_rasterize(f->best, &f->outline, NAN, zero, &good, NULL), RCV_ERROR_ARGUMENT);
  assert_int_equal(rcv_rasterize(f->best, &f->outline, 1, zero, &narrow, NULL), RCV_ERROR_ARGUMENT);
  assert_int_equal(rcv_rasterize(f->best, &f->outline, 1, zero, &tall, NULL), RCV_ERROR_LIMIT);
  assert_int_equal(rcv_rasterize(f->best, &f->outline, 1e3, zero, &good, NULL), RCV_ERROR_LIMIT);
  assert_int_equal(rcv_rasterize(f->best, &f->outline, 1e306, zero, &good, NULL), RCV_ERROR_LIMIT);
  assert_int_equal(pixel, UNTOUCHED);
}

static void shapes_past_the_limits_are_refused(void **state) {
  fixture *f = *state;
  /* The refusal must come before any pixel is touched, so one will do. */
  uint8_t pixel = UNTOUCHED;
  const rcv_bitmap vast = {&pixel, RCV_MAX_BITMAP_SIDE, RCV_MAX_BITMAP_SIDE, RCV_MAX_BITMAP_SIDE};
  rcv_outline_clear(&f->outline);
  draw_path(&f->outline, "M0 0 L33000 0 L0 -33000");
  rcv_error error;
  assert_int_equal(rcv_rasterize(f->best, &f->outline, 1, (rcv_point){0, 0}, &vast, &error),
                   RCV_ERROR_LIMIT);
  assert_non_null(strstr(error.message, "spans over 1073741824 pixels"));
  assert_int_equal(pixel, UNTOUCHED);
  /* An outline this long would take hundreds of megabytes. */
  assert_int_equal(rcv_polyline_reserve(&(rcv_polyline){0}, (1 << 25) + 1, NULL), RCV_ERROR_LIMIT);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(simple_shapes_have_their_areas),
      cmocka_unit_test(overlaps_are_neither_darkened_nor_seamed),
      cmocka_unit_test(the_reference_has_analytic_areas),
      cmocka_unit_test(glyphs_keep_the_promised_error),
      cmocka_unit_test(clipped_tangles_of_lines_are_exact),
      cmocka_unit_test(clipped_tangles_of_curves_keep_the_promised_error),
      cmocka_unit_test(contours_that_touch_and_coincide_are_filled_once),
      cmocka_unit_test(a_strand_along_a_spike_leaves_no_streak),
      cmocka_unit_test(heaps_of_glyphs_keep_the_promised_error),
      cmocka_unit_test(overlapping_glyphs_seldom_need_the_sweep),
      cmocka_unit_test(far_points_and_long_bitmaps_stay_exact),
      cmocka_unit_test(bad_arguments_leave_the_pixels),
      cmocka_unit_test(shapes_past_the_limits_are_refused),
  };
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
