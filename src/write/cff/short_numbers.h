/* Spells eight Type 2 numbers at once, where each is whole and takes one byte or two. */
#ifndef RCV_WRITE_CFF_SHORT_NUMBERS_H
#define RCV_WRITE_CFF_SHORT_NUMBERS_H

#include <string.h>

#include "spec/type2_code.h"

typedef int16_t rcv_int16x8 __attribute__((vector_size(16)));
typedef uint16_t rcv_uint16x8 __attribute__((vector_size(16)));

typedef struct rcv_short_numbers {
  uint8_t bytes[8][2];
  uint16_t sizes[8];
} rcv_short_numbers;

/* `fixed` are in 16.16. Returns a lane that is not 0 for each that has no such spelling. */
static inline rcv_int16x8 rcv_spell_short_numbers(const int32_t fixed[8],
                                                  rcv_short_numbers *numbers) {
  typedef int32_t int32x8 __attribute__((vector_size(32)));
  int32x8 wide;
  memcpy(&wide, fixed, sizeof wide);
  const rcv_int16x8 value = __builtin_convertvector(wide >> 16, rcv_int16x8);
  const rcv_int16x8 fraction = __builtin_convertvector(wide, rcv_int16x8);
  const rcv_uint16x8 is_negative = (rcv_uint16x8)(value >> 15);
  const rcv_uint16x8 magnitude = ((rcv_uint16x8)value ^ is_negative) - is_negative;
  const rcv_uint16x8 excess = magnitude - (RCV_T2_ONE_BYTE_REACH + 1);
  const rcv_uint16x8 is_one_byte = (rcv_uint16x8)((rcv_int16x8)excess >> 15);
  const rcv_uint16x8 one = (rcv_uint16x8)value + RCV_T2_ZERO;
  const rcv_uint16x8 two = (excess >> 8) + (is_negative & 4) + RCV_T2_FIRST_POSITIVE;
  const rcv_uint16x8 lead = (one & is_one_byte) | (two & ~is_one_byte), sizes = is_one_byte + 2;
  const rcv_uint16x8 bytes =
      __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? lead | excess << 8 : lead << 8 | (excess & 255);
  memcpy(numbers->bytes, &bytes, sizeof bytes);
  memcpy(numbers->sizes, &sizes, sizeof sizes);
  return fraction | ((rcv_int16x8)excess >= RCV_T2_TWO_BYTE_REACH - RCV_T2_ONE_BYTE_REACH);
}

#endif
