/* Every glyph in a cell, grouped by script and by kind of character. */
#include "load/font.h"
#include "preview/proof/sections.h"

#define NO_CHARACTER UINT32_MAX

/* Shares of a cell's width. */
#define CELL_HEIGHT 1.14
#define GLYPH_SIZE 0.58
#define BASELINE 0.70
#define INK_TOP 0.03
#define INK_BOTTOM 0.92
#define LABEL_BASELINE 1.05

/* Scripts are ranked by their first characters, and the other groups follow. */
enum {
  FIRST_CLASS_RANK = 0x110001,
  UNENCODED_RANK = FIRST_CLASS_RANK + RCV_CHARACTER_INVISIBLE + 1
};

/* With more glyphs than this, smaller cells keep the pages few. */
enum { MANY_GLYPHS = 8000 };

typedef struct grid_cell {
  uint32_t glyphs[RCV_MAX_PROOF_COLUMNS]; /* RCV_NO_GLYPH where a font lacks it */
  uint32_t code_point, rank;
  bool differs;
} grid_cell;

typedef struct glyph_grid {
  rcv_proof_document *document;
  RCV_ARRAY(grid_cell) cells;
  size_t across;
  double cell_width;
} glyph_grid;

/* The cells start as the first font's glyphs in order, and those that only the second has follow.
 */
static bool list_cells(glyph_grid *grid, const rcv_diff *diff) {
  const uint32_t count = rcv_font_get_info(grid->document->columns[0].font)->glyph_count;
  for (uint32_t i = 0; i < count; i++)
    if (!RCV_PUSH(grid->cells, (grid_cell){{i, RCV_NO_GLYPH}, NO_CHARACTER, UNENCODED_RANK, false}))
      return false;
  const rcv_glyph_diff *pair;
  for (size_t i = 0; diff && (pair = rcv_diff_get_glyph(diff, i)); i++) {
    if (pair->pairing == RCV_ONLY_IN_SECOND) {
      const grid_cell cell = {{RCV_NO_GLYPH, pair->glyphs[1]}, NO_CHARACTER, UNENCODED_RANK, true};
      if (!RCV_PUSH(grid->cells, cell)) return false;
      continue;
    }
    if (pair->glyphs[0] >= grid->cells.count) continue;
    grid_cell *cell = &grid->cells.items[pair->glyphs[0]];
    cell->differs = pair->differs;
    if (pair->pairing != RCV_ONLY_IN_FIRST) cell->glyphs[1] = pair->glyphs[1];
  }
  return true;
}

/* Radicals and compatibility forms share glyphs with the ideographs that people know them as. */
static bool is_better_name(uint32_t code_point, uint32_t held) {
  return held == NO_CHARACTER || (rcv_classify_character(held) != RCV_CHARACTER_LETTER &&
                                  rcv_classify_character(code_point) == RCV_CHARACTER_LETTER &&
                                  rcv_sample_script_of(held) == HB_SCRIPT_HAN);
}

static bool name_cells(glyph_grid *grid, size_t column) {
  const rcv_font *font = grid->document->columns[column].font;
  const uint32_t glyph_count = rcv_font_get_info(font)->glyph_count;
  uint32_t *code_points = malloc(glyph_count * sizeof *code_points);
  if (!code_points) return false;
  for (uint32_t i = 0; i < glyph_count; i++) code_points[i] = NO_CHARACTER;
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  for (const rcv_mapping *m = mappings; count > 0; m++, count--)
    if (m->glyph < glyph_count && is_better_name(m->code_point, code_points[m->glyph]))
      code_points[m->glyph] = m->code_point;
  for (size_t i = 0; i < grid->cells.count; i++) {
    grid_cell *cell = &grid->cells.items[i];
    if (cell->code_point == NO_CHARACTER && cell->glyphs[column] != RCV_NO_GLYPH)
      cell->code_point = code_points[cell->glyphs[column]];
  }
  free(code_points);
  return true;
}

static int compare_cells(const void *first, const void *second) {
  const grid_cell *a = first, *b = second;
  const uint32_t keys[][2] = {{a->rank, b->rank},
                              {a->code_point, b->code_point},
                              {a->glyphs[0], b->glyphs[0]},
                              {a->glyphs[1], b->glyphs[1]}};
  for (size_t i = 0; i < RCV_COUNT_OF(keys); i++)
    if (keys[i][0] != keys[i][1]) return keys[i][0] < keys[i][1] ? -1 : 1;
  return 0;
}

static bool sort_cells(glyph_grid *grid, hb_script_t main_script) {
  if (grid->cells.count == 0) return true;
  qsort(grid->cells.items, grid->cells.count, sizeof(grid_cell), compare_cells);
  hb_map_t *ranks = hb_map_create();
  hb_map_set(ranks, main_script, 0);
  for (size_t i = 0; i < grid->cells.count; i++) {
    grid_cell *cell = &grid->cells.items[i];
    if (cell->code_point == NO_CHARACTER) break;
    const hb_script_t script = rcv_sample_script_of(cell->code_point);
    if (!hb_map_has(ranks, script)) hb_map_set(ranks, script, cell->code_point + 1);
    cell->rank = script == HB_SCRIPT_COMMON
                     ? FIRST_CLASS_RANK + (uint32_t)rcv_classify_character(cell->code_point)
                     : hb_map_get(ranks, script);
  }
  const bool is_ranked = hb_map_allocation_successful(ranks);
  hb_map_destroy(ranks);
  qsort(grid->cells.items, grid->cells.count, sizeof(grid_cell), compare_cells);
  return is_ranked;
}

static rcv_caption name_group(const grid_cell *cell) {
  static const char *const names[] = {
      "Letterlike forms", "Figures",     "Punctuation",         "Symbols",
      "Combining marks",  "Private use", "Spaces and controls", "Without a character"};
  if (cell->rank < FIRST_CLASS_RANK) return rcv_script_name(rcv_sample_script_of(cell->code_point));
  rcv_caption name = {0};
  rcv_caption_add(&name, "%s", names[cell->rank - FIRST_CLASS_RANK]);
  return name;
}

/* The ink is centred. A glyph that would leave its cell is moved, or made smaller, to stay in it.
 */
static void draw_glyph(const glyph_grid *grid, size_t column, uint32_t glyph, rcv_point corner) {
  rcv_proof_document *document = grid->document;
  const double side = grid->cell_width, em = rcv_proof_em(document, column);
  const rcv_box ink = rcv_proof_measure_glyph(document, column, glyph).ink;
  const double extent = rcv_max(ink.max.x - ink.min.x, ink.max.y - ink.min.y);
  const double scale = side / rcv_max(em / GLYPH_SIZE, extent / (INK_BOTTOM - INK_TOP));
  const double baseline = rcv_min(rcv_max(BASELINE * side, INK_TOP * side + ink.max.y * scale),
                                  INK_BOTTOM * side + ink.min.y * scale);
  const rcv_point origin = {corner.x + (side - (ink.min.x + ink.max.x) * scale) / 2,
                            corner.y + baseline};
  rcv_proof_draw_glyph(document, column, glyph, origin, scale * em, RCV_PROOF_BLACK);
}

static void draw_cell(const glyph_grid *grid, size_t column, const grid_cell *cell,
                      rcv_point corner) {
  rcv_proof_document *document = grid->document;
  const double side = grid->cell_width;
  if (cell->differs)
    rcv_scene_box(document->scene,
                  (rcv_box){corner, {corner.x + side, corner.y + CELL_HEIGHT * side}},
                  (rcv_color){252, 232, 238, UINT8_MAX});
  const uint32_t glyph = cell->glyphs[column];
  if (glyph == RCV_NO_GLYPH) return;
  draw_glyph(grid, column, glyph, corner);
  rcv_caption label = {0};
  if (cell->code_point == NO_CHARACTER)
    rcv_caption_add(&label, "%s", rcv_font_get_glyph_name(document->columns[column].font, glyph));
  else
    rcv_caption_add(&label, "%04X", cell->code_point);
  rcv_scene_fitted_label(
      document->scene, (rcv_point){corner.x + side / 2, corner.y + LABEL_BASELINE * side},
      label.text, (rcv_label_style){5, RCV_MUTED_INK, RCV_ALIGN_CENTRE}, side - 3);
}

static void add_group(const glyph_grid *grid, const grid_cell *cells, size_t count) {
  enum { RULE_TO_CONTENT = 9 }; /* The first row hangs from the subheading's rule. */
  rcv_proof_document *document = grid->document;
  const double height = CELL_HEIGHT * grid->cell_width;
  const rcv_caption name = name_group(cells);
  rcv_caption remark = {0};
  rcv_caption_add_count(&remark, count, "glyph");
  rcv_proof_add_subheading(document, name.text, remark.text, height);
  document->y -= RULE_TO_CONTENT;
  for (size_t start = 0; start < count && document->status == RCV_OK; start += grid->across) {
    if (rcv_proof_make_room(document, height))
      rcv_proof_draw_caption(document, document->y + RCV_PROOF_CAPTION_SIZE, name.text,
                             RCV_PROOF_ACCENT);
    const size_t length = count - start < grid->across ? count - start : grid->across;
    for (size_t column = 0; column < document->column_count; column++) {
      const double left = rcv_proof_column_left(document, column);
      for (size_t i = 0; i < length; i++)
        draw_cell(grid, column, &cells[start + i],
                  (rcv_point){left + (double)i * grid->cell_width, document->y});
      if (start + length < count)
        rcv_proof_draw_rule(document, left, left + document->column_width, document->y + height,
                            RCV_RULE);
    }
    document->y += height;
  }
}

void rcv_proof_add_glyph_grid(rcv_proof_document *document, const rcv_proof_samples *samples,
                              const rcv_diff *diff) {
  glyph_grid grid = {.document = document};
  const bool is_listed = list_cells(&grid, diff) && name_cells(&grid, 0) &&
                         (!diff || name_cells(&grid, 1)) &&
                         sort_cells(&grid, samples->items[0].script);
  if (rcv_proof_require(document, is_listed)) {
    const double usual_width = grid.cells.count > MANY_GLYPHS ? 26 : 34;
    grid.across = (size_t)(document->column_width / usual_width + 0.5);
    grid.cell_width = document->column_width / (double)grid.across;
    rcv_proof_begin_section(document, "Glyphs", "Glyphs",
                            diff ? "Those that differ are tinted"
                                 : "With their code points or names");
    const grid_cell *cells = grid.cells.items;
    for (size_t start = 0, end = 0; start < grid.cells.count; start = end) {
      while (end < grid.cells.count && cells[end].rank == cells[start].rank) end++;
      add_group(&grid, cells + start, end - start);
    }
  }
  free(grid.cells.items);
}
