/* The CFF2 table of a font that stays variable. */
#ifndef RCV_WRITE_CFF_CFF2_H
#define RCV_WRITE_CFF_CFF2_H

#include "write/writer.h"

/* Fills the empty buffer `table`. */
rcv_status rcv_cff2_build(const rcv_draft *draft, rcv_buffer *table, rcv_notes *notes,
                          rcv_error *error);

#endif
