/* Chooses defaultWidthX and nominalWidthX, and writes glyph widths relative to them. */
#ifndef RCV_WRITE_CFF_WIDTHS_H
#define RCV_WRITE_CFF_WIDTHS_H

#include "write/writer.h"

typedef struct rcv_cff_widths {
  int32_t usual;   /* defaultWidthX: such a glyph has no width in its charstring */
  int32_t nominal; /* nominalWidthX: the others have their difference from this */
} rcv_cff_widths;

rcv_status rcv_cff_choose_widths(const rcv_draft *draft, rcv_cff_widths *widths, rcv_error *error);

/* Appends what goes before the glyph's first operand. */
void rcv_cff_write_width(const rcv_cff_widths *widths, double advance, rcv_buffer *charstring);

#endif
