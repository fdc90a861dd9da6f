/* The byte buffer that all output goes through. Numbers are big-endian. A failed allocation sets
 * `failed`, which stays set, so a writer checks once, at its end. A zeroed buffer is empty. */
#ifndef RCV_BASE_BUFFER_H
#define RCV_BASE_BUFFER_H

#include "base/error.h"

typedef struct rcv_buffer {
  uint8_t *data;
  size_t size, capacity;
  bool failed;
} rcv_buffer;

void rcv_buffer_free(rcv_buffer *buffer);

static inline rcv_status rcv_buffer_status(const rcv_buffer *buffer, rcv_error *error) {
  return buffer->failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

/* Room for `count` more bytes, which the caller fills and then adds to `size`; NULL on failure. */
uint8_t *rcv_buffer_reserve(rcv_buffer *buffer, size_t count);

void rcv_buffer_bytes(rcv_buffer *buffer, const void *bytes, size_t count);
/* Takes on the other's failure too. */
void rcv_buffer_append(rcv_buffer *buffer, const rcv_buffer *other);
void rcv_buffer_zeros(rcv_buffer *buffer, size_t count);
void rcv_buffer_u16(rcv_buffer *buffer, uint16_t value);
void rcv_buffer_u16s(rcv_buffer *buffer, const uint16_t *values, size_t count);
void rcv_buffer_u32(rcv_buffer *buffer, uint32_t value);

static inline void rcv_buffer_u8(rcv_buffer *buffer, uint8_t value) {
  if (buffer->size < buffer->capacity || rcv_buffer_reserve(buffer, 1))
    buffer->data[buffer->size++] = value;
}

/* These overwrite earlier bytes. An offset past the end fails the buffer. */
void rcv_buffer_set_u16(rcv_buffer *buffer, size_t offset, uint16_t value);
void rcv_buffer_set_u32(rcv_buffer *buffer, size_t offset, uint32_t value);

/* Text goes in without its terminator. */
void rcv_buffer_text(rcv_buffer *buffer, const char *text);

/* Not for floating point, which printf writes in the caller's locale. */
void rcv_buffer_printf(rcv_buffer *buffer, const char *format, ...) RCV_PRINTF(2, 3);

/* A finite number in plain notation, to at most `places` (0 to 17) decimals, with no trailing zeros
 * and in any locale. */
void rcv_buffer_decimal(rcv_buffer *buffer, double value, int places);

/* UTF-8 text as XML content or attribute value. What XML cannot hold becomes U+FFFD. */
void rcv_buffer_xml_text(rcv_buffer *buffer, const char *text);

#endif
