/* What FreeType leaves undone in a Type 1 font's readable part. `names` owns the texts. */
#ifndef RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_HEADER_H
#define RCV_LOAD_POSTSCRIPT_TYPE1_TYPE1_HEADER_H

#include "load/names/names.h"

/* Undoes the escapes in a string that FreeType gives, which may be NULL. */
const char *rcv_type1_string(rcv_names *names, const char *text);

/* The angle with its fraction. Returns false if the font states none. */
bool rcv_type1_italic_angle(rcv_bytes file, double *degrees);

/* The /Copyright entry, or "". */
const char *rcv_type1_copyright(rcv_names *names, rcv_bytes file);

#endif
