/* Rounding to the grid that the written coordinates lie on. */
#ifndef RCV_REFIT_GRID_H
#define RCV_REFIT_GRID_H

#include "curve/xy.h"

/* Written coordinates are whole numbers or multiples of a power of two down to this, which a CFF
 * 16.16 number holds exactly. */
#define RCV_FINEST_GRID (1.0 / 65536)

/* Rounding moves a point by √½ of a step at most, so such a tolerance always holds. */
#define RCV_WHOLE_GRID_HOLDS 0.7072

/* The nearest whole number in two additions, for |value| < 2^51. Halves go to even. */
static inline double rcv_round_even(double value) { return (value + 0x1.8p52) - 0x1.8p52; }
static inline rcv_xy rcv_xy_round_even(rcv_xy xy) { return (xy + 0x1.8p52) - 0x1.8p52; }

/* Halves go up, so that a shape rounds alike wherever it stands on the grid. */
static inline rcv_point rcv_round_point(rcv_point p) {
  const rcv_point even = {rcv_round_even(p.x), rcv_round_even(p.y)};
  return (rcv_point){even.x + (p.x - even.x == 0.5), even.y + (p.y - even.y == 0.5)};
}

static inline bool rcv_is_whole(rcv_point p) {
  const rcv_xy xy = {p.x, p.y};
  return rcv_xy_sum(rcv_xy_abs(rcv_xy_round_even(xy) - xy)) <= 0;
}

static inline rcv_point rcv_round_to_grid(rcv_point p, double grid) {
  return rcv_scale(rcv_round_point(rcv_scale(p, 1 / grid)), grid);
}

#endif
