/* The `name` table without what only the other styles of a variable font need. */
#ifndef RCV_LOAD_VARIATION_DROPPED_NAMES_H
#define RCV_LOAD_VARIATION_DROPPED_NAMES_H

#include "load/face.h"
#include "load/names/name_table.h"
#include "load/variation/variation.h"

/* Fills the empty `pruned` with the table less the names that only `fvar`, or STAT values that do
 * not apply at the position, refer to. It stays empty if the whole table must be kept. */
void rcv_prune_names(const rcv_variation *variation, const rcv_face *face,
                     const rcv_name_table *names, rcv_buffer *pruned);

#endif
