#include "color/painting.h"

static const rcv_box everywhere = {{-INFINITY, -INFINITY}, {INFINITY, INFINITY}};
static const rcv_box nowhere = {{0, 0}, {0, 0}};

void rcv_painting_free(rcv_painting *painting) {
  for (size_t i = 0; i < painting->outlines.count; i++)
    rcv_outline_free(&painting->outlines.items[i]);
  free(painting->outlines.items);
  free(painting->paints.items);
  free(painting->stops.items);
  free(painting->image.pixels.items);
  *painting = (rcv_painting){0};
}

void rcv_painting_clear(rcv_painting *painting) {
  painting->paints.count = painting->stops.count = painting->image.pixels.count = 0;
  painting->outline_count = 0;
  painting->steps = 0;
}

rcv_status rcv_painting_begin(rcv_painting *painting, rcv_paint paint, size_t *index,
                              rcv_error *error) {
  *index = painting->paints.count;
  return RCV_PUSH(painting->paints, paint) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

rcv_status rcv_painting_begin_clip(rcv_painting *painting, size_t *index, rcv_outline **outline,
                                   rcv_error *error) {
  if (painting->outline_count == painting->outlines.count &&
      !RCV_PUSH(painting->outlines, (rcv_outline){0}))
    return RCV_FAIL_MEMORY(error);
  const rcv_paint clip = {.kind = RCV_PAINT_CLIP, .outline = painting->outline_count++};
  *outline = &painting->outlines.items[clip.outline];
  rcv_outline_clear(*outline);
  return rcv_painting_begin(painting, clip, index, error);
}

static rcv_box children_box(const rcv_paint *paint) {
  rcv_box box = nowhere;
  for (const rcv_paint *child = paint + 1; child < rcv_paint_after(paint); child += child->size)
    if (!rcv_box_is_empty(child->box))
      box = rcv_box_is_empty(box) ? child->box : rcv_box_union(box, child->box);
  return box;
}

static rcv_box composite_box(const rcv_paint *paint) {
  const rcv_paint *backdrop = paint + 1, *source = rcv_paint_after(backdrop);
  switch (paint->mode) {
  case RCV_COMPOSITE_SRC_IN: return rcv_box_intersection(source->box, backdrop->box);
  case RCV_COMPOSITE_SRC_OUT: return source->box;
  case RCV_COMPOSITE_SRC_ATOP: return backdrop->box;
  default: return children_box(paint);
  }
}

static rcv_box find_box(const rcv_painting *painting, const rcv_paint *paint) {
  switch (paint->kind) {
  case RCV_PAINT_LAYERS: return children_box(paint);
  case RCV_PAINT_CLIP:
    return rcv_box_intersection(paint[1].box,
                                rcv_outline_bounds(&painting->outlines.items[paint->outline]));
  case RCV_PAINT_COMPOSITE: return composite_box(paint);
  case RCV_PAINT_IMAGE: return paint->box;
  default: return everywhere;
  }
}

void rcv_painting_end(rcv_painting *painting, size_t index) {
  rcv_paint *paint = &painting->paints.items[index];
  paint->size = (uint32_t)(painting->paints.count - index);
  paint->box = find_box(painting, paint);
  if (rcv_box_is_empty(paint->box)) paint->box = nowhere;
}

rcv_status rcv_painting_add_leaf(rcv_painting *painting, rcv_paint paint, rcv_error *error) {
  size_t index;
  RCV_TRY(rcv_painting_begin(painting, paint, &index, error));
  rcv_painting_end(painting, index);
  return RCV_OK;
}

void rcv_draw_box(rcv_outline *outline, rcv_box box) {
  rcv_outline_move_to(outline, box.min);
  rcv_outline_line_to(outline, (rcv_point){box.max.x, box.min.y});
  rcv_outline_line_to(outline, box.max);
  rcv_outline_line_to(outline, (rcv_point){box.min.x, box.max.y});
}

bool rcv_painting_is_grey(const rcv_painting *painting) {
  for (size_t i = 0; i < painting->paints.count; i++) {
    const rcv_paint *paint = &painting->paints.items[i];
    if (paint->kind == RCV_PAINT_SOLID && !rcv_color_is_grey(paint->color)) return false;
  }
  for (size_t i = 0; i < painting->stops.count; i++)
    if (!rcv_color_is_grey(painting->stops.items[i].color)) return false;
  for (size_t i = 0; i < painting->image.pixels.count; i++)
    if (!rcv_color_is_grey(painting->image.pixels.items[i])) return false;
  return true;
}

bool rcv_painting_is_flat(const rcv_painting *painting) {
  for (size_t i = 0; i < painting->paints.count; i++) {
    const rcv_paint *paint = &painting->paints.items[i];
    if (paint->kind == RCV_PAINT_CLIP && paint[1].kind == RCV_PAINT_SOLID)
      i++;
    else if (paint->kind != RCV_PAINT_LAYERS)
      return false;
  }
  return true;
}
