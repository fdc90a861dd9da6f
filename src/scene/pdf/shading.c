/* A shading can only pad its colour line. To repeat or reflect, it is stretched over all the
 * periods that can be seen, and a stitching function calls the colour line once for each. */
#include "scene/pdf/shading.h"

#include "curve/point.h"

enum { MAX_PERIODS = 256, MAX_STOPS = 1000, PLACES = 8, GEOMETRY_PLACES = 4, LEVEL_PLACES = 4 };

/* A function's bounds must rise, so each stop is moved by this much more than the one before. */
#define STOP_SPACING 1e-6

bool rcv_pdf_can_shade(const rcv_gradient *gradient, rcv_box box) {
  if (gradient->kind == RCV_GRADIENT_SWEEP || gradient->stop_count > MAX_STOPS) return false;
  if (gradient->extend == RCV_EXTEND_PAD) return gradient->radii[0] >= 0 && gradient->radii[1] >= 0;
  if (gradient->kind == RCV_GRADIENT_RADIAL && !rcv_gradient_circles_nest(gradient)) return false;
  double range[2];
  rcv_gradient_range(gradient, box, range);
  return range[0] >= -MAX_PERIODS && range[1] <= MAX_PERIODS && range[1] - range[0] > STOP_SPACING;
}

static void add_color(rcv_buffer *text, const char *key, rcv_color color, bool is_of_alpha) {
  double levels[] = {color.red, color.green, color.blue};
  for (size_t i = 0; i < 3; i++) levels[i] = (is_of_alpha ? color.alpha : levels[i]) / UINT8_MAX;
  rcv_pdf_add_numbers(text, key, levels, 3, LEVEL_PLACES, "]");
}

static uint32_t write_color_line(rcv_pdf_file *file, const rcv_color_stop *stops, size_t count,
                                 bool is_of_alpha) {
  rcv_buffer *text = &file->bytes;
  const uint32_t function = rcv_pdf_begin(file);
  rcv_buffer_text(text, "/FunctionType 3/Domain[0 1]/Functions[");
  for (size_t i = 0; i + 1 < count; i++) {
    add_color(text, "<</FunctionType 2/Domain[0 1]/N 1/C0[", stops[i].color, is_of_alpha);
    add_color(text, "/C1[", stops[i + 1].color, is_of_alpha);
    rcv_buffer_text(text, ">>\n");
  }
  rcv_buffer_text(text, "]/Bounds[");
  for (size_t i = 1; i + 1 < count; i++) {
    const double bound =
        (stops[i].offset + (double)i * STOP_SPACING) / (1 + (double)(count - 1) * STOP_SPACING);
    rcv_pdf_add_numbers(text, "", &bound, 1, PLACES, "");
  }
  rcv_buffer_text(text, "]/Encode[");
  for (size_t i = 0; i + 1 < count; i++) rcv_buffer_text(text, "0 1 ");
  rcv_buffer_u8(text, ']');
  rcv_pdf_end(file);
  return function;
}

/* A function from 0 to 1 that runs through the positions of `range`. */
static uint32_t write_periods(rcv_pdf_file *file, uint32_t line, const double range[2],
                              bool reflects) {
  rcv_buffer *text = &file->bytes;
  const int first = (int)floor(range[0] + STOP_SPACING / 4),
            end = (int)ceil(range[1] - STOP_SPACING / 4);
  const uint32_t function = rcv_pdf_begin(file);
  rcv_buffer_text(text, "/FunctionType 3/Domain[0 1]/Functions[");
  for (int period = first; period < end; period++) rcv_buffer_printf(text, "%u 0 R ", line);
  rcv_buffer_text(text, "]/Bounds[");
  for (int period = first + 1; period < end; period++)
    rcv_pdf_add_numbers(text, "", &(double){(period - range[0]) / (range[1] - range[0])}, 1, PLACES,
                        "");
  rcv_buffer_text(text, "]/Encode[");
  for (int period = first; period < end; period++) {
    double ends[] = {rcv_max(range[0] - period, 0), rcv_min(range[1] - period, 1)};
    for (size_t i = 0; i < 2 && reflects && period % 2 != 0; i++) ends[i] = 1 - ends[i];
    rcv_pdf_add_numbers(text, "", ends, 2, PLACES, "");
  }
  rcv_buffer_u8(text, ']');
  rcv_pdf_end(file);
  return function;
}

uint32_t rcv_pdf_write_shading(rcv_pdf_file *file, const rcv_gradient *gradient,
                               const rcv_color_stop *stops, rcv_box box, bool is_of_alpha) {
  uint32_t function = write_color_line(file, stops, gradient->stop_count, is_of_alpha);
  rcv_gradient shown = *gradient;
  if (gradient->extend != RCV_EXTEND_PAD) {
    double range[2];
    rcv_gradient_range(gradient, box, range);
    function = write_periods(file, function, range, gradient->extend == RCV_EXTEND_REFLECT);
    shown = rcv_gradient_between(gradient, range[0], range[1]);
  }
  const bool is_radial = gradient->kind == RCV_GRADIENT_RADIAL;
  const uint32_t shading = rcv_pdf_begin(file);
  rcv_buffer_printf(
      &file->bytes,
      "/ShadingType %d/ColorSpace/DeviceRGB/Extend[true true]/Function %u 0 R/Coords[",
      is_radial ? 3 : 2, function);
  for (size_t i = 0; i < 2; i++) {
    const double end[] = {shown.points[i].x, shown.points[i].y, rcv_max(shown.radii[i], 0)};
    rcv_pdf_add_numbers(&file->bytes, "", end, is_radial ? 3 : 2, GEOMETRY_PLACES, i ? "]" : "");
  }
  rcv_pdf_end(file);
  return shading;
}
