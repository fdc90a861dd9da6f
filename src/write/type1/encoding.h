/* Which glyph each of a Type 1 font's 256 codes selects. Glyphs keep their own names. */
#ifndef RCV_WRITE_TYPE1_ENCODING_H
#define RCV_WRITE_TYPE1_ENCODING_H

#include "base/output.h"
#include "load/font.h"
#include "write/type1/encoding_file.h"

typedef struct rcv_type1_encoding {
  uint32_t glyphs[RCV_CODE_COUNT];       /* 0 for an unused code */
  bool *is_encoded;                      /* for each glyph of the font */
  bool is_standard;                      /* PostScript's StandardEncoding selects the same glyphs */
  char scheme[RCV_POSTSCRIPT_NAME_SIZE]; /* its name in an AFM */
} rcv_type1_encoding;

/* `choice` is as in rcv_convert_options. Glyphs that a file asks for in vain get a note. The caller
 * frees `is_encoded`, also on failure. */
rcv_status rcv_type1_encoding_make(const rcv_font *font, const char *choice,
                                   rcv_type1_encoding *encoding, rcv_output *notes,
                                   rcv_error *error);

#endif
