/* The operators, numbers and limits of Type 2 charstrings (Adobe technical note 5177). */
#ifndef RCV_SPEC_TYPE2_CODE_H
#define RCV_SPEC_TYPE2_CODE_H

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
  RCV_T2_ESCAPE = 12,
  RCV_T2_ENDCHAR = 14,
  RCV_T2_VSINDEX = 15, /* CFF2 only */
  RCV_T2_BLEND = 16,   /* CFF2 only */
  RCV_T2_HSTEMHM = 18,
  RCV_T2_HINTMASK = 19,
  RCV_T2_CNTRMASK = 20,
  RCV_T2_RMOVETO = 21,
  RCV_T2_HMOVETO = 22,
  RCV_T2_VSTEMHM = 23,
  RCV_T2_RCURVELINE = 24,
  RCV_T2_RLINECURVE = 25,
  RCV_T2_VVCURVETO = 26,
  RCV_T2_HHCURVETO = 27,
  RCV_T2_CALLGSUBR = 29,
  RCV_T2_VHCURVETO = 30,
  RCV_T2_HVCURVETO = 31,
  /* The rest take two bytes, the first of them RCV_T2_ESCAPE. */
  RCV_T2_DOTSECTION = 0xC00,
  RCV_T2_AND = 0xC03,
  RCV_T2_OR = 0xC04,
  RCV_T2_NOT = 0xC05,
  RCV_T2_ABS = 0xC09,
  RCV_T2_ADD = 0xC0A,
  RCV_T2_SUB = 0xC0B,
  RCV_T2_DIV = 0xC0C,
  RCV_T2_NEG = 0xC0E,
  RCV_T2_EQ = 0xC0F,
  RCV_T2_DROP = 0xC12,
  RCV_T2_PUT = 0xC14,
  RCV_T2_GET = 0xC15,
  RCV_T2_IFELSE = 0xC16,
  RCV_T2_RANDOM = 0xC17,
  RCV_T2_MUL = 0xC18,
  RCV_T2_SQRT = 0xC1A,
  RCV_T2_DUP = 0xC1B,
  RCV_T2_EXCH = 0xC1C,
  RCV_T2_INDEX = 0xC1D,
  RCV_T2_ROLL = 0xC1E,
  RCV_T2_HFLEX = 0xC22,
  RCV_T2_FLEX = 0xC23,
  RCV_T2_HFLEX1 = 0xC24,
  RCV_T2_FLEX1 = 0xC25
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
  RCV_T2_MAX_OPERANDS = 48,
  RCV_CFF2_MAX_OPERANDS = 513,
  RCV_T2_USUAL_FLEX_DEPTH = 50, /* that of hflex, hflex1 and flex1, in hundredths of a pixel */
  RCV_T2_MAX_NESTED_CALLS = 10,
  RCV_T2_LONGEST_CHARSTRING = 65535,
  RCV_T2_ONE = 65536 /* in 16.16 fixed point */
};

/* What is added to the number in a call, for a list of that many subroutines. */
static inline int32_t rcv_type2_bias(size_t count) {
  return count < 1240 ? 107 : count < 33900 ? 1131 : 32768;
}

#endif
