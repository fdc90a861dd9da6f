#ifndef RCV_OS_FILE_H
#define RCV_OS_FILE_H

#include "base/buffer.h"

/* Appends a whole file, or a pipe, to `contents`. More than `limit` bytes is an error. */
rcv_status rcv_file_read(const char *path, size_t limit, rcv_buffer *contents, rcv_error *error);

/* Fails with "ACTION: the system's text for `number`", an errno value. */
rcv_status rcv_fail_system(rcv_error *error, const char *action, int number);

#endif
