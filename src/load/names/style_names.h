/* Style names, and the four linked styles that older programs give a family. */
#ifndef RCV_LOAD_NAMES_STYLE_NAMES_H
#define RCV_LOAD_NAMES_STYLE_NAMES_H

#include <recurve/font.h>

#include "base/buffer.h"

/* True of "Condensed Bold", and not of "Semi Bold" or "ExtraBold". */
bool rcv_style_is_bold(const char *style);
bool rcv_style_is_italic(const char *style);

/* Appends the family's name, the words that the linked style does not say ("Condensed" of
 * "Condensed Bold Italic"), and a terminator. */
void rcv_linked_family(const rcv_font_info *info, bool is_bold, bool is_italic, rcv_buffer *name);

#endif
