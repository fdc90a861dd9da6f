#include "preview/sheet/sheet_page.h"

#include <string.h>

#include "preview/look.h"

/* Pixels. */
#define HEADER_HEIGHT 64.0
#define NARROWEST_HEADER 400.0
#define NARROWEST_CELL 102.0 /* for the longest code point beside the longest id */
#define WIDEST_NAME 150.0
#define CELL_PADDING 7.0
#define HEADROOM 12.0
#define NAME_SIZE 13.0
#define CODE_SIZE 11.0
#define LABEL_LEADING 15.0
#define LABELS_HEIGHT (2 * LABEL_LEADING + CELL_PADDING)
#define BEARING_TICK 4.0
#define LONGEST_USUAL_GRID 4096.0

/* Ems. */
#define LABEL_LETTER_WIDTH 0.6 /* on average */
#define MIN_ABOVE 0.75
#define MIN_BELOW 0.2
#define LARGEST_REACH 2.5 /* of a cell's room, above, below or across */

#define FITTING_SHARE 0.97 /* of the glyphs, in each measure */
enum { USUAL_CELLS = 16, FEW_GLYPHS = 32 };

static double ink_above(const rcv_selected_glyph *glyph) { return glyph->ink.max.y; }
static double ink_below(const rcv_selected_glyph *glyph) { return -glyph->ink.min.y; }
static double ink_width(const rcv_selected_glyph *glyph) {
  return glyph->ink.max.x - glyph->ink.min.x;
}
static double name_length(const rcv_selected_glyph *glyph) { return (double)strlen(glyph->name); }

/* The least whole number, up to `most`, that FITTING_SHARE of the scaled measures are within. */
static double usual(const rcv_glyph_selection *selection,
                    double (*measure)(const rcv_selected_glyph *), double scale, double most) {
  const size_t count = selection->glyphs.count;
  const size_t wanted = count <= FEW_GLYPHS ? count : (size_t)ceil((double)count * FITTING_SHARE);
  double too_small = -1, enough = ceil(most);
  while (enough - too_small > 1) {
    const double middle = floor((too_small + enough) / 2);
    size_t within = 0;
    for (size_t i = 0; i < count; i++)
      within += measure(&selection->glyphs.items[i]) * scale <= middle;
    *(within >= wanted ? &enough : &too_small) = middle;
  }
  return enough;
}

static void plan_cells(rcv_sheet_grid *grid, double em) {
  const rcv_glyph_selection *selection = grid->selection;
  const double reach = LARGEST_REACH * em;
  grid->above = rcv_max(usual(selection, ink_above, grid->scale, reach), ceil(MIN_ABOVE * em));
  grid->below = rcv_max(usual(selection, ink_below, grid->scale, reach), ceil(MIN_BELOW * em));
  const double ink = rcv_max(usual(selection, ink_width, grid->scale, reach), ceil(em));
  const double name = usual(selection, name_length, LABEL_LETTER_WIDTH * NAME_SIZE, WIDEST_NAME);
  grid->cell_width = rcv_max(rcv_max(ink, name) + 2 * CELL_PADDING, NARROWEST_CELL);
  grid->cell_height = grid->above + grid->below + HEADROOM + CELL_PADDING + LABELS_HEIGHT;
}

static size_t cells_along(uint32_t asked, double cell_size, size_t most) {
  size_t count = asked ? asked : USUAL_CELLS;
  while (!asked && count > 1 && (double)count * cell_size > LONGEST_USUAL_GRID) count /= 2;
  return count < most ? count : most;
}

static size_t groups(size_t count, size_t group_size) {
  return (count + group_size - 1) / group_size;
}

static rcv_canvas_settings page_settings(const rcv_sheet_grid *grid, size_t rows) {
  const double width = rcv_max((double)grid->columns * grid->cell_width + 1, NARROWEST_HEADER);
  const double height = (double)rows * grid->cell_height + 1 + HEADER_HEIGHT;
  return (rcv_canvas_settings){width + 2 * RCV_FIGURE_MARGIN, height + 2 * RCV_FIGURE_MARGIN,
                               RCV_PAPER, true};
}

rcv_status rcv_plan_sheet_grid(const rcv_font *font, const rcv_sheet_options *options,
                               const rcv_glyph_selection *selection, rcv_sheet_grid *grid,
                               rcv_error *error) {
  const rcv_font_info *info = rcv_font_get_info(font);
  const size_t count = selection->glyphs.count;
  *grid = (rcv_sheet_grid){.selection = selection,
                           .format = options->format,
                           .title = rcv_font_caption(font),
                           .scale = options->font_size / info->units_per_em};
  if (count < info->glyph_count) rcv_caption_add(&grid->subtitle, "%zu of ", count);
  rcv_caption_add_count(&grid->subtitle, info->glyph_count, "glyph");
  rcv_caption_add(&grid->subtitle, " at ");
  rcv_caption_add_number(&grid->subtitle, options->font_size, 2);
  rcv_caption_add(&grid->subtitle, " px");

  plan_cells(grid, options->font_size);
  grid->columns = cells_along(options->columns, grid->cell_width, count);
  grid->rows = cells_along(options->rows, grid->cell_height, groups(count, grid->columns));
  grid->page_count = (uint32_t)groups(count, grid->columns * grid->rows);
  const rcv_canvas_settings largest = page_settings(grid, grid->rows);
  return rcv_canvas_check_size(largest.width, largest.height, error);
}

static void draw_header(rcv_scene *scene, const rcv_sheet_grid *grid, size_t page, double width) {
  const double room = width - 2 * RCV_FIGURE_MARGIN;
  rcv_point at = {RCV_FIGURE_MARGIN, RCV_FIGURE_MARGIN + RCV_CAPTION_SIZE};
  rcv_scene_fitted_label(scene, at, grid->title.text,
                         (rcv_label_style){RCV_TITLE_SIZE, RCV_INK, RCV_ALIGN_LEFT}, room);
  at.y += RCV_TITLE_SIZE;
  rcv_label_style style = {RCV_NOTE_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT};
  rcv_scene_label(scene, at, grid->subtitle.text, style);
  if (grid->page_count == 1) return;
  rcv_caption number = {0};
  rcv_caption_add(&number, "Page %zu of %u", page + 1, grid->page_count);
  style.align = RCV_ALIGN_RIGHT;
  rcv_scene_label(scene, (rcv_point){at.x + room, at.y}, number.text, style);
}

static void draw_rule(rcv_scene *scene, rcv_point from, double width, double height) {
  rcv_scene_box(scene, (rcv_box){from, {from.x + width, from.y + height}}, RCV_RULE);
}

static rcv_point cell_corner(const rcv_sheet_grid *grid, size_t column, size_t row) {
  return (rcv_point){RCV_FIGURE_MARGIN + (double)column * grid->cell_width,
                     RCV_FIGURE_MARGIN + HEADER_HEIGHT + (double)row * grid->cell_height};
}

/* Around `count` cells, of which the last row may be short. */
static void draw_rules(rcv_scene *scene, const rcv_sheet_grid *grid, size_t count) {
  for (size_t row = 0; row <= groups(count, grid->columns); row++) {
    const size_t left = count - (row > 0 ? row - 1 : 0) * grid->columns;
    const double cells = (double)(left < grid->columns ? left : grid->columns);
    draw_rule(scene, cell_corner(grid, 0, row), cells * grid->cell_width + 1, 1);
  }
  for (size_t column = 0; column <= grid->columns && column <= count; column++) {
    const double cells = (double)groups(count - (column > 0 ? column - 1 : 0), grid->columns);
    draw_rule(scene, cell_corner(grid, column, 0), 1, cells * grid->cell_height);
  }
}

/* Centred, with its advance if there is room. A glyph leaves the row's baseline before it shrinks,
 * and is never clipped. */
static rcv_transform place_glyph(const rcv_sheet_grid *grid, const rcv_selected_glyph *glyph,
                                 rcv_point corner) {
  const rcv_box ink = glyph->ink;
  const rcv_point room = {grid->cell_width - 2 * CELL_PADDING, grid->above + grid->below};
  const rcv_point size = rcv_scale(rcv_sub(ink.max, ink.min), grid->scale);
  /* The padding takes a slight excess, so that no glyph is shown at 98%. */
  const bool fits = size.x <= room.x + CELL_PADDING && size.y <= room.y + CELL_PADDING;
  const double scale = grid->scale / (fits ? 1 : rcv_max(size.x / room.x, size.y / room.y));

  rcv_box span = rcv_box_union(ink, (rcv_box){{0, 0}, {glyph->advance, 0}});
  if ((span.max.x - span.min.x) * scale > room.x) span = ink;
  const double x = (grid->cell_width - (span.min.x + span.max.x) * scale) / 2;
  const double lowest = room.y + CELL_PADDING / 2 + ink.min.y * scale;
  const double highest = ink.max.y * scale - CELL_PADDING / 2;
  const double y = HEADROOM + rcv_min(rcv_max(grid->above, highest), lowest);
  return (rcv_transform){
      .xx = scale, .yy = -scale, .shift = {corner.x + round(x), corner.y + round(y)}};
}

/* The baseline from the origin to the advance, with a tick at each, as far as the cell has room. */
static void draw_advance(rcv_scene *scene, const rcv_sheet_grid *grid, rcv_point corner,
                         rcv_point origin, double advance) {
  const double lowest = corner.y + grid->cell_height - LABELS_HEIGHT - BEARING_TICK;
  if (origin.y <= corner.y || origin.y > lowest) return;
  const double left = corner.x + 2, right = corner.x + grid->cell_width - 2;
  const double ends[] = {origin.x, origin.x + round(advance)};
  const double from = rcv_max(ends[0], left), to = rcv_min(ends[1], right);
  if (from < to) draw_rule(scene, (rcv_point){from, origin.y}, to - from, 1);
  for (size_t i = 0; i < RCV_COUNT_OF(ends); i++)
    if (ends[i] >= left && ends[i] <= right)
      draw_rule(scene, (rcv_point){ends[i], origin.y}, 1, BEARING_TICK);
}

static void draw_labels(rcv_scene *scene, const rcv_sheet_grid *grid,
                        const rcv_selected_glyph *glyph, rcv_point corner, double share) {
  const double room = grid->cell_width - 2 * CELL_PADDING;
  const rcv_point last = {corner.x + CELL_PADDING, corner.y + grid->cell_height - CELL_PADDING};
  const rcv_label_style left = {CODE_SIZE, RCV_MUTED_INK, RCV_ALIGN_LEFT};
  const rcv_label_style right = {CODE_SIZE, RCV_MUTED_INK, RCV_ALIGN_RIGHT};
  rcv_caption id = {0}, code = {0}, reduction = {0};
  double name_room = room;
  if (share < 1) {
    rcv_caption_add(&reduction, "%.0f%%", floor(100 * share));
    const rcv_point at = {last.x + room, last.y - LABEL_LEADING};
    name_room -= rcv_scene_label(scene, at, reduction.text, right) + CELL_PADDING / 2;
  }
  rcv_scene_fitted_label(scene, (rcv_point){last.x, last.y - LABEL_LEADING}, glyph->name,
                         (rcv_label_style){NAME_SIZE, RCV_INK, RCV_ALIGN_LEFT}, name_room);
  rcv_caption_add(&id, "%u", glyph->id);
  rcv_scene_label(scene, (rcv_point){last.x + room, last.y}, id.text, right);
  if (glyph->code_point_count == 0) return;
  rcv_caption_add(&code, "U+%04X%s", glyph->code_point, glyph->code_point_count > 1 ? "*" : "");
  rcv_scene_label(scene, last, code.text, left);
}

static rcv_status draw_cell(rcv_scene *scene, const rcv_sheet_grid *grid,
                            const rcv_selected_glyph *glyph, rcv_glyph_drawer *drawer,
                            rcv_point corner, rcv_error *error) {
  const rcv_transform place = place_glyph(grid, glyph, corner);
  draw_advance(scene, grid, corner, place.shift, glyph->advance * place.xx);
  RCV_TRY(rcv_glyph_drawer_draw(drawer, glyph->id, &place, RCV_INK, error));
  draw_labels(scene, grid, glyph, corner, place.xx / grid->scale);
  return RCV_OK;
}

static bool are_grey(const rcv_selected_glyph *glyphs, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (!glyphs[i].is_grey) return false;
  return true;
}

/* Creates `*scene` if it is NULL, and otherwise adds a page to it. */
static rcv_status draw_page(const rcv_sheet_grid *grid, size_t page, rcv_glyph_drawer *drawer,
                            rcv_scene **scene, rcv_error *error) {
  const size_t capacity = grid->columns * grid->rows;
  const size_t left = grid->selection->glyphs.count - page * capacity;
  const size_t count = left < capacity ? left : capacity;
  const rcv_selected_glyph *glyphs = grid->selection->glyphs.items + page * capacity;
  rcv_canvas_settings settings = page_settings(grid, groups(count, grid->columns));
  settings.is_grey = are_grey(glyphs, count);
  if (*scene) {
    rcv_scene_add_page(*scene, &settings);
  } else {
    RCV_TRY(rcv_scene_create(grid->format, &settings, scene, error));
    rcv_scene_set_title(*scene, grid->title.text);
    rcv_glyph_drawer_use_scene(drawer, *scene);
  }
  draw_header(*scene, grid, page, settings.width);
  draw_rules(*scene, grid, count);
  for (size_t i = 0, row = 0; row < grid->rows; row++)
    for (size_t column = 0; column < grid->columns && i < count; column++, i++)
      RCV_TRY(draw_cell(*scene, grid, &glyphs[i], drawer, cell_corner(grid, column, row), error));
  return RCV_OK;
}

rcv_status rcv_draw_sheet_pages(const rcv_sheet_grid *grid, size_t first, size_t count,
                                rcv_glyph_drawer *drawer, rcv_output *output, rcv_error *error) {
  rcv_scene *scene = NULL;
  rcv_status status = RCV_OK;
  for (size_t page = first; page < first + count && status == RCV_OK; page++)
    status = draw_page(grid, page, drawer, &scene, error);
  if (status == RCV_OK) status = rcv_scene_finish(scene, output, error);
  rcv_scene_destroy(scene);
  return status;
}
