/* The `kern` table of a subset, which HarfBuzz's subsetter drops. */
#ifndef RCV_LAYOUT_KERNING_KERN_SUBSET_H
#define RCV_LAYOUT_KERNING_KERN_SUBSET_H

#include "base/buffer.h"
#include "layout/lookups.h"
#include "layout/renumbering.h"

/* Fills the empty `subset` with the horizontal pairs of the kept glyphs. It stays empty if there
 * are none. */
rcv_status rcv_kern_subset(rcv_bytes kern, const rcv_renumbering *ids, rcv_buffer *subset,
                           rcv_error *error);

#endif
