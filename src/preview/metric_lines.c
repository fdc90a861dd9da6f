#include "preview/metric_lines.h"

#include "load/font.h"
#include "preview/captions.h"
#include "preview/look.h"

#define REACH 0.15      /* ems; a line farther off would leave the glyph small */
#define LABEL_RISE 6.0  /* pixels above its line */
#define LABEL_SPACE 6.0 /* pixels between a name and its number */

static const rcv_color baseline_color = {176, 176, 176, UINT8_MAX};

static int compare_heights(const void *first, const void *second) {
  const rcv_metric_line *a = first, *b = second;
  return (a->height < b->height) - (a->height > b->height);
}

static bool has_height(const rcv_metric_lines *lines, double height) {
  for (size_t i = 0; i < lines->count; i++)
    if (lines->items[i].height == height) return true;
  return false;
}

/* Where the font states no height, that of a flat-topped letter stands in. */
static rcv_status measure_if_unknown(rcv_font *font, uint32_t letter, double *height,
                                     rcv_error *error) {
  const uint32_t glyph = rcv_font_map_character(font, letter);
  if (*height != 0 || glyph == 0 || rcv_font_get_metadata(font)->is_symbol) return RCV_OK;
  rcv_outline outline = {0};
  const rcv_status status = rcv_font_load_glyph(font, glyph, &outline, NULL, NULL);
  if (status == RCV_OK) *height = rcv_outline_bounds(&outline).max.y;
  rcv_outline_free(&outline);
  /* A damaged letter costs only its line. */
  return status == RCV_ERROR_MEMORY ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

rcv_status rcv_choose_metric_lines(rcv_font *font, rcv_box *view, rcv_metric_lines *lines,
                                   rcv_error *error) {
  const rcv_font_info *info = rcv_font_get_info(font);
  double x_height = rcv_font_get_metadata(font)->x_height;
  double cap_height = rcv_font_get_metadata(font)->cap_height;
  RCV_TRY(measure_if_unknown(font, 'x', &x_height, error));
  RCV_TRY(measure_if_unknown(font, 'H', &cap_height, error));
  const rcv_metric_line others[] = {{"x-height", x_height},
                                    {"cap height", cap_height},
                                    {"ascender", info->ascender},
                                    {"descender", info->descender}};
  const double reach = REACH * info->units_per_em;
  *lines = (rcv_metric_lines){{{"baseline", 0}}, 1};
  /* A height that is still unknown is 0, and so counts as the baseline's. */
  for (const rcv_metric_line *line = others; line < others + RCV_COUNT_OF(others); line++)
    if (line->height > view->min.y - reach && line->height < view->max.y + reach &&
        !has_height(lines, line->height))
      lines->items[lines->count++] = *line;
  qsort(lines->items, lines->count, sizeof *lines->items, compare_heights);
  view->max.y = rcv_max(view->max.y, lines->items[0].height);
  view->min.y = rcv_min(view->min.y, lines->items[lines->count - 1].height);
  return RCV_OK;
}

void rcv_draw_metric_lines(rcv_scene *scene, const rcv_metric_lines *lines,
                           const rcv_transform *place, double left, double right) {
  const double label_height = RCV_METRIC_LABEL_SIZE + LABEL_RISE;
  double taken = -INFINITY; /* down to here, by the lines and labels so far */
  for (const rcv_metric_line *line = lines->items; line < lines->items + lines->count; line++) {
    const double y = floor(rcv_transform_point(place, (rcv_point){0, line->height}).y);
    rcv_scene_box(scene, (rcv_box){{left, y}, {right, y + 1}},
                  line->height == 0 ? baseline_color : RCV_RULE);
    /* A label goes under its line where the line above leaves no room. */
    rcv_point at = {left, y - LABEL_RISE};
    if (y - label_height < taken) at.y = rcv_max(y, taken) + label_height - LABEL_RISE / 2;
    taken = rcv_max(y, at.y);
    rcv_label_style style = {RCV_METRIC_LABEL_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT};
    at.x += rcv_scene_label(scene, at, line->name, style) + LABEL_SPACE;
    rcv_caption number = {0};
    rcv_caption_add_number(&number, line->height, 1);
    style.color = RCV_INK;
    if (line->height != 0) rcv_scene_label(scene, at, number.text, style);
  }
}
