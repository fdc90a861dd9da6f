/* Mistakes of a caller that would otherwise give a wrong result in silence. */
#include <recurve/recurve.h>
#include <string.h>

#include "support/testing.h"

static void expect_refusal(rcv_status status, rcv_error *error, const char *remedy) {
  assert_int_equal(status, RCV_ERROR_ARGUMENT);
  assert_non_null(strstr(error->message, remedy));
  *error = (rcv_error){0};
}

#define EXPECT_INIT_ASKED_FOR(call) expect_refusal((call), &error, "_options_init")

static void options_without_their_init_are_refused(void **state) {
  (void)state;
  const char *path = SAMPLE_FONT("DejaVuSans.ttf");
  rcv_font *font, *other;
  assert_ok(rcv_font_open(path, NULL, &font, NULL));
  rcv_error error;
  rcv_output *output;
  rcv_point_table *table;
  rcv_curve_fit *fit;
  rcv_spline *spline;
  rcv_diff *diff;
  /* Zeros, as from "= {0}", and what a stack may hold. */
  for (int fill = 0; fill <= 0x7F; fill += 0x7F) {
    size_t block[64];
    const void *options = memset(block, fill, sizeof block);
    EXPECT_INIT_ASKED_FOR(rcv_font_open(path, options, &other, &error));
    EXPECT_INIT_ASKED_FOR(rcv_convert(font, options, &output, &error));
    assert_null(output);
    EXPECT_INIT_ASKED_FOR(rcv_render(font, "a", options, &output, &error));
    EXPECT_INIT_ASKED_FOR(rcv_inspect(font, 0, options, &output, &error));
    EXPECT_INIT_ASKED_FOR(rcv_draw_sheet(font, options, NULL, NULL, &error));
    EXPECT_INIT_ASKED_FOR(rcv_point_table_open_memory("1 2", 3, options, &table, &error));
    EXPECT_INIT_ASKED_FOR(rcv_curve_fit_create(&(rcv_point_rows){0}, options, &fit, &error));
    EXPECT_INIT_ASKED_FOR(rcv_spline_create((rcv_samples){0}, options, &spline, &error));
    EXPECT_INIT_ASKED_FOR(rcv_diff_create(font, font, options, &diff, &error));
    EXPECT_INIT_ASKED_FOR(rcv_diff_draw(NULL, options, &output, &error));
    EXPECT_INIT_ASKED_FOR(rcv_blend_draw(NULL, "a", NULL, 0, options, &output, &error));
    EXPECT_INIT_ASKED_FOR(rcv_output_save_with_options(NULL, "", options, &error));
  }
  rcv_font_destroy(font);
}

static void an_unfinished_outline_is_refused(void **state) {
  (void)state;
  rcv_outline *outline = rcv_outline_create();
  rcv_rasterizer *rasterizer = rcv_rasterizer_create();
  uint8_t pixel = 7;
  const rcv_bitmap bitmap = {&pixel, 1, 1, 1};
  const rcv_point origin = {0, 1};
  rcv_error error;
  rcv_outline_line_to(outline, (rcv_point){2, 0});
  rcv_outline_line_to(outline, (rcv_point){0, 2});
  expect_refusal(rcv_rasterize(rasterizer, outline, 1, origin, &bitmap, &error), &error,
                 "rcv_outline_finish");
  assert_int_equal(pixel, 7);
  assert_ok(rcv_outline_finish(outline, NULL));
  assert_ok(rcv_rasterize(rasterizer, outline, 1, origin, &bitmap, NULL));
  assert_int_equal(pixel, 255);
  rcv_rasterizer_destroy(rasterizer);
  rcv_outline_destroy(outline);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(options_without_their_init_are_refused),
      cmocka_unit_test(an_unfinished_outline_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
