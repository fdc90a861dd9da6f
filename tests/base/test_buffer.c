#include <string.h>

#include "base/buffer.h"
#include "base/reader.h"
#include "support/testing.h"

static void expect_text(rcv_buffer *buffer, const char *expected) {
  rcv_buffer_u8(buffer, 0);
  assert_string_equal((const char *)buffer->data, expected);
  rcv_buffer_free(buffer);
}

static void numbers_are_big_endian(void **state) {
  (void)state;
  rcv_buffer buffer = {0};
  rcv_buffer_u16(&buffer, 0);
  rcv_buffer_u32(&buffer, 0x4F54544F);
  rcv_buffer_set_u16(&buffer, 0, 0x3132);
  expect_text(&buffer, "12OTTO");
}

static void failure_sticks(void **state) {
  (void)state;
  rcv_buffer buffer = {0};
  rcv_buffer_u16(&buffer, 1);
  rcv_buffer_zeros(&buffer, SIZE_MAX - 1);
  rcv_buffer_text(&buffer, "more");
  assert_int_equal(rcv_buffer_status(&buffer, NULL), RCV_ERROR_MEMORY);
  assert_int_equal(buffer.size, 2);
  rcv_buffer_free(&buffer);
}

static void decimals_are_plain_and_short(void **state) {
  (void)state;
  static const struct {
    double value;
    int places;
    const char *text;
  } cases[] = {{0, 3, "0"},
               {-0.0001, 3, "0"},
               {100, 2, "100"},
               {-0.05, 3, "-0.05"},
               {2.5, 0, "3"},
               {1.0 / 3, 4, "0.3333"},
               {1e20, 2, "100000000000000000000"},
               {1000 + 0x1p-16, 16, "1000.0000152587890625"}};
  for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
    rcv_buffer buffer = {0};
    rcv_buffer_decimal(&buffer, cases[i].value, cases[i].places);
    expect_text(&buffer, cases[i].text);
  }
}

static void long_formatted_text_is_whole(void **state) {
  (void)state;
  rcv_buffer buffer = {0};
  rcv_buffer_printf(&buffer, "%500d", 7);
  assert_int_equal(buffer.size, 500);
  assert_int_equal(buffer.data[499], '7');
  rcv_buffer_free(&buffer);
}

static void xml_text_stays_text(void **state) {
  (void)state;
  rcv_buffer buffer = {0};
  rcv_buffer_xml_text(&buffer, "<é&\"\x01\xC0\x80");
  expect_text(&buffer, "&#60;é&#38;&#34;\uFFFD\uFFFD\uFFFD");
}

static void reads_past_the_end_fail(void **state) {
  (void)state;
  rcv_reader reader = {{(const uint8_t *)"\xFF\xFE\x01", 3}, false};
  assert_int_equal(rcv_read_i16(&reader, 0), -2);
  assert_false(reader.failed);
  assert_int_equal(rcv_read_u16(&reader, 2), 0);
  assert_int_equal(rcv_read_u32(&reader, SIZE_MAX - 1), 0);
  assert_true(reader.failed);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(numbers_are_big_endian),
      cmocka_unit_test(failure_sticks),
      cmocka_unit_test(decimals_are_plain_and_short),
      cmocka_unit_test(long_formatted_text_is_whole),
      cmocka_unit_test(xml_text_stays_text),
      cmocka_unit_test(reads_past_the_end_fail),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
