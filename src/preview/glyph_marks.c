#include "preview/glyph_marks.h"

#include <string.h>

#include "outline/outline.h"
#include "preview/color_layers.h"
#include <recurve/overlap.h>

/* Of one shape: bounds the memory for a page on which every line touches the next. */
enum { MOST_SEGMENTS = 200000 };

/* One outline in one colour. */
typedef struct mark {
  uint32_t glyph, order;
  rcv_color color;
  rcv_point origin, scale;
  double low, high; /* whole pixels, along the axis that the marks are being parted on */
} mark;

typedef enum glyph_state { UNMEASURED, BLANK, INKED } glyph_state;

typedef struct glyph_facts {
  glyph_state state;
  rcv_box bounds;
} glyph_facts;

struct rcv_glyph_marks {
  rcv_font *font;
  rcv_color_layers layers;
  glyph_facts *facts;
  RCV_ARRAY(mark) marks;
  uint32_t added; /* blank ones too */
  rcv_outline glyph, shape;
  rcv_overlap_remover *orienter;
};

rcv_status rcv_glyph_marks_create(rcv_font *font, rcv_color foreground, rcv_glyph_marks **marks,
                                  rcv_error *error) {
  *marks = NULL;
  rcv_color_layers layers;
  RCV_TRY(rcv_color_layers_init(&layers, font, foreground, error));
  rcv_glyph_marks *created = calloc(1, sizeof *created);
  if (!created) return RCV_FAIL_MEMORY(error);
  created->font = font;
  created->layers = layers;
  created->facts = calloc(rcv_font_get_info(font)->glyph_count, sizeof *created->facts);
  created->orienter = rcv_overlap_remover_create();
  if (!created->facts || !created->orienter) {
    rcv_glyph_marks_destroy(created);
    return RCV_FAIL_MEMORY(error);
  }
  *marks = created;
  return RCV_OK;
}

void rcv_glyph_marks_destroy(rcv_glyph_marks *marks) {
  if (!marks) return;
  free(marks->facts);
  free(marks->marks.items);
  rcv_outline_free(&marks->glyph);
  rcv_outline_free(&marks->shape);
  rcv_overlap_remover_destroy(marks->orienter);
  free(marks);
}

static rcv_status add_mark(rcv_glyph_marks *m, mark added, rcv_error *error) {
  glyph_facts *facts = &m->facts[added.glyph];
  if (facts->state == UNMEASURED) {
    RCV_TRY(rcv_font_load_glyph(m->font, added.glyph, &m->glyph, NULL, error));
    *facts = (glyph_facts){m->glyph.contours.count ? INKED : BLANK, rcv_outline_bounds(&m->glyph)};
  }
  RCV_TRY(rcv_check_layer_total(++m->added, error));
  added.order = m->added;
  if (facts->state == INKED && !RCV_PUSH(m->marks, added)) return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

rcv_status rcv_glyph_marks_add(rcv_glyph_marks *marks, uint32_t glyph, rcv_point origin,
                               rcv_point scale, rcv_error *error) {
  for (uint32_t i = 0, count = rcv_layer_count(&marks->layers, glyph); i < count; i++) {
    rcv_layer layer;
    RCV_TRY(rcv_get_layer(&marks->layers, glyph, i, &layer, error));
    const mark added = {
        .glyph = layer.glyph, .color = layer.color, .origin = origin, .scale = scale};
    RCV_TRY(add_mark(marks, added, error));
  }
  return RCV_OK;
}

static rcv_transform placement(const mark *placed, rcv_point shift) {
  return (rcv_transform){
      .xx = placed->scale.x, .yy = -placed->scale.y, .shift = rcv_add(placed->origin, shift)};
}

static rcv_box ink_of(const rcv_glyph_marks *m, const mark *placed) {
  const rcv_box bounds = m->facts[placed->glyph].bounds;
  const rcv_transform place = placement(placed, (rcv_point){0, 0});
  return (rcv_box){rcv_transform_point(&place, (rcv_point){bounds.min.x, bounds.max.y}),
                   rcv_transform_point(&place, (rcv_point){bounds.max.x, bounds.min.y})};
}

rcv_box rcv_glyph_marks_ink(const rcv_glyph_marks *marks) {
  rcv_box ink = {{0, 0}, {0, 0}};
  for (size_t i = 0; i < marks->marks.count; i++) {
    const rcv_box box = ink_of(marks, &marks->marks.items[i]);
    ink = i == 0 ? box : rcv_box_union(ink, box);
  }
  return ink;
}

bool rcv_glyph_marks_are_grey(const rcv_glyph_marks *marks) {
  for (size_t i = 0; i < marks->marks.count; i++)
    if (!rcv_color_is_grey(marks->marks.items[i].color)) return false;
  return true;
}

static int compare_order(const void *first, const void *second) {
  const mark *a = first, *b = second;
  return (a->order > b->order) - (a->order < b->order);
}

static int compare_low(const void *first, const void *second) {
  const mark *a = first, *b = second;
  return a->low != b->low ? (a->low > b->low) - (a->low < b->low) : compare_order(a, b);
}

/* Successive marks of one colour make one shape. They must all wind the same way, or a mirrored
 * glyph would cut a hole in its neighbour. */
static rcv_status draw_together(rcv_glyph_marks *m, mark *marks, size_t count, rcv_scene *scene,
                                rcv_point shift, rcv_error *error) {
  qsort(marks, count, sizeof *marks, compare_order);
  for (size_t i = 0; i < count; i++) {
    const rcv_transform place = placement(&marks[i], shift);
    RCV_TRY(rcv_font_load_glyph(m->font, marks[i].glyph, &m->glyph, NULL, error));
    if (count > 1) RCV_TRY(rcv_orient_contours(m->orienter, &m->glyph, error));
    rcv_outline_append(&m->shape, &m->glyph, &place);
    if (i + 1 < count && m->shape.segments.count < MOST_SEGMENTS &&
        memcmp(&marks[i].color, &marks[i + 1].color, sizeof(rcv_color)) == 0)
      continue;
    RCV_TRY(rcv_outline_finish(&m->shape, error));
    rcv_scene_fill(scene, &m->shape, NULL, marks[i].color);
    rcv_outline_clear(&m->shape);
  }
  return RCV_OK;
}

/* Parts the marks wherever a pixel boundary runs between them: by rows, by columns and, for
 * vertical text, by rows again. What is left together may share pixels. */
static rcv_status draw_apart(rcv_glyph_marks *m, mark *marks, size_t count, unsigned cuts_left,
                             rcv_scene *scene, rcv_point shift, rcv_error *error) {
  if (cuts_left == 0 || count <= 1) return draw_together(m, marks, count, scene, shift, error);
  for (size_t i = 0; i < count; i++) {
    const rcv_box ink = ink_of(m, &marks[i]);
    marks[i].low = floor(cuts_left % 2 ? ink.min.y : ink.min.x);
    marks[i].high = ceil(cuts_left % 2 ? ink.max.y : ink.max.x);
  }
  qsort(marks, count, sizeof *marks, compare_low);
  for (size_t start = 0, end; start < count; start = end) {
    double high = marks[start].high;
    for (end = start + 1; end < count && marks[end].low < high; end++)
      high = rcv_max(high, marks[end].high);
    RCV_TRY(draw_apart(m, marks + start, end - start, cuts_left - 1, scene, shift, error));
  }
  return RCV_OK;
}

rcv_status rcv_glyph_marks_draw(rcv_glyph_marks *marks, rcv_scene *scene, rcv_point shift,
                                rcv_error *error) {
  enum { CUTS = 3 };
  if (marks->marks.count == 0) return RCV_OK;
  return draw_apart(marks, marks->marks.items, marks->marks.count, CUTS, scene, shift, error);
}
