/* A compiler leaves out a contour's closing line unless it has no length. Masters in only some of
 * which that line collapses would then no longer match, so such a contour gets another start. */
#ifndef RCV_WRITE_DESIGNSPACE_CONTOUR_STARTS_H
#define RCV_WRITE_DESIGNSPACE_CONTOUR_STARTS_H

#include "write/designspace/master_plan.h"

/* Starts zeroed. */
typedef struct rcv_contour_starts {
  RCV_ARRAY(size_t) segments; /* the first of each contour of each glyph */
  size_t *of_glyphs;          /* where each glyph's are in that list */
} rcv_contour_starts;

/* Free them after a failure too. */
rcv_status rcv_contour_starts_choose(rcv_contour_starts *starts, const rcv_draft *draft,
                                     const rcv_master_plan *plan, rcv_error *error);
void rcv_contour_starts_free(rcv_contour_starts *starts);

/* Replaces `result` with one master of the glyph, its contours started there. Returns false when
 * memory runs out. */
bool rcv_contour_starts_apply(const rcv_contour_starts *starts, uint32_t glyph,
                              const rcv_outline *master, rcv_outline *result);

#endif
