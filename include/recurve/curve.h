/* What the curve library shares: bezier.h, polynomial.h, spline.h and surface.h build on this.
 *
 * The caller owns every array, and gives results as much room as each call states. A value that
 * is not finite, a repeated parameter and too few points are RCV_ERROR_ARGUMENT. A result that
 * overflows is RCV_ERROR_LIMIT. Messages count points from 1. */
#ifndef RECURVE_CURVE_H
#define RECURVE_CURVE_H

#include "status.h"

RCV_BEGIN_DECLS

/* The highest degree for interpolation, least squares and the monomial form, which lose about a
 * digit for every two degrees. Past it they give RCV_ERROR_LIMIT. */
#define RCV_MAX_DEGREE 30

/* A point or a vector. In the plane, leave z at 0 and it stays 0. */
typedef struct rcv_point3 {
  double x, y, z;
} rcv_point3;

/* Where a curve should be at each of `count` parameters. */
typedef struct rcv_samples {
  const double *parameters;
  const rcv_point3 *points;
  size_t count;
} rcv_samples;

/* What the step from one parameter to the next is proportional to. */
typedef enum rcv_spacing {
  RCV_SPACING_CHORD = 0,      /* the distance between the points */
  RCV_SPACING_UNIFORM = 1,    /* nothing: all steps are equal */
  RCV_SPACING_CENTRIPETAL = 2 /* the square root of that distance */
} rcv_spacing;

/* Writes `count` (at least 2) parameters that rise from 0 to 1. */
RCV_API rcv_status rcv_space_parameters(const rcv_point3 *points, size_t count, rcv_spacing spacing,
                                        double *parameters, rcv_error *error);

RCV_END_DECLS
#endif
