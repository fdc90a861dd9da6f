/* Piecewise polynomials through any number of samples, whose parameters must rise. */
#ifndef RECURVE_SPLINE_H
#define RECURVE_SPLINE_H

#include "curve.h"

RCV_BEGIN_DECLS

typedef enum rcv_spline_ends {
  RCV_ENDS_NATURAL = 0,    /* no second derivative at either end */
  RCV_ENDS_CLAMPED = 1,    /* both slopes are given */
  RCV_ENDS_NOT_A_KNOT = 2, /* the two pieces at each end are one cubic */
  RCV_ENDS_PERIODIC = 3    /* closed and smooth; the last point must equal the first */
} rcv_spline_ends;

/* A slope is the derivative by the parameter. */
typedef struct rcv_spline_options {
  size_t size;
  uint32_t degree;        /* 1, 2 or 3 (the default), with degree - 1 continuous derivatives */
  rcv_spline_ends ends;   /* for degree 3 */
  rcv_point3 start_slope; /* for degree 2 and for clamped ends */
  rcv_point3 end_slope;   /* for clamped ends */
} rcv_spline_options;

typedef struct rcv_spline rcv_spline;

RCV_API void rcv_spline_options_init(rcv_spline_options *options, size_t size);

/* Solves in O(n) and keeps a copy of the samples: at least 2, or 3 for periodic ends. */
RCV_API rcv_status rcv_spline_create(rcv_samples samples, const rcv_spline_options *options,
                                     rcv_spline **spline, rcv_error *error);

/* Cubic Hermite interpolation, with a slope for each sample. */
RCV_API rcv_status rcv_spline_create_hermite(rcv_samples samples, const rcv_point3 *slopes,
                                             rcv_spline **spline, rcv_error *error);
RCV_API void rcv_spline_destroy(rcv_spline *spline);

/* The point (`order` 0) or a derivative at `t`, in O(log n). A sample's parameter belongs to the
 * piece that starts there. Past its ends a periodic spline repeats, and any other extrapolates. */
RCV_API rcv_status rcv_spline_evaluate(const rcv_spline *spline, double t, uint32_t order,
                                       rcv_point3 *point, rcv_error *error);

/* Writes the Bézier form of the piece from sample `index` to the next, and returns its number of
 * control points; 0 past the last piece. */
RCV_API size_t rcv_spline_get_bezier(const rcv_spline *spline, size_t index, rcv_point3 control[4]);

RCV_END_DECLS
#endif
