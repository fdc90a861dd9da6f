#include "refit/varied/cells.h"

#include <string.h>

void rcv_space_cells_start(rcv_space_cells *cells, size_t axis_count) {
  cells->axis_count = axis_count;
  memset(cells->cut_counts, 0, sizeof cells->cut_counts);
}

static bool has_cut(const rcv_space_cells *cells, size_t axis, int coordinate) {
  for (size_t i = 0; i < cells->cut_counts[axis]; i++)
    if (cells->cuts[axis][i] == coordinate) return true;
  return coordinate == 0;
}

static bool add_cut(rcv_space_cells *cells, size_t axis, int coordinate) {
  if (coordinate < -RCV_F2DOT14_ONE) coordinate = -RCV_F2DOT14_ONE;
  if (coordinate > RCV_F2DOT14_ONE) coordinate = RCV_F2DOT14_ONE;
  if (has_cut(cells, axis, coordinate)) return true;
  if (cells->cut_counts[axis] == RCV_MAX_AXIS_CUTS) return false;
  cells->cuts[axis][cells->cut_counts[axis]++] = (int16_t)coordinate;
  return true;
}

/* A scalar jumps where a peak is also a start or an end, so the cut goes one step outside. */
static bool cut_axis(rcv_space_cells *cells, size_t axis, rcv_region_axis extent) {
  return add_cut(cells, axis, extent.start - (extent.start == extent.peak)) &&
         add_cut(cells, axis, extent.peak) &&
         add_cut(cells, axis, extent.end + (extent.end == extent.peak));
}

bool rcv_space_cells_cut(rcv_space_cells *cells, const rcv_region_axis *region,
                         size_t max_corners) {
  uint8_t before[RCV_MAX_AXES];
  memcpy(before, cells->cut_counts, sizeof before);
  size_t corners = 1;
  for (size_t axis = 0; axis < cells->axis_count; axis++) {
    const bool has_room = region[axis].peak == 0 || cut_axis(cells, axis, region[axis]);
    corners *= cells->cut_counts[axis] + 1U;
    if (has_room && corners <= max_corners) continue;
    memcpy(cells->cut_counts, before, sizeof before);
    return false;
  }
  return true;
}

size_t rcv_space_cells_corner_count(const rcv_space_cells *cells) {
  size_t corners = 1;
  for (size_t axis = 0; axis < cells->axis_count; axis++) corners *= cells->cut_counts[axis] + 1U;
  return corners;
}

rcv_position rcv_space_cells_corner(const rcv_space_cells *cells, size_t index) {
  rcv_position corner = {.axis_count = (uint32_t)cells->axis_count};
  for (size_t axis = 0; index > 0; axis++) {
    const size_t choices = cells->cut_counts[axis] + 1U, cut = index % choices;
    if (cut > 0) corner.coordinates[axis] = cells->cuts[axis][cut - 1];
    index /= choices;
  }
  return corner;
}

bool rcv_space_cells_share_an_axis(const rcv_space_cells *cells, const rcv_region_axis *region) {
  for (size_t axis = 0; axis < cells->axis_count; axis++)
    if (region[axis].peak != 0 && cells->cut_counts[axis] > 0) return true;
  return false;
}
