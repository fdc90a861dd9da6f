/* Makes the layout tables and COLR independent of TrueType's point numbers and of variations.
 *
 * Values are read from the source's bytes and written to the same place in a copy. So every offset
 * stays valid, nothing that the font holds is lost, and a subtable that several others share is
 * changed once however often it is reached. Only GDEF is built anew. */
#ifndef RCV_WRITE_SFNT_LAYOUT_H
#define RCV_WRITE_SFNT_LAYOUT_H

#include "base/output.h"
#include "layout/lookups.h"
#include "write/sfnt/table_set.h"

/* What the written font still has, so that references to it stay as they are. */
typedef struct rcv_layout_kept {
  bool variations; /* deltas and feature variations */
  bool points;
} rcv_layout_kept;

/* The set's layout tables must be borrowed ones. Carets look up their points in `font`.
 * `position` is NULL for the default. */
rcv_status rcv_resolve_layout(rcv_table_set *tables, rcv_font *font, const rcv_position *position,
                              rcv_layout_kept kept, rcv_output *notes, rcv_error *error);

#endif
