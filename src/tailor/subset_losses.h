/* What HarfBuzz leaves out of the tables that it cuts, though the kept glyphs need it. */
#ifndef RCV_TAILOR_SUBSET_LOSSES_H
#define RCV_TAILOR_SUBSET_LOSSES_H

#include "base/buffer.h"
#include "base/notes.h"
#include "layout/renumbering.h"
#include "load/container/tables.h"

/* `cut` is table `tag` of the subset. What it lacks is put back, or else gets a note. */
void rcv_mend_subset_losses(const rcv_tables *source, const rcv_renumbering *ids, uint32_t tag,
                            rcv_buffer *cut, rcv_notes *notes);

#endif
