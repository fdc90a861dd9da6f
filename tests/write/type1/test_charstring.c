#include "spec/type1_cipher.h"
#include "support/testing.h"
#include "write/type1/charstring.h"

/* Operators and small numbers, as the Type 1 specification codes them. */
enum { HSTEM = 1, VSTEM = 3, HLINETO = 6, VLINETO = 7, CLOSEPATH = 9, CALLSUBR = 10 };
enum { HSBW = 13, ENDCHAR = 14, RMOVETO = 21, HMOVETO = 22 };
#define N(number) (139 + (number))
#define DIV 12, 12

static void decrypt(rcv_buffer *buffer) {
  unsigned state = 4330;
  for (size_t i = 0; i < buffer->size; i++) {
    const unsigned cipher = buffer->data[i];
    buffer->data[i] = (uint8_t)(cipher ^ state >> 8);
    state = ((cipher + state) * 52845 + 22719) % 65536;
  }
}

static rcv_status encode(const char *path, const rcv_glyph_hints *hints, rcv_buffer *out) {
  rcv_outline outline = {0};
  draw_path(&outline, path);
  const rcv_glyph_master master = {.outline = &outline, .bounds = rcv_outline_bounds(&outline)};
  const rcv_glyph glyph = {.id = 1, .masters = &master, .master_count = 1, .hints = hints};
  const rcv_status status = rcv_type1_add_charstring(&glyph, 100, out, NULL);
  rcv_outline_free(&outline);
  return status;
}

static void expect(const char *path, const rcv_glyph_hints *hints, const uint8_t *expected,
                   size_t size) {
  rcv_buffer out = {0};
  assert_ok(encode(path, hints, &out));
  decrypt(&out);
  assert_int_equal(out.size, 4 + size);
  assert_memory_equal(out.data + 4, expected, size);
  rcv_buffer_free(&out);
}

/* The start of the specification's example, the block letter C. */
static void cipher_matches_the_specification(void **state) {
  (void)state;
  rcv_buffer buffer = {0};
  rcv_buffer_bytes(&buffer, "\0\0\0\0\xBD\xF9\xB4\x0D\x8B\xEF\x03", 11);
  rcv_type1_encrypt(&buffer, 0, RCV_CHARSTRING_KEY);
  assert_memory_equal(buffer.data, "\x10\xBF\x31\x70\x4F\xAB\x5B\x1F\x03\xF9\xB6", 11);
  rcv_buffer_free(&buffer);
}

static void moves_start_at_the_side_bearing_and_the_last_point(void **state) {
  (void)state;
  /* clang-format off */
  static const uint8_t expected[] = {
      N(10), N(100), HSBW,
      N(0), HMOVETO, N(20), HLINETO, N(40), VLINETO, CLOSEPATH,
      N(20), N(-35), RMOVETO, 247, 0, HLINETO, 255, 0, 0, 4, 108, VLINETO, CLOSEPATH, ENDCHAR};
  /* clang-format on */
  expect("M10 0 L30 0 L30 40 Z M50 5 L158 5 L158 1137 Z", NULL, expected, sizeof expected);
}

static void fractions_are_divided_by_small_numbers(void **state) {
  (void)state;
  /* clang-format off */
  static const uint8_t expected[] = {
      N(0), N(100), HSBW, N(0), HMOVETO,
      N(43), N(4), DIV, HLINETO,
      255, 0, 1, 0, 1, 255, 0, 0, 0x40, 0, DIV, N(4), DIV, VLINETO, CLOSEPATH, ENDCHAR};
  /* clang-format on */
  expect("M0 0 L10.75 0 L10.75 1.0000152587890625 Z", NULL, expected, sizeof expected);
}

static void masks_replace_hints_where_they_stand(void **state) {
  (void)state;
  const rcv_hint_mask masks[] = {{0, true, {0xA0}}, {1, false, {0x60}}, {3, true, {0x80}}};
  const rcv_glyph_hints hints = {.horizontal_count = 2,
                                 .vertical_count = 1,
                                 .stems = {{0, 30}, {40, -20}, {15, 12}},
                                 .masks = masks,
                                 .mask_count = RCV_COUNT_OF(masks)};
  /* clang-format off */
  static const uint8_t expected[] = {
      N(10), N(100), HSBW, N(0), N(30), HSTEM, N(5), N(12), VSTEM,
      N(0), HMOVETO, N(20), HLINETO,
      N(4), CALLSUBR, N(40), N(-20), HSTEM, N(5), N(12), VSTEM, N(40), VLINETO, CLOSEPATH,
      N(4), CALLSUBR, N(0), N(30), HSTEM,
      N(20), HMOVETO, N(9), HLINETO, N(9), VLINETO, CLOSEPATH, ENDCHAR};
  /* clang-format on */
  expect("M10 0 L30 0 L30 40 Z M50 40 L59 40 L59 49 Z", &hints, expected, sizeof expected);
}

static void numbers_that_readers_cannot_hold_fail(void **state) {
  (void)state;
  rcv_buffer out = {0};
  assert_ok(encode("M0 0 L32000 0 L32000 32000 Z", NULL, &out));
  const char *const paths[] = {"M-20000 0 L20000 0 L20000 9 Z", "M0 0 L0 20000 L9 40000 Z",
                               "M0 0 L9000.0000152587890625 0 L0 9 Z"};
  for (size_t i = 0; i < RCV_COUNT_OF(paths); i++)
    assert_int_equal(encode(paths[i], NULL, &out), RCV_ERROR_UNSUPPORTED);
  rcv_buffer_free(&out);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(cipher_matches_the_specification),
      cmocka_unit_test(moves_start_at_the_side_bearing_and_the_last_point),
      cmocka_unit_test(fractions_are_divided_by_small_numbers),
      cmocka_unit_test(masks_replace_hints_where_they_stand),
      cmocka_unit_test(numbers_that_readers_cannot_hold_fail)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
