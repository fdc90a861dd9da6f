/* Reads WOFF2's two kinds of number, which vary in length. */
#ifndef RCV_LOAD_CONTAINER_WOFF2_NUMBERS_H
#define RCV_LOAD_CONTAINER_WOFF2_NUMBERS_H

#include "base/stream.h"
#include "spec/woff2.h"

static inline uint32_t rcv_next_255uint16(rcv_stream *stream) {
  const uint32_t code = rcv_next_u8(stream);
  if (code < RCV_WOFF2_LOWEST_U_CODE) return code;
  if (code == RCV_WOFF2_WORD_CODE) return rcv_next_u16(stream);
  return rcv_next_u8(stream) +
         RCV_WOFF2_LOWEST_U_CODE * (code == RCV_WOFF2_ONE_MORE_BYTE_CODE_1 ? 1U : 2U);
}

/* A UIntBase128 has at most five bytes, no leading zeros, and a value of at most 32 bits. */
static inline uint32_t rcv_next_base128(rcv_stream *stream) {
  uint32_t value = 0;
  for (int i = 0; i < 5 && value >> 25 == 0; i++) {
    const uint32_t byte = rcv_next_u8(stream);
    if (i == 0 && byte == 0x80) break;
    value = value << 7 | (byte & 0x7F);
    if (byte < 0x80) return value;
  }
  stream->reader.failed = true;
  return 0;
}

#endif
