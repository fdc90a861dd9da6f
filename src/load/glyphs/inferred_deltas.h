/* The deltas that gvar leaves out, which follow from those of neighbouring points. */
#ifndef RCV_LOAD_GLYPHS_INFERRED_DELTAS_H
#define RCV_LOAD_GLYPHS_INFERRED_DELTAS_H

#include "outline/outline.h"

/* Fills in the deltas of one contour's untouched points, from their default places. A contour with
 * no touched point is left alone. */
void rcv_infer_deltas(const rcv_point *points, const bool *is_touched, rcv_point *deltas,
                      size_t count);

#endif
