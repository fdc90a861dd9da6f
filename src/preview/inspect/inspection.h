/* What happens to one glyph in a conversion. Lengths are in font units. */
#ifndef RCV_PREVIEW_INSPECT_INSPECTION_H
#define RCV_PREVIEW_INSPECT_INSPECTION_H

#include <recurve/inspect.h>

#include "convert/shape.h"
#include "outline/distance.h"
#include "preview/inspect/glyph_hints.h"
#include "preview/point_marks.h"

typedef struct rcv_inspection {
  rcv_outline source;                      /* as the font has it, overlaps and all */
  rcv_stored_points stored, fitted_stored; /* empty for cubics */
  rcv_shape_maker *maker;
  rcv_shape *shape; /* belongs to the maker */
  double tolerance;
  rcv_gap gap;                             /* the largest between the shape's two outlines */
  rcv_hint_span hints[RCV_MAX_HINT_SPANS]; /* only with `show_hints` */
  size_t hint_count;
} rcv_inspection;

/* Fills a zeroed inspection, which the caller frees, also after a failure. */
rcv_status rcv_inspection_make(rcv_font *font, uint32_t glyph, const rcv_inspect_options *options,
                               rcv_inspection *inspection, rcv_error *error);
void rcv_inspection_free(rcv_inspection *inspection);

/* Finds the largest gap between an outline and its refit, which is known to be within `bound`. */
rcv_status rcv_measure_refit(const rcv_outline *source, const rcv_outline *fitted, double bound,
                             rcv_gap *gap, rcv_error *error);

/* Fills the empty list with the points that TrueType stores. The caller frees its items. */
rcv_status rcv_list_stored_points(const rcv_outline *outline, rcv_stored_points *stored,
                                  rcv_error *error);

rcv_box rcv_box_with_control_points(rcv_box box, const rcv_outline *outline);

#endif
