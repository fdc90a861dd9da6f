/* The pages of a sheet. All have the same cells. */
#ifndef RCV_PREVIEW_SHEET_SHEET_PAGE_H
#define RCV_PREVIEW_SHEET_SHEET_PAGE_H

#include "preview/captions.h"
#include "preview/glyph_drawer.h"
#include "preview/sheet/glyph_selection.h"

/* Lengths are whole pixels. */
typedef struct rcv_sheet_grid {
  const rcv_glyph_selection *selection;
  rcv_picture_format format;
  rcv_caption title, subtitle;
  double scale; /* pixels to a font unit */
  double cell_width, cell_height;
  double above, below; /* room for ink, from the baseline */
  size_t columns, rows;
  uint32_t page_count;
} rcv_sheet_grid;

/* Sizes the cells to hold all but the largest few of the measured glyphs, which will be drawn
 * smaller. Fails if a page would be too large. */
rcv_status rcv_plan_sheet_grid(const rcv_font *font, const rcv_sheet_options *options,
                               const rcv_glyph_selection *selection, rcv_sheet_grid *grid,
                               rcv_error *error);

/* Makes one picture of `count` pages, which only a PDF can have more than one of. Pages count from
 * 0. */
rcv_status rcv_draw_sheet_pages(const rcv_sheet_grid *grid, size_t first, size_t count,
                                rcv_glyph_drawer *drawer, rcv_output *output, rcv_error *error);

#endif
