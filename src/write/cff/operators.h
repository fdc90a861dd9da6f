/* Choosing the path operators that draw lines and curves in the fewest bytes. */
#ifndef RCV_WRITE_CFF_OPERATORS_H
#define RCV_WRITE_CFF_OPERATORS_H

#include "base/buffer.h"

/* This many steps are planned together. A longer contour is cut, which costs about a byte each
 * time. */
enum { RCV_MAX_PATH_STEPS = 256 };

/* Differences from point to point, x then y, in 16.16 fixed point. A line has one pair. */
typedef struct rcv_path_step {
  int32_t d[6];
  bool is_curve;
} rcv_path_step;

void rcv_write_path_steps(const rcv_path_step *steps, size_t count, rcv_buffer *charstring);

#endif
