#include "raster/bitmap.h"

#include <stdlib.h>

#include "base/output.h"
#include "raster/png_file.h"

rcv_status rcv_bitmap_check(const rcv_bitmap *bitmap, rcv_error *error) {
  if (!bitmap->pixels || bitmap->stride < bitmap->width)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "a bitmap needs pixels, and a stride of at least its width");
  if (bitmap->width > RCV_MAX_BITMAP_SIDE || bitmap->height > RCV_MAX_BITMAP_SIDE)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "a bitmap of %u x %u pixels has a side over %d",
                    bitmap->width, bitmap->height, RCV_MAX_BITMAP_SIDE);
  return RCV_OK;
}

/* Coverage counts ink, while a grey level counts light. */
static rcv_status encode_as_ink(const rcv_bitmap *bitmap, rcv_buffer *file, rcv_error *error) {
  const size_t width = bitmap->width, height = bitmap->height;
  uint8_t *greys = calloc(height, width), **rows = calloc(height, sizeof *rows);
  for (size_t y = 0; greys && rows && y < height; y++) {
    rows[y] = greys + y * width;
    for (size_t x = 0; x < width; x++)
      rows[y][x] = UINT8_MAX - bitmap->pixels[y * bitmap->stride + x];
  }
  const rcv_image image = {rows, bitmap->width, bitmap->height, .channels = 1};
  const bool has_memory = greys && rows;
  const rcv_status status = has_memory ? rcv_png_encode(&image, file, error) : RCV_OK;
  free(greys);
  free(rows);
  if (!has_memory) return RCV_FAIL_MEMORY(error);
  return status;
}

rcv_status rcv_bitmap_to_png(const rcv_bitmap *bitmap, rcv_output **output, rcv_error *error) {
  *output = NULL;
  if (bitmap->width == 0 || bitmap->height == 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a PNG needs at least one pixel");
  RCV_TRY(rcv_bitmap_check(bitmap, error));
  rcv_output *made = rcv_output_create();
  if (!made) return RCV_FAIL_MEMORY(error);
  rcv_buffer file = {0};
  const rcv_status status = encode_as_ink(bitmap, &file, error);
  rcv_output_add_part(made, RCV_PART_MAIN, "", &file);
  return rcv_output_finish(made, status, output, error);
}
