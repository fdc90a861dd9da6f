/* A point in one vector register, for the loops that run on every point of a font. */
#ifndef RCV_CURVE_XY_H
#define RCV_CURVE_XY_H

#include <string.h>

#include "curve/point.h"

typedef double rcv_xy __attribute__((vector_size(sizeof(rcv_point))));

/* Each half is all ones or all zeros, as a comparison gives it. */
typedef int64_t rcv_xy_mask __attribute__((vector_size(sizeof(rcv_point))));

static inline rcv_xy rcv_xy_of(const rcv_point *point) {
  rcv_xy xy;
  memcpy(&xy, point, sizeof xy);
  return xy;
}

static inline void rcv_xy_store(rcv_point *point, rcv_xy xy) { memcpy(point, &xy, sizeof xy); }

static inline rcv_xy rcv_xy_swapped(rcv_xy xy) { return (rcv_xy){xy[1], xy[0]}; }

static inline rcv_xy rcv_xy_abs(rcv_xy xy) { return (rcv_xy)((rcv_xy_mask)xy & INT64_MAX); }

static inline rcv_xy rcv_xy_choose(rcv_xy_mask mask, rcv_xy chosen, rcv_xy other) {
  return (rcv_xy)(((rcv_xy_mask)chosen & mask) | ((rcv_xy_mask)other & ~mask));
}

/* As rcv_min and rcv_max. GCC does not see SSE2's instructions for them in the general form. */
#ifdef __SSE2__
static inline rcv_xy rcv_xy_min(rcv_xy a, rcv_xy b) { return __builtin_ia32_minpd(a, b); }
static inline rcv_xy rcv_xy_max(rcv_xy a, rcv_xy b) { return __builtin_ia32_maxpd(a, b); }
#else
static inline rcv_xy rcv_xy_min(rcv_xy a, rcv_xy b) {
  return rcv_xy_choose((rcv_xy_mask)(a < b), a, b);
}
static inline rcv_xy rcv_xy_max(rcv_xy a, rcv_xy b) {
  return rcv_xy_choose((rcv_xy_mask)(a > b), a, b);
}
#endif

static inline double rcv_xy_sum(rcv_xy xy) { return xy[0] + xy[1]; }

#endif
