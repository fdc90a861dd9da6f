/* What the curve library's public calls require of their arguments and results. */
#ifndef RCV_CURVE_CHECKS_H
#define RCV_CURVE_CHECKS_H

#include "base/error.h"
#include "curve/point3.h"

enum { RCV_MAX_NODES = RCV_MAX_DEGREE + 1 };

rcv_status rcv_check_parameter(double t, rcv_error *error);
rcv_status rcv_check_degree(size_t degree, rcv_error *error);
rcv_status rcv_check_points(const rcv_point3 *points, size_t count, size_t fewest,
                            rcv_error *error);

/* The later parameter is finite and differs from the earlier. */
rcv_status rcv_check_node_pair(const double *parameters, size_t earlier, size_t later,
                               rcv_error *error);

/* Parameters for one polynomial: distinct, in any order, and from 1 to RCV_MAX_NODES of them. */
rcv_status rcv_check_nodes(const double *parameters, size_t count, rcv_error *error);

/* Samples with such parameters. */
rcv_status rcv_check_polynomial_samples(rcv_samples samples, rcv_error *error);
rcv_status rcv_check_rising_samples(rcv_samples samples, size_t fewest, rcv_error *error);

rcv_status rcv_fail_overflow(rcv_error *error);
rcv_status rcv_check_results(const rcv_point3 *points, size_t count, rcv_error *error);

#endif
