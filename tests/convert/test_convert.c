#include <pthread.h>
#include <recurve/convert.h>
#include <string.h>

#include "base/array.h"
#include "os/file.h"
#include "support/testing.h"

static const char arabic[] = SAMPLE_FONT("NotoNaskhArabic-Regular.ttf");

static rcv_convert_options defaults(void) {
  rcv_convert_options options;
  rcv_convert_options_init(&options, sizeof options);
  return options;
}

static void expect_same_bytes(const rcv_output *first, const rcv_output *second) {
  const rcv_output_part *a = rcv_output_get_part(first, 0), *b = rcv_output_get_part(second, 0);
  assert_int_equal(a->size, b->size);
  assert_memory_equal(a->data, b->data, a->size);
}

static uint64_t count_segments(rcv_font *font, uint32_t degree) {
  rcv_outline *outline = rcv_outline_create();
  uint64_t total = 0;
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(font)->glyph_count; glyph++) {
    assert_ok(rcv_font_load_glyph(font, glyph, outline, NULL, NULL));
    size_t count;
    const rcv_segment *segments;
    for (size_t c = 0; (segments = rcv_outline_get_contour(outline, c, &count)); c++)
      for (size_t i = 0; i < count; i++) total += segments[i].degree == degree;
  }
  rcv_outline_destroy(outline);
  return total;
}

static void memory_goes_to_memory_with_a_true_report(void **state) {
  (void)state;
  rcv_buffer file = {0};
  rcv_font *source, *result;
  rcv_output *output;
  assert_ok(rcv_file_read(arabic, SIZE_MAX, &file, NULL));
  assert_ok(rcv_font_open_memory(file.data, file.size, NULL, &source, NULL));
  assert_ok(rcv_convert(source, NULL, &output, NULL));
  const uint64_t quadratics = count_segments(source, 2);
  rcv_font_destroy(source);
  rcv_buffer_free(&file);

  const rcv_output_part *part = rcv_output_get_part(output, 0);
  const rcv_convert_report *report = rcv_output_get_convert_report(output);
  assert_ok(rcv_font_open_memory(part->data, part->size, NULL, &result, NULL));
  assert_int_equal(rcv_font_get_info(result)->kind, RCV_FONT_CFF);
  assert_int_equal(report->glyph_count, rcv_font_get_info(result)->glyph_count);
  assert_int_equal(report->source_quadratics, quadratics);
  assert_int_equal(report->cubics, count_segments(result, 3));
  assert_int_equal(report->lines, count_segments(result, 1));
  assert_true(report->error_bound > 0 && report->error_bound <= report->tolerance);
  rcv_font_destroy(result);
  rcv_output_destroy(output);
}

typedef struct watcher {
  pthread_t thread;
  size_t calls, cancel_at, done, total;
} watcher;

static bool watch(void *context, size_t done, size_t total) {
  watcher *self = context;
  assert_true(pthread_equal(self->thread, pthread_self()));
  assert_true(done >= self->done && done <= total && (self->calls == 0 || self->done < total));
  self->done = done;
  self->total = total;
  return ++self->calls != self->cancel_at;
}

static void progress_rises_to_the_end_and_can_cancel(void **state) {
  (void)state;
  rcv_font *font;
  rcv_output *output;
  assert_ok(rcv_font_open(arabic, NULL, &font, NULL));
  watcher seen = {.thread = pthread_self(), .cancel_at = 1};
  rcv_convert_options options = defaults();
  options.jobs = 3;
  options.progress = watch;
  options.progress_context = &seen;
  assert_int_equal(rcv_convert(font, &options, &output, NULL), RCV_ERROR_CANCELLED);
  assert_null(output);
  assert_int_equal(seen.calls, 1);

  seen = (watcher){.thread = pthread_self()};
  assert_ok(rcv_convert(font, &options, &output, NULL));
  assert_int_equal(seen.total, seen.done);
  rcv_output_destroy(output);
  rcv_font_destroy(font);
}

static size_t count_calls(rcv_font *font, rcv_convert_options options, size_t cancel_at) {
  watcher seen = {.thread = pthread_self(), .cancel_at = cancel_at};
  options.progress = watch;
  options.progress_context = &seen;
  rcv_output *output;
  assert_int_equal(rcv_convert(font, &options, &output, NULL),
                   cancel_at ? RCV_ERROR_CANCELLED : RCV_OK);
  rcv_output_destroy(output);
  return seen.calls;
}

static void the_stages_after_the_glyphs_can_be_cancelled_too(void **state) {
  (void)state;
  rcv_font *font;
  assert_ok(rcv_font_open(SAMPLE_FONT("c0648bt_.pfb"), NULL, &font, NULL));
  rcv_convert_options options = defaults();
  options.jobs = 1;
  options.subroutines = false;
  const size_t plain_calls = count_calls(font, options, 0);
  options.subroutines = true;
  const size_t shared_calls = count_calls(font, options, 0);
  options.format = RCV_FORMAT_WOFF2;
  const size_t calls = count_calls(font, options, 0);
  assert_true(plain_calls < shared_calls && shared_calls < calls);
  for (size_t call = plain_calls; call <= calls; call++)
    assert_int_equal(count_calls(font, options, call), call);
  rcv_font_destroy(font);
}

typedef struct conversion {
  const char *path;
  rcv_format format;
  uint32_t jobs;
  rcv_output *output;
} conversion;

static void *convert_file(void *argument) {
  conversion *self = argument;
  rcv_convert_options options = defaults();
  options.format = self->format;
  options.jobs = self->jobs;
  rcv_font *font;
  self->output = NULL;
  if (rcv_font_open(self->path, NULL, &font, NULL) == RCV_OK)
    (void)rcv_convert(font, &options, &self->output, NULL);
  rcv_font_destroy(font);
  return NULL;
}

static void separate_fonts_convert_at_once_to_the_same_bytes(void **state) {
  (void)state;
  conversion together[] = {{arabic, RCV_FORMAT_OTF, 4, NULL},
                           {arabic, RCV_FORMAT_PFB, 2, NULL},
                           {SAMPLE_FONT("Cantarell-Regular.otf"), RCV_FORMAT_WOFF, 3, NULL},
                           {SAMPLE_FONT("c0648bt_.pfb"), RCV_FORMAT_OTF, 2, NULL},
                           {SAMPLE_FONT("c0648bt_.pfb"), RCV_FORMAT_SVG, 2, NULL}};
  pthread_t threads[RCV_COUNT_OF(together)];
  for (size_t i = 0; i < RCV_COUNT_OF(together); i++)
    assert_int_equal(pthread_create(&threads[i], NULL, convert_file, &together[i]), 0);
  for (size_t i = 0; i < RCV_COUNT_OF(together); i++) pthread_join(threads[i], NULL);
  for (size_t i = 0; i < RCV_COUNT_OF(together); i++) {
    conversion alone = {together[i].path, together[i].format, 1, NULL};
    convert_file(&alone);
    assert_true(alone.output && together[i].output);
    expect_same_bytes(alone.output, together[i].output);
    rcv_output_destroy(alone.output);
    rcv_output_destroy(together[i].output);
  }
}

static void senseless_options_are_refused(void **state) {
  (void)state;
  rcv_font *font;
  assert_ok(rcv_font_open(arabic, NULL, &font, NULL));
  for (int fault = 0; fault < 4; fault++) {
    rcv_convert_options options = defaults();
    if (fault == 0) options.format = (rcv_format)99;
    if (fault == 1) options.fit = (rcv_fit)99;
    if (fault >= 2) options.tolerance = fault == 2 ? -1 : NAN;
    rcv_output *output;
    assert_int_equal(rcv_convert(font, &options, &output, NULL), RCV_ERROR_ARGUMENT);
    assert_null(output);
  }
  rcv_font_destroy(font);
}

static void a_strict_conversion_gives_no_output_after_a_warning(void **state) {
  (void)state;
  rcv_font *font;
  rcv_output *output;
  assert_ok(rcv_font_open(arabic, NULL, &font, NULL));
  rcv_convert_options options = defaults();
  options.strict = true;
  options.format = RCV_FORMAT_PFB; /* which loses the joining forms */
  assert_int_equal(rcv_convert(font, &options, &output, NULL), RCV_ERROR_WARNING);
  assert_null(output);
  rcv_font_destroy(font);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(memory_goes_to_memory_with_a_true_report),
      cmocka_unit_test(progress_rises_to_the_end_and_can_cancel),
      cmocka_unit_test(the_stages_after_the_glyphs_can_be_cancelled_too),
      cmocka_unit_test(separate_fonts_convert_at_once_to_the_same_bytes),
      cmocka_unit_test(a_strict_conversion_gives_no_output_after_a_warning),
      cmocka_unit_test(senseless_options_are_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
