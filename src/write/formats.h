/* The table of formats. */
#ifndef RCV_WRITE_FORMATS_H
#define RCV_WRITE_FORMATS_H

#include "write/writer.h"

/* NULL if there is no such format. */
const rcv_format_row *rcv_find_format(rcv_format format);

#endif
