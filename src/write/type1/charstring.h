/* Type 1 charstrings. Both functions append encrypted bytes. */
#ifndef RCV_WRITE_TYPE1_CHARSTRING_H
#define RCV_WRITE_TYPE1_CHARSTRING_H

#include "write/writer.h"

enum { RCV_TYPE1_SUBROUTINE_COUNT = 5 };

/* `advance` replaces the glyph's own. Fails if a number or the whole is too large for Type 1. */
rcv_status rcv_type1_add_charstring(const rcv_glyph *glyph, double advance, rcv_buffer *out,
                                    rcv_error *error);

/* One of the subroutines that every font has: the standard four, and one that replaces hints. */
void rcv_type1_add_subroutine(size_t index, rcv_buffer *out);

#endif
