/* A font's own UTF-8 text as one line for PostScript's formats, with signs such as © spelled out.
 */
#ifndef RCV_WRITE_PLAIN_TEXT_H
#define RCV_WRITE_PLAIN_TEXT_H

#include "base/buffer.h"

typedef enum rcv_repertoire {
  RCV_ANY_UTF8,
  RCV_ONLY_ASCII /* letters lose their accents, and other characters become '?' */
} rcv_repertoire;

/* Appends as many whole characters as are sure to fit `max_bytes`. */
void rcv_add_plain_text(rcv_buffer *out, const char *text, rcv_repertoire repertoire,
                        size_t max_bytes);

#endif
