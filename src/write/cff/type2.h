/* The operators, numbers and limits of Type 2 charstrings (Adobe technical note 5177). */
#ifndef RCV_WRITE_CFF_TYPE2_H
#define RCV_WRITE_CFF_TYPE2_H

#include <stddef.h>
#include <stdint.h>

typedef enum rcv_type2_operator {
  RCV_T2_HSTEM = 1,
  RCV_T2_VSTEM = 3,
  RCV_T2_VMOVETO = 4,
  RCV_T2_RLINETO = 5,
  RCV_T2_HLINETO = 6,
  RCV_T2_VLINETO = 7,
  RCV_T2_RRCURVETO = 8,
  RCV_T2_CALLSUBR = 10,
  RCV_T2_RETURN = 11,
  RCV_T2_ENDCHAR = 14,
  RCV_T2_HSTEMHM = 18,
  RCV_T2_HINTMASK = 19,
  RCV_T2_RMOVETO = 21,
  RCV_T2_HMOVETO = 22,
  RCV_T2_VSTEMHM = 23,
  RCV_T2_RCURVELINE = 24,
  RCV_T2_RLINECURVE = 25,
  RCV_T2_VVCURVETO = 26,
  RCV_T2_HHCURVETO = 27,
  RCV_T2_CALLGSUBR = 29,
  RCV_T2_VHCURVETO = 30,
  RCV_T2_HVCURVETO = 31
} rcv_type2_operator;

/* A number's first byte tells its form. Dictionaries share all but the last. */
enum {
  RCV_T2_SHORT = 28,
  RCV_T2_FIRST_ONE_BYTE = 32,
  RCV_T2_ZERO = 139,
  RCV_T2_FIRST_POSITIVE = 247,
  RCV_T2_FIRST_NEGATIVE = 251,
  RCV_T2_FIXED = 255
};

enum {
  RCV_T2_ONE_BYTE_REACH = 107,
  RCV_T2_TWO_BYTE_REACH = 1131,
  RCV_T2_LONGEST_INTEGER = 3, /* bytes */
  RCV_T2_LONGEST_NUMBER = 5,  /* bytes */
  RCV_T2_MOST_OPERANDS = 48,
  RCV_T2_MOST_NESTED_CALLS = 10,
  RCV_T2_LONGEST_CHARSTRING = 65535,
  RCV_T2_ONE = 65536 /* in 16.16 fixed point */
};

/* Writes a 16-bit value and returns the end. There must be room for the longest integer. */
static inline uint8_t *rcv_type2_put_integer(uint8_t *at, int32_t value) {
  const int32_t size = value < 0 ? -value : value;
  if (size > RCV_T2_TWO_BYTE_REACH) {
    at[0] = RCV_T2_SHORT;
    at[1] = (uint8_t)((uint32_t)value >> 8);
    at[2] = (uint8_t)value;
    return at + 3;
  }
  /* One byte or two is a coin toss in outlines, so this chooses by masking and not by a branch. */
  const uint32_t excess = (uint32_t)(size - RCV_T2_ONE_BYTE_REACH - 1);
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
