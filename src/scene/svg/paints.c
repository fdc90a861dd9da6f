#include "scene/svg/paints.h"

#include "raster/png_file.h"

enum { PIXEL_PLACES = 2, OFFSET_PLACES = 5, GEOMETRY_PLACES = 4 };

static int places_for(const rcv_outline *outline) {
  return rcv_places_for_box(rcv_outline_bounds(outline));
}

/* Starts an element that others can refer to, and returns the number in its id. */
static uint32_t open_element(rcv_svg_markup *svg, const char *name) {
  rcv_buffer_printf(&svg->text, "<%s id=\"paint%u\"", name, ++svg->last_id);
  return svg->last_id;
}

static void fill(void *state, const rcv_outline *outline, rcv_color color) {
  rcv_svg_add_filled_path(&((rcv_svg_markup *)state)->text, outline, color, places_for(outline));
}

/* SVG has no sweep. Its readers agree on a radial gradient only if the circles grow and nest. */
static bool can_shade(const rcv_gradient *gradient, rcv_box box) {
  (void)box;
  if (gradient->kind != RCV_GRADIENT_RADIAL) return gradient->kind == RCV_GRADIENT_LINEAR;
  return gradient->radii[0] >= 0 && gradient->radii[1] > gradient->radii[0] &&
         rcv_gradient_circles_nest(gradient);
}

static void add_geometry(rcv_buffer *text, const rcv_gradient *gradient) {
  static const char *const names[][2][3] = {
      [RCV_GRADIENT_LINEAR] = {{"x1", "y1"}, {"x2", "y2"}},
      [RCV_GRADIENT_RADIAL] = {{"fx", "fy", "fr"}, {"cx", "cy", "r"}}};
  for (size_t end = 0; end < 2; end++) {
    const char *const *name = names[gradient->kind][end];
    const double values[] = {gradient->points[end].x, gradient->points[end].y,
                             gradient->radii[end]};
    for (size_t i = 0; i < 3 && name[i]; i++)
      rcv_svg_add_attribute(text, name[i], values[i], GEOMETRY_PLACES);
  }
}

static void shade(void *state, const rcv_outline *outline, const rcv_gradient *gradient,
                  const rcv_color_stop *stops, rcv_box box) {
  static const char *const spreads[] = {
      [RCV_EXTEND_PAD] = "pad", [RCV_EXTEND_REPEAT] = "repeat", [RCV_EXTEND_REFLECT] = "reflect"};
  rcv_buffer *text = &((rcv_svg_markup *)state)->text;
  const char *element = gradient->kind == RCV_GRADIENT_LINEAR ? "linearGradient" : "radialGradient";
  const uint32_t id = open_element(state, element);
  add_geometry(text, gradient);
  rcv_svg_add_matrix(text, "gradientTransform", &gradient->transform, RCV_MATRIX_PLACES,
                     rcv_places_for_box(box));
  rcv_buffer_printf(text, " gradientUnits=\"userSpaceOnUse\" spreadMethod=\"%s\">",
                    spreads[gradient->extend]);
  for (size_t i = 0; i < gradient->stop_count; i++) {
    rcv_buffer_text(text, "<stop");
    rcv_svg_add_attribute(text, "offset", stops[i].offset, OFFSET_PLACES);
    rcv_svg_add_color(text, "stop-color", "stop-opacity", stops[i].color);
    rcv_buffer_text(text, "/>");
  }
  rcv_buffer_printf(text, "</%s>\n<path fill=\"url(#paint%u)\"", element, id);
  rcv_svg_end_path(text, outline, places_for(outline));
}

static void add_rectangle(rcv_buffer *text, rcv_box box) {
  const int places = rcv_places_for_box(box);
  rcv_svg_add_attribute(text, "x", box.min.x, places);
  rcv_svg_add_attribute(text, "y", box.min.y, places);
  rcv_svg_add_attribute(text, "width", box.max.x - box.min.x, places);
  rcv_svg_add_attribute(text, "height", box.max.y - box.min.y, places);
}

static void add_base64(rcv_buffer *text, rcv_bytes bytes) {
  static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  rcv_reader reader = {bytes, false};
  for (size_t at = 0; at < bytes.size; at += 3) {
    const uint32_t bits = RCV_TAG(0, rcv_read_u8(&reader, at), rcv_read_u8(&reader, at + 1),
                                  rcv_read_u8(&reader, at + 2));
    for (size_t i = 0; i < 4; i++)
      rcv_buffer_u8(text,
                    (uint8_t)(at + i <= bytes.size ? digits[bits >> (18 - 6 * i) & 63] : '='));
  }
}

static void encode_png(const rcv_rgba_image *image, rcv_buffer *file) {
  uint8_t **rows = malloc(image->height * sizeof *rows);
  for (size_t y = 0; rows && y < image->height; y++)
    rows[y] = (uint8_t *)(image->pixels.items + y * image->width);
  if (!rows ||
      rcv_png_encode(&(rcv_image){rows, image->width, image->height, 4}, file, NULL) != RCV_OK)
    file->failed = true;
  free(rows);
}

static void draw_image(void *state, const rcv_rgba_image *image, rcv_bytes png, rcv_box box) {
  rcv_buffer *text = &((rcv_svg_markup *)state)->text, file = {0};
  if (png.size == 0) {
    encode_png(image, &file);
    png = (rcv_bytes){file.data, file.size};
  }
  /* The image's rows run down, and the painting's y runs up. */
  rcv_buffer_text(text, "<image transform=\"scale(1 -1)\" preserveAspectRatio=\"none\"");
  add_rectangle(text, (rcv_box){{box.min.x, -box.max.y}, {box.max.x, -box.min.y}});
  rcv_buffer_text(text, " xlink:href=\"data:image/png;base64,");
  add_base64(text, png);
  rcv_buffer_text(text, "\"/>\n");
  text->failed |= file.failed;
  rcv_buffer_free(&file);
}

static void begin_clip(void *state, const rcv_outline *outline) {
  rcv_buffer *text = &((rcv_svg_markup *)state)->text;
  const uint32_t id = open_element(state, "clipPath");
  rcv_buffer_text(text, "><path");
  rcv_svg_end_path(text, outline, places_for(outline));
  rcv_buffer_printf(text, "</clipPath><g clip-path=\"url(#paint%u)\">\n", id);
}

static void end_clip(void *state) { rcv_buffer_text(&((rcv_svg_markup *)state)->text, "</g>\n"); }

static void begin_group(void *state, bool is_isolated) {
  rcv_svg_markup *svg = state;
  rcv_buffer_text(&svg->text, "<defs>");
  const uint32_t id = open_element(svg, "g");
  rcv_buffer_text(&svg->text, is_isolated ? " style=\"isolation:isolate\">\n" : ">\n");
  if (!RCV_PUSH(svg->open_groups, id)) svg->text.failed = true;
}

static uint32_t end_group(void *state, bool is_isolated, rcv_box box) {
  (void)is_isolated, (void)box;
  rcv_svg_markup *svg = state;
  rcv_buffer_text(&svg->text, "</g></defs>\n");
  return svg->text.failed ? 0 : svg->open_groups.items[--svg->open_groups.count];
}

static void draw_group(void *state, uint32_t group, rcv_group_style style) {
  static const char *const modes[RCV_COMPOSITE_MODE_COUNT - RCV_COMPOSITE_SCREEN] = {
      "screen",     "overlay",    "darken",     "lighten",    "color-dodge",
      "color-burn", "hard-light", "soft-light", "difference", "exclusion",
      "multiply",   "hue",        "saturation", "color",      "luminosity"};
  rcv_buffer *text = &((rcv_svg_markup *)state)->text;
  const uint32_t mask = style.mask ? open_element(state, "mask") : 0;
  if (mask) {
    add_rectangle(text, style.box);
    rcv_buffer_printf(text, " maskUnits=\"userSpaceOnUse\"><use xlink:href=\"#paint%u\"/></mask>\n",
                      style.mask);
  }
  rcv_buffer_printf(text, "<use xlink:href=\"#paint%u\"", group);
  if (mask) rcv_buffer_printf(text, " mask=\"url(#paint%u)\"", mask);
  if (style.mode != RCV_COMPOSITE_SRC_OVER)
    rcv_buffer_printf(text, " style=\"mix-blend-mode:%s\"",
                      modes[style.mode - RCV_COMPOSITE_SCREEN]);
  rcv_svg_add_opacity(text, "opacity", style.alpha);
  rcv_buffer_text(text, "/>\n");
}

static rcv_status place(void *state, uint32_t group, const rcv_transform *transform,
                        rcv_error *error) {
  rcv_buffer *text = &((rcv_svg_markup *)state)->text;
  rcv_buffer_printf(text, "<use xlink:href=\"#paint%u\"", group);
  rcv_svg_add_matrix(text, "transform", transform, RCV_MATRIX_PLACES, PIXEL_PLACES);
  rcv_buffer_text(text, "/>\n");
  return rcv_buffer_status(text, error);
}

const rcv_vector_format rcv_svg_vector_format = {.name = "SVG",
                                                 .fill = fill,
                                                 .can_shade = can_shade,
                                                 .shade = shade,
                                                 .image = draw_image,
                                                 .begin_clip = begin_clip,
                                                 .end_clip = end_clip,
                                                 .begin_group = begin_group,
                                                 .end_group = end_group,
                                                 .draw_group = draw_group,
                                                 .place = place};
