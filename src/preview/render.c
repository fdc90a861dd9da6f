/* Text is set from the corner of its lines' box, at (0, 0); then the picture is fitted around that
 * and the ink. Baselines fall on whole pixels, which keeps small text sharp. */
#include <recurve/render.h>

#include "base/options.h"
#include "os/text_file.h"
#include "preview/glyph_marks.h"
#include "preview/look.h"
#include "text/shape_text.h"
#include "text/text_block.h"

enum { TOP, RIGHT, BOTTOM, LEFT, SIDE_COUNT };
enum { MOST_SIZES = 100, SIZE_PLACES = 2, LABEL_ALPHA_PERCENT = 60 };

/* Pixels. A waterfall's labels stand where its rows or columns start. */
#define LABEL_GAP 10.0
#define LABEL_SPACE 48.0
#define LABEL_HEIGHT (RCV_NOTE_SIZE + 3)
#define WATERFALL_GAP 4.0
#define LARGEST_LENGTH 1e9

typedef struct size_label {
  double size;
  rcv_point at;
} size_label;

typedef struct renderer {
  rcv_font *font;
  rcv_render_options options;
  rcv_text_block block;
  double longest_line; /* font units */
  bool is_flush_right; /* a waterfall of right-to-left text, which is set leftward from 0 */
  rcv_glyph_drawer *drawer;
  rcv_glyph_marks *marks;
  size_label labels[MOST_SIZES];
  rcv_scene *scene;
} renderer;

static const rcv_render_options defaults = {.size = sizeof defaults,
                                            .font_size = 256,
                                            .stretch = 1,
                                            .margin = {16, 16, 16, 16},
                                            .foreground = {0, 0, 0, 255},
                                            .background = {255, 255, 255, 255}};

void rcv_render_options_init(rcv_render_options *options, size_t size) {
  rcv_options_init(options, size, &defaults, sizeof defaults);
}

static bool is_size(double value) { return value > 0 && value <= LARGEST_LENGTH; }

static rcv_status check_options(const rcv_render_options *options, rcv_error *error) {
  if (options->waterfall_count > MOST_SIZES || (options->waterfall_count && !options->waterfall))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a waterfall needs a list of at most %d sizes",
                    MOST_SIZES);
  bool are_sizes = is_size(options->font_size) && is_size(options->stretch);
  for (size_t i = 0; i < options->waterfall_count; i++) are_sizes &= is_size(options->waterfall[i]);
  if (!are_sizes)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a font size must be above 0, and the limit is %.0f",
                    LARGEST_LENGTH);
  for (size_t side = 0; side < SIDE_COUNT; side++)
    if (!(options->margin[side] >= 0))
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "a margin cannot be negative: it would clip ink");
  if (!(fabs(options->line_space) <= LARGEST_LENGTH))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the line space is past the limit of %.0f pixels",
                    LARGEST_LENGTH);
  return RCV_OK;
}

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
                    r->longest_line * (block->is_vertical ? scale.y : scale.x)};
}

static rcv_point line_start(const renderer *r, const measures *m, size_t index, double offset) {
  const rcv_text_line *line = &r->block.lines.items[index];
  const double across = rcv_round(offset + m->ascent + m->leading * (double)index);
  if (r->block.is_vertical) return (rcv_point){-across, 0};
  const double indent = line->is_right_to_left ? m->length - line->length * m->scale.x : 0;
  return (rcv_point){r->is_flush_right ? indent - m->length : indent, across};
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

/* Sets the block once for each size, and gives the box of all their lines. */
static rcv_status place_sizes(renderer *r, rcv_box *box, rcv_error *error) {
  const size_t count = r->options.waterfall_count;
  const double least_depth = r->block.is_vertical ? LABEL_SPACE : LABEL_HEIGHT;
  double depth = 0, length = 0;
  for (size_t i = 0; i == 0 || i < count; i++) {
    const double size = count ? r->options.waterfall[i] : r->options.font_size;
    const measures m = measure(r, size);
    const double padding = count ? rcv_max(0, least_depth - m.depth) / 2 : 0;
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

static rcv_status set_text(renderer *r, const char *text, rcv_error *error) {
  const rcv_render_options *options = &r->options;
  const rcv_text_settings settings = {options->features, options->direction, options->script,
                                      options->language};
  RCV_TRY((options->glyphs ? rcv_text_block_list : rcv_text_block_shape)(r->font, text, &settings,
                                                                         &r->block, error));
  for (size_t i = 0; i < r->block.lines.count; i++)
    r->longest_line = rcv_max(r->longest_line, r->block.lines.items[i].length);
  r->is_flush_right = options->waterfall_count > 0 && r->block.lines.items[0].is_right_to_left;
  return RCV_OK;
}

static rcv_status draw(renderer *r, rcv_output *output, rcv_error *error) {
  const rcv_render_options *options = &r->options;
  rcv_box box;
  RCV_TRY(rcv_glyph_drawer_create(r->font, options->palette, &r->drawer, error));
  RCV_TRY(rcv_glyph_marks_create(r->font, r->drawer, options->format, options->foreground,
                                 &r->marks, error));
  RCV_TRY(place_sizes(r, &box, error));
  const rcv_box ink = rcv_glyph_marks_ink(r->marks);
  box = place_labels(r, options->ink ? ink : rcv_box_union(box, ink));
  const rcv_point shift = {ceil(options->margin[LEFT] - box.min.x),
                           ceil(options->margin[TOP] - box.min.y)};
  const rcv_canvas_settings settings = {
      shift.x + box.max.x + options->margin[RIGHT], shift.y + box.max.y + options->margin[BOTTOM],
      options->background,
      rcv_color_is_grey(options->background) && rcv_glyph_marks_are_grey(r->marks)};
  RCV_TRY(rcv_scene_create(options->format, &settings, &r->scene, error));
  RCV_TRY(rcv_glyph_marks_draw(r->marks, r->scene, shift, error));
  RCV_TRY(draw_labels(r, shift, error));
  if (r->block.glyphs.count == 0)
    RCV_NOTE(rcv_output_notes(output), RCV_NOTE_GENERAL,
             "the text is empty, so the picture is blank");
  rcv_text_block_note_missing(&r->block, output);
  rcv_glyph_drawer_add_notes(&r->drawer, 1, rcv_output_notes(output));
  return rcv_scene_finish(r->scene, output, error);
}

rcv_status rcv_render(rcv_font *font, const char *text, const rcv_render_options *options,
                      rcv_output **output, rcv_error *error) {
  *output = NULL;
  renderer r = {.font = font, .options = defaults};
  RCV_TRY(rcv_options_accept(&r.options, sizeof r.options, options, error));
  RCV_TRY(check_options(&r.options, error));
  rcv_output *made = rcv_output_create();
  if (!made) return RCV_FAIL_MEMORY(error);
  rcv_status status = set_text(&r, text, error);
  if (status == RCV_OK) status = draw(&r, made, error);
  rcv_scene_destroy(r.scene);
  rcv_glyph_marks_destroy(r.marks);
  rcv_glyph_drawer_destroy(r.drawer);
  rcv_text_block_free(&r.block);
  return rcv_output_finish(made, status, output, error);
}

rcv_status rcv_read_text(const char *path, char **text, rcv_error *error) {
  rcv_buffer contents = {0};
  const rcv_status status =
      rcv_text_file_read(path, RCV_MOST_TEXT_BYTES, RCV_STRAY_BYTES_FAIL, &contents, error);
  if (status != RCV_OK) rcv_buffer_free(&contents);
  *text = (char *)contents.data;
  return status;
}
