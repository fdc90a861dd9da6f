#include "scene/scene.h"

#include "outline/affine.h"
#include "scene/painter.h"
#include "scene/stroke.h"

struct rcv_scene {
  const rcv_painter *painter;
  void *state;
  rcv_label_font *label_font; /* opened for the first label */
  rcv_outline shape;
  RCV_ARRAY(rcv_segment) chain;
  rcv_painting_tools tools;
  rcv_status status;
  rcv_error error;
};

rcv_status rcv_scene_create(rcv_picture_format format, const rcv_canvas_settings *settings,
                            rcv_scene **scene, rcv_error *error) {
  static const rcv_painter *const painters[] = {[RCV_PICTURE_PNG] = &rcv_png_painter,
                                                [RCV_PICTURE_SVG] = &rcv_svg_painter,
                                                [RCV_PICTURE_PDF] = &rcv_pdf_painter};
  *scene = NULL;
  if ((size_t)format >= RCV_COUNT_OF(painters))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "unknown picture format %d", (int)format);
  rcv_scene *created = calloc(1, sizeof *created);
  if (!created) return RCV_FAIL_MEMORY(error);
  created->painter = painters[format];
  const rcv_status status = created->painter->create(settings, &created->state, error);
  if (status == RCV_OK)
    *scene = created;
  else
    rcv_scene_destroy(created);
  return status;
}

void rcv_scene_destroy(rcv_scene *scene) {
  if (!scene) return;
  scene->painter->destroy(scene->state);
  rcv_label_font_destroy(scene->label_font);
  rcv_outline_free(&scene->shape);
  free(scene->chain.items);
  rcv_painting_tools_free(&scene->tools);
  free(scene);
}

void rcv_scene_add_page(rcv_scene *scene, const rcv_canvas_settings *settings) {
  if (scene->status != RCV_OK) return;
  if (scene->painter->add_page)
    scene->status = scene->painter->add_page(scene->state, settings, &scene->error);
  else
    scene->status =
        RCV_FAIL(&scene->error, RCV_ERROR_ARGUMENT, "only a PDF can have several pages");
}

void rcv_scene_set_title(rcv_scene *scene, const char *title) {
  if (scene->painter->set_title) scene->painter->set_title(scene->state, title);
}

static void require_finite(rcv_scene *scene, double value) {
  if (!isfinite(value) && scene->status == RCV_OK)
    scene->status = RCV_FAIL(&scene->error, RCV_ERROR_ARGUMENT,
                             "a picture has a coordinate that is not finite");
}

void rcv_scene_fill(rcv_scene *scene, const rcv_outline *outline, const rcv_transform *transform,
                    rcv_color color) {
  if (scene->status != RCV_OK || outline->contours.count == 0) return;
  scene->status = scene->painter->fill(scene->state, outline, transform, color, &scene->error);
}

/* Whether the scene is sound, and the transform leaves something to see. */
static bool can_place(rcv_scene *scene, const rcv_transform *transform) {
  const double determinant = rcv_transform_determinant(transform);
  require_finite(scene, determinant + transform->shift.x + transform->shift.y);
  return scene->status == RCV_OK && isnormal(determinant);
}

void rcv_scene_fill_kept(rcv_scene *scene, const rcv_outline *outline, rcv_kept *kept,
                         const rcv_transform *transform, rcv_color color) {
  const rcv_painter *painter = scene->painter;
  if (!painter->keep) {
    rcv_scene_fill(scene, outline, transform, color);
  } else if (can_place(scene, transform) && (*kept || outline->contours.count > 0)) {
    if (!*kept) *kept = painter->keep(scene->state, outline);
    scene->status = painter->fill_kept(scene->state, *kept, transform, color, &scene->error);
  }
}

void rcv_scene_stamp(rcv_scene *scene, const rcv_outline *outline, uint32_t id,
                     const rcv_transform *transform, rcv_color color) {
  if (!scene->painter->stamp)
    rcv_scene_fill(scene, outline, transform, color);
  else if (can_place(scene, transform) && outline->contours.count > 0)
    scene->status =
        scene->painter->stamp(scene->state, outline, id, transform, color, &scene->error);
}

/* A painting with images that stand in for paints is not kept, since they suit one size only. */
static rcv_status paint_as_vectors(rcv_scene *scene, const rcv_painting *painting, rcv_kept *kept,
                                   const rcv_transform *transform) {
  const rcv_vector_format *format = scene->painter->vector;
  uint32_t group = *kept;
  if (!group) {
    const size_t stand_in_count = scene->tools.stand_in_count;
    const double scale = sqrt(fabs(rcv_transform_determinant(transform)));
    RCV_TRY(rcv_write_painting(format, scene->state, painting, scale, &scene->tools, &group,
                               &scene->error));
    if (scene->tools.stand_in_count == stand_in_count) *kept = group;
  }
  return format->place(scene->state, group, transform, &scene->error);
}

void rcv_scene_paint(rcv_scene *scene, const rcv_painting *painting, rcv_kept *kept,
                     const rcv_transform *transform) {
  if (!can_place(scene, transform) || (!*kept && rcv_box_is_empty(painting->paints.items[0].box)))
    return;
  scene->status = scene->painter->vector ? paint_as_vectors(scene, painting, kept, transform)
                                         : scene->painter->paint(scene->state, painting, transform,
                                                                 &scene->tools, &scene->error);
}

static void fill_shape(rcv_scene *scene, rcv_color color) {
  if (scene->status == RCV_OK) scene->status = rcv_outline_finish(&scene->shape, &scene->error);
  rcv_scene_fill(scene, &scene->shape, NULL, color);
  rcv_outline_clear(&scene->shape);
}

void rcv_scene_polygon(rcv_scene *scene, const rcv_point *corners, size_t count, rcv_color color) {
  if (count == 0) return;
  rcv_outline_move_to(&scene->shape, corners[0]);
  for (size_t i = 1; i < count; i++) rcv_outline_line_to(&scene->shape, corners[i]);
  fill_shape(scene, color);
}

void rcv_scene_box(rcv_scene *scene, rcv_box box, rcv_color color) {
  const rcv_point corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
  rcv_scene_polygon(scene, corners, RCV_COUNT_OF(corners), color);
}

void rcv_scene_dot(rcv_scene *scene, rcv_point centre, double radius, rcv_color color) {
  rcv_draw_circle(&scene->shape, centre, radius);
  fill_shape(scene, color);
}

static void stroke_chain(rcv_scene *scene, const rcv_segment *chain, size_t count,
                         rcv_stroke stroke) {
  if (scene->status == RCV_OK && stroke.width > 0)
    scene->status = scene->painter->stroke(scene->state, chain, count, stroke, &scene->error);
}

void rcv_scene_ring(rcv_scene *scene, rcv_point centre, double radius, rcv_stroke stroke) {
  rcv_draw_circle(&scene->shape, centre, radius);
  if (scene->status == RCV_OK) scene->status = rcv_outline_finish(&scene->shape, &scene->error);
  rcv_scene_stroke(scene, scene->shape.segments.items, scene->shape.segments.count, NULL, stroke);
  rcv_outline_clear(&scene->shape);
}

void rcv_scene_stroke(rcv_scene *scene, const rcv_segment *segments, size_t count,
                      const rcv_transform *transform, rcv_stroke stroke) {
  if (scene->status != RCV_OK || count == 0) return;
  if (!RCV_RESERVE(scene->chain, count)) {
    scene->status = RCV_FAIL_MEMORY(&scene->error);
    return;
  }
  rcv_segment *placed = scene->chain.items;
  size_t first = 0;
  for (size_t i = 0; i < count; i++) {
    placed[i] = segments[i];
    for (rcv_point *p = placed[i].p; p <= placed[i].p + placed[i].degree; p++) {
      if (transform) *p = rcv_transform_point(transform, *p);
      require_finite(scene, p->x + p->y + stroke.width);
    }
    if (i + 1 < count && rcv_same_point(rcv_segment_end(&segments[i]), segments[i + 1].p[0]))
      continue;
    stroke_chain(scene, placed + first, i + 1 - first, stroke);
    first = i + 1;
  }
}

void rcv_scene_line(rcv_scene *scene, rcv_point from, rcv_point to, rcv_stroke stroke) {
  rcv_scene_stroke(scene, &(rcv_segment){{from, to}, 1}, 1, NULL, stroke);
}

static bool set_line(rcv_scene *scene, const char *text, rcv_label_line *line) {
  if (scene->status == RCV_OK && !scene->label_font)
    scene->status = rcv_label_font_open(&scene->label_font, &scene->error);
  if (scene->status == RCV_OK)
    scene->status = rcv_label_font_set(scene->label_font, text, line, &scene->error);
  return scene->status == RCV_OK;
}

double rcv_scene_label_width(rcv_scene *scene, const char *text, double size) {
  rcv_label_line line;
  return set_line(scene, text, &line) ? line.width * size : 0;
}

double rcv_scene_label(rcv_scene *scene, rcv_point at, const char *text, rcv_label_style style) {
  rcv_placed_label label = {.text = text, .size = style.size, .color = style.color};
  require_finite(scene, at.x + at.y + style.size);
  if (!set_line(scene, text, &label.line)) return 0;
  const double width = label.line.width * style.size;
  if (style.align != RCV_ALIGN_LEFT) at.x -= style.align == RCV_ALIGN_RIGHT ? width : width / 2;
  /* Small text is much sharper on a whole row of pixels. */
  label.origin = (rcv_point){at.x, floor(at.y + 0.5)};
  if (label.line.count > 0)
    scene->status = scene->painter->label(scene->state, &label, &scene->error);
  return width;
}

rcv_status rcv_scene_finish(rcv_scene *scene, rcv_output *output, rcv_error *error) {
  rcv_buffer file = {0};
  if (scene->tools.stand_in_count > 0)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_FORMAT_LIMIT,
             "%s cannot express some gradients or composite modes of the colour glyphs, so those "
             "paints are images",
             scene->painter->vector->name);
  if (scene->status == RCV_OK)
    scene->status = scene->painter->encode(scene->state, &file, &scene->error);
  if (scene->status == RCV_OK)
    rcv_output_add_part(output, RCV_PART_MAIN, "", &file);
  else if (error)
    *error = scene->error;
  rcv_buffer_free(&file);
  return scene->status;
}
