/* Reads fields that follow one another, with the checks of base/reader.h. */
#ifndef RCV_BASE_STREAM_H
#define RCV_BASE_STREAM_H

#include "base/reader.h"

typedef struct rcv_stream {
  rcv_reader reader;
  size_t at;
} rcv_stream;

static inline uint8_t rcv_next_u8(rcv_stream *stream) {
  return rcv_read_u8(&stream->reader, stream->at++);
}

static inline uint16_t rcv_next_u16(rcv_stream *stream) {
  stream->at += 2;
  return rcv_read_u16(&stream->reader, stream->at - 2);
}

#endif
