#include <string.h>

#include "os/text_file.h"
#include "support/testing.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static void expect_text(const char *bytes, size_t size, rcv_stray_bytes strays,
                        const char *expected) {
  rcv_buffer text = {0};
  assert_ok(rcv_text_decode(bytes, size, strays, &text, NULL));
  assert_string_equal((const char *)text.data, expected);
  assert_int_equal(text.size, strlen(expected));
  rcv_buffer_free(&text);
}

static void expect_failure(const char *bytes, size_t size, const char *words) {
  rcv_buffer text = {0};
  rcv_error error;
  assert_int_equal(rcv_text_decode(bytes, size, RCV_STRAY_BYTES_FAIL, &text, &error),
                   RCV_ERROR_DAMAGED);
  assert_non_null(strstr(error.message, words));
  rcv_buffer_free(&text);
}

static void every_unicode_form_gives_the_same_text(void **state) {
  (void)state;
  static const struct {
    const char *bytes;
    size_t size;
  } forms[] = {{BYTES("x\U0001D11E\n")},
               {BYTES("\xEF\xBB\xBFx\U0001D11E\r\n\x1A")},
               {BYTES("\xFF\xFEx\0\x34\xD8\x1E\xDD\r\0\n\0")},
               {BYTES("\xFE\xFF\0x\xD8\x34\xDD\x1E\0\r")},
               {BYTES("x\0\x34\xD8\x1E\xDD\r\0\n\0")},
               {BYTES("\xFF\xFE\0\0x\0\0\0\x1E\xD1\x01\0\n\0\0\0")},
               {BYTES("\0\0\0x\0\x01\xD1\x1E\0\0\0\n")}};
  for (size_t i = 0; i < sizeof forms / sizeof forms[0]; i++)
    expect_text(forms[i].bytes, forms[i].size, RCV_STRAY_BYTES_FAIL, "x\U0001D11E\n");
  expect_text(NULL, 0, RCV_STRAY_BYTES_FAIL, "");
}

static void other_encodings_are_not_guessed(void **state) {
  (void)state;
  expect_failure(BYTES("one\r\ncaf\xE9\r\n"), "line 2: the text is not valid UTF-8 (byte 0xE9)");
  expect_failure(BYTES("\xFF\xFEx\0\x34\xD8"), "not valid UTF-16");
  expect_failure(BYTES("\xFF\xFEx\0y"), "not valid UTF-16");
  expect_failure(BYTES("plain\0text"), "NUL");
  expect_text(BYTES("% caf\xE9\n1"), RCV_STRAY_BYTES_REPLACE, "% caf\uFFFD\n1");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_unicode_form_gives_the_same_text),
      cmocka_unit_test(other_encodings_are_not_guessed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
