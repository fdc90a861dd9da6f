/* The text encodings of LaTeX, as its font encoding guide and its *enc.def files lay them out. */
#ifndef RCV_SPEC_ENCODINGS_TEX_ENCODINGS_H
#define RCV_SPEC_ENCODINGS_TEX_ENCODINGS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum rcv_tex_encoding {
  RCV_TEX_T1,
  RCV_TEX_TS1,
  RCV_TEX_OT1,
  RCV_TEX_OT1_TYPEWRITER /* has ASCII where OT1 has ligatures, dashes and accents */
} rcv_tex_encoding;

/* The characters that Unicode lacks are numbered past its end. */
enum {
  RCV_TEX_COMPOUND_WORD_MARK = 0x110000,
  RCV_TEX_CAPITAL_WORD_MARK,
  RCV_TEX_ASCENDER_WORD_MARK,
  RCV_TEX_PER_MILLE_ZERO,
  RCV_TEX_DOUBLE_S,
  RCV_TEX_L_STROKE,
  RCV_TEX_STRAIGHT_BASE_QUOTE,
  RCV_TEX_STRAIGHT_BASE_QUOTES,
  RCV_TEX_TWO_THIRDS_DASH,
  RCV_TEX_THREE_QUARTERS_DASH,
  RCV_TEX_TIE,
  RCV_TEX_CENTRED_TIE,
  RCV_TEX_DOUBLE_GRAVE,
  RCV_TEX_OLDSTYLE_DOLLAR,
  RCV_TEX_OLDSTYLE_CENT,
  RCV_TEX_OLDSTYLE_ZERO /* the other nine digits follow */
};

/* Such as the compound word mark, which a font that was not made for TeX cannot be said to lack. */
static inline bool rcv_is_only_in_tex(uint32_t character) {
  return character >= RCV_TEX_COMPOUND_WORD_MARK && character < RCV_TEX_OLDSTYLE_DOLLAR;
}

/* "T1", "TS1" or "OT1". */
const char *rcv_tex_encoding_name(rcv_tex_encoding encoding);

/* The character at a code from 0 to 255, or 0. */
uint32_t rcv_tex_character(rcv_tex_encoding encoding, uint32_t code);

/* The LaTeX command for the symbol at a code of TS1, without its backslash; NULL if it has none. */
const char *rcv_ts1_command(uint32_t code);

typedef struct rcv_tex_glyph_name {
  char text[40]; /* with room for a suffix */
} rcv_tex_glyph_name;

/* The glyph name for a character of these encodings. Those of T1 are the names in dvips's ec.enc.
 */
rcv_tex_glyph_name rcv_tex_name_of(uint32_t character);

#endif
