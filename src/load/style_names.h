/* Style names, and the four linked styles that older programs give a family. */
#ifndef RCV_LOAD_STYLE_NAMES_H
#define RCV_LOAD_STYLE_NAMES_H

#include "base/buffer.h"

/* True of "Condensed Bold", and not of "Semi Bold" or "ExtraBold". */
bool rcv_style_is_bold(const char *style);
bool rcv_style_is_italic(const char *style);

/* Appends the words that the linked style does not say: "Condensed" of "Condensed Bold Italic". */
void rcv_style_without_link(const char *style, bool is_bold, bool is_italic, rcv_buffer *rest);

#endif
