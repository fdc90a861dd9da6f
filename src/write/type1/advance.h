/* The advances of a Type 1 font, which may be negative. */
#ifndef RCV_WRITE_TYPE1_ADVANCE_H
#define RCV_WRITE_TYPE1_ADVANCE_H

#include "write/numbers.h"

/* `hmtx` has no signs, so an editor that is given a small negative advance stores a huge one. */
bool rcv_is_advance_wrapped(const rcv_draft *draft, double advance);

/* As both files give it, from a glyph's scaled advance. */
double rcv_type1_advance(const rcv_draft *draft, double advance);

#endif
