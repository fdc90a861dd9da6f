/* Text is set from the corner of its lines' box, at (0, 0); then the picture is fitted around that
 * and the ink. Baselines fall on whole pixels, which keeps small text sharp. */
#include <recurve/render.h>

#include "os/text_file.h"
#include "preview/glyph_marks.h"
#include "preview/look.h"
#include "preview/render_options.h"
#include "preview/zoom.h"
#include "text/settings.h"
#include "text/shape_text.h"
#include "text/text_block.h"

enum { SIZE_PLACES = 2, LABEL_ALPHA_PERCENT = 60 };

/* Pixels. A waterfall's labels stand where its rows or columns start. */
#define LABEL_GAP 10.0
#define LABEL_SPACE 48.0
#define LABEL_HEIGHT (RCV_NOTE_SIZE + 3)
#define WATERFALL_GAP 4.0

typedef struct size_label {
  double size;
  rcv_point at;
} size_label;

typedef struct renderer {
  rcv_font *font;
  rcv_render_options options;
  const char *text;
  rcv_hinted_font *hinted; /* at the size being set */
  rcv_text_block block;
  double line_length;  /* font units: the width to wrap at, or else the longest line's */
  bool is_flush_right; /* a waterfall of right-to-left text, which is set leftward from 0 */
  rcv_glyph_drawer *drawer;
  rcv_glyph_marks *marks;
  size_label labels[RCV_MAX_WATERFALL_SIZES];
  rcv_scene *scene;
} renderer;

/* How the block lies at one size. Across the lines is down, or for vertical text to the left. */
typedef struct measures {
  rcv_point scale;
  double ascent, leading, depth; /* across the lines */
  double length;                 /* along them */
} measures;

static measures measure(const renderer *r, double size) {
  const rcv_text_block *block = &r->block;
  const double unit = size / rcv_font_get_info(r->font)->units_per_em;
  const rcv_point scale = {unit * r->options.stretch, unit};
  const double across = block->is_vertical ? scale.x : scale.y;
  const double line_depth = (block->ascender - block->descender) * across;
  const double leading = line_depth + block->line_gap * across + r->options.line_space;
  return (measures){scale, block->ascender * across, leading,
                    rcv_max(0, line_depth + leading * (double)(block->lines.count - 1)),
                    r->line_length * (block->is_vertical ? scale.y : scale.x)};
}

/* How much of the room that a line leaves comes before it. */
static double share_before(rcv_text_align align, bool is_right_to_left) {
  switch (align) {
  case RCV_TEXT_ALIGN_LEFT: return 0;
  case RCV_TEXT_ALIGN_CENTER: return 0.5;
  case RCV_TEXT_ALIGN_RIGHT: return 1;
  case RCV_TEXT_ALIGN_END: return !is_right_to_left;
  default: return is_right_to_left;
  }
}

static rcv_point line_start(const renderer *r, const measures *m, size_t index, double offset) {
  const rcv_text_line *line = &r->block.lines.items[index];
  const double across = rcv_round(offset + m->ascent + m->leading * (double)index);
  const bool is_vertical = r->block.is_vertical;
  double indent = (m->length - line->length * (is_vertical ? m->scale.y : m->scale.x)) *
                  share_before(r->options.align, line->is_right_to_left && !is_vertical);
  if (r->is_flush_right) indent -= m->length;
  if (r->hinted) indent = rcv_round(indent);
  return is_vertical ? (rcv_point){-across, indent} : (rcv_point){indent, across};
}

static rcv_status place_block(renderer *r, const measures *m, double offset, rcv_error *error) {
  for (size_t i = 0; i < r->block.lines.count; i++) {
    const rcv_text_line *line = &r->block.lines.items[i];
    const rcv_point start = line_start(r, m, i, offset);
    for (size_t k = line->first; k < line->first + line->count; k++) {
      const rcv_placed_glyph *placed = &r->block.glyphs.items[k];
      const rcv_point origin = {start.x + placed->origin.x * m->scale.x,
                                start.y - placed->origin.y * m->scale.y};
      RCV_TRY(rcv_glyph_marks_add(r->marks, placed->glyph, origin, m->scale, error));
    }
  }
  return RCV_OK;
}

static rcv_box lines_box(const renderer *r, double length, double depth) {
  if (r->block.is_vertical) return (rcv_box){{-depth, 0}, {0, length}};
  if (r->is_flush_right) return (rcv_box){{-length, 0}, {0, depth}};
  return (rcv_box){{0, 0}, {length, depth}};
}

/* The pixels that the width leaves for a line, after the margins and a waterfall's labels. */
static double room_for_lines(const rcv_render_options *options, bool is_vertical) {
  const double labels = LABEL_GAP + (is_vertical ? RCV_NOTE_SIZE : LABEL_SPACE);
  return options->width - ceil(options->margin[is_vertical ? RCV_TOP : RCV_LEFT]) -
         options->margin[is_vertical ? RCV_BOTTOM : RCV_RIGHT] -
         (options->waterfall_count ? labels : 0);
}

static rcv_status choose_width(const renderer *r, rcv_point em, rcv_text_settings *settings,
                               rcv_error *error) {
  const bool is_vertical = rcv_text_is_vertical(settings);
  const double room = room_for_lines(&r->options, is_vertical);
  if (!(room > 0))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the width leaves no room for text between the margins; make it larger");
  settings->width = room / (is_vertical ? em.y : em.x) * rcv_font_get_info(r->font)->units_per_em;
  settings->is_justified = r->options.align == RCV_TEXT_ALIGN_JUSTIFY;
  return RCV_OK;
}

static rcv_status set_text(renderer *r, double size, rcv_error *error) {
  const rcv_render_options *options = &r->options;
  const rcv_point em = {size * options->stretch, size};
  if (options->hinting) {
    rcv_hinted_font_destroy(r->hinted);
    RCV_TRY(rcv_hinted_font_create(r->font, em, &r->hinted, error));
    rcv_glyph_marks_use_hints(r->marks, r->hinted);
  }
  rcv_text_settings settings = {options->features, options->direction, options->script,
                                options->language, .hinted = r->hinted};
  if (options->width > 0) RCV_TRY(choose_width(r, em, &settings, error));
  rcv_text_block_free(&r->block);
  RCV_TRY((options->glyphs ? rcv_text_block_list
                           : rcv_text_block_shape)(r->font, r->text, &settings, &r->block, error));
  r->line_length = settings.width;
  for (size_t i = 0; i < r->block.lines.count && settings.width == 0; i++)
    r->line_length = rcv_max(r->line_length, r->block.lines.items[i].length);
  r->is_flush_right = options->waterfall_count > 0 && r->block.lines.items[0].is_right_to_left;
  return RCV_OK;
}

/* Sets the block once for each size, and gives the box of all their lines. */
static rcv_status place_sizes(renderer *r, rcv_box *box, rcv_error *error) {
  const size_t count = r->options.waterfall_count;
  double depth = 0, length = 0;
  for (size_t i = 0; i == 0 || i < count; i++) {
    const double size = count ? r->options.waterfall[i] : r->options.font_size;
    if (i == 0 || r->options.width > 0 || r->options.hinting) RCV_TRY(set_text(r, size, error));
    const measures m = measure(r, size);
    const double min_depth = r->block.is_vertical ? LABEL_SPACE : LABEL_HEIGHT;
    const double padding = count ? rcv_max(0, min_depth - m.depth) / 2 : 0;
    const double offset = depth + (i ? WATERFALL_GAP : 0) + padding;
    depth = offset + m.depth + padding;
    length = rcv_max(length, m.length);
    *box = lines_box(r, length, depth);
    if (!r->options.ink)
      RCV_TRY(rcv_canvas_check_size(box->max.x - box->min.x, box->max.y - box->min.y, error));
    RCV_TRY(place_block(r, &m, offset, error));
    r->labels[i] = (size_label){size, line_start(r, &m, 0, offset)};
  }
  return RCV_OK;
}

static rcv_align label_alignment(const renderer *r) {
  if (r->block.is_vertical) return RCV_ALIGN_CENTRE;
  return r->is_flush_right ? RCV_ALIGN_LEFT : RCV_ALIGN_RIGHT;
}

/* Moves the labels clear of the text's box, and returns the box around both. */
static rcv_box place_labels(renderer *r, rcv_box text) {
  static const double share_to_left[] = {[RCV_ALIGN_CENTRE] = 0.5, [RCV_ALIGN_RIGHT] = 1};
  rcv_box box = text;
  for (size_t i = 0; i < r->options.waterfall_count; i++) {
    rcv_point *at = &r->labels[i].at;
    if (r->block.is_vertical)
      at->y = text.min.y - LABEL_GAP;
    else
      at->x = r->is_flush_right ? text.max.x + LABEL_GAP : text.min.x - LABEL_GAP;
    const double left = at->x - LABEL_SPACE * share_to_left[label_alignment(r)];
    box = rcv_box_union(box, (rcv_box){{left, at->y - RCV_NOTE_SIZE},
                                       {left + LABEL_SPACE, at->y + LABEL_HEIGHT - RCV_NOTE_SIZE}});
  }
  return box;
}

static rcv_status draw_labels(renderer *r, rcv_point shift, rcv_error *error) {
  const rcv_color ink = r->options.foreground;
  const rcv_label_style style = {
      RCV_NOTE_SIZE, rcv_with_alpha(ink, (uint8_t)(ink.alpha * LABEL_ALPHA_PERCENT / 100)),
      label_alignment(r)};
  rcv_buffer text = {0};
  for (size_t i = 0; i < r->options.waterfall_count && !text.failed; i++) {
    text.size = 0;
    rcv_buffer_decimal(&text, r->labels[i].size, SIZE_PLACES);
    rcv_buffer_u8(&text, '\0');
    if (!text.failed)
      rcv_scene_label(r->scene, rcv_add(r->labels[i].at, shift), (const char *)text.data, style);
  }
  const rcv_status status = rcv_buffer_status(&text, error);
  rcv_buffer_free(&text);
  return status;
}

/* Ink that overhangs a line of a given width reaches into the margin, and widens the picture only
 * if it would be cut off. */
static rcv_box around_ink(const renderer *r, rcv_box lines) {
  const double *margin = r->options.margin;
  rcv_box ink = rcv_glyph_marks_ink(r->marks);
  if (r->options.ink) return ink;
  if (r->options.width > 0 && r->options.waterfall_count == 0) {
    ink.min = rcv_add(ink.min, r->block.is_vertical ? (rcv_point){0, margin[RCV_TOP]}
                                                    : (rcv_point){margin[RCV_LEFT], 0});
    ink.max = rcv_sub(ink.max, r->block.is_vertical ? (rcv_point){0, margin[RCV_BOTTOM]}
                                                    : (rcv_point){margin[RCV_RIGHT], 0});
  }
  return (rcv_box){{rcv_min(lines.min.x, ink.min.x), rcv_min(lines.min.y, ink.min.y)},
                   {rcv_max(lines.max.x, ink.max.x), rcv_max(lines.max.y, ink.max.y)}};
}

/* Sums of whole pixels that went through font units must not gain a pixel in rounding up. */
static double without_noise(const renderer *r, double length) {
  return r->options.width > 0 || r->hinted ? length - 1e-6 : length;
}

static rcv_status draw(renderer *r, rcv_output *output, rcv_error *error) {
  const rcv_render_options *options = &r->options;
  const rcv_picture_format format = options->zoom > 1 ? RCV_PICTURE_PNG : options->format;
  rcv_box box;
  RCV_TRY(rcv_glyph_drawer_create(r->font, options->palette, &r->drawer, error));
  RCV_TRY(
      rcv_glyph_marks_create(r->font, r->drawer, format, options->foreground, &r->marks, error));
  RCV_TRY(place_sizes(r, &box, error));
  box = place_labels(r, around_ink(r, box));
  const rcv_point shift = {ceil(without_noise(r, options->margin[RCV_LEFT] - box.min.x)),
                           ceil(without_noise(r, options->margin[RCV_TOP] - box.min.y))};
  const rcv_canvas_settings settings = {
      without_noise(r, shift.x + box.max.x + options->margin[RCV_RIGHT]),
      without_noise(r, shift.y + box.max.y + options->margin[RCV_BOTTOM]), options->background,
      rcv_color_is_grey(options->background) && rcv_glyph_marks_are_grey(r->marks)};
  RCV_TRY(rcv_scene_create(format, &settings, &r->scene, error));
  RCV_TRY(rcv_glyph_marks_draw(r->marks, r->scene, shift, error));
  RCV_TRY(draw_labels(r, shift, error));
  if (r->block.glyphs.count == 0)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_GENERAL,
             "the text is empty, so the picture is blank");
  rcv_text_block_note_missing(&r->block, output);
  RCV_TRY(rcv_note_unknown_features(r->font, options->features, rcv_output_notes(output), error));
  rcv_glyph_drawer_add_notes(&r->drawer, 1, rcv_output_notes(output));
  if (options->zoom <= 1) return rcv_scene_finish(r->scene, output, error);
  return rcv_finish_zoomed(r->scene, &settings, options->zoom, options->format, output, error);
}

rcv_status rcv_render(rcv_font *font, const char *text, const rcv_render_options *options,
                      rcv_output **output, rcv_error *error) {
  *output = NULL;
  renderer r = {.font = font, .text = text};
  RCV_TRY(rcv_render_options_accept(&r.options, options, error));
  rcv_output *made = rcv_output_create();
  if (!made) return RCV_FAIL_MEMORY(error);
  const rcv_status status = draw(&r, made, error);
  rcv_scene_destroy(r.scene);
  rcv_glyph_marks_destroy(r.marks);
  rcv_glyph_drawer_destroy(r.drawer);
  rcv_hinted_font_destroy(r.hinted);
  rcv_text_block_free(&r.block);
  return rcv_output_finish(made, status, output, error);
}

rcv_status rcv_read_text(const char *path, char **text, rcv_error *error) {
  rcv_buffer contents = {0};
  const rcv_status status =
      rcv_text_file_read(path, RCV_MAX_TEXT_BYTES, RCV_STRAY_BYTES_FAIL, &contents, error);
  if (status != RCV_OK) rcv_buffer_free(&contents);
  *text = (char *)contents.data;
  return status;
}
