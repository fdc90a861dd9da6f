/* Bézier curves of any degree. `count` control points make a curve of degree count - 1, which runs
 * from t = 0 to 1 and carries on beyond. A result may overwrite `control`. */
#ifndef RECURVE_BEZIER_H
#define RECURVE_BEZIER_H

#include "curve.h"

RCV_BEGIN_DECLS

/* Writes the weight of each of `count` control points at `t`. */
RCV_API rcv_status rcv_bernstein_basis(size_t count, double t, double *weights, rcv_error *error);

/* By de Casteljau's scheme. The ends are exact. */
RCV_API rcv_status rcv_bezier_evaluate(const rcv_point3 *control, size_t count, double t,
                                       rcv_point3 *point, rcv_error *error);

/* Writes `count` control points for the part before `t`, and as many for the part after. */
RCV_API rcv_status rcv_bezier_split(const rcv_point3 *control, size_t count, double t,
                                    rcv_point3 *before, rcv_point3 *after, rcv_error *error);

/* Writes the count - 1 (at least 1) control points of the derivative. Repeat for higher ones. */
RCV_API rcv_status rcv_bezier_derivative(const rcv_point3 *control, size_t count,
                                         rcv_point3 *derivative, rcv_error *error);

/* Writes count + 1 control points for the same curve. */
RCV_API rcv_status rcv_bezier_elevate(const rcv_point3 *control, size_t count, rcv_point3 *elevated,
                                      rcv_error *error);

/* Between control points and the `count` coefficients of 1, t, t², …, up to RCV_MAX_DEGREE. */
RCV_API rcv_status rcv_bezier_to_monomial(const rcv_point3 *control, size_t count,
                                          rcv_point3 *coefficients, rcv_error *error);
RCV_API rcv_status rcv_bezier_from_monomial(const rcv_point3 *coefficients, size_t count,
                                            rcv_point3 *control, rcv_error *error);

/* A cubic by its ends, at t = 0 and 1, and its derivatives there. */
typedef struct rcv_hermite {
  rcv_point3 start, start_tangent, end, end_tangent;
} rcv_hermite;

RCV_API rcv_status rcv_hermite_evaluate(const rcv_hermite *hermite, double t, rcv_point3 *point,
                                        rcv_error *error);
RCV_API rcv_status rcv_hermite_to_bezier(const rcv_hermite *hermite, rcv_point3 control[4],
                                         rcv_error *error);

RCV_END_DECLS
#endif
