#include "load/variation/style_values.h"

enum { MINOR_VERSION = 2, DESIGN_AXIS_SIZE = 4, DESIGN_AXIS_COUNT = 6, DESIGN_AXES_OFFSET = 8 };
enum { ELIDED_FALLBACK_NAME_ID = 18 };
enum { AXIS_TAG = 0, AXIS_NAME_ID = 4, AXIS_ORDERING = 6 };
enum { FORMAT = 0, AXIS_INDEX = 2, AXIS_COUNT = 2, FLAGS = 4, VALUE_NAME_ID = 6, VALUE = 8 };
enum { RANGE_MIN_VALUE = 12, RANGE_MAX_VALUE = 16, LINKED_VALUE = 12 };
enum { AXIS_VALUES = 8, AXIS_VALUE_SIZE = 6 };
enum { FORMAT_PLAIN = 1, FORMAT_RANGE = 2, FORMAT_LINKED = 3, FORMAT_SEVERAL_AXES = 4 };
enum { ELIDABLE_AXIS_VALUE_NAME = 2 };

rcv_style_values rcv_style_values_open(rcv_bytes stat) {
  rcv_style_values values = {.table = {stat, false}, .elided_fallback_name_id = RCV_NO_NAME_ID};
  if (stat.size == 0) return values;
  values.axis_count = rcv_read_u16(&values.table, DESIGN_AXIS_COUNT);
  values.list = rcv_read_u32(&values.table, RCV_STAT_VALUE_LIST_AT);
  values.count = rcv_read_u16(&values.table, RCV_STAT_VALUE_COUNT_AT);
  if (rcv_read_u16(&values.table, MINOR_VERSION) > 0 && stat.size >= ELIDED_FALLBACK_NAME_ID + 2)
    values.elided_fallback_name_id = rcv_read_u16(&values.table, ELIDED_FALLBACK_NAME_ID);
  if (!rcv_reader_has(&values.table, values.list, 2 * values.count)) values.count = 0;
  return values;
}

rcv_style_axis rcv_style_axis_read(rcv_style_values *values, size_t index) {
  rcv_reader *table = &values->table;
  if (index >= values->axis_count) table->failed = true;
  const size_t record =
      rcv_read_u32(table, DESIGN_AXES_OFFSET) + index * rcv_read_u16(table, DESIGN_AXIS_SIZE);
  return (rcv_style_axis){rcv_read_u32(table, record + AXIS_TAG),
                          rcv_read_u16(table, record + AXIS_NAME_ID),
                          rcv_read_u16(table, record + AXIS_ORDERING)};
}

static int32_t read_fixed(rcv_reader *table, size_t at) { return (int32_t)rcv_read_u32(table, at); }

static void add_setting(rcv_style_values *values, size_t axis_index_at, size_t value_at,
                        rcv_style_value *value) {
  const int32_t nominal = read_fixed(&values->table, value_at);
  value->settings[value->setting_count++] =
      (rcv_style_setting){rcv_style_axis_read(values, rcv_read_u16(&values->table, axis_index_at)),
                          nominal, nominal, nominal};
}

void rcv_style_value_read(rcv_style_values *values, size_t index, rcv_style_value *value) {
  rcv_reader *table = &values->table;
  const size_t at = values->list + rcv_read_u16(table, values->list + 2 * index);
  value->format = rcv_read_u16(table, at + FORMAT);
  value->name_id = rcv_read_u16(table, at + VALUE_NAME_ID);
  value->is_elidable = rcv_read_u16(table, at + FLAGS) & ELIDABLE_AXIS_VALUE_NAME;
  value->linked_value = value->format == FORMAT_LINKED ? read_fixed(table, at + LINKED_VALUE) : 0;
  value->setting_count = 0;
  if (value->format >= FORMAT_PLAIN && value->format <= FORMAT_LINKED)
    add_setting(values, at + AXIS_INDEX, at + VALUE, value);
  if (value->format == FORMAT_RANGE) {
    value->settings[0].minimum = read_fixed(table, at + RANGE_MIN_VALUE);
    value->settings[0].maximum = read_fixed(table, at + RANGE_MAX_VALUE);
  }
  const size_t count =
      value->format == FORMAT_SEVERAL_AXES ? rcv_read_u16(table, at + AXIS_COUNT) : 0;
  for (size_t i = 0; count <= RCV_MAX_AXES && i < count; i++) {
    const size_t record = at + AXIS_VALUES + i * AXIS_VALUE_SIZE;
    add_setting(values, record, record + 2, value);
  }
}

rcv_style_match rcv_style_value_match(const rcv_style_value *value, const rcv_design_space *space,
                                      const int32_t *coordinates) {
  rcv_style_match match = {.applies = value->setting_count > 0, .ordering = UINT16_MAX};
  for (size_t i = 0; i < value->setting_count; i++) {
    const rcv_style_setting *setting = &value->settings[i];
    if (setting->axis.ordering < match.ordering) match.ordering = setting->axis.ordering;
    for (uint32_t axis = 0; axis < space->axis_count; axis++) {
      if (space->axes[axis].tag != setting->axis.tag) continue;
      if (coordinates[axis] == setting->nominal)
        match.exact_axes |= (uint64_t)1 << axis;
      else if (coordinates[axis] < setting->minimum || coordinates[axis] > setting->maximum)
        match.applies = false;
    }
  }
  return match;
}
