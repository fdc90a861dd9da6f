#include "tex/sketch.h"

static void finish(rcv_tex_source *source, rcv_outline *outline) {
  if (source->status == RCV_OK) source->status = rcv_outline_finish(outline, source->error);
}

void rcv_sketch_clear(rcv_sketch *sketch) {
  rcv_outline_clear(&sketch->outline);
  *sketch = (rcv_sketch){.outline = sketch->outline};
}

bool rcv_sketch_load(rcv_tex_source *source, uint32_t glyph, rcv_sketch *sketch) {
  rcv_sketch_clear(sketch);
  if (!rcv_tex_load(source, glyph, &sketch->outline, &sketch->advance)) return false;
  sketch->glyph = sketch->left = sketch->right = glyph;
  return sketch->outline.contours.count > 0;
}

bool rcv_sketch_load_run(rcv_tex_source *source, const rcv_tex_run *run, rcv_sketch *sketch) {
  rcv_sketch next = {0};
  rcv_sketch_load(source, run->glyphs[0], sketch);
  for (size_t i = 1; i < RCV_TEX_LONGEST_RUN && run->glyphs[i]; i++) {
    rcv_sketch_load(source, run->glyphs[i], &next);
    rcv_sketch_follow(source, sketch, &next);
  }
  rcv_outline_free(&next.outline);
  return sketch->outline.contours.count > 0;
}

void rcv_sketch_overlay(rcv_tex_source *source, rcv_sketch *sketch, const rcv_sketch *other,
                        rcv_point shift) {
  rcv_outline_append(&sketch->outline, &other->outline, &(rcv_transform){1, 0, 0, 1, shift});
  finish(source, &sketch->outline);
  sketch->glyph = 0;
}

void rcv_sketch_follow(rcv_tex_source *source, rcv_sketch *sketch, const rcv_sketch *next) {
  const double start = sketch->advance + rcv_tex_kerning_between(source, sketch->right, next->left);
  rcv_sketch_overlay(source, sketch, next, (rcv_point){start, 0});
  sketch->advance = start + next->advance;
  sketch->right = next->right;
}

void rcv_sketch_transform(rcv_tex_source *source, rcv_sketch *sketch, rcv_transform transform) {
  rcv_outline_transform(&sketch->outline, &transform);
  finish(source, &sketch->outline);
  sketch->glyph = sketch->left = sketch->right = 0;
}

static rcv_transform shear(double slant) { return (rcv_transform){.xx = 1, .xy = slant, .yy = 1}; }

rcv_box rcv_sketch_upright_bounds(rcv_tex_source *source, const rcv_sketch *sketch) {
  const rcv_transform upright = shear(-source->slant);
  rcv_outline_clear(&source->scratch);
  rcv_outline_append(&source->scratch, &sketch->outline, &upright);
  finish(source, &source->scratch);
  return rcv_outline_bounds(&source->scratch);
}

void rcv_sketch_fit(rcv_tex_source *source, rcv_sketch *sketch, rcv_box box) {
  const rcv_box ink = rcv_sketch_upright_bounds(source, sketch);
  const rcv_point from = rcv_sub(ink.max, ink.min), to = rcv_sub(box.max, box.min);
  const double xx = from.x > 0 ? to.x / from.x : 1, yy = from.y > 0 ? to.y / from.y : 1;
  const rcv_point shift = {box.min.x - xx * ink.min.x, box.min.y - yy * ink.min.y};
  rcv_sketch_transform(source, sketch, shear(-source->slant));
  rcv_sketch_transform(source, sketch, (rcv_transform){xx, 0, 0, yy, shift});
  rcv_sketch_transform(source, sketch, shear(source->slant));
}

void rcv_sketch_add_rule(rcv_tex_source *source, rcv_sketch *sketch, rcv_box box) {
  const rcv_transform slanted = shear(source->slant);
  const rcv_point corners[] = {box.min, {box.max.x, box.min.y}, box.max, {box.min.x, box.max.y}};
  rcv_outline_move_to(&sketch->outline, rcv_transform_point(&slanted, corners[0]));
  for (size_t i = 1; i < RCV_COUNT_OF(corners); i++)
    rcv_outline_line_to(&sketch->outline, rcv_transform_point(&slanted, corners[i]));
  finish(source, &sketch->outline);
  sketch->glyph = 0;
}

static bool reaches_down_to(const rcv_segment *segments, size_t count, double height) {
  for (size_t i = 0; i < count; i++)
    if (segments[i].p[0].y <= height) return true;
  return false;
}

bool rcv_sketch_remove_above(rcv_tex_source *source, rcv_sketch *sketch, double height) {
  const size_t before = sketch->outline.contours.count;
  rcv_outline kept = {0};
  for (size_t i = 0; i < before; i++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(&sketch->outline, i, &count);
    if (!reaches_down_to(segments, count, height)) continue;
    rcv_outline_move_to(&kept, segments[0].p[0]);
    for (size_t j = 0; j < count; j++) rcv_outline_add_segment(&kept, &segments[j]);
  }
  finish(source, &kept);
  rcv_outline_free(&sketch->outline);
  sketch->outline = kept;
  sketch->glyph = 0;
  return kept.contours.count > 0 && kept.contours.count < before;
}
