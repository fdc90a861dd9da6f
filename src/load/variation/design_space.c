#include "load/variation/design_space.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAJOR_VERSION = 0, AXES_ARRAY_OFFSET = 4, AXIS_COUNT = 8, AXIS_SIZE = 10 };
enum { INSTANCE_COUNT = 12, INSTANCE_SIZE = 14 };
enum { AXIS_TAG = 0, MIN_VALUE = 4, DEFAULT_VALUE = 8, MAX_VALUE = 12, AXIS_FLAGS = 16 };
enum { AXIS_NAME_ID = 18, AXIS_RECORD_SIZE = 20 };
enum { SUBFAMILY_NAME_ID = 0, COORDINATES = 4, FIXED_SIZE = 4 };
enum { FIXED_PLACES = 5 }; /* five decimals tell all 16.16 numbers apart */

static int32_t read_fixed(rcv_reader *fvar, size_t at) { return (int32_t)rcv_read_u32(fvar, at); }

static int32_t clamp_to_axis(const rcv_design_axis *axis, int32_t coordinate) {
  if (coordinate < axis->minimum) return axis->minimum;
  return coordinate > axis->maximum ? axis->maximum : coordinate;
}

static rcv_design_axis read_axis(rcv_reader *fvar, size_t record) {
  rcv_design_axis axis = {.tag = rcv_read_u32(fvar, record + AXIS_TAG),
                          .minimum = read_fixed(fvar, record + MIN_VALUE),
                          .default_value = read_fixed(fvar, record + DEFAULT_VALUE),
                          .maximum = read_fixed(fvar, record + MAX_VALUE),
                          .flags = rcv_read_u16(fvar, record + AXIS_FLAGS),
                          .name_id = rcv_read_u16(fvar, record + AXIS_NAME_ID)};
  /* The specification has an axis ignored whose values are out of order. */
  if (axis.minimum > axis.default_value || axis.default_value > axis.maximum)
    axis.minimum = axis.maximum = axis.default_value;
  return axis;
}

/* Appends an instance at the default, and returns its coordinates. */
static int32_t *add_instance(rcv_design_space *space, rcv_design_instance instance) {
  int32_t *coordinates = space->coordinates + (size_t)space->instance_count * space->axis_count;
  for (uint32_t axis = 0; axis < space->axis_count; axis++)
    coordinates[axis] = space->axes[axis].default_value;
  instance.coordinates = coordinates;
  space->instances[space->instance_count++] = instance;
  return coordinates;
}

static const int32_t *read_instance(rcv_design_space *space, rcv_reader *fvar, size_t record,
                                    size_t size) {
  const size_t postscript_field = COORDINATES + FIXED_SIZE * (size_t)space->axis_count;
  const uint16_t postscript_id =
      size >= postscript_field + 2 ? rcv_read_u16(fvar, record + postscript_field) : 0;
  /* Some tools write 0, which is the copyright notice, for "none". */
  const rcv_design_instance instance = {
      .subfamily_name_id = rcv_read_u16(fvar, record + SUBFAMILY_NAME_ID),
      .postscript_name_id = postscript_id ? postscript_id : RCV_NO_NAME_ID};
  int32_t *coordinates = add_instance(space, instance);
  for (size_t axis = 0; axis < space->axis_count; axis++)
    coordinates[axis] = clamp_to_axis(&space->axes[axis],
                                      read_fixed(fvar, record + COORDINATES + FIXED_SIZE * axis));
  return coordinates;
}

static rcv_status read_instances(rcv_design_space *space, rcv_reader *fvar, size_t first,
                                 rcv_error *error) {
  const size_t count = rcv_read_u16(fvar, INSTANCE_COUNT), size = rcv_read_u16(fvar, INSTANCE_SIZE);
  if ((count > 0 && size < COORDINATES + FIXED_SIZE * (size_t)space->axis_count) ||
      !rcv_reader_has(fvar, first, count * size))
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "table 'fvar' is damaged: its instance records are cut short");
  space->instances = malloc((count + 1) * sizeof *space->instances);
  space->coordinates = malloc((count + 1) * space->axis_count * sizeof *space->coordinates);
  if (!space->instances || !space->coordinates) return RCV_FAIL_MEMORY(error);
  bool lists_default = false;
  for (size_t i = 0; i < count; i++)
    lists_default |=
        rcv_design_space_is_default(space, read_instance(space, fvar, first + i * size, size));
  if (!lists_default)
    add_instance(space, (rcv_design_instance){NULL, RCV_NO_NAME_ID, RCV_NO_NAME_ID, true});
  return RCV_OK;
}

rcv_status rcv_design_space_reserve_axes(rcv_design_space *space, uint32_t count,
                                         rcv_error *error) {
  if (count > RCV_MAX_AXES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font has %u axes, and the limit is %d", count,
                    RCV_MAX_AXES);
  space->axes = calloc(count + 1, sizeof *space->axes);
  if (!space->axes) return RCV_FAIL_MEMORY(error);
  space->axis_count = count;
  return RCV_OK;
}

rcv_status rcv_design_space_read(rcv_design_space *space, rcv_bytes table, rcv_error *error) {
  *space = (rcv_design_space){0};
  if (table.size == 0) return RCV_OK;
  rcv_reader fvar = {table, false};
  const size_t axes = rcv_read_u16(&fvar, AXES_ARRAY_OFFSET), size = rcv_read_u16(&fvar, AXIS_SIZE);
  const uint16_t count = rcv_read_u16(&fvar, AXIS_COUNT);
  if (count == 0 && !fvar.failed) return RCV_OK;
  if (rcv_read_u16(&fvar, MAJOR_VERSION) != 1 || size < AXIS_RECORD_SIZE ||
      !rcv_reader_has(&fvar, axes, count * size))
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "table 'fvar' is damaged: its version or axis records are not valid");
  RCV_TRY(rcv_design_space_reserve_axes(space, count, error));
  for (size_t i = 0; i < count; i++) space->axes[i] = read_axis(&fvar, axes + i * size);
  return read_instances(space, &fvar, axes + count * size, error);
}

void rcv_design_space_free(rcv_design_space *space) {
  free(space->axes);
  free(space->instances);
  free(space->coordinates);
  *space = (rcv_design_space){0};
}

bool rcv_design_space_same_place(const rcv_design_space *space, const int32_t *first,
                                 const int32_t *second) {
  return memcmp(first, second, space->axis_count * sizeof *first) == 0;
}

bool rcv_design_space_is_default(const rcv_design_space *space, const int32_t *coordinates) {
  for (uint32_t axis = 0; axis < space->axis_count; axis++)
    if (coordinates[axis] != space->axes[axis].default_value) return false;
  return true;
}

int rcv_design_space_find_axis(const rcv_design_space *space, uint32_t tag) {
  for (uint32_t axis = 0; axis < space->axis_count; axis++)
    if (space->axes[axis].tag == tag) return (int)axis;
  return -1;
}

int32_t rcv_design_axis_normalize(const rcv_design_axis *axis, int32_t coordinate) {
  const double offset = (double)clamp_to_axis(axis, coordinate) - axis->default_value;
  if (offset == 0) return 0;
  const double extent = (double)(offset < 0 ? axis->minimum : axis->maximum) - axis->default_value;
  return (int32_t)lround(offset * RCV_FIXED_ONE / fabs(extent));
}

double rcv_coordinate_value(int32_t coordinate) {
  double power = 1, value = 0;
  for (int places = 0; places <= FIXED_PLACES; places++) {
    value = (double)llround(coordinate * power / RCV_FIXED_ONE) / power;
    if (llround(value * RCV_FIXED_ONE) == coordinate) break;
    power *= 10;
  }
  return value;
}

void rcv_buffer_coordinate(rcv_buffer *text, int32_t coordinate) {
  rcv_buffer_decimal(text, rcv_coordinate_value(coordinate), FIXED_PLACES);
}
