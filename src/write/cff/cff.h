/* The Compact Font Format, bare or as an OpenType table. */
#ifndef RCV_WRITE_CFF_CFF_H
#define RCV_WRITE_CFF_CFF_H

#include "write/writer.h"

rcv_glyph_encoder rcv_cff_encode_glyph;

/* Fills the empty buffer `cff`. Widths are rcv_round of each glyph's advance. */
rcv_status rcv_cff_build(const rcv_draft *draft, rcv_buffer *cff, rcv_notes *notes,
                         rcv_error *error);

#endif
