/* The expected bytes follow from Adobe's technical notes 5176 and 5177. */
#include "support/testing.h"
#include "write/cff/cff.h"
#include "write/cff/dictionary.h"

#define N(small) (139 + (small))
#define expect_bytes(buffer, ...)                                                                  \
  check_bytes((buffer), (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static void check_bytes(rcv_buffer actual, const uint8_t *expected, size_t size) {
  assert_int_equal(actual.size, size);
  assert_memory_equal(actual.data, expected, size);
  rcv_buffer_free(&actual);
}

static rcv_status try_encoding(const char *path, const rcv_glyph_hints *hints, rcv_buffer *code) {
  rcv_outline outline = {0};
  draw_path(&outline, path);
  const rcv_glyph_master master = {.outline = &outline, .bounds = rcv_outline_bounds(&outline)};
  const rcv_glyph glyph = {.masters = &master, .master_count = 1, .hints = hints};
  const rcv_status status = rcv_cff_encode_glyph(NULL, &glyph, code, NULL);
  rcv_outline_free(&outline);
  return status;
}

static rcv_buffer encoded(const char *path, const rcv_glyph_hints *hints) {
  rcv_buffer code = {0};
  assert_ok(try_encoding(path, hints, &code));
  return code;
}

static void numbers_take_their_shortest_form(void **state) {
  (void)state;
  expect_bytes(encoded("M 107 -107 L 215 -215 L 1346 -1346 L 2478 -2478 L 2478.5 -2479.25", NULL),
               246, 32, 21, 247, 0, 251, 0, 250, 255, 254, 255, 28, 4, 108, 28, 251, 148, 255, 0, 0,
               128, 0, 255, 255, 254, 192, 0, 5, 14);
}

static void zeros_and_closing_lines_are_left_out(void **state) {
  (void)state;
  expect_bytes(encoded("", NULL), 14);
  expect_bytes(encoded("M 5 0 L 25 0 L 25 30 L 5 30", NULL), N(5), 22, N(20), N(30), N(-20), 6, 14);
  expect_bytes(encoded("M 0 9 C 0 10 2 13 6 13 C 11 13 17 20 18 28", NULL), N(9), 4, N(1), N(2),
               N(3), N(4), N(5), N(6), N(7), N(8), N(1), 30, 14);
  expect_bytes(encoded("M 0 0 C 1 2 4 6 9 6 C 15 6 22 14 31 14", NULL), N(0), 22, N(2), N(1), N(3),
               N(4), N(5), N(6), N(7), N(8), N(9), 27, 14);
  expect_bytes(encoded("M 0 0 L 1 2 C 4 6 9 12 16 20", NULL), N(0), 22, N(1), N(2), N(3), N(4),
               N(5), N(6), N(7), N(8), 25, 14);
}

static void masks_stand_where_they_are_asked_for(void **state) {
  (void)state;
  const rcv_hint_mask masks[] = {{0, true, {0xA0}}, {2, false, {0x60}}, {4, true, {0x80}}};
  rcv_glyph_hints hints = {.horizontal_count = 2,
                           .vertical_count = 1,
                           .stems = {{21, -21}, {10, 20}, {5, 20}},
                           .masks = masks,
                           .mask_count = 3};
  const char *path = "M 5 0 L 25 0 L 25 30 L 5 30 M 5 40 L 9 40 L 9 50";
  expect_bytes(encoded(path, &hints), N(21), N(-21), N(10), N(20), 18, N(5), N(20), 19, 0xA0, N(5),
               22, N(20), N(30), 6, 19, 0x60, N(-20), 6, 19, 0x80, N(10), 4, N(4), N(10), 6, 14);
  hints.mask_count = 0;
  expect_bytes(encoded("", &hints), N(21), N(-21), N(10), N(20), 1, N(5), N(20), 3, 14);
}

static void many_stems_start_again_from_zero(void **state) {
  (void)state;
  rcv_glyph_hints hints = {.vertical_count = 24};
  for (size_t i = 0; i < 24; i++) hints.stems[i] = (rcv_stem){4 * (double)i, 1};
  rcv_buffer code = encoded("", &hints);
  assert_int_equal(code.size, 51);
  assert_memory_equal(code.data + 44, ((uint8_t[]){N(3), N(1), 3, N(92), N(1), 3, 14}), 7);
  rcv_buffer_free(&code);
}

static void differences_stay_within_16_bits(void **state) {
  (void)state;
  expect_bytes(encoded("M -20480 0 L 20480 0 L 20480 1", NULL), 28, 0xB0, 0, 22, 28, 0x50, 0, 6, 28,
               0x50, 0, N(1), 6, 14);
  rcv_buffer code = {0};
  assert_int_equal(try_encoding("M 0 0 L 32768 0 L 0 1", NULL, &code), RCV_ERROR_UNSUPPORTED);
  assert_int_equal(try_encoding("M 0 0 C -20000 1 20000 2 0 3", NULL, &code),
                   RCV_ERROR_UNSUPPORTED);
  rcv_buffer_free(&code);
}

static void dictionaries_hold_integers_and_reals(void **state) {
  (void)state;
  rcv_buffer dictionary = {0};
  rcv_cff_put_numbers(&dictionary, RCV_CFF_FONT_MATRIX, (double[]){-1000, 10000, -100000, -2.25},
                      4);
  rcv_cff_put_number(&dictionary, RCV_CFF_STD_HW, 0.5);
  expect_bytes(dictionary, 0xFE, 0x7C, 0x1C, 0x27, 0x10, 0x1D, 0xFF, 0xFE, 0x79, 0x60, 0x1E, 0xE2,
               0xA2, 0x5F, 12, 7, 0x1E, 0x0A, 0x5F, 10);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(numbers_take_their_shortest_form),
      cmocka_unit_test(zeros_and_closing_lines_are_left_out),
      cmocka_unit_test(masks_stand_where_they_are_asked_for),
      cmocka_unit_test(many_stems_start_again_from_zero),
      cmocka_unit_test(differences_stay_within_16_bits),
      cmocka_unit_test(dictionaries_hold_integers_and_reals),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
