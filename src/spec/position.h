/* A position in a variable font's design space, and how strongly a region applies there. */
#ifndef RCV_SPEC_POSITION_H
#define RCV_SPEC_POSITION_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { RCV_MAX_AXES = 64, RCV_F2DOT14_ONE = 1 << 14 };

/* Normalised coordinates, after avar: 0 is an axis's default and ±RCV_F2DOT14_ONE are its ends.
 * A zeroed struct is the default position of any font. */
typedef struct rcv_position {
  uint32_t axis_count;
  int16_t coordinates[RCV_MAX_AXES];
} rcv_position;

/* A region's extent along one axis, as F2DOT14. */
typedef struct rcv_region_axis {
  int16_t start, peak, end;
} rcv_region_axis;

/* An axis that the position lacks is at its default. */
static inline int16_t rcv_position_coordinate(const rcv_position *position, size_t axis) {
  if (axis >= position->axis_count) return 0;
  return position->coordinates[axis];
}

static inline bool rcv_position_is_default(const rcv_position *position) {
  for (uint32_t axis = 0; axis < position->axis_count; axis++)
    if (position->coordinates[axis] != 0) return false;
  return true;
}

/* The specification ignores an axis whose peak is 0, or whose extent is out of order or spans 0. */
static inline bool rcv_region_axis_applies(rcv_region_axis axis) {
  return axis.peak != 0 && axis.start <= axis.peak && axis.peak <= axis.end &&
         (axis.start >= 0 || axis.end <= 0);
}

/* One axis's factor, from 0 to 1. A region's scalar is the product of these over its axes. */
static inline double rcv_region_axis_scalar(rcv_region_axis axis, int16_t coordinate) {
  if (coordinate == axis.peak || !rcv_region_axis_applies(axis)) return 1;
  if (coordinate <= axis.start || coordinate >= axis.end) return 0;
  return coordinate < axis.peak ? (double)(coordinate - axis.start) / (axis.peak - axis.start)
                                : (double)(axis.end - coordinate) / (axis.end - axis.peak);
}

static inline double rcv_region_scalar(const rcv_region_axis *axes, size_t axis_count,
                                       const rcv_position *position) {
  double scalar = 1;
  for (size_t axis = 0; axis < axis_count && scalar != 0; axis++)
    scalar *= rcv_region_axis_scalar(axes[axis], rcv_position_coordinate(position, axis));
  return scalar;
}

#endif
