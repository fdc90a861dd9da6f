/* Which glyphs a sheet shows. */
#ifndef RCV_PREVIEW_SHEET_GLYPH_SELECTION_H
#define RCV_PREVIEW_SHEET_GLYPH_SELECTION_H

#include <recurve/sheet.h>

#include "base/array.h"
#include "base/error.h"

typedef struct rcv_selected_glyph {
  uint32_t id;
  uint32_t code_point_count; /* that map to it */
  uint32_t code_point;       /* the one that chose it, or else the lowest */
  const char *name;          /* belongs to the font */
  /* Zero until the glyph is measured. Lengths are in font units. */
  double advance;
  rcv_box ink;
  bool is_grey;
} rcv_selected_glyph;

typedef struct rcv_glyph_selection {
  RCV_ARRAY(rcv_selected_glyph) glyphs;
  /* Characters that were asked for one by one, and that the font lacks. */
  size_t missing_count;
  uint32_t first_missing;
} rcv_glyph_selection;

/* Fills a zeroed selection with at least one glyph. Free `glyphs.items`, also after a failure. */
rcv_status rcv_select_glyphs(const rcv_font *font, const rcv_sheet_options *options,
                             rcv_glyph_selection *selection, rcv_error *error);

#endif
