#include "load/variation/axis_maps.h"

#include <math.h>

enum { MAJOR_VERSION = 0, AXIS_COUNT = 6, AXIS_SEGMENT_MAPS = 8 };
enum { FROM_COORDINATE = 0, TO_COORDINATE = 2, AXIS_VALUE_MAP_SIZE = 4 };
enum { AXIS_INDEX_MAP_OFFSET = 0, VAR_STORE_OFFSET = 4 }; /* these follow the segment maps */
enum { FIXED_PER_F2DOT14 = RCV_FIXED_ONE / RCV_F2DOT14_ONE };

static rcv_status fail(const char *cause, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "table 'avar' is damaged: %s", cause);
}

rcv_status rcv_axis_maps_read(rcv_axis_maps *maps, rcv_bytes table, uint32_t axis_count,
                              rcv_error *error) {
  *maps = (rcv_axis_maps){0};
  if (table.size == 0) return RCV_OK;
  rcv_reader avar = {table, false};
  const uint16_t version = rcv_read_u16(&avar, MAJOR_VERSION);
  const uint16_t map_count = rcv_read_u16(&avar, AXIS_COUNT);
  if (version != 1 && version != 2)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED, "version %u of table 'avar' is not supported",
                    version);
  if (map_count != 0 && map_count != axis_count)
    return fail("its axisCount differs from that of 'fvar'", error);
  size_t at = AXIS_SEGMENT_MAPS;
  for (size_t axis = 0; axis < map_count; axis++) {
    const size_t size = AXIS_VALUE_MAP_SIZE * (size_t)rcv_read_u16(&avar, at);
    if (!rcv_reader_has(&avar, at + 2, size)) break;
    maps->segment_maps[axis] = (rcv_bytes){table.data + at + 2, size};
    at += 2 + size;
  }
  if (version == 2 &&
      !(rcv_delta_set_map_open(&maps->axis_index_map, table,
                               rcv_read_u32(&avar, at + AXIS_INDEX_MAP_OFFSET)) &&
        rcv_variation_store_open(&maps->store, table, rcv_read_u32(&avar, at + VAR_STORE_OFFSET))))
    return fail("its axisIndexMap or varStore is not valid", error);
  return avar.failed ? fail("it is cut short", error) : RCV_OK;
}

size_t rcv_axis_maps_point_count(const rcv_axis_maps *maps, size_t axis) {
  return maps->segment_maps[axis].size / AXIS_VALUE_MAP_SIZE;
}

rcv_axis_value_map rcv_axis_maps_point(const rcv_axis_maps *maps, size_t axis, size_t index) {
  rcv_reader map = {maps->segment_maps[axis], false};
  return (rcv_axis_value_map){rcv_read_i16(&map, index * AXIS_VALUE_MAP_SIZE + FROM_COORDINATE),
                              rcv_read_i16(&map, index * AXIS_VALUE_MAP_SIZE + TO_COORDINATE)};
}

/* Takes and returns F2DOT14 units with their fractions. A map that lacks the required points at -1
 * or 1 continues from its outermost one with a slope of 1, as it does in shapers. */
static double map_segments(const rcv_axis_maps *maps, size_t axis, double value) {
  const size_t count = rcv_axis_maps_point_count(maps, axis);
  rcv_axis_value_map below = {0, 0};
  for (size_t i = 0; i < count; i++) {
    const rcv_axis_value_map point = rcv_axis_maps_point(maps, axis, i);
    if (value <= point.from)
      return i == 0 ? value - point.from + point.to
                    : below.to +
                          (value - below.from) * (point.to - below.to) / (point.from - below.from);
    below = point;
  }
  return value - below.from + below.to;
}

static int16_t to_f2dot14(double units) {
  return (int16_t)fmax(-RCV_F2DOT14_ONE, fmin(RCV_F2DOT14_ONE, floor(units + 0.5)));
}

rcv_status rcv_normalize(const rcv_design_space *space, const rcv_axis_maps *maps,
                         const int32_t *coordinates, rcv_position *position, rcv_error *error) {
  rcv_position mapped = {.axis_count = space->axis_count};
  for (uint32_t axis = 0; axis < space->axis_count; axis++) {
    const double linear = rcv_design_axis_normalize(&space->axes[axis], coordinates[axis]);
    const double fixed =
        round(FIXED_PER_F2DOT14 * map_segments(maps, axis, linear / FIXED_PER_F2DOT14));
    mapped.coordinates[axis] = to_f2dot14(fixed / FIXED_PER_F2DOT14);
  }
  /* Every delta is taken at the mapped position, before any axis has moved. */
  *position = mapped;
  rcv_delta_tally tally = {0};
  for (uint32_t axis = 0; axis < space->axis_count; axis++) {
    const rcv_delta_set_index index = rcv_delta_set_map_find(&maps->axis_index_map, axis);
    position->coordinates[axis] = to_f2dot14(
        mapped.coordinates[axis] + rcv_variation_store_delta(&maps->store, index, &mapped, &tally));
  }
  return tally.failed ? fail("an ItemVariationData is cut short", error) : RCV_OK;
}
