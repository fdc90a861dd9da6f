/* Labels are outlines too, so the picture looks the same wherever it is opened. */
#include "outline/svg_path.h"
#include "scene/painter.h"

enum { PIXEL_PLACES = 2, EM_PLACES = 3, OPACITY_PLACES = 3 };

typedef struct svg_state {
  rcv_buffer text;
  rcv_outline shape;
  RCV_ARRAY(uint32_t) defined_letters;
} svg_state;

static void add_number(rcv_buffer *text, const char *before, double value, int places) {
  rcv_buffer_text(text, before);
  rcv_buffer_decimal(text, value, places);
}

static void add_attribute(rcv_buffer *text, const char *name, double value, int places) {
  rcv_buffer_printf(text, " %s", name);
  add_number(text, "=\"", value, places);
  rcv_buffer_u8(text, '"');
}

/* `property` is "fill" or "stroke". */
static void add_paint(rcv_buffer *text, const char *property, rcv_color color) {
  rcv_buffer_printf(text, " %s=\"#%02x%02x%02x\"", property, color.red, color.green, color.blue);
  if (color.alpha == UINT8_MAX) return;
  rcv_buffer_printf(text, " %s", property);
  add_number(text, "-opacity=\"", color.alpha / (double)UINT8_MAX, OPACITY_PLACES);
  rcv_buffer_u8(text, '"');
}

static rcv_status create(const rcv_canvas_settings *settings, void **state, rcv_error *error) {
  svg_state *svg = *state = calloc(1, sizeof *svg);
  if (!svg) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_canvas_check_size(settings->width, settings->height, error));
  const size_t width = (size_t)rcv_max(1, ceil(settings->width));
  const size_t height = (size_t)rcv_max(1, ceil(settings->height));
  rcv_buffer_printf(&svg->text,
                    "<svg xmlns=\"http://www.w3.org/2000/svg\""
                    " xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                    " width=\"%zu\" height=\"%zu\" viewBox=\"0 0 %zu %zu\""
                    " stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
                    width, height, width, height);
  if (settings->background.alpha > 0) {
    rcv_buffer_printf(&svg->text, "<rect width=\"%zu\" height=\"%zu\"", width, height);
    add_paint(&svg->text, "fill", settings->background);
    rcv_buffer_text(&svg->text, "/>\n");
  }
  return rcv_buffer_status(&svg->text, error);
}

static void destroy(void *state) {
  svg_state *svg = state;
  if (!svg) return;
  rcv_buffer_free(&svg->text);
  rcv_outline_free(&svg->shape);
  free(svg->defined_letters.items);
  free(svg);
}

static rcv_status fill(void *state, const rcv_outline *outline, const rcv_transform *transform,
                       rcv_color color, rcv_error *error) {
  svg_state *svg = state;
  rcv_outline_clear(&svg->shape);
  rcv_outline_append(&svg->shape, outline, transform);
  RCV_TRY(rcv_outline_finish(&svg->shape, error));
  rcv_buffer_text(&svg->text, "<path");
  add_paint(&svg->text, "fill", color);
  rcv_buffer_text(&svg->text, " d=\"");
  rcv_svg_path_add_outline(&svg->text, &svg->shape, PIXEL_PLACES);
  rcv_buffer_text(&svg->text, "\"/>\n");
  return rcv_buffer_status(&svg->text, error);
}

static rcv_status stroke_chain(void *state, const rcv_segment *chain, size_t count,
                               rcv_stroke stroke, rcv_error *error) {
  rcv_buffer *text = &((svg_state *)state)->text;
  rcv_buffer_text(text, "<path fill=\"none\"");
  add_paint(text, "stroke", stroke.color);
  add_attribute(text, "stroke-width", stroke.width, PIXEL_PLACES);
  rcv_buffer_text(text, " d=\"");
  const bool is_closed = rcv_same_point(chain[0].p[0], rcv_segment_end(&chain[count - 1]));
  rcv_svg_path_add_segments(text, chain, count, is_closed, PIXEL_PLACES);
  rcv_buffer_text(text, "\"/>\n");
  return rcv_buffer_status(text, error);
}

static bool define_letter(svg_state *svg, const rcv_label_letter *letter) {
  for (size_t i = 0; i < svg->defined_letters.count; i++)
    if (svg->defined_letters.items[i] == letter->glyph) return true;
  rcv_buffer_printf(&svg->text, "<defs><path id=\"letter%u\" d=\"", letter->glyph);
  rcv_svg_path_add_outline(&svg->text, letter->outline, EM_PLACES);
  rcv_buffer_text(&svg->text, "\"/></defs>\n");
  return RCV_PUSH(svg->defined_letters, letter->glyph);
}

static rcv_status draw_label(void *state, const rcv_placed_label *label, rcv_error *error) {
  svg_state *svg = state;
  rcv_buffer *text = &svg->text;
  const rcv_label_letter *letters = label->line.letters;
  for (size_t i = 0; i < label->line.count; i++)
    if (!define_letter(svg, &letters[i])) return RCV_FAIL_MEMORY(error);
  rcv_buffer_text(text, "<g aria-label=\"");
  rcv_buffer_xml_text(text, label->text);
  add_number(text, "\" transform=\"matrix(", label->size, PIXEL_PLACES);
  add_number(text, " 0 0 ", -label->size, PIXEL_PLACES);
  add_number(text, " ", label->origin.x, PIXEL_PLACES);
  add_number(text, " ", label->origin.y, PIXEL_PLACES);
  rcv_buffer_text(text, ")\"");
  add_paint(text, "fill", label->color);
  rcv_buffer_u8(text, '>');
  for (size_t i = 0; i < label->line.count; i++) {
    rcv_buffer_printf(text, "<use xlink:href=\"#letter%u\"", letters[i].glyph);
    add_attribute(text, "x", letters[i].x, EM_PLACES);
    rcv_buffer_text(text, "/>");
  }
  rcv_buffer_text(text, "</g>\n");
  return rcv_buffer_status(text, error);
}

static rcv_status encode(void *state, rcv_buffer *file, rcv_error *error) {
  svg_state *svg = state;
  *file = svg->text;
  svg->text = (rcv_buffer){0};
  rcv_buffer_text(file, "</svg>\n");
  return rcv_buffer_status(file, error);
}

const rcv_painter rcv_svg_painter = {create, destroy, fill, stroke_chain, draw_label, encode};
