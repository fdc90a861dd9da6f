/* A file that people edit ends with a checksum of itself, so that a later save can tell whether it
 * holds anyone's work. */
#ifndef RCV_OS_SEAL_H
#define RCV_OS_SEAL_H

#include "base/buffer.h"

/* Appends the checksum, as a comment. */
void rcv_seal_xml(rcv_buffer *xml);

/* Fails unless the file at `path` is empty, or as it was when it was sealed. */
rcv_status rcv_check_sealed(const char *path, rcv_error *error);

#endif
