/* Tables HVAR and VVAR for a subset. HarfBuzz 6 loses the deltas of the glyphs that follow one with
 * NO_VARIATION_INDEX. */
#ifndef RCV_TAILOR_METRICS_SUBSET_H
#define RCV_TAILOR_METRICS_SUBSET_H

#include "base/buffer.h"
#include "base/error.h"
#include "layout/renumbering.h"
#include "load/container/tables.h"

/* Fills the empty `cut`, which the caller frees, also on failure. */
rcv_status rcv_metrics_subset(rcv_table source, const rcv_renumbering *ids, rcv_buffer *cut,
                              rcv_error *error);

#endif
