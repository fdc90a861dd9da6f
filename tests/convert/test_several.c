/* The calls of build.h. The command's tests compare more formats, and run Make and Ninja. */
#include <recurve/build.h>

#include "base/array.h"
#include "support/testing.h"

static const char arabic[] = SAMPLE_FONT("NotoNaskhArabic-Regular.ttf");

static bool count_call(void *calls, size_t done, size_t total) {
  (void)done;
  (void)total;
  ++*(size_t *)calls;
  return true;
}

static rcv_convert_options options_for(rcv_format format) {
  rcv_convert_options options;
  rcv_convert_options_init(&options, sizeof options);
  options.format = format;
  options.jobs = 1;
  options.subroutines = false;
  options.quick_compression = true;
  options.hints = format != RCV_FORMAT_TTF;
  return options;
}

/* Checks that the second conversion has the bytes that it has alone. It was spared the fitting if
 * it reports its progress less often. */
static bool is_shared(rcv_convert_options first, rcv_convert_options second) {
  rcv_font *font;
  rcv_output *outputs[2], *alone;
  size_t calls = 0;
  second.progress = count_call;
  second.progress_context = &calls;
  assert_ok(rcv_font_open(SAMPLE_FONT("c0648bt_.pfb"), NULL, &font, NULL));
  assert_ok(rcv_convert(font, &second, &alone, NULL));
  const size_t calls_alone = calls;
  calls = 0;
  const rcv_convert_options *both[] = {&first, &second};
  assert_ok(rcv_convert_several(font, both, 2, outputs, NULL));
  rcv_font_destroy(font);
  const rcv_output_part *a = rcv_output_get_part(alone, 0), *b = rcv_output_get_part(outputs[1], 0);
  assert_int_equal(a->size, b->size);
  assert_memory_equal(a->data, b->data, a->size);
  rcv_output_destroy(alone);
  rcv_output_destroy(outputs[0]);
  rcv_output_destroy(outputs[1]);
  return calls < calls_alone;
}

static void formats_with_the_same_glyphs_share_them(void **state) {
  (void)state;
  const rcv_convert_options otf = options_for(RCV_FORMAT_OTF), ttf = options_for(RCV_FORMAT_TTF);
  rcv_convert_options quadratic_woff2 = ttf;
  quadratic_woff2.format = RCV_FORMAT_WOFF2;
  quadratic_woff2.outlines = RCV_CURVES_QUADRATIC;
  assert_true(is_shared(otf, options_for(RCV_FORMAT_CFF)));
  assert_true(is_shared(otf, options_for(RCV_FORMAT_WOFF)));
  assert_true(is_shared(otf, options_for(RCV_FORMAT_WOFF2)));
  assert_true(is_shared(options_for(RCV_FORMAT_PFB), options_for(RCV_FORMAT_PFA)));
  assert_true(is_shared(ttf, quadratic_woff2));
  assert_false(is_shared(otf, options_for(RCV_FORMAT_PFB)));
  assert_false(is_shared(otf, ttf));
}

static void options_that_shape_glyphs_keep_them_apart(void **state) {
  (void)state;
  const rcv_convert_options otf = options_for(RCV_FORMAT_OTF);
  rcv_convert_options others[] = {otf, otf, otf, otf, otf};
  others[0].fit = RCV_FIT_FEWEST;
  others[1].tolerance = 3;
  others[2].remove_overlaps = false;
  others[3].hints = false;
  others[4].cid = true;
  for (size_t i = 0; i < RCV_COUNT_OF(others); i++) assert_false(is_shared(otf, others[i]));
}

static bool cancel(void *context, size_t done, size_t total) {
  (void)context;
  (void)total;
  return done == 0;
}

static void each_conversion_fails_by_itself(void **state) {
  (void)state;
  rcv_convert_options cancelled = options_for(RCV_FORMAT_OTF), unprepared = {0};
  cancelled.progress = cancel;
  const rcv_convert_options *options[] = {&cancelled, &unprepared, NULL};
  rcv_font *font;
  rcv_output *outputs[3];
  rcv_error errors[3];
  assert_ok(rcv_font_open(arabic, NULL, &font, NULL));
  assert_ok(rcv_convert_several(font, NULL, 0, NULL, NULL));
  assert_int_equal(rcv_convert_several(font, options, 3, outputs, errors), RCV_ERROR_CANCELLED);
  assert_true(!outputs[0] && !outputs[1]);
  assert_int_equal(errors[1].status, RCV_ERROR_ARGUMENT);
  assert_true(rcv_output_get_convert_report(outputs[2])->cubics > 0);
  rcv_output_destroy(outputs[2]);
  rcv_font_destroy(font);
}

static void a_font_names_its_files(void **state) {
  (void)state;
  rcv_font *font;
  assert_ok(rcv_font_open(SAMPLE_FONT("c0648bt_.pfb"), NULL, &font, NULL));
  assert_string_equal(rcv_font_get_file(font, 0), SAMPLE_FONT("c0648bt_.pfb"));
  assert_string_equal(rcv_font_get_file(font, 1), SAMPLE_FONT("c0648bt_.afm"));
  assert_null(rcv_font_get_file(font, 2));
  rcv_font_destroy(font);
  assert_ok(rcv_font_open(arabic, NULL, &font, NULL));
  assert_null(rcv_font_get_file(font, 1));
  rcv_font_destroy(font);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(formats_with_the_same_glyphs_share_them),
                                     cmocka_unit_test(options_that_shape_glyphs_keep_them_apart),
                                     cmocka_unit_test(each_conversion_fails_by_itself),
                                     cmocka_unit_test(a_font_names_its_files)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
