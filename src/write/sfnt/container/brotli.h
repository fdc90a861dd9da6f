#ifndef RCV_WRITE_SFNT_CONTAINER_BROTLI_H
#define RCV_WRITE_SFNT_CONTAINER_BROTLI_H

#include "base/buffer.h"
#include "base/reader.h"
#include "write/progress.h"

/* Appends the bytes as one Brotli stream: quickly, or as small as the encoder can make it. */
rcv_status rcv_brotli_compress(rcv_bytes bytes, bool is_quick, rcv_progress progress,
                               rcv_buffer *packed, rcv_error *error);

#endif
