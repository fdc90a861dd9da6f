/* Choosing the path operators that draw lines and curves in the fewest bytes. */
#ifndef RCV_WRITE_CFF_OPERATORS_H
#define RCV_WRITE_CFF_OPERATORS_H

#include "write/cff/operands.h"

/* Differences from point to point, x then y. A line has one pair and a curve three. The rest are 0,
 * and fill a vector. */
typedef struct rcv_path_step {
  rcv_operand d[8];
  bool is_curve;
} rcv_path_step;

/* `count` is at most RCV_MAX_PATH_STEPS. */
void rcv_write_path_steps(const rcv_path_step *steps, size_t count, rcv_operand_writer *writer);

#endif
