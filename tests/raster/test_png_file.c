#include <png.h>

#include "base/array.h"
#include "raster/png_file.h"
#include "support/testing.h"

/* Noise does not compress, so it fills several chunks for each strip. libpng reads it back. */
static void expect_round_trip(uint32_t width, uint32_t height, uint32_t channels, bool is_noise) {
  static const uint32_t formats[] = {PNG_FORMAT_GRAY, PNG_FORMAT_GA, PNG_FORMAT_RGB,
                                     PNG_FORMAT_RGBA};
  const size_t row_size = (size_t)width * channels, size = row_size * height;
  uint8_t *samples = malloc(2 * size), **rows = malloc(height * sizeof *rows);
  if (!samples || !rows) abort();
  uint32_t seed = 1;
  for (size_t i = 0; i < size; i++) {
    seed = seed * 1664525 + 1013904223;
    samples[i] = (uint8_t)(is_noise ? seed >> 24 : i / 1000);
  }
  for (size_t y = 0; y < height; y++) rows[y] = samples + y * row_size;
  rcv_buffer file = {0};
  assert_ok(rcv_png_encode(&(rcv_image){rows, width, height, channels}, &file, NULL));
  assert_true(is_noise || file.size < 100 + size / 50);
  png_image image = {.version = PNG_IMAGE_VERSION};
  assert_true(png_image_begin_read_from_memory(&image, file.data, file.size));
  assert_true(image.width == width && image.height == height);
  assert_int_equal(image.format, formats[channels - 1]);
  assert_true(png_image_finish_read(&image, NULL, samples + size, 0, NULL));
  assert_int_equal(image.warning_or_error, 0);
  assert_memory_equal(samples, samples + size, size);
  rcv_buffer_free(&file);
  free(samples);
  free(rows);
}

/* With its filter bytes, a grey picture of 999 x 128 pixels is exactly two strips. */
static void pixels_survive_wherever_strips_end(void **state) {
  (void)state;
  static const uint32_t sizes[][2] = {{1, 1}, {999, 128}, {999, 129}, {65535, 2}, {1, 40000}};
  for (size_t i = 0; i < RCV_COUNT_OF(sizes); i++)
    for (uint32_t channels = 1; channels <= 4; channels++)
      expect_round_trip(sizes[i][0], sizes[i][1], channels, true);
}

static void runs_are_compressed(void **state) {
  (void)state;
  for (uint32_t channels = 1; channels <= 4; channels++)
    expect_round_trip(999, 128, channels, false);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(pixels_survive_wherever_strips_end),
      cmocka_unit_test(runs_are_compressed),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
