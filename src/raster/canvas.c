#include "raster/canvas.h"

#include <string.h>

#include "os/large_block.h"
#include "raster/png_file.h"
#include "raster/rasterizer.h"

enum { MAX_PIXELS = 100000000, OPAQUE = UINT8_MAX, MAX_CHANNELS = 4 };

/* Rows share one row of background until they are painted on, and then take the next of the
 * others. Memory that is never touched costs neither time nor space. */
struct rcv_canvas {
  rcv_image image;
  void *block;
  uint8_t *background, *next_row;
  size_t row_size;
  rcv_rasterizer *rasterizer;
};

/* A colour in the canvas's own channels. */
typedef struct paint {
  uint8_t samples[MAX_CHANNELS];
  uint32_t alpha;
} paint;

static double whole_pixels(double length) { return length < 1 ? 1 : ceil(length); }

rcv_status rcv_canvas_check_size(double width, double height, rcv_error *error) {
  const double columns = whole_pixels(width), rows = whole_pixels(height);
  if (columns <= RCV_MAX_BITMAP_SIDE && rows <= RCV_MAX_BITMAP_SIDE && columns * rows <= MAX_PIXELS)
    return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the picture would be %.12g x %.12g pixels, and the limit is %d a side and %d "
                  "million in all; choose a smaller size or draw less",
                  columns, rows, RCV_MAX_BITMAP_SIDE, MAX_PIXELS / 1000000);
}

static paint make_paint(rcv_color color, uint32_t channels) {
  return (paint){{color.red, channels == 2 ? color.alpha : color.green, color.blue, color.alpha},
                 color.alpha};
}

static void clear(rcv_canvas *canvas, rcv_color color) {
  const rcv_image *image = &canvas->image;
  const paint background = make_paint(color, image->channels);
  for (size_t at = 0; at < canvas->row_size; at += image->channels)
    for (size_t c = 0; c < image->channels; c++) canvas->background[at + c] = background.samples[c];
  for (size_t y = 0; y < image->height; y++) image->rows[y] = canvas->background;
  canvas->next_row = canvas->background + canvas->row_size;
}

static uint8_t *own_row(rcv_canvas *canvas, size_t y) {
  uint8_t **row = &canvas->image.rows[y];
  if (*row == canvas->background) {
    *row = memcpy(canvas->next_row, canvas->background, canvas->row_size);
    canvas->next_row += canvas->row_size;
  }
  return *row;
}

rcv_status rcv_canvas_create(const rcv_canvas_settings *settings, rcv_canvas **canvas,
                             rcv_error *error) {
  *canvas = NULL;
  RCV_TRY(rcv_canvas_check_size(settings->width, settings->height, error));
  rcv_canvas *created = calloc(1, sizeof *created);
  if (!created) return RCV_FAIL_MEMORY(error);
  rcv_image *image = &created->image;
  image->width = (uint32_t)whole_pixels(settings->width);
  image->height = (uint32_t)whole_pixels(settings->height);
  image->channels = (settings->is_grey ? 1U : 3U) + (settings->background.alpha != OPAQUE);
  image->rows = malloc(image->height * sizeof *image->rows);
  created->row_size = (size_t)image->width * image->channels;
  created->background =
      rcv_allocate_large(created->row_size * (image->height + 1), &created->block);
  created->rasterizer = rcv_rasterizer_create();
  if (!image->rows || !created->background || !created->rasterizer) {
    rcv_canvas_destroy(created);
    return RCV_FAIL_MEMORY(error);
  }
  clear(created, settings->background);
  *canvas = created;
  return RCV_OK;
}

void rcv_canvas_destroy(rcv_canvas *canvas) {
  if (!canvas) return;
  free(canvas->image.rows);
  free(canvas->block);
  rcv_rasterizer_destroy(canvas->rasterizer);
  free(canvas);
}

/* value / 255, rounded, in 16-bit steps that vectorize well. */
static inline uint8_t scale_down(uint32_t value) {
  const uint16_t rounded = (uint16_t)(value + 128);
  return (uint8_t)((uint16_t)(rounded + (rounded >> 8)) >> 8);
}

static inline uint8_t mix(uint8_t under, uint8_t over, uint8_t alpha) {
  return scale_down((uint32_t)(under * (OPAQUE - alpha) + over * alpha));
}

static void blend_grey(uint8_t *restrict row, const uint8_t *restrict coverage, size_t width,
                       paint ink) {
  for (size_t x = 0; x < width; x++)
    row[x] = mix(row[x], ink.samples[0], scale_down(coverage[x] * ink.alpha));
}

static void blend_rgb(uint8_t *row, const uint8_t *coverage, size_t width, paint ink) {
  for (size_t x = 0; x < width; x++, row += 3) {
    if (coverage[x] == 0) continue;
    const uint8_t alpha = scale_down(coverage[x] * ink.alpha);
    for (size_t c = 0; c < 3; c++) row[c] = mix(row[c], ink.samples[c], alpha);
  }
}

/* The last channel is alpha. Colours are not premultiplied, so faint edges keep their hue. */
static void blend_translucent(uint8_t *row, const uint8_t *coverage, size_t width, paint ink,
                              size_t channels) {
  for (size_t x = 0; x < width; x++, row += channels) {
    const uint32_t alpha = scale_down(coverage[x] * ink.alpha);
    if (alpha == 0) continue;
    const uint32_t over = alpha * OPAQUE, under = row[channels - 1] * (OPAQUE - alpha);
    const uint32_t both = over + under;
    for (size_t c = 0; c + 1 < channels; c++)
      row[c] = (uint8_t)(under == 0 ? ink.samples[c]
                                    : (ink.samples[c] * over + row[c] * under + both / 2) / both);
    row[channels - 1] = scale_down(both);
  }
}

static void paint_rows(rcv_canvas *canvas, const rcv_mask *mask, size_t stride, rcv_color color) {
  const rcv_image *image = &canvas->image;
  const paint ink = make_paint(color, image->channels);
  for (size_t y = 0; y < mask->height; y++) {
    uint8_t *row = own_row(canvas, mask->top + y) + mask->left * image->channels;
    const uint8_t *coverage = mask->coverage + y * stride;
    switch (image->channels) {
    case 1: blend_grey(row, coverage, mask->width, ink); break;
    case 3: blend_rgb(row, coverage, mask->width, ink); break;
    default: blend_translucent(row, coverage, mask->width, ink, image->channels);
    }
  }
}

rcv_status rcv_canvas_fill(rcv_canvas *canvas, const rcv_outline *outline,
                           const rcv_transform *transform, rcv_color color, rcv_error *error) {
  static const rcv_transform identity = {.xx = 1, .yy = 1};
  rcv_mask mask;
  RCV_TRY(rcv_rasterize_mask(canvas->rasterizer, outline, transform ? transform : &identity,
                             canvas->image.width, canvas->image.height, &mask, error));
  paint_rows(canvas, &mask, mask.width, color);
  return RCV_OK;
}

static size_t clamp(int64_t value, uint32_t limit) {
  return (size_t)(value < 0 ? 0 : value > limit ? limit : value);
}

void rcv_canvas_paint_mask(rcv_canvas *canvas, const rcv_bitmap *coverage, int32_t x, int32_t y,
                           rcv_color color) {
  const rcv_image *image = &canvas->image;
  rcv_mask mask = {.left = clamp(x, image->width), .top = clamp(y, image->height)};
  mask.width = clamp((int64_t)x + coverage->width, image->width) - mask.left;
  mask.height = clamp((int64_t)y + coverage->height, image->height) - mask.top;
  if (mask.width == 0 || mask.height == 0) return;
  mask.coverage = coverage->pixels + (size_t)((int64_t)mask.top - y) * coverage->stride +
                  ((int64_t)mask.left - x);
  paint_rows(canvas, &mask, coverage->stride, color);
}

void rcv_canvas_paint_image(rcv_canvas *canvas, const rcv_rgba_image *image, size_t left,
                            size_t top) {
  static const uint8_t covered = OPAQUE;
  const uint32_t channels = canvas->image.channels;
  for (size_t y = 0; y < image->height; y++) {
    const rcv_color *colors = image->pixels.items + y * image->width;
    uint8_t *pixel = own_row(canvas, top + y) + left * channels;
    for (size_t x = 0; x < image->width; x++, pixel += channels) {
      const paint ink = make_paint(colors[x], channels);
      if (channels % 2 == 0)
        blend_translucent(pixel, &covered, 1, ink, channels);
      else
        for (size_t c = 0; c < channels; c++)
          pixel[c] = mix(pixel[c], ink.samples[c], colors[x].alpha);
    }
  }
}

rcv_status rcv_canvas_encode_png(const rcv_canvas *canvas, rcv_buffer *png, rcv_error *error) {
  return rcv_png_encode(&canvas->image, png, error);
}
