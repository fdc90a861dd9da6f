#include "curve/bezier.h"

#include <stdlib.h>
#include <string.h>

void rcv_bernstein_weights(size_t count, double t, double *weights) {
  double power = 1, binomial = 1;
  for (size_t i = 0; i < count; i++) {
    weights[i] = binomial * power;
    binomial = binomial * (double)(count - 1 - i) / (double)(i + 1);
    power *= t;
  }
  power = 1;
  for (size_t i = count; i-- > 0; power *= 1 - t) weights[i] *= power;
}

/* Raising the degree step by step needs no binomials, which overflow near degree 1000. */
rcv_status rcv_bernstein_basis(size_t count, double t, double *weights, rcv_error *error) {
  if (count == 0) return rcv_check_points(NULL, 0, 1, error);
  RCV_TRY(rcv_check_parameter(t, error));
  weights[0] = 1;
  for (size_t degree = 1; degree < count; degree++) {
    weights[degree] = t * weights[degree - 1];
    for (size_t i = degree - 1; i > 0; i--) weights[i] = (1 - t) * weights[i] + t * weights[i - 1];
    weights[0] *= 1 - t;
  }
  for (size_t i = 0; i < count; i++)
    if (!isfinite(weights[i])) return rcv_fail_overflow(error);
  return RCV_OK;
}

/* `work` has room for three times `count` values. */
static rcv_point3 evaluate(const rcv_point3 *control, size_t count, double t, double *work) {
  double *x = work, *y = x + count, *z = y + count;
  for (size_t i = 0; i < count; i++) {
    x[i] = control[i].x;
    y[i] = control[i].y;
    z[i] = control[i].z;
  }
  return (rcv_point3){rcv_blossom(x, count - 1, t, t, 0), rcv_blossom(y, count - 1, t, t, 0),
                      rcv_blossom(z, count - 1, t, t, 0)};
}

rcv_point3 rcv_bezier_point(const rcv_point3 *control, size_t count, double t) {
  double work[3 * RCV_MAX_NODES];
  return count > 0 ? evaluate(control, count, t, work) : (rcv_point3){0, 0, 0};
}

rcv_status rcv_bezier_evaluate(const rcv_point3 *control, size_t count, double t, rcv_point3 *point,
                               rcv_error *error) {
  RCV_TRY(rcv_check_points(control, count, 1, error));
  RCV_TRY(rcv_check_parameter(t, error));
  if (count <= RCV_MAX_NODES) {
    *point = rcv_bezier_point(control, count, t);
  } else {
    double *work = calloc(count, 3 * sizeof *work);
    if (!work) return RCV_FAIL_MEMORY(error);
    *point = evaluate(control, count, t, work);
    free(work);
  }
  return rcv_check_results(point, 1, error);
}

rcv_status rcv_bezier_split(const rcv_point3 *control, size_t count, double t, rcv_point3 *before,
                            rcv_point3 *after, rcv_error *error) {
  RCV_TRY(rcv_check_points(control, count, 1, error));
  RCV_TRY(rcv_check_parameter(t, error));
  /* The two parts are the two edges of de Casteljau's triangle. */
  memmove(after, control, count * sizeof *after);
  for (size_t step = 0; step < count; step++) {
    before[step] = after[0];
    for (size_t i = 0; i + step + 1 < count; i++) after[i] = rcv_mix3(after[i], after[i + 1], t);
  }
  RCV_TRY(rcv_check_results(before, count, error));
  return rcv_check_results(after, count, error);
}

static void differentiate(const rcv_point3 *control, size_t count, double span,
                          rcv_point3 *derivative) {
  for (size_t i = 0; i + 1 < count; i++)
    derivative[i] = rcv_scale3(rcv_sub3(control[i + 1], control[i]), (double)(count - 1) / span);
}

void rcv_bezier_differentiate(rcv_point3 *control, size_t count, double span) {
  differentiate(control, count, span, control);
}

rcv_status rcv_bezier_derivative(const rcv_point3 *control, size_t count, rcv_point3 *derivative,
                                 rcv_error *error) {
  RCV_TRY(rcv_check_points(control, count, 2, error));
  differentiate(control, count, 1, derivative);
  return rcv_check_results(derivative, count - 1, error);
}

rcv_status rcv_bezier_elevate(const rcv_point3 *control, size_t count, rcv_point3 *elevated,
                              rcv_error *error) {
  RCV_TRY(rcv_check_points(control, count, 1, error));
  elevated[count] = control[count - 1];
  for (size_t i = count - 1; i > 0; i--)
    elevated[i] = rcv_mix3(control[i], control[i - 1], (double)i / (double)count);
  elevated[0] = control[0];
  return rcv_check_results(elevated, count + 1, error);
}

/* The coefficient of t^i is the i-th forward difference of the control points, times a binomial. */
static rcv_status start_conversion(const rcv_point3 *from, size_t count, rcv_point3 *to,
                                   double binomials[RCV_MAX_NODES], rcv_error *error) {
  RCV_TRY(rcv_check_points(from, count, 1, error));
  RCV_TRY(rcv_check_degree(count - 1, error));
  memmove(to, from, count * sizeof *to);
  binomials[0] = 1;
  for (size_t i = 1; i < count; i++)
    binomials[i] = binomials[i - 1] * (double)(count - i) / (double)i;
  return RCV_OK;
}

rcv_status rcv_bezier_to_monomial(const rcv_point3 *control, size_t count, rcv_point3 *coefficients,
                                  rcv_error *error) {
  double binomials[RCV_MAX_NODES];
  RCV_TRY(start_conversion(control, count, coefficients, binomials, error));
  for (size_t order = 1; order < count; order++)
    for (size_t i = count - 1; i >= order; i--)
      coefficients[i] = rcv_sub3(coefficients[i], coefficients[i - 1]);
  for (size_t i = 0; i < count; i++) coefficients[i] = rcv_scale3(coefficients[i], binomials[i]);
  return rcv_check_results(coefficients, count, error);
}

rcv_status rcv_bezier_from_monomial(const rcv_point3 *coefficients, size_t count,
                                    rcv_point3 *control, rcv_error *error) {
  double binomials[RCV_MAX_NODES];
  RCV_TRY(start_conversion(coefficients, count, control, binomials, error));
  for (size_t i = 0; i < count; i++) control[i] = rcv_divide3(control[i], binomials[i]);
  for (size_t order = count - 1; order > 0; order--)
    for (size_t i = order; i < count; i++) control[i] = rcv_add3(control[i], control[i - 1]);
  return rcv_check_results(control, count, error);
}

void rcv_hermite_control(const rcv_hermite *hermite, double span, rcv_point3 control[4]) {
  control[0] = hermite->start;
  control[1] = rcv_add3(hermite->start, rcv_divide3(rcv_scale3(hermite->start_tangent, span), 3));
  control[2] = rcv_sub3(hermite->end, rcv_divide3(rcv_scale3(hermite->end_tangent, span), 3));
  control[3] = hermite->end;
}

rcv_status rcv_hermite_to_bezier(const rcv_hermite *hermite, rcv_point3 control[4],
                                 rcv_error *error) {
  const rcv_point3 given[] = {hermite->start, hermite->start_tangent, hermite->end,
                              hermite->end_tangent};
  RCV_TRY(rcv_check_points(given, 4, 4, error));
  rcv_hermite_control(hermite, 1, control);
  return rcv_check_results(control, 4, error);
}

rcv_status rcv_hermite_evaluate(const rcv_hermite *hermite, double t, rcv_point3 *point,
                                rcv_error *error) {
  rcv_point3 control[4];
  RCV_TRY(rcv_hermite_to_bezier(hermite, control, error));
  return rcv_bezier_evaluate(control, 4, t, point, error);
}
