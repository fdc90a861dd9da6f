#include "preview/zoom.h"

#include <string.h>

#include "raster/png_reader.h"

static rcv_status read_pixels(rcv_scene *scene, rcv_rgba_image *image, rcv_error *error) {
  rcv_output *small = rcv_output_create();
  if (!small) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_output_finish(small, rcv_scene_finish(scene, small, error), &small, error));
  const rcv_output_part *png = rcv_output_get_part(small, 0);
  const rcv_status status =
      rcv_png_decode((rcv_bytes){png->data, png->size}, UINT16_MAX, image, error);
  rcv_output_destroy(small);
  return status;
}

static bool is_same(rcv_color a, rcv_color b) { return memcmp(&a, &b, sizeof a) == 0; }

/* Each run of one colour becomes a box. */
static void draw_pixels(rcv_scene *scene, const rcv_rgba_image *image, double zoom,
                        rcv_color background) {
  for (uint32_t y = 0; y < image->height; y++) {
    const rcv_color *row = image->pixels.items + (size_t)y * image->width;
    for (uint32_t start = 0, end = 0; start < image->width; start = end) {
      while (end < image->width && is_same(row[end], row[start])) end++;
      if (row[start].alpha == 0 || is_same(row[start], background)) continue;
      rcv_scene_box(scene, (rcv_box){{start * zoom, y * zoom}, {end * zoom, (y + 1) * zoom}},
                    row[start]);
    }
  }
}

rcv_status rcv_finish_zoomed(rcv_scene *scene, const rcv_canvas_settings *settings, uint32_t zoom,
                             rcv_picture_format format, rcv_output *output, rcv_error *error) {
  rcv_canvas_settings large = *settings;
  large.width = rcv_max(1, ceil(settings->width)) * zoom;
  large.height = rcv_max(1, ceil(settings->height)) * zoom;
  /* The pixels hold the background already, and a translucent one must not count twice. */
  if (large.background.alpha < UINT8_MAX) large.background.alpha = 0;
  rcv_scene *zoomed;
  RCV_TRY(rcv_scene_create(format, &large, &zoomed, error));
  rcv_rgba_image image = {0};
  rcv_status status = read_pixels(scene, &image, error);
  if (status == RCV_OK) {
    draw_pixels(zoomed, &image, zoom, large.background);
    status = rcv_scene_finish(zoomed, output, error);
  }
  free(image.pixels.items);
  rcv_scene_destroy(zoomed);
  return status;
}
