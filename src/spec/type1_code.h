/* The bytes of Type 1 charstrings, for reading and for writing them. */
#ifndef RCV_SPEC_TYPE1_CODE_H
#define RCV_SPEC_TYPE1_CODE_H

#include "base/reader.h"

typedef enum rcv_type1_operator {
  RCV_T1_HSTEM = 1,
  RCV_T1_VSTEM = 3,
  RCV_T1_VMOVETO = 4,
  RCV_T1_RLINETO = 5,
  RCV_T1_HLINETO = 6,
  RCV_T1_VLINETO = 7,
  RCV_T1_RRCURVETO = 8,
  RCV_T1_CLOSEPATH = 9,
  RCV_T1_CALLSUBR = 10,
  RCV_T1_RETURN = 11,
  RCV_T1_ESCAPE = 12,
  RCV_T1_HSBW = 13,
  RCV_T1_ENDCHAR = 14,
  RCV_T1_OBSOLETE = 15, /* found in some early fonts, where it does nothing */
  RCV_T1_RMOVETO = 21,
  RCV_T1_HMOVETO = 22,
  RCV_T1_VHCURVETO = 30,
  RCV_T1_HVCURVETO = 31,
  /* The rest take two bytes, the first of them RCV_T1_ESCAPE. */
  RCV_T1_DOTSECTION = 0xC00,
  RCV_T1_VSTEM3 = 0xC01,
  RCV_T1_HSTEM3 = 0xC02,
  RCV_T1_SEAC = 0xC06,
  RCV_T1_SBW = 0xC07,
  RCV_T1_DIV = 0xC0C,
  RCV_T1_CALLOTHERSUBR = 0xC10,
  RCV_T1_POP = 0xC11,
  RCV_T1_SETCURRENTPOINT = 0xC21
} rcv_type1_operator;

/* A number of one or two bytes, which CFF spells alike. `first` is from 32 to 254. */
static inline int rcv_read_short_operand(rcv_reader *code, size_t *at, int first) {
  if (first <= 246) return first - 139;
  if (first <= 250) return (first - 247) * 256 + rcv_read_u8(code, (*at)++) + 108;
  return -(first - 251) * 256 - rcv_read_u8(code, (*at)++) - 108;
}

#endif
