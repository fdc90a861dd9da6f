/* The standard order of Macintosh glyph names, which the post table refers to by number. */
#ifndef RCV_SPEC_MAC_GLYPH_NAMES_H
#define RCV_SPEC_MAC_GLYPH_NAMES_H

#include <stddef.h>

enum { RCV_MAC_GLYPH_NAME_COUNT = 258 };

const char *rcv_mac_glyph_name(size_t index);

#endif
