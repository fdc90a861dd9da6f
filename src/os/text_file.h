/* Decodes a text file into UTF-8 with '\n' line ends.
 *
 * UTF-8, UTF-16 and UTF-32 are recognised by their byte-order mark or, without one, by the zero
 * bytes of ASCII characters. CRLF and CR become '\n', and byte-order marks are removed. A legacy
 * code page does not say which it is, so it is never guessed. */
#ifndef RCV_OS_TEXT_FILE_H
#define RCV_OS_TEXT_FILE_H

#include "base/buffer.h"

/* What becomes of bytes that are not UTF-8. */
typedef enum rcv_stray_bytes {
  RCV_STRAY_BYTES_FAIL,   /* an error that names the line */
  RCV_STRAY_BYTES_REPLACE /* U+FFFD: for formats that have only ASCII outside comments and titles */
} rcv_stray_bytes;

/* Appends the text. It holds no NUL, and one follows it that `text->size` does not count. */
rcv_status rcv_text_decode(const void *data, size_t size, rcv_stray_bytes strays, rcv_buffer *text,
                           rcv_error *error);

/* The same for a file or a pipe of at most `limit` bytes. */
rcv_status rcv_text_file_read(const char *path, size_t limit, rcv_stray_bytes strays,
                              rcv_buffer *text, rcv_error *error);

#endif
