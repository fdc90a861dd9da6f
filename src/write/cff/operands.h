/* Writes the operands of a charstring: plain numbers, and in CFF2 numbers with deltas. */
#ifndef RCV_WRITE_CFF_OPERANDS_H
#define RCV_WRITE_CFF_OPERANDS_H

#include "base/buffer.h"
#include "load/postscript/hint_data.h"
#include "outline/varied_outline.h"
#include "write/cff/type2.h"

enum {
  /* This many steps are planned together. A longer contour is cut, which costs about a byte each
   * time. */
  RCV_MAX_PATH_STEPS = 256,
  RCV_BYTES_PER_BLEND = 2, /* its count and its operator */
  /* The stems, two moves and those steps. */
  RCV_MAX_PENDING_OPERANDS = 2 * RCV_MAX_STEMS + 4 + 6 * RCV_MAX_PATH_STEPS,
  /* The stack must hold an operator's operands, the last one's deltas, blend's count and the number
   * of a subroutine. */
  RCV_MAX_BLENDED_REGIONS = RCV_CFF2_MAX_OPERANDS - RCV_T2_MAX_OPERANDS - 2
};

/* A number in 16.16 fixed point, or in a glyph that varies a handle to one. In both cases, 0 stands
 * for an operand that is 0 at every position, which an operator may leave out. */
typedef int32_t rcv_operand;

/* An absolute coordinate. Its deltas, one for each of the glyph's regions, lie `stride` bytes
 * apart; they are NULL if it does not vary. */
typedef struct rcv_coordinate {
  int64_t value; /* 16.16 */
  const double *deltas;
  size_t stride;
} rcv_coordinate;

typedef struct rcv_pending_operand {
  rcv_coordinate from, to;
  bool varies;
} rcv_pending_operand;

typedef struct rcv_operand_writer {
  rcv_buffer *out;
  bool overflowed; /* a number did not fit in 16.16 */
  size_t region_count;
  uint16_t
      region_order[RCV_MAX_GLYPH_REGIONS]; /* the glyph's region for each column of the blends */
  size_t step_count;    /* the numbers and operators so far, if there are regions */
  size_t pending_count; /* the owner zeroes this to give up all handles */
  rcv_pending_operand pending[RCV_MAX_PENDING_OPERANDS];
} rcv_operand_writer;

/* Exact, as coordinates are on the refit's grid. */
static inline int64_t rcv_to_fixed(double value) { return (int64_t)(value * RCV_T2_ONE); }

static inline int32_t rcv_fixed_difference(rcv_operand_writer *writer, int64_t from, int64_t to) {
  const int64_t difference = to - from;
  writer->overflowed |= difference != (int32_t)difference;
  return (int32_t)difference;
}

rcv_operand rcv_make_varied_operand(rcv_operand_writer *writer, const rcv_coordinate *from,
                                    const rcv_coordinate *to);

/* Returns the operand that leads from one coordinate to the other. */
static inline rcv_operand rcv_make_operand(rcv_operand_writer *writer, const rcv_coordinate *from,
                                           const rcv_coordinate *to) {
  return writer->region_count ? rcv_make_varied_operand(writer, from, to)
                              : rcv_fixed_difference(writer, from->value, to->value);
}

/* The most bytes that this many operands take. */
static inline size_t rcv_max_operand_bytes(const rcv_operand_writer *writer, size_t count) {
  return count * ((writer->region_count + 1) * RCV_T2_LONGEST_NUMBER + RCV_BYTES_PER_BLEND);
}

uint8_t *rcv_put_varied_operands(rcv_operand_writer *writer, uint8_t *at,
                                 const rcv_operand *operands, size_t count);

/* Puts all the operands of one operator, which are at most RCV_T2_MAX_OPERANDS, where there is
 * room for them. Returns their end. */
static inline uint8_t *rcv_put_operands(rcv_operand_writer *writer, uint8_t *at,
                                        const rcv_operand *operands, size_t count) {
  if (writer->region_count) return rcv_put_varied_operands(writer, at, operands, count);
  for (size_t i = 0; i < count; i++) at = rcv_type2_put_fixed(at, operands[i]);
  return at;
}

/* The same, at the end of the writer's buffer. */
void rcv_write_operands(rcv_operand_writer *writer, const rcv_operand *operands, size_t count);

#endif
