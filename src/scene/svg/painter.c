/* Labels are outlines too, so the picture looks the same wherever it is opened. */
#include "scene/painter.h"
#include "outline/svg_path.h"
#include "scene/svg/paints.h"

enum { PIXEL_PLACES = 2, EM_PLACES = 3 };

typedef struct svg_state {
  rcv_svg_markup markup; /* first, since the vector format takes the state as one of these */
  rcv_outline shape;
  RCV_ARRAY(uint32_t) defined_letters;
} svg_state;

static rcv_status create(const rcv_canvas_settings *settings, void **state, rcv_error *error) {
  svg_state *svg = *state = calloc(1, sizeof *svg);
  if (!svg) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_canvas_check_size(settings->width, settings->height, error));
  const size_t width = (size_t)rcv_max(1, ceil(settings->width));
  const size_t height = (size_t)rcv_max(1, ceil(settings->height));
  rcv_buffer_printf(&svg->markup.text,
                    "<svg xmlns=\"http://www.w3.org/2000/svg\""
                    " xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                    " width=\"%zu\" height=\"%zu\" viewBox=\"0 0 %zu %zu\""
                    " stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
                    width, height, width, height);
  if (settings->background.alpha > 0) {
    rcv_buffer_printf(&svg->markup.text, "<rect width=\"%zu\" height=\"%zu\"", width, height);
    rcv_svg_add_color(&svg->markup.text, "fill", "fill-opacity", settings->background);
    rcv_buffer_text(&svg->markup.text, "/>\n");
  }
  return rcv_buffer_status(&svg->markup.text, error);
}

static void destroy(void *state) {
  svg_state *svg = state;
  if (!svg) return;
  rcv_buffer_free(&svg->markup.text);
  rcv_outline_free(&svg->shape);
  free(svg->markup.open_groups.items);
  free(svg->defined_letters.items);
  free(svg);
}

static rcv_status fill(void *state, const rcv_outline *outline, const rcv_transform *transform,
                       rcv_color color, rcv_error *error) {
  svg_state *svg = state;
  rcv_outline_clear(&svg->shape);
  rcv_outline_append(&svg->shape, outline, transform);
  RCV_TRY(rcv_outline_finish(&svg->shape, error));
  rcv_svg_add_filled_path(&svg->markup.text, &svg->shape, color, PIXEL_PLACES);
  return rcv_buffer_status(&svg->markup.text, error);
}

static rcv_status stroke_chain(void *state, const rcv_segment *chain, size_t count,
                               rcv_stroke stroke, rcv_error *error) {
  rcv_buffer *text = &((svg_state *)state)->markup.text;
  rcv_buffer_text(text, "<path fill=\"none\"");
  rcv_svg_add_color(text, "stroke", "stroke-opacity", stroke.color);
  rcv_svg_add_attribute(text, "stroke-width", stroke.width, PIXEL_PLACES);
  rcv_buffer_text(text, " d=\"");
  const bool is_closed = rcv_same_point(chain[0].p[0], rcv_segment_end(&chain[count - 1]));
  rcv_svg_path_add_segments(text, chain, count, is_closed, PIXEL_PLACES);
  rcv_buffer_text(text, "\"/>\n");
  return rcv_buffer_status(text, error);
}

static bool define_letter(svg_state *svg, const rcv_label_letter *letter) {
  for (size_t i = 0; i < svg->defined_letters.count; i++)
    if (svg->defined_letters.items[i] == letter->glyph) return true;
  rcv_buffer_printf(&svg->markup.text, "<defs><path id=\"letter%u\" d=\"", letter->glyph);
  rcv_svg_path_add_outline(&svg->markup.text, letter->outline, EM_PLACES);
  rcv_buffer_text(&svg->markup.text, "\"/></defs>\n");
  return RCV_PUSH(svg->defined_letters, letter->glyph);
}

static rcv_status draw_label(void *state, const rcv_placed_label *label, rcv_error *error) {
  svg_state *svg = state;
  rcv_buffer *text = &svg->markup.text;
  const rcv_label_letter *letters = label->line.letters;
  for (size_t i = 0; i < label->line.count; i++)
    if (!define_letter(svg, &letters[i])) return RCV_FAIL_MEMORY(error);
  rcv_buffer_text(text, "<g aria-label=\"");
  rcv_buffer_xml_text(text, label->text);
  rcv_buffer_u8(text, '"');
  const rcv_transform place = {.xx = label->size, .yy = -label->size, .shift = label->origin};
  rcv_svg_add_matrix(text, "transform", &place, PIXEL_PLACES, PIXEL_PLACES);
  rcv_svg_add_color(text, "fill", "fill-opacity", label->color);
  rcv_buffer_u8(text, '>');
  for (size_t i = 0; i < label->line.count; i++) {
    rcv_buffer_printf(text, "<use xlink:href=\"#letter%u\"", letters[i].glyph);
    rcv_svg_add_attribute(text, "x", letters[i].x, EM_PLACES);
    rcv_buffer_text(text, "/>");
  }
  rcv_buffer_text(text, "</g>\n");
  return rcv_buffer_status(text, error);
}

static rcv_status encode(void *state, rcv_buffer *file, rcv_error *error) {
  svg_state *svg = state;
  *file = svg->markup.text;
  svg->markup.text = (rcv_buffer){0};
  rcv_buffer_text(file, "</svg>\n");
  return rcv_buffer_status(file, error);
}

const rcv_painter rcv_svg_painter = {.create = create,
                                     .destroy = destroy,
                                     .fill = fill,
                                     .stroke = stroke_chain,
                                     .label = draw_label,
                                     .encode = encode,
                                     .vector = &rcv_svg_vector_format};
