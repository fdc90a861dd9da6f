/* Tells whether contours overlap, for formats that flag the glyphs in which they do. */
#ifndef RCV_CONVERT_OVERLAP_FINDER_H
#define RCV_CONVERT_OVERLAP_FINDER_H

#include <recurve/overlap.h>

#include "outline/varied_outline.h"

/* Scratch space for one thread. A zeroed struct is ready. */
typedef struct rcv_overlap_finder {
  rcv_overlap_remover *remover;
  rcv_outline master, united;
} rcv_overlap_finder;

void rcv_overlap_finder_free(rcv_overlap_finder *finder);

rcv_status rcv_find_overlaps(rcv_overlap_finder *finder, const rcv_outline *outline, bool *has_any,
                             rcv_error *error);

/* Looks at the default master, and at the peak of each region. */
rcv_status rcv_find_varied_overlaps(rcv_overlap_finder *finder, const rcv_varied_outline *outline,
                                    bool *has_any, rcv_error *error);

#endif
