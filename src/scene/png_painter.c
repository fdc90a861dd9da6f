#include "scene/letter_cache.h"
#include "scene/painter.h"
#include "scene/stroke.h"

typedef struct png_state {
  rcv_canvas *canvas;
  rcv_stroker stroker;
  rcv_outline shape;
  rcv_letter_cache letters;
} png_state;

static rcv_status create(const rcv_canvas_settings *settings, void **state, rcv_error *error) {
  png_state *png = *state = calloc(1, sizeof *png);
  if (!png) return RCV_FAIL_MEMORY(error);
  return rcv_canvas_create(settings, &png->canvas, error);
}

static void destroy(void *state) {
  png_state *png = state;
  if (!png) return;
  rcv_canvas_destroy(png->canvas);
  rcv_stroker_free(&png->stroker);
  rcv_outline_free(&png->shape);
  rcv_letter_cache_free(&png->letters);
  free(png);
}

static rcv_status fill(void *state, const rcv_outline *outline, const rcv_transform *transform,
                       rcv_color color, rcv_error *error) {
  return rcv_canvas_fill(((png_state *)state)->canvas, outline, transform, color, error);
}

static rcv_status stroke_chain(void *state, const rcv_segment *chain, size_t count,
                               rcv_stroke stroke, rcv_error *error) {
  png_state *png = state;
  rcv_outline_clear(&png->shape);
  rcv_stroke_chain(&png->stroker, chain, count, stroke.width / 2, &png->shape);
  RCV_TRY(rcv_outline_finish(&png->shape, error));
  return rcv_canvas_fill(png->canvas, &png->shape, NULL, stroke.color, error);
}

static rcv_status draw_label(void *state, const rcv_placed_label *label, rcv_error *error) {
  png_state *png = state;
  for (size_t i = 0; i < label->line.count; i++) {
    const rcv_label_letter *letter = &label->line.letters[i];
    const rcv_point origin = {label->origin.x + letter->x * label->size, label->origin.y};
    RCV_TRY(rcv_paint_letter(&png->letters, png->canvas, letter, origin, label->size, label->color,
                             error));
  }
  return RCV_OK;
}

static rcv_status encode(void *state, rcv_buffer *file, rcv_error *error) {
  return rcv_canvas_encode_png(((png_state *)state)->canvas, file, error);
}

const rcv_painter rcv_png_painter = {create, destroy, fill, stroke_chain, draw_label, encode};
