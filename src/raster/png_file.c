/* Compressing costs far more than drawing. libpng would call zlib twice for each row, so it only
 * frames the chunks here, and zlib gets the rows in long strips. Pictures of glyphs are runs of
 * flat colour, on which PNG's filters only cost time and bytes. */
#include "raster/png_file.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
  /* A full flush after each strip restarts zlib's window. Just under 64 KB, the window never has to
   * slide, which takes a quarter of zlib's time. */
  STRIP_BYTES = 64000,
  CHUNK_BYTES = 32768,
  RUN_MEMORY_LEVEL = 6,
  SEARCH_MEMORY_LEVEL = 8
};

typedef struct encoder {
  png_structp png;
  png_infop info;
  z_stream stream; /* gathers its input in `strip` */
  uint8_t strip[STRIP_BYTES], chunk[CHUNK_BYTES];
} encoder;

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

/* With one channel the runs are of one byte, which zlib finds without searching; its hash table,
 * which it must keep clearing, can then be small. */
static bool start_compressing(z_stream *stream, uint32_t channels) {
  *stream = (z_stream){0};
  return deflateInit2(stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS,
                      channels == 1 ? RUN_MEMORY_LEVEL : SEARCH_MEMORY_LEVEL,
                      channels == 1 ? Z_RLE : Z_DEFAULT_STRATEGY) == Z_OK;
}

/* Once started, deflate allocates nothing and cannot fail. */
static void write_strip(encoder *self, int flush) {
  z_stream *stream = &self->stream;
  stream->next_in = self->strip;
  do {
    stream->next_out = self->chunk;
    stream->avail_out = CHUNK_BYTES;
    (void)deflate(stream, flush);
    png_write_chunk(self->png, (png_const_bytep) "IDAT", self->chunk,
                    CHUNK_BYTES - stream->avail_out);
  } while (stream->avail_out == 0);
}

static void add_to_strip(encoder *self, const uint8_t *bytes, size_t count) {
  while (count > 0) {
    if (self->stream.avail_in == STRIP_BYTES) write_strip(self, Z_FULL_FLUSH);
    const size_t room = STRIP_BYTES - self->stream.avail_in, taken = count < room ? count : room;
    memcpy(self->strip + self->stream.avail_in, bytes, taken);
    self->stream.avail_in += (uInt)taken;
    bytes += taken;
    count -= taken;
  }
}

static bool write_image(encoder *self, const rcv_image *image, rcv_buffer *file) {
  static const int color_types[] = {PNG_COLOR_TYPE_GRAY, PNG_COLOR_TYPE_GRAY_ALPHA,
                                    PNG_COLOR_TYPE_RGB, PNG_COLOR_TYPE_RGB_ALPHA};
  static const uint8_t filter = PNG_FILTER_VALUE_NONE;
  if (setjmp(png_jmpbuf(self->png))) return false;
  png_set_write_fn(self->png, file, append, flush_nothing);
  png_set_IHDR(self->png, self->info, image->width, image->height, 8,
               color_types[image->channels - 1], PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
               PNG_FILTER_TYPE_DEFAULT);
  png_write_info(self->png, self->info);
  for (uint32_t y = 0; y < image->height; y++) {
    add_to_strip(self, &filter, 1);
    add_to_strip(self, image->rows[y], (size_t)image->width * image->channels);
  }
  write_strip(self, Z_FINISH);
  png_write_chunk(self->png, (png_const_bytep) "IEND", NULL, 0);
  return true;
}

rcv_status rcv_png_encode(const rcv_image *image, rcv_buffer *file, rcv_error *error) {
  encoder *self = malloc(sizeof *self);
  if (!self) return RCV_FAIL_MEMORY(error);
  self->png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, give_up, ignore_warning);
  self->info = self->png ? png_create_info_struct(self->png) : NULL;
  const bool is_written = start_compressing(&self->stream, image->channels) && self->info &&
                          write_image(self, image, file);
  deflateEnd(&self->stream);
  png_destroy_write_struct(&self->png, &self->info);
  free(self);
  if (!is_written) return RCV_FAIL_MEMORY(error);
  return rcv_buffer_status(file, error);
}
