/* Surfaces over two parameters, u and v. Each call gives one point. */
#ifndef RECURVE_SURFACE_H
#define RECURVE_SURFACE_H

#include "curve.h"

RCV_BEGIN_DECLS

/* Rows of points: the one at step i of u and step j of v is points[j * u_count + i]. */
typedef struct rcv_grid {
  const rcv_point3 *points;
  size_t u_count, v_count;
} rcv_grid;

/* The tensor-product Bézier surface with these control points, of any degrees. */
RCV_API rcv_status rcv_surface_bezier(rcv_grid control, double u, double v, rcv_point3 *point,
                                      rcv_error *error);

/* The tensor-product polynomial through the grid, up to RCV_MAX_DEGREE each way. */
RCV_API rcv_status rcv_surface_lagrange(rcv_grid grid, const double *u_parameters,
                                        const double *v_parameters, double u, double v,
                                        rcv_point3 *point, rcv_error *error);

/* Any curve: a function of u, and what it needs. Its failure is passed on. */
typedef struct rcv_curve {
  rcv_status (*evaluate)(const void *context, double u, rcv_point3 *point, rcv_error *error);
  const void *context;
} rcv_curve;

/* Straight lines from a curve, at v = 0, to another, to its shifted copy or to a point, at v = 1.
 */
RCV_API rcv_status rcv_surface_ruled(rcv_curve from, rcv_curve to, double u, double v,
                                     rcv_point3 *point, rcv_error *error);
RCV_API rcv_status rcv_surface_cylinder(rcv_curve base, rcv_point3 shift, double u, double v,
                                        rcv_point3 *point, rcv_error *error);
RCV_API rcv_status rcv_surface_cone(rcv_curve base, rcv_point3 apex, double u, double v,
                                    rcv_point3 *point, rcv_error *error);

/* The polynomial in v that meets each of `count` sections, exactly, at its parameter. */
RCV_API rcv_status rcv_surface_loft(const rcv_curve *sections, const double *v_parameters,
                                    size_t count, double u, double v, rcv_point3 *point,
                                    rcv_error *error);

RCV_END_DECLS
#endif
