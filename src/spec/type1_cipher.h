/* Type 1's stream cipher, for charstrings and for the eexec section. */
#ifndef RCV_SPEC_TYPE1_CIPHER_H
#define RCV_SPEC_TYPE1_CIPHER_H

#include "base/buffer.h"

typedef enum rcv_type1_key { RCV_CHARSTRING_KEY = 4330, RCV_EEXEC_KEY = 55665 } rcv_type1_key;

/* Plain text starts with this many bytes that readers drop. Zeros keep the output reproducible, and
 * under the eexec key they give a first byte that cannot be taken for hexadecimal or a space. */
enum { RCV_TYPE1_LEAD_BYTES = 4 };

static inline uint16_t rcv_type1_next_state(uint16_t state, uint8_t cipher) {
  return (uint16_t)((uint32_t)(cipher + state) * 52845U + 22719U);
}

/* Encrypts the buffer in place, from `start` to its end. */
static inline void rcv_type1_encrypt(rcv_buffer *buffer, size_t start, rcv_type1_key key) {
  uint16_t state = (uint16_t)key;
  uint8_t *data = buffer->data;
  for (size_t i = start, size = buffer->size; i < size; i++) {
    const uint8_t cipher = (uint8_t)(data[i] ^ state >> 8);
    state = rcv_type1_next_state(state, cipher);
    data[i] = cipher;
  }
}

#endif
