/* The fields of OS/2 that say which scripts a font covers. */
#ifndef RCV_LOAD_CHARACTER_RANGES_H
#define RCV_LOAD_CHARACTER_RANGES_H

#include "base/buffer.h"
#include "load/font.h"

void rcv_add_unicode_ranges(const rcv_font *font, rcv_buffer *os2);
void rcv_add_first_and_last_characters(const rcv_font *font, rcv_buffer *os2);
void rcv_add_code_pages(const rcv_font *font, rcv_buffer *os2);

#endif
