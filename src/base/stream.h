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

static inline uint32_t rcv_next_u32(rcv_stream *stream) {
  stream->at += 4;
  return rcv_read_u32(&stream->reader, stream->at - 4);
}

/* The next `count` bytes, or none if there are fewer. */
static inline rcv_bytes rcv_next_bytes(rcv_stream *stream, size_t count) {
  if (!rcv_reader_has(&stream->reader, stream->at, count) || count == 0) return (rcv_bytes){0};
  stream->at += count;
  return (rcv_bytes){stream->reader.bytes.data + stream->at - count, count};
}

#endif
