#include <string.h>

#include "base/array.h"
#include "base/utf8.h"
#include "support/testing.h"

static void each_length_matches_the_compiler(void **state) {
  (void)state;
  static const struct {
    uint32_t code;
    const char *bytes;
  } cases[] = {{'A', "A"}, {0xE9, u8"\u00E9"}, {0x800, u8"\u0800"}, {0x10FFFF, u8"\U0010FFFF"}};
  for (size_t i = 0; i < RCV_COUNT_OF(cases); i++) {
    char bytes[4];
    uint32_t code = 0;
    assert_int_equal(rcv_utf8_encode(cases[i].code, bytes), i + 1);
    assert_memory_equal(bytes, cases[i].bytes, i + 1);
    assert_int_equal(rcv_utf8_decode(cases[i].bytes, i + 1, &code), i + 1);
    assert_int_equal(code, cases[i].code);
  }
}

static void malformed_bytes_are_refused(void **state) {
  (void)state;
  /* Stray, overlong, surrogate, too large, cut short, interrupted. */
  static const char *const cases[] = {"\x80",     "\xC0\xAF", "\xED\xA0\x80", "\xF4\x90\x80\x80",
                                      "\xE2\x82", "\xC3("};
  uint32_t code;
  for (size_t i = 0; i < RCV_COUNT_OF(cases); i++)
    assert_int_equal(rcv_utf8_decode(cases[i], strlen(cases[i]), &code), 0);
}

static void a_line_has_no_controls(void **state) {
  (void)state;
  char text[] = "a\n\x1B[0m\xC2\x9B\xFF\xC3\xA9";
  rcv_utf8_make_line(text);
  assert_string_equal(text, "a  [0m  ?\xC3\xA9");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_length_matches_the_compiler),
      cmocka_unit_test(malformed_bytes_are_refused),
      cmocka_unit_test(a_line_has_no_controls),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
