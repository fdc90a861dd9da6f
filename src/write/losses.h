/* Telling the user what a format without OpenType's tables leaves behind. */
#ifndef RCV_WRITE_LOSSES_H
#define RCV_WRITE_LOSSES_H

#include "base/buffer.h"
#include "load/font.h"

/* Appends what this font has beyond outlines, names, advances and kerning, as a list in words.
 * Returns false if there is nothing. */
bool rcv_list_losses(const rcv_font *font, rcv_buffer *text);

/* The same for a format that carries the tables of these tags, which are set end to end. */
bool rcv_list_losses_except(const rcv_font *font, const char *kept_tags, rcv_buffer *text);

#endif
