/* The fields and flags of the `glyf` table. */
#ifndef RCV_SPEC_GLYF_H
#define RCV_SPEC_GLYF_H

#include <stddef.h>
#include <stdint.h>

/* The offsets of fields in a glyph's header. */
enum {
  RCV_GLYPH_X_MIN = 2,
  RCV_GLYPH_Y_MIN = 4,
  RCV_GLYPH_X_MAX = 6,
  RCV_GLYPH_Y_MAX = 8,
  RCV_GLYPH_HEADER_SIZE = 10
};

/* The flags of a simple glyph's point. */
enum {
  RCV_ON_CURVE_POINT = 0x01,
  RCV_X_SHORT_VECTOR = 0x02,
  RCV_Y_SHORT_VECTOR = 0x04,
  RCV_REPEAT_FLAG = 0x08,
  RCV_X_IS_SAME_OR_POSITIVE = 0x10,
  RCV_Y_IS_SAME_OR_POSITIVE = 0x20,
  RCV_OVERLAP_SIMPLE = 0x40
};

/* The flags of a component. */
enum {
  RCV_ARG_1_AND_2_ARE_WORDS = 0x0001,
  RCV_ARGS_ARE_XY_VALUES = 0x0002,
  RCV_ROUND_XY_TO_GRID = 0x0004,
  RCV_WE_HAVE_A_SCALE = 0x0008,
  RCV_MORE_COMPONENTS = 0x0020,
  RCV_WE_HAVE_AN_X_AND_Y_SCALE = 0x0040,
  RCV_WE_HAVE_A_TWO_BY_TWO = 0x0080,
  RCV_WE_HAVE_INSTRUCTIONS = 0x0100,
  RCV_USE_MY_METRICS = 0x0200,
  RCV_OVERLAP_COMPOUND = 0x0400,
  RCV_SCALED_COMPONENT_OFFSET = 0x0800,
  RCV_UNSCALED_COMPONENT_OFFSET = 0x1000
};

/* The bytes of a component's flags, glyphIndex, arguments and matrix together. */
static inline size_t rcv_component_record_size(uint16_t flags) {
  const size_t size = flags & RCV_ARG_1_AND_2_ARE_WORDS ? 8 : 6;
  if (flags & RCV_WE_HAVE_A_SCALE) return size + 2;
  if (flags & RCV_WE_HAVE_AN_X_AND_Y_SCALE) return size + 4;
  return flags & RCV_WE_HAVE_A_TWO_BY_TWO ? size + 8 : size;
}

#endif
