/* A font's own UTF-8 text in the two ASCII formats. Signs such as © are spelled out in both. */
#ifndef RCV_WRITE_TYPE1_TEXT_H
#define RCV_WRITE_TYPE1_TEXT_H

#include "base/buffer.h"

/* A PostScript string with its parentheses. Other characters are escaped bytes of UTF-8. */
void rcv_type1_add_string(rcv_buffer *out, const char *text);

/* An AFM line, or nothing for empty text. Letters lose their accents and other characters become
 * '?'. What does not fit on the line goes on in comments. */
void rcv_afm_add_text(rcv_buffer *out, const char *key, const char *text);

#endif
