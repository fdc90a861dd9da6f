#include <recurve/font.h>
#include <string.h>

#include "raster/polyline.h"
#include "raster/rasterizer.h"
#include "support/exact_coverage.h"
#include "support/testing.h"

#define PROMISED_ERROR 2.0 /* of 255 */
#define ROUNDING_ERROR 0.6 /* of 255: all that straight edges may have */
enum { UNTOUCHED = 0xA5, ROW_PADDING = 3 };

typedef struct fixture {
  rcv_rasterizer *best, *lesser[RCV_RASTER_AVX512]; /* by unit */
  rcv_outline outline;
} fixture;

static int set_up(void **state) {
  fixture *f = *state = calloc(1, sizeof *f);
  if (!f) return 1;
  f->best = rcv_rasterizer_create();
  f->lesser[RCV_RASTER_PORTABLE] = rcv_rasterizer_create_for(RCV_RASTER_PORTABLE);
  f->lesser[RCV_RASTER_AVX2] = rcv_rasterizer_create_for(RCV_RASTER_AVX2);
  return !f->best || !f->lesser[RCV_RASTER_PORTABLE] || !f->lesser[RCV_RASTER_AVX2];
}

static int tear_down(void **state) {
  fixture *f = *state;
  rcv_rasterizer_destroy(f->best);
  for (size_t i = 0; i < RCV_COUNT_OF(f->lesser); i++) rcv_rasterizer_destroy(f->lesser[i]);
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
  for (size_t i = 0; i < RCV_COUNT_OF(f->lesser); i++) {
    const rcv_bitmap other = make_bitmap(width, height);
    assert_ok(rcv_rasterize(f->lesser[i], &f->outline, scale, origin, &other, NULL));
    assert_int_equal(memcmp(best.pixels, other.pixels, best.stride * height), 0);
    free(other.pixels);
  }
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
      cmocka_unit_test(far_points_and_long_bitmaps_stay_exact),
      cmocka_unit_test(bad_arguments_leave_the_pixels),
      cmocka_unit_test(shapes_past_the_limits_are_refused),
  };
  return cmocka_run_group_tests(tests, set_up, tear_down);
}
