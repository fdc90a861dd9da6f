/* The table of formats. */
#ifndef RCV_WRITE_FORMATS_H
#define RCV_WRITE_FORMATS_H

#include "write/writer.h"

/* NULL if there is no such format. */
const rcv_format_row *rcv_find_format(rcv_format format);

/* The row for the same format with that kind of curves; NULL if it cannot hold them. */
const rcv_format_row *rcv_row_for_curves(const rcv_format_row *row, rcv_curve_kind curves);

#endif
