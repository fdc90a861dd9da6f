#include "scene/vector_painting.h"

/* In one picture. It is about ten seconds of work. */
#define MAX_PAINTING_WORK 4e9

/* An image that stands in for a paint has twice the picture's resolution, for dense screens, within
 * these numbers of pixels across the whole glyph. */
#define STAND_IN_DENSITY 2.0
#define MIN_STAND_IN_SIDE 128.0
#define MAX_STAND_IN_SIDE 2048.0

/* Roughly the work of compressing a pixel and of writing a gradient, beside that of filling a
 * pixel. */
enum { STORED_PIXEL_WORK = 40, STORED_GRADIENT_WORK = 4000 };

/* A mask goes by brightness, so it is drawn in white, or in black on white, with the paints' own
 * alpha. */
typedef enum paint_tint { OWN_COLORS, WHITE, BLACK } paint_tint;

typedef struct painting_writer {
  const rcv_vector_format *format;
  void *state;
  const rcv_painting *painting;
  rcv_painting_tools *tools;
  double density; /* of stand-ins, in pixels to the font unit */
  rcv_error *error;
} painting_writer;

static rcv_status write_paint(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                              paint_tint tint);

void rcv_painting_tools_free(rcv_painting_tools *tools) {
  rcv_paint_rasterizer_free(&tools->rasterizer);
  free(tools->image.pixels.items);
  rcv_outline_free(&tools->box);
  free(tools->stops.items);
}

rcv_status rcv_spend_painting_work(rcv_painting_tools *tools, double work, rcv_error *error) {
  tools->work += work;
  if (tools->work <= MAX_PAINTING_WORK) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the picture's colour glyphs are over the limit of %.0f million painted pixels; "
                  "choose a smaller size or draw less",
                  MAX_PAINTING_WORK / 1e6);
}

static rcv_color tinted(rcv_color color, paint_tint tint) {
  if (tint != OWN_COLORS) color.red = color.green = color.blue = tint == WHITE ? UINT8_MAX : 0;
  return color;
}

static rcv_box grown(rcv_box box, double margin) {
  return (rcv_box){{box.min.x - margin, box.min.y - margin},
                   {box.max.x + margin, box.max.y + margin}};
}

/* Keeps the edges of a box off those of the shapes in it, which would be smoothed twice. */
static rcv_box with_margin(const painting_writer *w, rcv_box box) {
  return grown(box, 2 * STAND_IN_DENSITY / w->density);
}

static rcv_status write_stand_in(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                                 paint_tint tint) {
  box = with_margin(w, box);
  const double width = ceil((box.max.x - box.min.x) * w->density);
  const double height = ceil((box.max.y - box.min.y) * w->density);
  const rcv_point scale = {width / (box.max.x - box.min.x), height / (box.max.y - box.min.y)};
  const rcv_transform to_image = {
      .xx = scale.x, .yy = -scale.y, .shift = {-box.min.x * scale.x, box.max.y * scale.y}};
  const double work = rcv_paint_work(w->painting, paint, &to_image, box);
  RCV_TRY(rcv_spend_painting_work(w->tools, work + width * height * STORED_PIXEL_WORK, w->error));
  rcv_rgba_image *image = &w->tools->image;
  RCV_TRY(rcv_rgba_image_resize(image, (uint32_t)width, (uint32_t)height, w->error));
  RCV_TRY(
      rcv_rasterize_paint(&w->tools->rasterizer, w->painting, paint, &to_image, image, w->error));
  for (size_t i = 0; i < image->pixels.count; i++)
    image->pixels.items[i] = tinted(image->pixels.items[i], tint);
  w->format->image(w->state, image, (rcv_bytes){0}, box);
  w->tools->stand_in_count++;
  return RCV_OK;
}

static bool can_fill(const painting_writer *w, const rcv_paint *paint, rcv_box box) {
  return paint->kind == RCV_PAINT_SOLID ||
         (paint->kind == RCV_PAINT_GRADIENT &&
          w->format->can_shade(&paint->gradient, with_margin(w, box)));
}

static rcv_status fill_outline(const painting_writer *w, const rcv_outline *outline,
                               const rcv_paint *paint, rcv_box box, paint_tint tint) {
  if (paint->kind == RCV_PAINT_SOLID) {
    w->format->fill(w->state, outline, tinted(paint->color, tint));
    return RCV_OK;
  }
  const rcv_gradient *gradient = &paint->gradient;
  RCV_TRY(rcv_spend_painting_work(w->tools, STORED_GRADIENT_WORK, w->error));
  if (!RCV_RESERVE(w->tools->stops, gradient->stop_count)) return RCV_FAIL_MEMORY(w->error);
  rcv_color_stop *stops = w->tools->stops.items;
  for (size_t i = 0; i < gradient->stop_count; i++) {
    stops[i] = w->painting->stops.items[gradient->first_stop + i];
    stops[i].color = tinted(stops[i].color, tint);
  }
  w->format->shade(w->state, outline, gradient, stops, with_margin(w, box));
  return RCV_OK;
}

static rcv_status fill_box(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                           paint_tint tint) {
  if (!can_fill(w, paint, box)) return write_stand_in(w, paint, box, tint);
  rcv_outline_clear(&w->tools->box);
  rcv_draw_box(&w->tools->box, with_margin(w, box));
  RCV_TRY(rcv_outline_finish(&w->tools->box, w->error));
  return fill_outline(w, &w->tools->box, paint, box, tint);
}

static rcv_status write_clip(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                             paint_tint tint) {
  const rcv_outline *outline = &w->painting->outlines.items[paint->outline];
  if (can_fill(w, paint + 1, box)) return fill_outline(w, outline, paint + 1, box, tint);
  w->format->begin_clip(w->state, outline);
  RCV_TRY(write_paint(w, paint + 1, box, tint));
  w->format->end_clip(w->state);
  return RCV_OK;
}

/* A group of one paint, on white if the paint is to be black. */
static rcv_status store_paint(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                              paint_tint tint, bool is_on_white, uint32_t *group) {
  static const rcv_paint opaque = {.kind = RCV_PAINT_SOLID, .color = {.alpha = UINT8_MAX}};
  w->format->begin_group(w->state, true);
  if (is_on_white) RCV_TRY(fill_box(w, &opaque, box, WHITE));
  RCV_TRY(write_paint(w, paint, box, tint));
  *group = w->format->end_group(w->state, true, with_margin(w, box));
  return RCV_OK;
}

static rcv_group_style plain_style(const painting_writer *w, rcv_box box) {
  return (rcv_group_style){RCV_COMPOSITE_SRC_OVER, 0, UINT8_MAX, with_margin(w, box)};
}

/* SRC_IN and SRC_OUT. With one colour for a backdrop they are how fonts fade a group. */
static rcv_status write_masked(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                               paint_tint tint) {
  const rcv_paint *backdrop = paint + 1;
  const bool is_out = paint->mode == RCV_COMPOSITE_SRC_OUT;
  rcv_group_style style = plain_style(w, box);
  if (backdrop->kind == RCV_PAINT_SOLID)
    style.alpha = is_out ? UINT8_MAX - backdrop->color.alpha : backdrop->color.alpha;
  else
    RCV_TRY(store_paint(w, backdrop, box, is_out ? BLACK : WHITE, is_out, &style.mask));
  uint32_t source;
  RCV_TRY(store_paint(w, rcv_paint_after(backdrop), box, tint, false, &source));
  w->format->draw_group(w->state, source, style);
  return RCV_OK;
}

static rcv_status write_blended(const painting_writer *w, const rcv_paint *paint, rcv_box box) {
  rcv_group_style style = plain_style(w, box);
  uint32_t source;
  RCV_TRY(store_paint(w, rcv_paint_after(paint + 1), box, OWN_COLORS, false, &source));
  w->format->begin_group(w->state, true);
  RCV_TRY(write_paint(w, paint + 1, box, OWN_COLORS));
  style.mode = paint->mode;
  w->format->draw_group(w->state, source, style);
  const uint32_t both = w->format->end_group(w->state, true, style.box);
  w->format->draw_group(w->state, both, plain_style(w, box));
  return RCV_OK;
}

static rcv_status write_children(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                                 paint_tint tint) {
  for (const rcv_paint *child = paint + 1; child < rcv_paint_after(paint); child += child->size)
    RCV_TRY(write_paint(w, child, box, tint));
  return RCV_OK;
}

static rcv_status write_composite(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                                  paint_tint tint) {
  if (paint->mode == RCV_COMPOSITE_SRC_IN || paint->mode == RCV_COMPOSITE_SRC_OUT)
    return write_masked(w, paint, box, tint);
  if (paint->mode <= RCV_COMPOSITE_PLUS) return write_stand_in(w, paint, box, tint);
  /* Blending does not change the alpha, which is all that a mask takes. */
  return tint == OWN_COLORS ? write_blended(w, paint, box) : write_children(w, paint, box, tint);
}

/* `box` is finite, and holds all that can be seen of the paint. */
static rcv_status write_paint(const painting_writer *w, const rcv_paint *paint, rcv_box box,
                              paint_tint tint) {
  box = rcv_box_intersection(box, paint->box);
  if (rcv_box_is_empty(box)) return RCV_OK;
  switch (paint->kind) {
  case RCV_PAINT_LAYERS: return write_children(w, paint, box, tint);
  case RCV_PAINT_CLIP: return write_clip(w, paint, box, tint);
  case RCV_PAINT_COMPOSITE: return write_composite(w, paint, box, tint);
  case RCV_PAINT_IMAGE:
    w->format->image(w->state, &w->painting->image, w->painting->png, paint->box);
    return RCV_OK;
  default: return fill_box(w, paint, box, tint);
  }
}

rcv_status rcv_write_painting(const rcv_vector_format *format, void *state,
                              const rcv_painting *painting, double scale, rcv_painting_tools *tools,
                              uint32_t *group, rcv_error *error) {
  const rcv_paint *root = painting->paints.items;
  const double side = rcv_max(root->box.max.x - root->box.min.x, root->box.max.y - root->box.min.y);
  const double pixels =
      rcv_max(MIN_STAND_IN_SIDE, rcv_min(side * scale * STAND_IN_DENSITY, MAX_STAND_IN_SIDE));
  const painting_writer writer = {format, state, painting, tools, pixels / side, error};
  format->begin_group(state, false);
  RCV_TRY(write_paint(&writer, root, root->box, OWN_COLORS));
  *group = format->end_group(state, false, with_margin(&writer, root->box));
  return RCV_OK;
}
