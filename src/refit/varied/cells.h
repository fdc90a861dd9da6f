/* Regions cut the design space into cells, at each one's start, peak and end on each axis. Inside a
 * cell every scalar is linear along each axis. So whatever is linear in the scalars is there a
 * weighted mean of its values at the cell's corners, and its length is largest at one of them. */
#ifndef RCV_REFIT_VARIED_CELLS_H
#define RCV_REFIT_VARIED_CELLS_H

#include "spec/position.h"

/* With more cuts on one axis than this, the corners count as too many. */
enum { RCV_MAX_AXIS_CUTS = 128 };

/* The cuts on each axis other than the one at 0. */
typedef struct rcv_space_cells {
  size_t axis_count;
  uint8_t cut_counts[RCV_MAX_AXES];
  int16_t cuts[RCV_MAX_AXES][RCV_MAX_AXIS_CUTS];
} rcv_space_cells;

void rcv_space_cells_start(rcv_space_cells *cells, size_t axis_count);

/* Adds a region's cuts. If that would give over `max_corners`, it adds none and returns false. */
bool rcv_space_cells_cut(rcv_space_cells *cells, const rcv_region_axis *region, size_t max_corners);

size_t rcv_space_cells_corner_count(const rcv_space_cells *cells);
rcv_position rcv_space_cells_corner(const rcv_space_cells *cells, size_t index);

/* Whether the region varies along an axis that is cut already. */
bool rcv_space_cells_share_an_axis(const rcv_space_cells *cells, const rcv_region_axis *region);

#endif
