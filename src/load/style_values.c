#include "load/style_values.h"

#include <string.h>

#include "load/font_limits.h"
#include "load/tags.h"

enum {
  AXIS_SIZE_AT = 4,
  AXIS_COUNT_AT = 6,
  AXIS_LIST_AT = 8,
  AXIS_ORDER_AT = 6,
  FORMAT_RANGE = 2,
  FORMAT_SEVERAL_AXES = 4,
  SETTINGS_AT = 8,
  SETTING_SIZE = 6,
  FLAG_ELIDABLE = 2
};

rcv_style_values rcv_style_values_open(const rcv_font *font) {
  rcv_style_values values = {.font = font, .table = {rcv_font_table(font, RCV_TAG_STAT), false}};
  if (values.table.bytes.size == 0) return values;
  values.list = rcv_read_u32(&values.table, RCV_STAT_VALUE_LIST_AT);
  values.count = rcv_read_u16(&values.table, RCV_STAT_VALUE_COUNT_AT);
  if (!rcv_reader_has(&values.table, values.list, 2 * values.count)) values.count = 0;
  return values;
}

static double read_fixed(rcv_reader *table, size_t at) {
  return (int32_t)rcv_read_u32(table, at) / 65536.0;
}

/* An axis that the font does not vary along holds everywhere. */
static void test_axis(rcv_style_values *values, uint16_t index, size_t nominal_at, bool has_range,
                      rcv_style_value *value) {
  rcv_reader *table = &values->table;
  if (index >= rcv_read_u16(table, AXIS_COUNT_AT)) table->failed = true;
  const size_t record =
      rcv_read_u32(table, AXIS_LIST_AT) + (size_t)index * rcv_read_u16(table, AXIS_SIZE_AT);
  const rcv_tag_text tag = rcv_tag_name(rcv_read_u32(table, record));
  const uint16_t order = rcv_read_u16(table, record + AXIS_ORDER_AT);
  if (order < value->order) value->order = order;
  const rcv_font_axis *axis;
  for (uint32_t i = 0; (axis = rcv_font_get_axis(values->font, i)) != NULL; i++) {
    if (strcmp(axis->tag, tag.text) != 0) continue;
    if (axis->value == read_fixed(table, nominal_at))
      value->exact_axes |= (uint64_t)1 << i;
    else if (!has_range || axis->value < read_fixed(table, nominal_at + 4) ||
             axis->value > read_fixed(table, nominal_at + 8))
      value->applies = false;
  }
}

rcv_style_value rcv_style_value_read(rcv_style_values *values, size_t index) {
  rcv_reader *table = &values->table;
  const size_t at = values->list + rcv_read_u16(table, values->list + 2 * index);
  const uint16_t format = rcv_read_u16(table, at), axis_or_count = rcv_read_u16(table, at + 2);
  rcv_style_value value = {.applies = format >= 1 && format <= FORMAT_SEVERAL_AXES,
                           .is_elidable = rcv_read_u16(table, at + 4) & FLAG_ELIDABLE,
                           .name_id = rcv_read_u16(table, at + 6),
                           .order = UINT16_MAX};
  if (!value.applies) return value;
  if (format != FORMAT_SEVERAL_AXES) {
    test_axis(values, axis_or_count, at + SETTINGS_AT, format == FORMAT_RANGE, &value);
    return value;
  }
  value.applies = axis_or_count <= RCV_MAX_AXES;
  for (size_t i = 0; i < axis_or_count && value.applies; i++) {
    const size_t setting = at + SETTINGS_AT + i * SETTING_SIZE;
    test_axis(values, rcv_read_u16(table, setting), setting + 2, false, &value);
  }
  return value;
}
