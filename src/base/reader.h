/* Bounds-checked, big-endian reads of untrusted bytes. A read past the end returns 0 and sets
 * `failed`, which stays set. So a parser checks it at its end, and in any loop whose count came
 * from the data. */
#ifndef RCV_BASE_READER_H
#define RCV_BASE_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define RCV_TAG(a, b, c, d)                                                                        \
  ((uint32_t)(a) << 24 | (uint32_t)(b) << 16 | (uint32_t)(c) << 8 | (uint32_t)(d))

typedef struct rcv_bytes {
  const uint8_t *data;
  size_t size;
} rcv_bytes;

typedef struct rcv_reader {
  rcv_bytes bytes;
  bool failed;
} rcv_reader;

static inline bool rcv_reader_has(rcv_reader *reader, size_t offset, size_t count) {
  if (offset <= reader->bytes.size && count <= reader->bytes.size - offset) return true;
  reader->failed = true;
  return false;
}

static inline uint8_t rcv_read_u8(rcv_reader *reader, size_t offset) {
  return rcv_reader_has(reader, offset, 1) ? reader->bytes.data[offset] : 0;
}

static inline uint16_t rcv_read_u16(rcv_reader *reader, size_t offset) {
  if (!rcv_reader_has(reader, offset, 2)) return 0;
  return (uint16_t)(reader->bytes.data[offset] << 8 | reader->bytes.data[offset + 1]);
}

static inline int16_t rcv_read_i16(rcv_reader *reader, size_t offset) {
  return (int16_t)rcv_read_u16(reader, offset);
}

static inline uint32_t rcv_read_u24(rcv_reader *reader, size_t offset) {
  if (!rcv_reader_has(reader, offset, 3)) return 0;
  const uint8_t *at = reader->bytes.data + offset;
  return RCV_TAG(0, at[0], at[1], at[2]);
}

static inline uint32_t rcv_read_u32(rcv_reader *reader, size_t offset) {
  if (!rcv_reader_has(reader, offset, 4)) return 0;
  const uint8_t *at = reader->bytes.data + offset;
  return RCV_TAG(at[0], at[1], at[2], at[3]);
}

#endif
