/* GPOS kerning for fonts that have only a `kern` table or an AFM. */
#ifndef RCV_LAYOUT_KERNING_GPOS_BUILDER_H
#define RCV_LAYOUT_KERNING_GPOS_BUILDER_H

#include "base/buffer.h"
#include "layout/kerning/kerning.h"

/* The source's `gpos` is the static table that the font would get, and may be empty. Fills the
 * empty `built` to replace it, or leaves it empty if there is nothing to add. The caller frees it,
 * also on failure. */
rcv_status rcv_gpos_build_kerning(const rcv_kerning_source *source, rcv_buffer *built,
                                  rcv_error *error);

#endif
