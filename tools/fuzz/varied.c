/* The input is a variable font. Its glyphs are refitted across their masters. At a position that
 * the input picks, each must lie within its bound of the glyph that is loaded there. */
#include <recurve/distance.h>

#include "convert/varied_shape.h"

enum { MAX_GLYPHS = 40 }; /* more would slow the search and reach no other code */
static const double precision = 0.05;

static rcv_position pick_position(uint32_t axis_count, size_t seed) {
  rcv_position position = {.axis_count = axis_count};
  /* An odd coordinate is never the default, where readers ignore the regions. */
  for (uint32_t axis = 0; axis < axis_count; axis++, seed = seed * 31 + 7)
    position.coordinates[axis] = (int16_t)((int)(seed * 2741 % 16384) * 2 + 1 - RCV_F2DOT14_ONE);
  return position;
}

static bool has_point_contour(const rcv_outline *outline) {
  for (size_t c = 0; c < outline->contours.count; c++)
    if (fabs(rcv_outline_contour_area(outline, c)) < 1e-3) return true;
  return false;
}

static void check(rcv_glyph_reader *reader, uint32_t glyph, const rcv_position *position,
                  const rcv_varied_shape *shape) {
  rcv_outline loaded = {0}, placed = {0};
  rcv_gap gap;
  /* Either side may drop a contour that is all but a point there. */
  if (rcv_glyph_reader_load(reader, glyph, &loaded, NULL, NULL) == RCV_OK &&
      rcv_varied_outline_place(&shape->fitted, position, &placed, NULL) == RCV_OK &&
      !has_point_contour(&placed) && !has_point_contour(&loaded) &&
      rcv_outline_distance(&loaded, &placed, precision, &gap, NULL) == RCV_OK &&
      gap.distance > shape->bounds.everywhere + 2 * precision)
    abort();
  rcv_outline_free(&loaded);
  rcv_outline_free(&placed);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  rcv_font *font;
  if (rcv_font_open_memory(data, size, NULL, &font, NULL) != RCV_OK) return 0;
  const rcv_font_info *info = rcv_font_get_info(font);
  const rcv_refit_settings settings = {
      .fit = (rcv_fit)(size % 3), .tolerance = size % 5 ? 1 : 0.3, .keeps_fractions = size % 2};
  rcv_glyph_reader *reader = NULL;
  rcv_varied_shape_maker *maker = NULL;
  if (info->axis_count > 0 && rcv_glyph_reader_create(font, &reader, NULL) == RCV_OK &&
      rcv_varied_shape_maker_create(font, &settings, &maker, NULL) == RCV_OK)
    for (uint32_t glyph = 0; glyph < info->glyph_count && glyph < MAX_GLYPHS; glyph++) {
      const rcv_varied_shape *shape;
      if (rcv_make_varied_shape(maker, glyph, &shape, NULL) != RCV_OK || shape->nonlinearity)
        continue;
      if (shape->bounds.checked > settings.tolerance) abort();
      const rcv_position position = pick_position(info->axis_count, size + glyph);
      rcv_glyph_reader_set_position(reader, &position);
      check(reader, glyph, &position, shape);
    }
  rcv_varied_shape_maker_destroy(maker);
  rcv_glyph_reader_destroy(reader);
  rcv_font_destroy(font);
  return 0;
}
