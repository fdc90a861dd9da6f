/* Fitting a chain of Bézier curves to points in the plane. */
#ifndef RECURVE_CURVE_FIT_H
#define RECURVE_CURVE_FIT_H

#include "output.h"
#include "picture.h"
#include "points.h"
#include "spline.h"

RCV_BEGIN_DECLS

typedef enum rcv_curve_method {
  RCV_METHOD_OUTLINE = 0,       /* few lines and cubics within a tolerance, smooth but at corners */
  RCV_METHOD_SPLINE = 1,        /* a spline through the points */
  RCV_METHOD_INTERPOLATE = 2,   /* one polynomial through the points */
  RCV_METHOD_LEAST_SQUARES = 3, /* one polynomial near the points */
  RCV_METHOD_HERMITE = 4        /* cubics through the points, with the rows' tangents */
} rcv_curve_method;

typedef struct rcv_curve_fit_options {
  size_t size;
  rcv_curve_method method;
  bool closed; /* return to the first point, which the last may repeat; not for least squares */
  double tolerance;     /* outline: in the points' units; 0 means a thousandth of their extent */
  uint32_t degree;      /* spline and least squares; 3 by default */
  rcv_spline_ends ends; /* periodic closes the curve; closing makes natural ends periodic */
  rcv_spacing spacing;  /* for rows without parameters; an outline has no use for either */
  /* For a spline that needs them. NULL takes the row's tangent, or else an estimate. */
  const rcv_point *start_slope, *end_slope;
} rcv_curve_fit_options;

typedef struct rcv_curve_fit_report {
  size_t segment_count;
  /* Outline: no point is farther from the curve. Otherwise: from its own parameter's place on it.
   */
  double max_error;
  double tolerance;    /* outline only */
  size_t corner_count; /* outline only; the ends of an open curve are none */
  double first_parameter, last_parameter;
  bool closed;
  bool was_cut_short; /* an outline ran out of its allowance of work: it holds, with more curves */
} rcv_curve_fit_report;

typedef struct rcv_curve_fit rcv_curve_fit;

RCV_API void rcv_curve_fit_options_init(rcv_curve_fit_options *options, size_t size);

/* The fit keeps nothing of `rows`. Coordinates past 1e100 are RCV_ERROR_LIMIT. */
RCV_API rcv_status rcv_curve_fit_create(const rcv_point_rows *rows,
                                        const rcv_curve_fit_options *options, rcv_curve_fit **fit,
                                        rcv_error *error);
RCV_API void rcv_curve_fit_destroy(rcv_curve_fit *fit);

/* Both belong to the fit. Past the last segment there is NULL, and a count of 0. */
RCV_API const rcv_curve_fit_report *rcv_curve_fit_get_report(const rcv_curve_fit *fit);
RCV_API const rcv_point *rcv_curve_fit_get_segment(const rcv_curve_fit *fit, size_t index,
                                                   size_t *control_count);

/* `t` lies within the report's parameters, unless the curve is closed. An outline's run from 0 to
 * 1, and each segment has the share of them that it has of the length. */
RCV_API rcv_status rcv_curve_fit_evaluate(const rcv_curve_fit *fit, double t, rcv_point *point,
                                          rcv_error *error);

/* One line of SVG path data, in the points' own coordinates. SVG stops at degree 3, so a higher one
 * becomes cubics, within a millionth of the curve's size. The caller destroys `*output`. */
RCV_API rcv_status rcv_curve_fit_write_path(const rcv_curve_fit *fit, rcv_output **output,
                                            rcv_error *error);

/* A picture of the rows, the curve and its control polygon, y up. The caller destroys `*output`. */
RCV_API rcv_status rcv_curve_fit_draw(const rcv_curve_fit *fit, const rcv_point_rows *rows,
                                      rcv_picture_format format, rcv_output **output,
                                      rcv_error *error);

RCV_END_DECLS
#endif
