#include <png.h>
#include <string.h>

#include "raster/canvas.h"
#include "support/testing.h"

enum { WIDTH = 3, HEIGHT = 2, PIXEL_COUNT = WIDTH * HEIGHT };

static rcv_canvas *create(rcv_color background, bool is_grey) {
  rcv_canvas *canvas;
  assert_ok(rcv_canvas_create(&(rcv_canvas_settings){WIDTH - 0.5, HEIGHT, background, is_grey},
                              &canvas, NULL));
  return canvas;
}

/* Reads the canvas back through libpng's reader, and destroys it. */
static void expect_pixels(rcv_canvas *canvas, const rcv_color expected[PIXEL_COUNT]) {
  rcv_buffer file = {0};
  assert_ok(rcv_canvas_encode_png(canvas, &file, NULL));
  png_image image = {.version = PNG_IMAGE_VERSION};
  assert_true(png_image_begin_read_from_memory(&image, file.data, file.size));
  assert_true(image.width == WIDTH && image.height == HEIGHT);
  image.format = PNG_FORMAT_RGBA;
  rcv_color pixels[PIXEL_COUNT];
  assert_true(png_image_finish_read(&image, NULL, pixels, 0, NULL));
  assert_memory_equal(pixels, expected, sizeof pixels);
  rcv_buffer_free(&file);
  rcv_canvas_destroy(canvas);
}

/* The ink covers the first pixel and a fifth of the second. */
static void expect_blend(rcv_color paper, rcv_color ink, bool is_grey, rcv_color whole,
                         rcv_color fifth) {
  rcv_canvas *canvas = create(paper, is_grey);
  rcv_outline shape = {0};
  draw_path(&shape, "M-5 -5 L1.2 -5 L1.2 1 L-5 1");
  assert_ok(rcv_canvas_fill(canvas, &shape, NULL, ink, NULL));
  rcv_outline_free(&shape);
  expect_pixels(canvas, (rcv_color[]){whole, fifth, paper, paper, paper, paper});
}

static void every_kind_of_canvas_blends(void **state) {
  (void)state;
  const rcv_color black = {0, 0, 0, 255}, white = {255, 255, 255, 255}, red = {255, 0, 0, 255};
  const rcv_color clear = {255, 255, 255, 0};
  expect_blend(white, black, true, black, (rcv_color){204, 204, 204, 255});
  expect_blend(clear, black, true, black, (rcv_color){0, 0, 0, 51});
  expect_blend(white, red, false, red, (rcv_color){255, 204, 204, 255});
  expect_blend(clear, red, false, red, (rcv_color){255, 0, 0, 51});
  /* Alphas 0.6 over 0.4 make 0.76, of which 0.6 is red; 0.12 over 0.4 make 0.472. */
  expect_blend((rcv_color){0, 0, 255, 102}, (rcv_color){255, 0, 0, 153}, false,
               (rcv_color){201, 0, 54, 194}, (rcv_color){66, 0, 189, 121});
}

static void masks_are_clipped(void **state) {
  (void)state;
  const rcv_color black = {0, 0, 0, 255}, white = {255, 255, 255, 255};
  const rcv_bitmap mask = {(uint8_t[]){10, 20, 99, 30, 40, 99}, 2, 2, 3};
  rcv_canvas *canvas = create(black, true);
  rcv_canvas_paint_mask(canvas, &mask, -1, -1, white);
  rcv_canvas_paint_mask(canvas, &mask, 2, 1, white);
  rcv_canvas_paint_mask(canvas, &mask, INT32_MAX, 0, white);
  rcv_canvas_paint_mask(canvas, &mask, 0, INT32_MIN, white);
  expect_pixels(canvas,
                (rcv_color[]){{40, 40, 40, 255}, black, black, black, black, {10, 10, 10, 255}});
}

static void the_limit_is_exact_and_stated(void **state) {
  (void)state;
  rcv_error error;
  assert_ok(rcv_canvas_check_size(10000, 10000, NULL));
  assert_ok(rcv_canvas_check_size(65535, 0, NULL));
  assert_int_equal(rcv_canvas_check_size(1, 65535.1, NULL), RCV_ERROR_LIMIT);
  assert_int_equal(rcv_canvas_check_size(NAN, 1, NULL), RCV_ERROR_LIMIT);
  assert_int_equal(rcv_canvas_check_size(10000, 10001, &error), RCV_ERROR_LIMIT);
  assert_non_null(strstr(error.message, "100 million"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_kind_of_canvas_blends),
      cmocka_unit_test(masks_are_clipped),
      cmocka_unit_test(the_limit_is_exact_and_stated),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
