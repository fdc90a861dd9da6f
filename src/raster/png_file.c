#include "raster/png_file.h"

#include <png.h>
#include <zlib.h>

/* libpng's own handlers print. With a valid image, it fails only for want of memory. */
static void give_up(png_structp png, png_const_charp message) {
  (void)message;
  png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message) { (void)png, (void)message; }
static void flush_nothing(png_structp png) { (void)png; }

static void append(png_structp png, png_bytep bytes, size_t count) {
  rcv_buffer_bytes(png_get_io_ptr(png), bytes, count);
}

/* Pictures of glyphs are runs of flat colour, so filters only cost time and bytes. With one
 * channel those are runs of one byte, which zlib finds without searching; its hash table, which it
 * must keep clearing, can then be small. */
static void choose_compression(png_structp png, const rcv_image *image) {
  enum { RUN_MEMORY_LEVEL = 5 };
  png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
  png_set_compression_level(png, Z_BEST_SPEED);
  if (image->channels > 1) return;
  png_set_compression_strategy(png, Z_RLE);
  png_set_compression_mem_level(png, RUN_MEMORY_LEVEL);
}

static bool write_image(png_structp png, png_infop info, const rcv_image *image) {
  static const int color_types[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA,
                                    PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGB_ALPHA};
  if (setjmp(png_jmpbuf(png))) return false;
  png_set_IHDR(png, info, image->width, image->height, 8, color_types[image->channels - 1],
               PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  choose_compression(png, image);
  png_write_info(png, info);
  png_write_rows(png, image->rows, image->height);
  png_write_end(png, info);
  return true;
}

rcv_status rcv_png_encode(const rcv_image *image, rcv_buffer *file, rcv_error *error) {
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, ignore_warning);
  png_infop info = png ? png_create_info_struct(png) : NULL;
  if (info) png_set_write_fn(png, file, append, flush_nothing);
  const bool is_written = info && write_image(png, info, image);
  png_destroy_write_struct(&png, &info);
  if (!is_written) return RCV_FAIL_MEMORY(error);
  return rcv_buffer_status(file, error);
}
