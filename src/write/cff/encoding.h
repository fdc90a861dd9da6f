/* The built-in encoding of a bare CFF font. In OpenType, cmap does this job. */
#ifndef RCV_WRITE_CFF_ENCODING_H
#define RCV_WRITE_CFF_ENCODING_H

#include "write/type1/encoding.h"

/* `string_ids` has the name of each glyph. Returns false if code 0 had to be left out. */
bool rcv_cff_write_encoding(const rcv_type1_encoding *encoding, const uint16_t *string_ids,
                            rcv_buffer *out);

#endif
