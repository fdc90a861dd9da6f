/* Measuring and filling one of a sheet's glyphs, in the font's colours. */
#ifndef RCV_PREVIEW_SHEET_SHEET_GLYPH_H
#define RCV_PREVIEW_SHEET_SHEET_GLYPH_H

#include "preview/color_layers.h"
#include "preview/sheet/glyph_selection.h"
#include "scene/scene.h"

/* One for each thread. */
typedef struct rcv_sheet_worker {
  const rcv_color_layers *layers;
  rcv_glyph_reader *reader;
  rcv_outline outline; /* scratch space */
} rcv_sheet_worker;

/* Sets the glyph's `advance`, `ink` and `is_grey`. */
rcv_status rcv_measure_sheet_glyph(rcv_sheet_worker *worker, rcv_selected_glyph *glyph,
                                   rcv_error *error);

rcv_status rcv_fill_sheet_glyph(rcv_sheet_worker *worker, uint32_t glyph, rcv_scene *scene,
                                const rcv_transform *place, rcv_error *error);

#endif
