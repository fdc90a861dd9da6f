/* The input is a colour font. Its first glyphs are drawn small, away from the default position, in
 * each picture format. */
#include <recurve/color.h>

#include "preview/glyph_drawer.h"
#include "spec/position.h"

enum { MAX_GLYPHS = 64, MAX_LAYERS = 200, SIDE = 12 }; /* more would only slow the search */

static void draw(rcv_glyph_drawer *drawer, uint32_t glyph_count, rcv_picture_format format) {
  const rcv_color ink = {0, 0, 0, UINT8_MAX};
  rcv_scene *scene;
  if (rcv_scene_create(format, &(rcv_canvas_settings){SIDE, SIDE, {0}, false}, &scene, NULL) !=
      RCV_OK)
    abort();
  rcv_glyph_drawer_use_scene(drawer, scene);
  for (uint32_t glyph = 0, layers = 0; glyph < glyph_count && glyph < MAX_GLYPHS; glyph++) {
    rcv_glyph_measures measures;
    if (rcv_glyph_drawer_measure(drawer, glyph, &measures, NULL) != RCV_OK) continue;
    if ((layers += measures.layers) > MAX_LAYERS) break;
    const rcv_point size = rcv_sub(measures.ink.max, measures.ink.min);
    if (!isfinite(size.x + size.y)) abort();
    const double scale = SIDE / rcv_max(rcv_max(size.x, size.y), 1);
    const rcv_transform place = {
        .xx = scale,
        .yy = -scale,
        .shift = {-measures.ink.min.x * scale, measures.ink.max.y * scale}};
    if (rcv_glyph_drawer_draw(drawer, glyph, &place, ink, NULL) != RCV_OK) abort();
  }
  rcv_output *output = rcv_output_create();
  rcv_glyph_drawer_add_notes(&drawer, 1, rcv_output_notes(output));
  (void)rcv_scene_finish(scene, output, NULL);
  rcv_output_destroy(output);
  rcv_scene_destroy(scene);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_font_options options;
  rcv_font_options_init(&options, sizeof options);
  options.allow_bitmaps = true;
  rcv_font *font;
  if (rcv_font_open_memory(data, size, &options, &font, NULL) != RCV_OK) return 0;
  const rcv_font_info *info = rcv_font_get_info(font);
  double coordinates[RCV_MAX_AXES];
  for (uint32_t i = 0; i < info->axis_count; i++)
    coordinates[i] = rcv_font_get_axis(font, i)->maximum;
  options.coordinates = coordinates;
  options.coordinate_count = info->axis_count;
  rcv_glyph_drawer *drawer = NULL;
  if ((info->axis_count == 0 || rcv_font_set_position(font, &options, NULL) == RCV_OK) &&
      rcv_glyph_drawer_create(font, rcv_font_count_palettes(font) / 2, &drawer, NULL) == RCV_OK)
    draw(drawer, info->glyph_count, (rcv_picture_format)(size % (RCV_PICTURE_PDF + 1)));
  rcv_glyph_drawer_destroy(drawer);
  rcv_font_destroy(font);
  return 0;
}
