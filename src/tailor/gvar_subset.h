/* Table `gvar` for a subset. HarfBuzz 6 garbles it where a glyph's data has an odd length. */
#ifndef RCV_TAILOR_GVAR_SUBSET_H
#define RCV_TAILOR_GVAR_SUBSET_H

#include "base/buffer.h"
#include "base/error.h"
#include "base/reader.h"
#include "layout/renumbering.h"

/* Fills the empty `cut`, which the caller frees, also on failure. */
rcv_status rcv_gvar_subset(rcv_bytes source, const rcv_renumbering *ids, rcv_buffer *cut,
                           rcv_error *error);

#endif
