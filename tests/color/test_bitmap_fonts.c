/* A font without outlines opens only on request, and every call that needs outlines refuses it. */
#include "support/testing.h"

#include <recurve/recurve.h>
#include <string.h>

#include "base/buffer.h"
#include "os/file.h"
#include "spec/tags.h"

enum { NUM_TABLES_AT = 4, TABLE_RECORDS_AT = 12, TABLE_RECORD_SIZE = 16, RECORD_OFFSET_AT = 8 };

/* A sample font whose glyf has become an sbix of one strike, and which has lost its loca. */
static rcv_buffer without_outlines(void) {
  static const uint8_t sbix[] = {0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 12, 0, 20, 0, 72};
  rcv_buffer file = {0};
  assert_ok(rcv_file_read(SAMPLE_FONT("NotoNaskhArabic-Regular.ttf"), SIZE_MAX / 2, &file, NULL));
  rcv_reader reader = {{file.data, file.size}, false};
  for (size_t i = 0; i < rcv_read_u16(&reader, NUM_TABLES_AT); i++) {
    const size_t record = TABLE_RECORDS_AT + i * TABLE_RECORD_SIZE;
    const uint32_t tag = rcv_read_u32(&reader, record);
    if (tag == RCV_TAG_GLYF) {
      rcv_buffer_set_u32(&file, record, RCV_TAG_SBIX);
      memcpy(file.data + rcv_read_u32(&reader, record + RECORD_OFFSET_AT), sbix, sizeof sbix);
    }
    if (tag == RCV_TAG_LOCA) rcv_buffer_set_u32(&file, record, RCV_TAG('n', 'o', 'n', 'e'));
  }
  return file;
}

static void expect_refusal(rcv_status status, const rcv_error *error) {
  if (status != RCV_ERROR_UNSUPPORTED)
    fail_msg("%s", status == RCV_OK ? "accepted" : error->message);
  assert_non_null(strstr(error->message, "no outlines, only bitmaps"));
}

static void calls_that_need_outlines_refuse_it(void **state) {
  (void)state;
  rcv_buffer file = without_outlines();
  rcv_font *font;
  rcv_error error;
  expect_refusal(rcv_font_open_memory(file.data, file.size, NULL, &font, &error), &error);
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.allow_bitmaps = true;
  assert_ok(rcv_font_open_memory(file.data, file.size, &options, &font, NULL));
  assert_int_equal(rcv_font_get_info(font)->kind, RCV_FONT_BITMAP);

  rcv_outline *outline = rcv_outline_create();
  expect_refusal(rcv_font_load_glyph(font, 1, outline, NULL, &error), &error);
  rcv_outline_destroy(outline);
  rcv_output *output;
  expect_refusal(rcv_inspect(font, 1, NULL, &output, &error), &error);
  rcv_convert_options conversion;
  rcv_convert_options_init(&conversion, sizeof conversion);
  for (; rcv_format_get_info(conversion.format); conversion.format++)
    expect_refusal(rcv_convert(font, &conversion, &output, &error), &error);
  assert_true(conversion.format > RCV_FORMAT_UFO);
  rcv_font_destroy(font);
  rcv_buffer_free(&file);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(calls_that_need_outlines_refuse_it)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
