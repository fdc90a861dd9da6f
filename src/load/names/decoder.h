/* Turns the characters of an older encoding into Unicode. */
#ifndef RCV_LOAD_NAMES_DECODER_H
#define RCV_LOAD_NAMES_DECODER_H

#include <iconv.h>
#include <stdbool.h>

#include "spec/encodings/text_encodings.h"

#define RCV_NO_CHARACTER UINT32_MAX

typedef struct rcv_decoder {
  rcv_text_encoding encoding;
  iconv_t converter; /* open for a double-byte encoding */
} rcv_decoder;

/* False, with nothing to close, unless this system can read the encoding by bytes. */
bool rcv_decoder_open(rcv_decoder *decoder, rcv_text_encoding encoding);
void rcv_decoder_close(rcv_decoder *decoder);

/* The character of a code, or RCV_NO_CHARACTER. A code over 255 is two bytes, the high one first.
 */
uint32_t rcv_decode(const rcv_decoder *decoder, uint32_t code);

#endif
