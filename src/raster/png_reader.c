/* Samples are taken as sRGB, whatever the file says, as OpenType asks of a font's bitmaps. */
#include "raster/png_reader.h"

#include <png.h>
#include <string.h>

#include "base/stream.h"

typedef struct decoder {
  png_structp png;
  png_infop info;
  rcv_stream file;
  bool lacks_memory;
} decoder;

rcv_status rcv_rgba_image_resize(rcv_rgba_image *image, uint32_t width, uint32_t height,
                                 rcv_error *error) {
  if (!RCV_RESERVE(image->pixels, (size_t)width * height)) return RCV_FAIL_MEMORY(error);
  image->pixels.count = (size_t)width * height;
  image->width = width;
  image->height = height;
  return RCV_OK;
}

/* libpng's own handlers print. */
static void stop_reading(png_structp png, png_const_charp message) {
  (void)message;
  png_longjmp(png, 1);
}

static void keep_reading(png_structp png, png_const_charp message) { (void)png, (void)message; }

/* libpng reports a lack of memory as it does damage, so the two are told apart here. */
static png_voidp allocate(png_structp png, png_alloc_size_t size) {
  void *block = malloc(size);
  if (!block) ((decoder *)png_get_mem_ptr(png))->lacks_memory = true;
  return block;
}

static void release(png_structp png, png_voidp block) { (void)png, free(block); }

static void take_bytes(png_structp png, png_bytep bytes, size_t count) {
  const rcv_bytes next = rcv_next_bytes(png_get_io_ptr(png), count);
  if (next.size != count) png_error(png, "cut short");
  if (count > 0) memcpy(bytes, next.data, count);
}

static rcv_status read_pixels(const decoder *self, uint32_t max_side, rcv_rgba_image *image,
                              rcv_error *error) {
  png_structp png = self->png;
  /* Text and colour profiles are compressed too, and could cost far more than the pixels. */
  png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
  png_read_info(png, self->info);
  const uint32_t width = png_get_image_width(png, self->info);
  const uint32_t height = png_get_image_height(png, self->info);
  if (width > max_side || height > max_side)
    return RCV_FAIL(error, RCV_ERROR_LIMIT,
                    "its PNG has %u x %u pixels, and the limit is %u a side", width, height,
                    max_side);
  RCV_TRY(rcv_rgba_image_resize(image, width, height, error));
  png_set_expand(png);
  png_set_scale_16(png);
  png_set_gray_to_rgb(png);
  png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
  const int passes = png_set_interlace_handling(png);
  png_read_update_info(png, self->info);
  for (int pass = 0; pass < passes; pass++)
    for (size_t y = 0; y < height; y++)
      png_read_row(png, (png_bytep)(image->pixels.items + y * width), NULL);
  return RCV_OK;
}

static rcv_status read_file(decoder *self, uint32_t max_side, rcv_rgba_image *image,
                            rcv_error *error) {
  if (setjmp(png_jmpbuf(self->png)))
    return self->lacks_memory ? RCV_FAIL_MEMORY(error)
                              : RCV_FAIL(error, RCV_ERROR_DAMAGED, "its PNG is damaged");
  png_set_read_fn(self->png, &self->file, take_bytes);
  return read_pixels(self, max_side, image, error);
}

rcv_status rcv_png_decode(rcv_bytes file, uint32_t max_side, rcv_rgba_image *image,
                          rcv_error *error) {
  decoder self = {.file = {{file, false}, 0}};
  self.png = png_create_read_struct_2(PNG_LIBPNG_VER_STRING, NULL, stop_reading, keep_reading,
                                      &self, allocate, release);
  self.info = self.png ? png_create_info_struct(self.png) : NULL;
  rcv_status status;
  if (self.info)
    status = read_file(&self, max_side, image, error);
  else
    status = RCV_FAIL_MEMORY(error);
  png_destroy_read_struct(&self.png, &self.info, NULL);
  return status;
}
