/* A second font on the bytes of an open one. */
#ifndef RCV_LOAD_FONT_COPY_H
#define RCV_LOAD_FONT_COPY_H

#include <recurve/font.h>

/* The copy starts at the default position, and can be moved while the font stays where it is. It
 * has no AFM, and the font must outlive it. */
rcv_status rcv_font_open_copy(const rcv_font *font, rcv_font **copy, rcv_error *error);

#endif
