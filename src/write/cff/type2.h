/* Writes the numbers of Type 2 charstrings. */
#ifndef RCV_WRITE_CFF_TYPE2_H
#define RCV_WRITE_CFF_TYPE2_H

#include "spec/type2_code.h"

/* Writes a 16-bit value and returns the end. There must be room for the longest integer. */
static inline uint8_t *rcv_type2_put_integer(uint8_t *at, int32_t value) {
  const int32_t magnitude = value < 0 ? -value : value;
  if (magnitude > RCV_T2_TWO_BYTE_REACH) {
    at[0] = RCV_T2_SHORT;
    at[1] = (uint8_t)((uint32_t)value >> 8);
    at[2] = (uint8_t)value;
    return at + 3;
  }
  /* Whether a coordinate takes one byte or two is unpredictable, so this chooses with a mask and
   * avoids a branch. */
  const uint32_t excess = (uint32_t)(magnitude - RCV_T2_ONE_BYTE_REACH - 1);
  const uint32_t is_short = excess >> 31;
  const uint32_t one = (uint32_t)(RCV_T2_ZERO + value);
  const uint32_t two = RCV_T2_FIRST_POSITIVE + 4 * ((uint32_t)value >> 31) + (excess >> 8);
  at[0] = (uint8_t)(two ^ ((one ^ two) & -is_short));
  at[1] = (uint8_t)excess;
  return at + 2 - is_short;
}

static inline uint8_t *rcv_type2_put_fixed(uint8_t *at, int32_t value) {
  if (value % RCV_T2_ONE == 0) return rcv_type2_put_integer(at, value / RCV_T2_ONE);
  *at++ = RCV_T2_FIXED;
  for (int shift = 24; shift >= 0; shift -= 8) *at++ = (uint8_t)((uint32_t)value >> shift);
  return at;
}

#endif
