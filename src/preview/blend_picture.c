/* Blended text, with a labelled row for each position. */
#include "base/options.h"
#include "blend/blend.h"
#include "preview/look.h"
#include "scene/scene.h"
#include "text/shape_text.h"

static const rcv_blend_options defaults = {.font_size = 128};
static const double LABEL_HEIGHT = 30; /* pixels */
static const double DIGIT_WIDTH = 0.6; /* of the label's size; no figure is wider */

typedef struct sheet {
  rcv_blend *blend;
  const rcv_blend_position *positions;
  size_t count;
  double scale; /* pixels to a font unit */
  rcv_outline glyph;
  rcv_buffer label;
  rcv_box *rows;    /* around each row's ink and lines, in font units from its first baseline */
  rcv_scene *scene; /* NULL while the rows are measured */
} sheet;

void rcv_blend_options_init(rcv_blend_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static rcv_status compare_texts(const rcv_blend_master *a, const rcv_blend_master *b,
                                rcv_error *error) {
  for (size_t i = 0; i < a->text.lines.count; i++)
    if (a->text.lines.items[i].count != b->text.lines.items[i].count)
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                      "line %zu of the text takes %zu glyphs in %s but %zu in %s; turn off the "
                      "feature that differs, such as -liga",
                      i + 1, a->text.lines.items[i].count, a->given.name,
                      b->text.lines.items[i].count, b->given.name);
  return RCV_OK;
}

/* A character that only some masters have would pair a letter with .notdef. */
static rcv_status check_coverage(const rcv_blend_master *lacking, const rcv_blend_master *other,
                                 rcv_error *error) {
  for (size_t i = 0; i < lacking->text.missing.count; i++)
    if (rcv_font_map_character(other->given.font, lacking->text.missing.items[i]) != 0)
      return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "%s has no glyph for U+%04X, which %s has",
                      lacking->given.name, lacking->text.missing.items[i], other->given.name);
  return RCV_OK;
}

static rcv_status shape(rcv_blend *blend, const char *text, const char *features,
                        rcv_error *error) {
  const rcv_text_settings settings = {.features = features};
  const rcv_blend_master *first = blend->masters;
  for (rcv_blend_master *master = blend->masters; master < first + blend->count; master++) {
    RCV_TRY(rcv_text_block_shape(master->given.font, text, &settings, &master->text, error));
    RCV_TRY(check_coverage(master, first, error));
    RCV_TRY(check_coverage(first, master, error));
    RCV_TRY(compare_texts(first, master, error));
  }
  return RCV_OK;
}

/* `origin` is the row's first baseline, in pixels. */
static rcv_status set_glyph(sheet *s, size_t row, size_t index, double baseline, rcv_point origin,
                            rcv_error *error) {
  rcv_blend *blend = s->blend;
  for (size_t i = 0; i < blend->count; i++) {
    const rcv_placed_glyph placed = blend->masters[i].text.glyphs.items[index];
    blend->masters[i].glyph = placed.glyph;
    blend->values[i] = rcv_in_space(placed.origin);
  }
  rcv_point3 offset;
  RCV_TRY(rcv_blend_values(blend, s->positions[row], &offset, error));
  RCV_TRY(rcv_blend_glyphs(blend, s->positions[row], &s->glyph, NULL, error));
  const rcv_point at = {offset.x, offset.y + baseline};
  if (s->scene) {
    const rcv_transform to_pixels = {
        s->scale, 0, 0, -s->scale, {origin.x + at.x * s->scale, origin.y - at.y * s->scale}};
    rcv_scene_fill(s->scene, &s->glyph, &to_pixels, RCV_INK);
  } else {
    const rcv_box ink = rcv_outline_bounds(&s->glyph);
    s->rows[row] =
        rcv_box_union(s->rows[row], (rcv_box){rcv_add(ink.min, at), rcv_add(ink.max, at)});
  }
  return RCV_OK;
}

static rcv_status set_row(sheet *s, size_t row, rcv_point origin, rcv_error *error) {
  rcv_blend *blend = s->blend;
  for (size_t i = 0; i < blend->count; i++) {
    const rcv_text_block *text = &blend->masters[i].text;
    blend->values[i] = (rcv_point3){text->ascender, text->descender, text->line_gap};
  }
  rcv_point3 metrics;
  RCV_TRY(rcv_blend_values(blend, s->positions[row], &metrics, error));
  const rcv_text_block *pattern = &blend->masters[0].text;
  for (size_t l = 0; l < pattern->lines.count; l++) {
    const double baseline = -(double)l * (metrics.x - metrics.y + metrics.z);
    const rcv_text_line line = pattern->lines.items[l];
    for (size_t i = 0; i < line.count; i++)
      RCV_TRY(set_glyph(s, row, line.first + i, baseline, origin, error));
    if (s->scene) continue;
    for (size_t i = 0; i < blend->count; i++)
      blend->values[i] = (rcv_point3){blend->masters[i].text.lines.items[l].length, 0, 0};
    rcv_point3 length;
    RCV_TRY(rcv_blend_values(blend, s->positions[row], &length, error));
    s->rows[row] = rcv_box_union(
        s->rows[row], (rcv_box){{0, baseline + metrics.y}, {length.x, baseline + metrics.x}});
  }
  return RCV_OK;
}

static rcv_status name_row(sheet *s, size_t row, rcv_error *error) {
  s->label.size = 0;
  rcv_blend_name_position(s->blend, s->positions[row], &s->label);
  return rcv_buffer_status(&s->label, error);
}

static bool is_outside(const rcv_blend_axis *axis, double value) {
  return value < axis->values[0] || value > axis->values[axis->count - 1];
}

static double ascent(const sheet *s, size_t row) { return ceil(s->rows[row].max.y * s->scale); }
static double descent(const sheet *s, size_t row) { return ceil(-s->rows[row].min.y * s->scale); }

/* The box around all rows in pixels, with x from the start of the lines. */
static rcv_status measure(sheet *s, rcv_box *box, rcv_output *output, rcv_error *error) {
  *box = (rcv_box){{0, 0}, {0, 0}};
  for (size_t row = 0; row < s->count; row++) {
    RCV_TRY(rcv_blend_check_position(s->blend, s->positions[row], error));
    RCV_TRY(set_row(s, row, (rcv_point){0, 0}, error));
    RCV_TRY(name_row(s, row, error));
    if (is_outside(&s->blend->u, s->positions[row].u) ||
        is_outside(&s->blend->v, s->positions[row].v))
      RCV_NOTE(rcv_output_notes(output), RCV_NOTE_GENERAL,
               "%s lies outside the masters, so it is extrapolated", (const char *)s->label.data);
    const double label_width = (double)s->label.size * DIGIT_WIDTH * RCV_CAPTION_SIZE;
    box->min.x = rcv_min(box->min.x, floor(s->rows[row].min.x * s->scale));
    box->max.x = rcv_max(box->max.x, rcv_max(label_width, s->rows[row].max.x * s->scale));
    box->max.y += LABEL_HEIGHT + ascent(s, row) + descent(s, row);
  }
  return RCV_OK;
}

static rcv_status draw(sheet *s, const char *text, const rcv_blend_options *options,
                       rcv_output *output, rcv_error *error) {
  if (!output || !s->rows) return RCV_FAIL_MEMORY(error);
  RCV_TRY(shape(s->blend, text, options->features, error));
  rcv_text_block_note_missing(&s->blend->masters[0].text, output);
  rcv_box box;
  RCV_TRY(measure(s, &box, output, error));
  const rcv_canvas_settings canvas = {box.max.x - box.min.x + 2 * RCV_FIGURE_MARGIN,
                                      box.max.y + RCV_FIGURE_MARGIN, RCV_PAPER, true};
  RCV_TRY(rcv_scene_create(options->format, &canvas, &s->scene, error));
  rcv_point pen = {RCV_FIGURE_MARGIN - box.min.x, RCV_FIGURE_MARGIN / 2};
  for (size_t row = 0; row < s->count; row++) {
    RCV_TRY(name_row(s, row, error));
    pen.y += LABEL_HEIGHT;
    rcv_scene_label(s->scene, pen, (const char *)s->label.data,
                    (rcv_label_style){RCV_CAPTION_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT});
    pen.y += ascent(s, row);
    RCV_TRY(set_row(s, row, pen, error));
    pen.y += descent(s, row);
  }
  return rcv_scene_finish(s->scene, output, error);
}

rcv_status rcv_blend_draw(rcv_blend *blend, const char *text, const rcv_blend_position *positions,
                          size_t count, const rcv_blend_options *options, rcv_output **output,
                          rcv_error *error) {
  *output = NULL;
  rcv_blend_options chosen = defaults;
  RCV_TRY(rcv_options_accept(&chosen, sizeof chosen, options, error));
  if (count == 0) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no position to draw");
  if (!(chosen.font_size > 0) || !isfinite(chosen.font_size))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font size must be a number above 0");
  sheet s = {.blend = blend,
             .positions = positions,
             .count = count,
             .scale = chosen.font_size / blend->units_per_em,
             .rows = calloc(count, sizeof *s.rows)};
  rcv_output *made = rcv_output_create();
  const rcv_status status = draw(&s, text, &chosen, made, error);
  for (size_t i = 0; i < blend->count; i++) {
    rcv_text_block_free(&blend->masters[i].text);
    blend->masters[i].text = (rcv_text_block){0};
  }
  rcv_scene_destroy(s.scene);
  rcv_outline_free(&s.glyph);
  rcv_buffer_free(&s.label);
  free(s.rows);
  return rcv_output_finish(made, status, output, error);
}
