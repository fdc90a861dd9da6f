/* Packing a WOFF2 file as small as it can be. */
#ifndef RCV_WRITE_SFNT_WEB_H
#define RCV_WRITE_SFNT_WEB_H

#include "write/sfnt/tables.h"

/* Fills the empty `file`. The outlines lose their subroutines if that makes it smaller. */
rcv_status rcv_sfnt_pack_for_web(const rcv_sfnt *sfnt, rcv_buffer *file, rcv_error *error);

#endif
