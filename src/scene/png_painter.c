#include "outline/affine.h"
#include "scene/letter_cache.h"
#include "scene/painter.h"
#include "scene/stroke.h"

/* A painting goes onto the canvas in bands of this many rows, which bounds its memory. */
enum { BAND_HEIGHT = 384 };

typedef struct png_state {
  rcv_box page;
  rcv_canvas *canvas;
  rcv_stroker stroker;
  rcv_outline shape;
  rcv_letter_cache letters, stamps;
} png_state;

static rcv_status create(const rcv_canvas_settings *settings, void **state, rcv_error *error) {
  png_state *png = *state = calloc(1, sizeof *png);
  if (!png) return RCV_FAIL_MEMORY(error);
  png->page.max = (rcv_point){ceil(settings->width), ceil(settings->height)};
  return rcv_canvas_create(settings, &png->canvas, error);
}

static void destroy(void *state) {
  png_state *png = state;
  if (!png) return;
  rcv_canvas_destroy(png->canvas);
  rcv_stroker_free(&png->stroker);
  rcv_outline_free(&png->shape);
  rcv_letter_cache_free(&png->letters);
  rcv_letter_cache_free(&png->stamps);
  free(png);
}

static rcv_status fill(void *state, const rcv_outline *outline, const rcv_transform *transform,
                       rcv_color color, rcv_error *error) {
  return rcv_canvas_fill(((png_state *)state)->canvas, outline, transform, color, error);
}

static rcv_status stamp(void *state, const rcv_outline *outline, uint32_t id,
                        const rcv_transform *transform, rcv_color color, rcv_error *error) {
  png_state *png = state;
  return rcv_paint_stamp(&png->stamps, png->canvas, outline, id, transform, color, error);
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

/* The most common colour glyphs need no layer of their own. */
static rcv_status paint_flat(png_state *png, const rcv_painting *painting,
                             const rcv_transform *transform, rcv_error *error) {
  for (size_t i = 0; i < painting->paints.count; i++) {
    const rcv_paint *paint = &painting->paints.items[i];
    if (paint->kind == RCV_PAINT_CLIP)
      RCV_TRY(
          fill(png, &painting->outlines.items[paint->outline], transform, paint[1].color, error));
  }
  return RCV_OK;
}

static rcv_status paint(void *state, const rcv_painting *painting, const rcv_transform *transform,
                        rcv_painting_tools *tools, rcv_error *error) {
  png_state *png = state;
  const rcv_paint *root = painting->paints.items;
  RCV_TRY(
      rcv_spend_painting_work(tools, rcv_paint_work(painting, root, transform, root->box), error));
  if (rcv_painting_is_flat(painting)) return paint_flat(png, painting, transform, error);
  const rcv_box shown = rcv_box_intersection(rcv_transform_box(transform, root->box), png->page);
  if (rcv_box_is_empty(shown)) return RCV_OK;
  const uint32_t left = (uint32_t)shown.min.x, width = (uint32_t)ceil(shown.max.x) - left;
  const uint32_t bottom = (uint32_t)ceil(shown.max.y);
  for (uint32_t top = (uint32_t)shown.min.y; top < bottom; top += BAND_HEIGHT) {
    const uint32_t height = bottom - top < BAND_HEIGHT ? bottom - top : BAND_HEIGHT;
    rcv_transform to_band = *transform;
    to_band.shift = rcv_sub(to_band.shift, (rcv_point){left, top});
    RCV_TRY(rcv_rgba_image_resize(&tools->image, width, height, error));
    RCV_TRY(
        rcv_rasterize_paint(&tools->rasterizer, painting, root, &to_band, &tools->image, error));
    rcv_canvas_paint_image(png->canvas, &tools->image, left, top);
  }
  return RCV_OK;
}

static rcv_status encode(void *state, rcv_buffer *file, rcv_error *error) {
  return rcv_canvas_encode_png(((png_state *)state)->canvas, file, error);
}

const rcv_painter rcv_png_painter = {.create = create,
                                     .destroy = destroy,
                                     .fill = fill,
                                     .stroke = stroke_chain,
                                     .label = draw_label,
                                     .encode = encode,
                                     .paint = paint,
                                     .stamp = stamp};
