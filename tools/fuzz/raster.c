/* The input is any bytes: a bitmap's size and a zoom, then drawing commands. Every vector unit must
 * give the same pixels, and drawing the outline twice over must not change them. */
#include "raster/rasterizer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { HEADER_SIZE = 3, COMMAND_SIZE = 7, MAX_COMMANDS = 100, LONGEST_SIDE = 64 };
enum { ALLOWED_CHANGE = 1 }; /* of 255: cutting a chord in two may round the other way */

static void draw(const uint8_t *data, size_t size, rcv_outline *outline) {
  for (size_t i = 0; i < size / COMMAND_SIZE && i < MAX_COMMANDS; i++, data += COMMAND_SIZE) {
    rcv_segment segment = {.degree = data[0] % 4};
    for (size_t k = 1; k < RCV_COUNT_OF(segment.p); k++)
      segment.p[k] = (rcv_point){data[2 * k - 1] - 128, data[2 * k] - 128};
    if (segment.degree == 0)
      rcv_outline_move_to(outline, segment.p[1]);
    else
      rcv_outline_add_segment(outline, &segment);
  }
  if (rcv_outline_finish(outline, NULL) != RCV_OK) abort();
}

static void fill(rcv_vector_unit unit, const rcv_outline *outline, const uint8_t *header,
                 rcv_bitmap *bitmap) {
  const uint32_t width = 1U + header[0] % LONGEST_SIDE, height = 1U + header[1] % LONGEST_SIDE;
  const double scale = exp2(header[2] / 8.0 - 10);
  *bitmap = (rcv_bitmap){malloc((size_t)width * height), width, height, width};
  rcv_rasterizer *rasterizer = rcv_rasterizer_create_for(unit);
  if (!rasterizer || rcv_rasterize(rasterizer, outline, scale,
                                   (rcv_point){width / 2.0, height / 2.0}, bitmap, NULL) != RCV_OK)
    abort();
  rcv_rasterizer_destroy(rasterizer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  if (size < HEADER_SIZE) return 0;
  rcv_outline once = {0}, twice = {0};
  draw(data + HEADER_SIZE, size - HEADER_SIZE, &once);
  rcv_outline_append(&twice, &once, NULL);
  rcv_outline_append(&twice, &once, NULL);
  rcv_bitmap best, portable, doubled;
  fill(rcv_best_vector_unit(), &once, data, &best);
  fill(RCV_VECTOR_PORTABLE, &once, data, &portable);
  fill(rcv_best_vector_unit(), &twice, data, &doubled);
  for (size_t i = 0; i < best.stride * best.height; i++)
    if (best.pixels[i] != portable.pixels[i] ||
        abs(best.pixels[i] - doubled.pixels[i]) > ALLOWED_CHANGE)
      abort();
  free(best.pixels);
  free(portable.pixels);
  free(doubled.pixels);
  rcv_outline_free(&once);
  rcv_outline_free(&twice);
  return 0;
}
