/* Keeps each script and language of GSUB or GPOS to its own rules while HarfBuzz cuts the table.
 *
 * HarfBuzz drops a language whose features become empty, which then gets the default's instead. It
 * also merges features that differ only in their variations. So it is given the table with an
 * alias for a tag on each feature that differs from others of its tag. The aliases then tell which
 * features are left, and the script list is written anew. */
#ifndef RCV_TAILOR_LAYOUT_SUBSET_H
#define RCV_TAILOR_LAYOUT_SUBSET_H

#include "base/byte_set.h"
#include "layout/lookups.h"

/* Features of one kind have the same tag and lookups, and no variations. */
typedef struct rcv_aliased_feature {
  uint32_t tag;
  uint16_t new_index; /* in the cut table, or RCV_NO_REQUIRED_FEATURE if it is gone */
} rcv_aliased_feature;

/* Set the name and the reader of `source`, and zero the rest. */
typedef struct rcv_layout_subset {
  rcv_layout source;
  rcv_buffer aliased; /* the table for HarfBuzz */
  RCV_ARRAY(rcv_aliased_feature) kinds;
  rcv_byte_set aliases;        /* by kind */
  RCV_ARRAY(uint32_t) kind_of; /* by the source's feature index */
} rcv_layout_subset;

void rcv_layout_subset_free(rcv_layout_subset *subset);

rcv_status rcv_layout_subset_start(rcv_layout_subset *subset, rcv_error *error);

/* Fills the empty `table` from what HarfBuzz made of `aliased`. */
rcv_status rcv_layout_subset_finish(rcv_layout_subset *subset, rcv_bytes cut, rcv_buffer *table,
                                    rcv_error *error);

#endif
