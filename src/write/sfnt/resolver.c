#include "write/sfnt/resolver.h"

rcv_offsets rcv_offsets_open(rcv_layout *table, size_t base, size_t count_field, size_t stride) {
  const size_t count = base ? rcv_layout_count(table, base + count_field, stride) : 0;
  return (rcv_offsets){table, base, count_field + stride, stride, count};
}

size_t rcv_offsets_next(rcv_offsets *offsets) {
  while (offsets->left > 0 && rcv_layout_spend(offsets->table, 1)) {
    const size_t target = rcv_layout_follow(offsets->table, offsets->base, offsets->at);
    offsets->left--;
    offsets->at += offsets->stride;
    if (target) return target;
  }
  return 0;
}

static size_t ranges_size(rcv_layout *table, size_t start) {
  if (rcv_read_u16(&table->reader, start) != RCV_RANGES_FORMAT) table->reader.failed = true;
  return RCV_RANGES_RECORDS +
         RCV_RANGE_SIZE * rcv_layout_count(table, start + RCV_RANGES_COUNT, RCV_RANGE_SIZE);
}

size_t rcv_coverage_size(rcv_layout *table, size_t coverage) {
  if (!coverage) return 0;
  if (rcv_read_u16(&table->reader, coverage) != RCV_GLYPH_ARRAY_FORMAT)
    return ranges_size(table, coverage);
  return RCV_COVERAGE_RECORDS + RCV_GLYPH_ID_SIZE * rcv_layout_count(table,
                                                                     coverage + RCV_COVERAGE_COUNT,
                                                                     RCV_GLYPH_ID_SIZE);
}

size_t rcv_classes_size(rcv_layout *table, size_t classes) {
  if (!classes) return 0;
  if (rcv_read_u16(&table->reader, classes) != RCV_GLYPH_ARRAY_FORMAT)
    return ranges_size(table, classes);
  return RCV_CLASS_DEF_VALUES + 2 * rcv_layout_count(table, classes + RCV_CLASS_DEF_GLYPH_COUNT, 2);
}

bool rcv_is_variation(rcv_resolver *resolver, size_t device) {
  return device && !resolver->keeps_variations &&
         rcv_resolver_read(resolver, device + RCV_DEVICE_DELTA_FORMAT) ==
             RCV_DELTA_FORMAT_VARIATION_INDEX;
}

uint16_t rcv_varied_value(rcv_resolver *resolver, uint16_t value, size_t device) {
  if (!resolver->store) return value;
  const rcv_delta_set_index index = {rcv_resolver_read(resolver, device + RCV_DEVICE_OUTER_INDEX),
                                     rcv_resolver_read(resolver, device + RCV_DEVICE_INNER_INDEX)};
  return rcv_fword((int16_t)value +
                   rcv_layout_delta(resolver->store_table, resolver->store, index));
}

bool rcv_resolve_value(rcv_resolver *resolver, size_t value_at, size_t base, size_t device_at) {
  const size_t device = rcv_layout_follow(&resolver->table, base, device_at - base);
  if (!rcv_is_variation(resolver, device)) return !device;
  rcv_resolver_write(resolver, value_at,
                     rcv_varied_value(resolver, rcv_resolver_read(resolver, value_at), device));
  rcv_resolver_write(resolver, device_at, 0);
  return true;
}
