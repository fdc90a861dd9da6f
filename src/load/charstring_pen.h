/* Draws in steps from the last point, as Type 1 and Type 2 charstrings do. */
#ifndef RCV_LOAD_CHARSTRING_PEN_H
#define RCV_LOAD_CHARSTRING_PEN_H

#include "outline/outline.h"

typedef struct rcv_pen {
  rcv_outline *outline;
  rcv_point at;
  bool is_down;
} rcv_pen;

static inline rcv_point rcv_pen_step(rcv_pen *pen, double x, double y) {
  return pen->at = rcv_add(pen->at, (rcv_point){x, y});
}

static inline void rcv_pen_lower(rcv_pen *pen) {
  if (!pen->is_down) rcv_outline_move_to(pen->outline, pen->at);
  pen->is_down = true;
}

static inline void rcv_pen_line(rcv_pen *pen, double x, double y) {
  rcv_pen_lower(pen);
  rcv_outline_line_to(pen->outline, rcv_pen_step(pen, x, y));
}

static inline void rcv_pen_curve(rcv_pen *pen, const double steps[6]) {
  rcv_pen_lower(pen);
  const rcv_point first = rcv_pen_step(pen, steps[0], steps[1]);
  const rcv_point second = rcv_pen_step(pen, steps[2], steps[3]);
  rcv_outline_cubic_to(pen->outline, first, second, rcv_pen_step(pen, steps[4], steps[5]));
}

#endif
