/* The encodings that platform ids stand for in 'cmap' and 'name'. */
#ifndef RCV_SPEC_ENCODINGS_TEXT_ENCODINGS_H
#define RCV_SPEC_ENCODINGS_TEXT_ENCODINGS_H

#include "spec/encodings/mac_additions.h"
#include "spec/encodings/mac_scripts.h"
#include "spec/encodings/platforms.h"

typedef enum rcv_text_encoding_kind {
  RCV_TEXT_UNREADABLE,
  RCV_TEXT_SINGLE_BYTE,
  RCV_TEXT_DOUBLE_BYTE, /* a character has one byte or two */
  RCV_TEXT_SYMBOL,
  RCV_TEXT_UNICODE
} rcv_text_encoding_kind;

typedef struct rcv_text_encoding {
  rcv_text_encoding_kind kind;
  const char *name;               /* for messages */
  const uint16_t *upper_half;     /* of a single-byte encoding; NULL for ISO 8859-1 */
  const char *iconv_name;         /* of a double-byte encoding */
  const rcv_code_runs *additions; /* which come before what iconv says; may be NULL */
} rcv_text_encoding;

rcv_text_encoding rcv_text_encoding_of(rcv_platform_ids ids);

#endif
