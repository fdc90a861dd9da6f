/* What HarfBuzz leaves out of the tables that it cuts, though the kept glyphs need it. */
#ifndef RCV_TAILOR_SUBSET_LOSSES_H
#define RCV_TAILOR_SUBSET_LOSSES_H

#include "base/buffer.h"
#include "base/notes.h"
#include "layout/renumbering.h"
#include "load/container/tables.h"

/* Puts it back into `cut`, which is table `tag` of the subset, or else tells of it. */
void rcv_mend_subset_losses(const rcv_tables *source, const rcv_renumbering *ids, uint32_t tag,
                            rcv_buffer *cut, rcv_notes *notes);

#endif
