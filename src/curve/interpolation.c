/* The value of an interpolating polynomial, without its coefficients. */
#include <recurve/polynomial.h>
#include <stdlib.h>

#include "curve/checks.h"

rcv_status rcv_interpolate_lagrange(rcv_samples samples, double t, rcv_point3 *point,
                                    rcv_error *error) {
  RCV_TRY(rcv_check_polynomial_samples(samples, error));
  RCV_TRY(rcv_check_parameter(t, error));
  const double *nodes = samples.parameters;
  rcv_point3 sum = {0, 0, 0};
  for (size_t i = 0; i < samples.count; i++) {
    double weight = 1;
    for (size_t j = 0; j < samples.count; j++)
      if (j != i) weight *= (t - nodes[j]) / (nodes[i] - nodes[j]);
    sum = rcv_add_scaled3(sum, samples.points[i], weight);
  }
  *point = sum;
  return rcv_check_results(point, 1, error);
}

struct rcv_neville {
  double t;
  size_t count;
  double parameters[RCV_MAX_NODES];
  rcv_point3 values[RCV_MAX_NODES]; /* [i] is the value through sample i and all after it */
};

static void extend(rcv_neville *neville, double parameter, rcv_point3 point) {
  const size_t last = neville->count++;
  neville->parameters[last] = parameter;
  neville->values[last] = point;
  for (size_t i = last; i-- > 0;) {
    const double share =
        (neville->t - neville->parameters[i]) / (parameter - neville->parameters[i]);
    neville->values[i] = rcv_mix3(neville->values[i], neville->values[i + 1], share);
  }
}

rcv_status rcv_interpolate_neville(rcv_samples samples, double t, rcv_point3 *point,
                                   rcv_error *error) {
  RCV_TRY(rcv_check_polynomial_samples(samples, error));
  RCV_TRY(rcv_check_parameter(t, error));
  rcv_neville neville = {.t = t};
  for (size_t i = 0; i < samples.count; i++)
    extend(&neville, samples.parameters[i], samples.points[i]);
  *point = neville.values[0];
  return rcv_check_results(point, 1, error);
}

rcv_status rcv_neville_create(double t, rcv_neville **neville, rcv_error *error) {
  *neville = NULL;
  RCV_TRY(rcv_check_parameter(t, error));
  *neville = calloc(1, sizeof **neville);
  if (!*neville) return RCV_FAIL_MEMORY(error);
  (*neville)->t = t;
  return RCV_OK;
}

void rcv_neville_destroy(rcv_neville *neville) { free(neville); }

rcv_status rcv_neville_add(rcv_neville *neville, double parameter, rcv_point3 point,
                           rcv_point3 *value, rcv_error *error) {
  RCV_TRY(rcv_check_degree(neville->count, error));
  RCV_TRY(rcv_check_parameter(parameter, error));
  RCV_TRY(rcv_check_points(&point, 1, 1, error));
  rcv_neville extended = *neville;
  extend(&extended, parameter, point);
  for (size_t i = 0; i < neville->count; i++)
    RCV_TRY(rcv_check_node_pair(extended.parameters, i, neville->count, error));
  RCV_TRY(rcv_check_results(extended.values, 1, error));
  *neville = extended;
  *value = extended.values[0];
  return RCV_OK;
}
