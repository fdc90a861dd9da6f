#include "preview/glyph_marks.h"

#include <string.h>

#include "outline/affine.h"
#include "outline/outline.h"
#include <recurve/overlap.h>

/* Of one shape: bounds the memory for a page on which every line touches the next. */
enum { MAX_SEGMENTS = 200000 };

/* Uniting a glyph's contours costs about as much as filling them a few times, and the rasterizer's
 * work on crossings grows with their square. No real letter has this many. */
enum { MIN_CONTOURS_TO_UNITE = 48 };

/* A plain glyph's outline, which is worked out once however often the text has it. */
typedef struct stored_outline {
  rcv_outline outline;
  uint32_t use_count;
  bool is_loaded, is_oriented;
  rcv_overlap_result union_result;
} stored_outline;

/* One glyph that has ink. */
typedef struct mark {
  uint32_t glyph, order;
  uint32_t stored; /* the index of a plain glyph's outline */
  bool is_plain;
  rcv_point origin, scale;
  rcv_box ink;
  double low, high; /* whole pixels, along the axis that the marks are being parted on */
} mark;

struct rcv_glyph_marks {
  rcv_font *font;
  rcv_glyph_drawer *drawer;
  rcv_picture_format format;
  rcv_color foreground;
  RCV_ARRAY(mark) marks;
  size_t layer_total; /* of blank glyphs too */
  bool are_grey;
  rcv_hinted_font *hinted;
  RCV_ARRAY(stored_outline) outlines;
  uint32_t *outline_numbers; /* for each glyph, one more than the index of its outline, or 0 */
  rcv_outline shape;
  rcv_overlap_remover *orienter;
};

rcv_status rcv_glyph_marks_create(rcv_font *font, rcv_glyph_drawer *drawer,
                                  rcv_picture_format format, rcv_color foreground,
                                  rcv_glyph_marks **marks, rcv_error *error) {
  *marks = NULL;
  rcv_glyph_marks *created = malloc(sizeof *created);
  if (!created) return RCV_FAIL_MEMORY(error);
  *created = (rcv_glyph_marks){.font = font,
                               .drawer = drawer,
                               .format = format,
                               .foreground = foreground,
                               .are_grey = rcv_color_is_grey(foreground),
                               .orienter = rcv_overlap_remover_create()};
  created->outline_numbers = calloc(rcv_font_get_info(font)->glyph_count, sizeof(uint32_t));
  if (!created->orienter || !created->outline_numbers) {
    rcv_glyph_marks_destroy(created);
    return RCV_FAIL_MEMORY(error);
  }
  *marks = created;
  return RCV_OK;
}

void rcv_glyph_marks_destroy(rcv_glyph_marks *marks) {
  if (!marks) return;
  free(marks->marks.items);
  for (size_t i = 0; i < marks->outlines.count; i++)
    rcv_outline_free(&marks->outlines.items[i].outline);
  free(marks->outlines.items);
  free(marks->outline_numbers);
  rcv_outline_free(&marks->shape);
  rcv_overlap_remover_destroy(marks->orienter);
  free(marks);
}

static rcv_transform placement(const mark *placed, rcv_point shift) {
  return (rcv_transform){
      .xx = placed->scale.x, .yy = -placed->scale.y, .shift = rcv_add(placed->origin, shift)};
}

static void choose_size(const rcv_glyph_marks *m, const mark *placed) {
  const double ppem = placed->scale.y * rcv_font_get_info(m->font)->units_per_em;
  rcv_glyph_drawer_set_size(m->drawer, m->format, ppem);
}

void rcv_glyph_marks_use_hints(rcv_glyph_marks *marks, rcv_hinted_font *hinted) {
  marks->hinted = hinted;
  memset(marks->outline_numbers, 0, rcv_font_get_info(marks->font)->glyph_count * sizeof(uint32_t));
}

/* A hinted outline is in pixels already, and its box takes the place of `*ink`. */
static rcv_status store_outline(rcv_glyph_marks *m, mark *added, rcv_box *ink, rcv_error *error) {
  uint32_t *number = &m->outline_numbers[added->glyph];
  if (*number == 0) {
    if (!RCV_PUSH(m->outlines, (stored_outline){.use_count = 0})) return RCV_FAIL_MEMORY(error);
    *number = (uint32_t)m->outlines.count;
  }
  added->stored = *number - 1;
  stored_outline *stored = &m->outlines.items[added->stored];
  stored->use_count++;
  if (!m->hinted) return RCV_OK;
  if (!stored->is_loaded)
    RCV_TRY(rcv_hinted_font_load(m->hinted, added->glyph, &stored->outline, error));
  stored->is_loaded = true;
  *ink = rcv_outline_bounds(&stored->outline);
  added->origin = (rcv_point){rcv_round(added->origin.x), rcv_round(added->origin.y)};
  added->scale = (rcv_point){1, 1};
  return RCV_OK;
}

rcv_status rcv_glyph_marks_add(rcv_glyph_marks *marks, uint32_t glyph, rcv_point origin,
                               rcv_point scale, rcv_error *error) {
  mark added = {
      .glyph = glyph, .order = (uint32_t)marks->marks.count, .origin = origin, .scale = scale};
  rcv_glyph_measures measures;
  choose_size(marks, &added);
  RCV_TRY(rcv_glyph_drawer_measure(marks->drawer, glyph, &measures, error));
  RCV_TRY(rcv_check_layer_total(marks->layer_total += measures.layers, error));
  if (measures.is_blank) return RCV_OK;
  if (measures.is_plain) RCV_TRY(store_outline(marks, &added, &measures.ink, error));
  const rcv_transform place = placement(&added, (rcv_point){0, 0});
  added.ink = rcv_transform_box(&place, measures.ink);
  added.is_plain = measures.is_plain;
  marks->are_grey &= measures.is_grey;
  return RCV_PUSH(marks->marks, added) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

rcv_box rcv_glyph_marks_ink(const rcv_glyph_marks *marks) {
  rcv_box ink = {{0, 0}, {0, 0}};
  for (size_t i = 0; i < marks->marks.count; i++) {
    const rcv_box box = marks->marks.items[i].ink;
    ink = i == 0 ? box : rcv_box_union(ink, box);
  }
  return ink;
}

bool rcv_glyph_marks_are_grey(const rcv_glyph_marks *marks) { return marks->are_grey; }

static int compare_order(const void *first, const void *second) {
  const mark *a = first, *b = second;
  return (a->order > b->order) - (a->order < b->order);
}

static int compare_low(const void *first, const void *second) {
  const mark *a = first, *b = second;
  return a->low != b->low ? (a->low > b->low) - (a->low < b->low) : compare_order(a, b);
}

/* A PDF repeats stored glyphs, as it would those of a font, unless their overlaps would show. */
static bool is_set_as_type(const rcv_glyph_marks *m) {
  return m->format == RCV_PICTURE_PDF && m->foreground.alpha == UINT8_MAX && !m->hinted;
}

static rcv_status prepare_outline(rcv_glyph_marks *m, const mark *placed, bool has_neighbours,
                                  rcv_error *error) {
  stored_outline *stored = &m->outlines.items[placed->stored];
  if (!stored->is_loaded)
    RCV_TRY(rcv_font_load_glyph(m->font, placed->glyph, &stored->outline, NULL, error));
  stored->is_loaded = true;
  const bool unites = m->format == RCV_PICTURE_PNG && stored->use_count > 1 &&
                      stored->outline.contours.count >= MIN_CONTOURS_TO_UNITE;
  if (stored->is_oriented || !(unites || has_neighbours)) return RCV_OK;
  stored->is_oriented = true;
  return unites ? rcv_remove_overlaps(m->orienter, &stored->outline, &stored->union_result, error)
                : rcv_orient_contours(m->orienter, &stored->outline, error);
}

/* Successive plain marks make one shape. They must all wind the same way, or a mirrored
 * glyph would cut a hole in its neighbour. */
static rcv_status draw_together(rcv_glyph_marks *m, mark *marks, size_t count, rcv_scene *scene,
                                rcv_point shift, rcv_error *error) {
  qsort(marks, count, sizeof *marks, compare_order);
  for (size_t i = 0; i < count; i++) {
    const rcv_transform place = placement(&marks[i], shift);
    if (!marks[i].is_plain || is_set_as_type(m)) {
      choose_size(m, &marks[i]);
      RCV_TRY(rcv_glyph_drawer_draw(m->drawer, marks[i].glyph, &place, m->foreground, error));
      continue;
    }
    RCV_TRY(prepare_outline(m, &marks[i], count > 1, error));
    const stored_outline *stored = &m->outlines.items[marks[i].stored];
    /* An outline too tangled to unite is slow to fill, so its pixels are copied. */
    if (stored->union_result == RCV_OVERLAP_KEPT)
      rcv_scene_stamp(scene, &stored->outline, marks[i].stored, &place, m->foreground);
    else
      rcv_outline_append(&m->shape, &stored->outline, &place);
    if (i + 1 < count && m->shape.segments.count < MAX_SEGMENTS && marks[i + 1].is_plain) continue;
    RCV_TRY(rcv_outline_finish(&m->shape, error));
    rcv_scene_fill(scene, &m->shape, NULL, m->foreground);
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
    const rcv_box ink = marks[i].ink;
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
  rcv_glyph_drawer_use_scene(marks->drawer, scene);
  return draw_apart(marks, marks->marks.items, marks->marks.count, CUTS, scene, shift, error);
}
