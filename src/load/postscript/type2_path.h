/* The path operators of Type 2 charstrings, other than moves. */
#ifndef RCV_LOAD_POSTSCRIPT_TYPE2_PATH_H
#define RCV_LOAD_POSTSCRIPT_TYPE2_PATH_H

#include "load/postscript/charstring.h"

/* Draws with the whole stack, and clears it. Returns false if `code` is no such operator. */
bool rcv_run_type2_path(rcv_charstring_pen *pen, rcv_operand_stack *stack, rcv_type2_operator code);

#endif
