/* The hinting entries of a Private DICT. */
#ifndef RCV_WRITE_CFF_PRIVATE_H
#define RCV_WRITE_CFF_PRIVATE_H

#include "base/buffer.h"
#include "load/postscript/hint_data.h"

/* `deltas` has an entry for each column of the DICT's blends. CFF has none. */
void rcv_cff_put_hints(rcv_buffer *private, const rcv_font_hints *hints,
                       const rcv_font_hints *deltas, size_t column_count);

#endif
