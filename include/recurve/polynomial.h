/* One polynomial through samples, or near them, up to RCV_MAX_DEGREE.
 *
 * A Bézier result runs from the smallest parameter, at t = 0, to the largest, at t = 1.
 * Interpolation takes its samples in any order. */
#ifndef RECURVE_POLYNOMIAL_H
#define RECURVE_POLYNOMIAL_H

#include "curve.h"

RCV_BEGIN_DECLS

/* Writes one control point for each sample. Parameters so crowded that rounding makes the curve
 * miss a point by a millionth of the points' size are RCV_ERROR_LIMIT. */
RCV_API rcv_status rcv_interpolate_bezier(rcv_samples samples, rcv_point3 *control,
                                          rcv_error *error);

/* The same polynomial's value at parameter `t`, in O(n²) time and O(n) space. Each sample comes
 * back exactly at its own parameter. */
RCV_API rcv_status rcv_interpolate_lagrange(rcv_samples samples, double t, rcv_point3 *point,
                                            rcv_error *error);
RCV_API rcv_status rcv_interpolate_neville(rcv_samples samples, double t, rcv_point3 *point,
                                           rcv_error *error);

/* Aitken's and Neville's algorithm at one parameter `t`, a sample at a time. */
typedef struct rcv_neville rcv_neville;

RCV_API rcv_status rcv_neville_create(double t, rcv_neville **neville, rcv_error *error);
RCV_API void rcv_neville_destroy(rcv_neville *neville);

/* Adds a sample in O(n) and gives the value through all so far. A failure changes nothing. */
RCV_API rcv_status rcv_neville_add(rcv_neville *neville, double parameter, rcv_point3 point,
                                   rcv_point3 *value, rcv_error *error);

/* Writes the degree + 1 control points with the least sum of squared distances to the samples,
 * whose parameters must rise. Solved by QR, in memory that does not grow with the samples. */
RCV_API rcv_status rcv_least_squares(rcv_samples samples, uint32_t degree, rcv_point3 *control,
                                     rcv_error *error);

RCV_END_DECLS
#endif
