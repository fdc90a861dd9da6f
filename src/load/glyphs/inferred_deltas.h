/* The deltas that gvar leaves out, which follow from those of neighbouring points. */
#ifndef RCV_LOAD_GLYPHS_INFERRED_DELTAS_H
#define RCV_LOAD_GLYPHS_INFERRED_DELTAS_H

#include "outline/outline.h"

/* The delta of an untouched point that lies between the touched points `a` and `b` of its contour.
 */
rcv_point rcv_infer_delta(rcv_point target, rcv_point a, rcv_point b, rcv_point delta_a,
                          rcv_point delta_b);

/* Fills in the deltas of one contour's untouched points, from their default places. A contour with
 * no touched point is left alone. */
void rcv_infer_deltas(const rcv_point *points, const bool *is_touched, rcv_point *deltas,
                      size_t count);

#endif
