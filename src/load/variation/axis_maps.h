/* The avar table, versions 1 and 2, and the whole way from user coordinates to a position. */
#ifndef RCV_LOAD_VARIATION_AXIS_MAPS_H
#define RCV_LOAD_VARIATION_AXIS_MAPS_H

#include "layout/variation_store.h"
#include "load/variation/design_space.h"

/* One point of an axis's piecewise linear map, as F2DOT14. */
typedef struct rcv_axis_value_map {
  int16_t from, to;
} rcv_axis_value_map;

/* Points into the table. A zeroed struct maps each coordinate to itself. */
typedef struct rcv_axis_maps {
  rcv_bytes segment_maps[RCV_MAX_AXES]; /* each axis's AxisValueMap records */
  /* In version 2, these move an axis by an amount that depends on all the axes. */
  rcv_delta_set_map axis_index_map;
  rcv_variation_store store;
} rcv_axis_maps;

/* An empty table gives the zeroed struct. `axis_count` is the design space's. */
rcv_status rcv_axis_maps_read(rcv_axis_maps *maps, rcv_bytes table, uint32_t axis_count,
                              rcv_error *error);

size_t rcv_axis_maps_point_count(const rcv_axis_maps *maps, size_t axis);
rcv_axis_value_map rcv_axis_maps_point(const rcv_axis_maps *maps, size_t axis, size_t index);

/* The position of any user coordinates, by the specification's 16.16 arithmetic. */
rcv_status rcv_normalize(const rcv_design_space *space, const rcv_axis_maps *maps,
                         const int32_t *coordinates, rcv_position *position, rcv_error *error);

#endif
