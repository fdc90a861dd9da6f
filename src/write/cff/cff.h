/* The Compact Font Format, bare or as an OpenType table. */
#ifndef RCV_WRITE_CFF_CFF_H
#define RCV_WRITE_CFF_CFF_H

#include "write/cff/charstring.h"
#include "write/cff/index.h"

/* Makes room for the charstrings of all glyphs, if CFF's offsets can hold them. */
rcv_status rcv_cff_reserve_charstrings(const rcv_draft *draft, rcv_cff_index *charstrings,
                                       rcv_error *error);

/* Fills the empty buffer `cff`. Widths are rcv_round of each glyph's advance. */
rcv_status rcv_cff_build(const rcv_draft *draft, rcv_buffer *cff, rcv_notes *notes,
                         rcv_error *error);

#endif
