/* The conventional glyph names of characters. */
#ifndef RCV_SPEC_GLYPH_LIST_H
#define RCV_SPEC_GLYPH_LIST_H

#include <stdint.h>

/* Such as "Aacute"; NULL for a character that has no such name. */
const char *rcv_glyph_list_name(uint32_t code_point);

/* The character of a conventional name, current or older, or 0. */
uint32_t rcv_glyph_list_find(const char *name);

/* As rcv_glyph_list_find, and also reads "uni20AC" and "u1D400". */
uint32_t rcv_glyph_list_code_point(const char *name);

#endif
