#include "layout/values.h"

#include <math.h>

#include "layout/glyph_definitions.h"

enum { LOCAL_8_BIT_DELTAS = 3 };

void rcv_device_sizes(rcv_layout *table, size_t device, uint32_t *start_size, uint32_t *end_size) {
  *start_size = rcv_read_u16(&table->reader, device + RCV_DEVICE_START_SIZE);
  *end_size = rcv_read_u16(&table->reader, device + RCV_DEVICE_END_SIZE);
}

int rcv_device_correction(rcv_layout *table, size_t device, uint32_t size) {
  const unsigned format = rcv_read_u16(&table->reader, device + RCV_DEVICE_DELTA_FORMAT);
  if (format == 0 || format > LOCAL_8_BIT_DELTAS) return 0;
  const unsigned width = 1U << format;
  const size_t bit =
      (size_t)(size - rcv_read_u16(&table->reader, device + RCV_DEVICE_START_SIZE)) * width;
  const unsigned byte = rcv_read_u8(&table->reader, device + RCV_DEVICE_DELTA_VALUES + bit / 8);
  const int value = (int)(byte >> (8 - width - bit % 8) & ((1U << width) - 1));
  return value < 1 << (width - 1) ? value : value - (1 << width);
}

rcv_layout_length rcv_layout_read_length(rcv_layout *table, int16_t at_default, size_t device) {
  rcv_layout_length length = {at_default, RCV_NO_VARIATION_INDEX, 0};
  if (!device) return length;
  if (rcv_read_u16(&table->reader, device + RCV_DEVICE_DELTA_FORMAT) ==
      RCV_DELTA_FORMAT_VARIATION_INDEX) {
    length.variation_index = rcv_read_u32(&table->reader, device);
    return length;
  }
  uint32_t size, end_size;
  rcv_device_sizes(table, device, &size, &end_size);
  for (; size <= end_size && !length.device && rcv_layout_spend(table, 1); size++)
    if (rcv_device_correction(table, device, size) != 0) length.device = device;
  return length;
}

static uint16_t read_if_present(rcv_layout *table, uint16_t format, size_t record, unsigned bit) {
  if (!(format & bit)) return 0;
  return rcv_read_u16(&table->reader, record + rcv_value_record_size(format & (bit - 1)));
}

rcv_layout_length rcv_layout_read_field(rcv_layout *table, uint16_t format, size_t record,
                                        size_t base, rcv_value_field field) {
  const unsigned bit = 1U << field;
  const size_t device = read_if_present(table, format, record, bit << RCV_VALUE_FIELD_COUNT);
  return rcv_layout_read_length(table, (int16_t)read_if_present(table, format, record, bit),
                                device ? base + device : 0);
}

rcv_value_record rcv_layout_read_value(rcv_layout *table, uint16_t format, size_t record,
                                       size_t base) {
  rcv_value_record value;
  for (rcv_value_field field = 0; field < RCV_VALUE_FIELD_COUNT; field++)
    value.fields[field] = rcv_layout_read_field(table, format, record, base, field);
  return value;
}

rcv_layout_anchor rcv_layout_read_anchor(rcv_layout *table, size_t anchor) {
  if (!anchor) {
    const rcv_layout_length zero = rcv_layout_read_length(table, 0, 0);
    return (rcv_layout_anchor){zero, zero};
  }
  const bool has_devices = rcv_read_u16(&table->reader, anchor) == RCV_COORDINATE_WITH_DEVICE;
  const size_t x_device = has_devices ? rcv_layout_follow(table, anchor, RCV_ANCHOR_X_DEVICE) : 0;
  const size_t y_device = has_devices ? rcv_layout_follow(table, anchor, RCV_ANCHOR_Y_DEVICE) : 0;
  return (rcv_layout_anchor){
      rcv_layout_read_length(table, rcv_read_i16(&table->reader, anchor + RCV_ANCHOR_X_COORDINATE),
                             x_device),
      rcv_layout_read_length(table, rcv_read_i16(&table->reader, anchor + RCV_ANCHOR_Y_COORDINATE),
                             y_device)};
}

int rcv_layout_length_at(rcv_layout *gdef, rcv_layout_length length) {
  if (length.variation_index == RCV_NO_VARIATION_INDEX || !gdef->position) return length.at_default;
  const double delta = rcv_gdef_delta(gdef, (uint16_t)(length.variation_index >> 16),
                                      (uint16_t)length.variation_index);
  return (int)fmax(INT16_MIN, fmin(INT16_MAX, length.at_default + round(delta)));
}
