/* Which glyph each of a Type 1 or bare CFF font's 256 codes selects, and under which name. */
#ifndef RCV_WRITE_TYPE1_ENCODING_H
#define RCV_WRITE_TYPE1_ENCODING_H

#include "base/output.h"
#include "write/type1/encoding_file.h"
#include "write/type1/names.h"

typedef struct rcv_type1_encoding {
  uint32_t glyphs[RCV_CODE_COUNT];  /* 0 for an unused code */
  uint32_t entries[RCV_CODE_COUNT]; /* which of the glyph's names each code uses */
  bool *is_encoded;                 /* for each entry of `names`, and so for each glyph */
  bool has_standard_codes;          /* each stands for its character in StandardEncoding */
  bool is_standard;                 /* PostScript's StandardEncoding selects the same glyphs */
  const char *scheme;               /* its name in an AFM */
  rcv_type1_names names;
  rcv_encoding_vector *vector; /* the names of a file or of TeX, or NULL */
} rcv_type1_encoding;

/* `choice` is as in rcv_convert_options. Missing glyphs get a note. The caller frees
 * the encoding, also on failure. */
rcv_status rcv_type1_encoding_make(const rcv_font *font, const char *choice,
                                   rcv_type1_encoding *encoding, rcv_output *notes,
                                   rcv_error *error);
void rcv_type1_encoding_free(rcv_type1_encoding *encoding);

#endif
