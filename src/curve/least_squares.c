/* Bézier control points from the linear system B c = p, where B holds the Bernstein weights of each
 * sample. Householder reflections fold blocks of rows into a triangle, so the condition number is
 * never squared and the memory is fixed. Interpolation is the case with as many rows as columns. */
#include <float.h>
#include <recurve/polynomial.h>

#include "curve/bezier.h"

enum { BLOCK_ROWS = 64, AXES = 3, MAX_COLUMNS = RCV_MAX_NODES + AXES, LANES = 4 };

static const double MIN_PIVOT = 1e-15; /* of its column's length; below, no digit is left */
static const double MAX_MISS = 1e-6;   /* of the points' size */

/* The columns are the weights and then the coordinates. */
typedef struct linear_system {
  size_t unknowns;
  double triangle[RCV_MAX_NODES][MAX_COLUMNS];
  double block[MAX_COLUMNS][BLOCK_ROWS];
} linear_system;

/* Separate sums in a fixed order let the compiler use vector lanes without changing the result. */
static double dot(const double a[BLOCK_ROWS], const double b[BLOCK_ROWS]) {
  double sums[LANES] = {0};
  for (size_t i = 0; i < BLOCK_ROWS; i += LANES)
    for (size_t lane = 0; lane < LANES; lane++) sums[lane] += a[i + lane] * b[i + lane];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

static void subtract(double *restrict from, const double *restrict column, double factor) {
  for (size_t i = 0; i < BLOCK_ROWS; i++) from[i] -= factor * column[i];
}

static void fold_block(linear_system *system) {
  for (size_t k = 0; k < system->unknowns; k++) {
    double *row = system->triangle[k];
    const double *column = system->block[k];
    const double below = dot(column, column);
    if (below < DBL_MIN) continue;
    const double pivot = -copysign(sqrt(row[k] * row[k] + below), row[k]), head = row[k] - pivot;
    for (size_t j = k + 1; j < system->unknowns + AXES; j++) {
      const double factor = (head * row[j] + dot(column, system->block[j])) / head / -pivot;
      row[j] -= factor * head;
      subtract(system->block[j], column, factor);
    }
    row[k] = pivot;
  }
}

static rcv_status fail_crowded(size_t degree, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_LIMIT,
                  "the parameters are too crowded to fix a polynomial of degree %zu; use a lower "
                  "degree, other parameters or a spline",
                  degree);
}

static rcv_status substitute(const linear_system *system, rcv_point3 *control, rcv_error *error) {
  const size_t count = system->unknowns;
  for (size_t k = count; k-- > 0;) {
    const double *row = system->triangle[k];
    double length = 0;
    for (size_t i = 0; i <= k; i++) length = hypot(length, system->triangle[i][k]);
    if (fabs(row[k]) <= MIN_PIVOT * length) return fail_crowded(count - 1, error);
    rcv_point3 rest = {row[count], row[count + 1], row[count + 2]};
    for (size_t j = k + 1; j < count; j++) rest = rcv_add_scaled3(rest, control[j], -row[j]);
    control[k] = rcv_divide3(rest, row[k]);
  }
  return RCV_OK;
}

typedef struct extremes {
  size_t lowest, highest;
} extremes;

static double unit_parameter(rcv_samples samples, extremes ends, size_t index) {
  const double *t = samples.parameters;
  return samples.count > 1 ? (t[index] - t[ends.lowest]) / (t[ends.highest] - t[ends.lowest]) : 0;
}

/* Points are taken relative to the first, so that a far origin costs no digits. */
static rcv_status solve(rcv_samples samples, extremes ends, size_t count, rcv_point3 *control,
                        rcv_error *error) {
  linear_system system = {.unknowns = count};
  const rcv_point3 origin = samples.points[0];
  for (size_t first = 0; first < samples.count; first += BLOCK_ROWS) {
    for (size_t i = 0; i < BLOCK_ROWS; i++) {
      double row[MAX_COLUMNS] = {0};
      if (first + i < samples.count) {
        const rcv_point3 point = rcv_sub3(samples.points[first + i], origin);
        rcv_bernstein_weights(count, unit_parameter(samples, ends, first + i), row);
        row[count] = point.x;
        row[count + 1] = point.y;
        row[count + 2] = point.z;
      }
      for (size_t j = 0; j < count + AXES; j++) system.block[j][i] = row[j];
    }
    fold_block(&system);
  }
  RCV_TRY(substitute(&system, control, error));
  for (size_t i = 0; i < count; i++) control[i] = rcv_add3(control[i], origin);
  return rcv_check_results(control, count, error);
}

rcv_status rcv_least_squares(rcv_samples samples, uint32_t degree, rcv_point3 *control,
                             rcv_error *error) {
  RCV_TRY(rcv_check_degree(degree, error));
  RCV_TRY(rcv_check_rising_samples(samples, degree + 1, error));
  return solve(samples, (extremes){0, samples.count - 1}, degree + 1, control, error);
}

rcv_status rcv_interpolate_bezier(rcv_samples samples, rcv_point3 *control, rcv_error *error) {
  RCV_TRY(rcv_check_polynomial_samples(samples, error));
  const size_t count = samples.count;
  extremes ends = {0, 0};
  double size = 0;
  for (size_t i = 0; i < count; i++) {
    if (samples.parameters[i] < samples.parameters[ends.lowest]) ends.lowest = i;
    if (samples.parameters[i] > samples.parameters[ends.highest]) ends.highest = i;
    size = rcv_max(size, rcv_length3(samples.points[i]));
  }
  RCV_TRY(solve(samples, ends, count, control, error));
  control[0] = samples.points[ends.lowest];
  control[count - 1] = samples.points[ends.highest];
  for (size_t i = 0; i < count; i++) {
    const rcv_point3 reached = rcv_bezier_point(control, count, unit_parameter(samples, ends, i));
    if (rcv_distance3(reached, samples.points[i]) > MAX_MISS * size)
      return fail_crowded(count - 1, error);
  }
  return RCV_OK;
}
