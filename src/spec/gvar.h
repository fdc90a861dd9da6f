/* The fields and flags of `gvar`, and of the tuple variation store that `cvar` shares with it. */
#ifndef RCV_SPEC_GVAR_H
#define RCV_SPEC_GVAR_H

/* The offsets of fields in the headers. */
enum {
  RCV_GVAR_AXIS_COUNT = 4,
  RCV_GVAR_SHARED_TUPLE_COUNT = 6,
  RCV_GVAR_SHARED_TUPLES_OFFSET = 8,
  RCV_GVAR_GLYPH_COUNT = 12,
  RCV_GVAR_FLAGS = 14,
  RCV_GVAR_DATA_ARRAY_OFFSET = 16,
  RCV_GVAR_DATA_OFFSETS = 20,
  RCV_CVAR_TUPLE_VARIATION_COUNT = 4
};

enum {
  RCV_GVAR_LONG_OFFSETS = 1,         /* in flags */
  RCV_SHARED_POINT_NUMBERS = 0x8000, /* in tupleVariationCount */
  RCV_TUPLE_COUNT_MASK = 0x0FFF,
  RCV_EMBEDDED_PEAK_TUPLE = 0x8000, /* in tupleIndex */
  RCV_INTERMEDIATE_REGION = 0x4000,
  RCV_PRIVATE_POINT_NUMBERS = 0x2000,
  RCV_TUPLE_INDEX_MASK = 0x0FFF
};

/* The control bytes of packed point numbers and packed deltas. */
enum {
  RCV_POINTS_ARE_WORDS = 0x80,
  RCV_POINT_RUN_COUNT_MASK = 0x7F,
  RCV_DELTAS_ARE_ZERO = 0x80,
  RCV_DELTAS_ARE_WORDS = 0x40,
  RCV_DELTAS_ARE_LONGS = 0xC0,
  RCV_DELTA_RUN_COUNT_MASK = 0x3F
};

#endif
