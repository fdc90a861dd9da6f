#include "load/glyph_definitions.h"

enum { GLYPH_CLASSES = 4, ATTACHMENT_CLASSES = 10, MARK_SETS = 12, VARIATION_STORE = 14 };
enum { MARK_CLASS = 3, LONG_DELTAS = 0x8000, AXIS_RANGE_SIZE = 6 };

rcv_glyph_filter rcv_lookup_filter(rcv_layout *table, size_t lookup) {
  rcv_glyph_filter filter = {lookup ? rcv_read_u16(&table->reader, lookup + 2) : 0, 0};
  if (filter.flags & RCV_LOOKUP_USE_MARK_SET)
    filter.mark_set =
        rcv_read_u16(&table->reader, lookup + 6 + 2 * rcv_layout_subtable_count(table, lookup));
  return filter;
}

static bool has_version(rcv_layout *gdef, uint16_t minor) {
  return gdef->reader.bytes.size > 0 && rcv_read_u16(&gdef->reader, 2) >= minor;
}

bool rcv_gdef_has_classes(rcv_layout *gdef) {
  return has_version(gdef, 0) && rcv_layout_follow(gdef, 0, GLYPH_CLASSES) != 0;
}

static bool is_in_mark_set(rcv_layout *gdef, size_t set, uint32_t glyph) {
  const size_t sets = has_version(gdef, 2) ? rcv_layout_follow(gdef, 0, MARK_SETS) : 0;
  if (!sets || set >= rcv_layout_count(gdef, sets + 2, 4)) return false;
  const uint32_t offset = rcv_read_u32(&gdef->reader, sets + 4 + 4 * set);
  return offset && rcv_layout_coverage(gdef, sets + offset, glyph) != RCV_NOT_COVERED;
}

bool rcv_gdef_skips(rcv_layout *gdef, rcv_glyph_filter filter, uint32_t glyph) {
  if (filter.flags == 0 || !has_version(gdef, 0)) return false;
  const uint16_t kind = rcv_layout_class(gdef, rcv_layout_follow(gdef, 0, GLYPH_CLASSES), glyph);
  if (kind == 0 || kind > MARK_CLASS) return false;
  /* Bits 1 to 3 of the flags ignore glyph classes 1 to 3. */
  if (filter.flags >> kind & 1) return true;
  if (kind != MARK_CLASS) return false;
  if (filter.flags & RCV_LOOKUP_USE_MARK_SET) return !is_in_mark_set(gdef, filter.mark_set, glyph);
  const unsigned attachment = filter.flags >> 8U;
  return attachment != 0 &&
         attachment !=
             rcv_layout_class(gdef, rcv_layout_follow(gdef, 0, ATTACHMENT_CLASSES), glyph);
}

static double region_weight(rcv_layout *table, size_t regions, size_t region) {
  rcv_reader *reader = &table->reader;
  const size_t axis_count = rcv_read_u16(reader, regions);
  if (region >= rcv_read_u16(reader, regions + 2)) return 0;
  double weight = 1;
  for (size_t axis = 0; axis < axis_count && rcv_layout_spend(table, 1); axis++) {
    const size_t at = regions + 4 + (region * axis_count + axis) * AXIS_RANGE_SIZE;
    const int start = rcv_read_i16(reader, at), peak = rcv_read_i16(reader, at + 2);
    const int end = rcv_read_i16(reader, at + 4);
    const int value = axis < table->variation.count ? table->variation.coordinates[axis] : 0;
    const bool is_valid = start <= peak && peak <= end && (start >= 0 || end <= 0);
    if (!is_valid || peak == 0 || value == peak) continue;
    if (value <= start || value >= end) return 0;
    weight *= value < peak ? (double)(value - start) / (peak - start)
                           : (double)(end - value) / (end - peak);
  }
  return weight;
}

static double read_signed(rcv_reader *reader, size_t at, size_t width) {
  if (width == 4) return (int32_t)rcv_read_u32(reader, at);
  return width == 2 ? rcv_read_i16(reader, at) : (int8_t)rcv_read_u8(reader, at);
}

double rcv_store_delta(rcv_layout *table, size_t store, uint16_t outer, uint16_t inner) {
  rcv_reader *reader = &table->reader;
  if (!store || outer >= rcv_layout_count(table, store + 6, 4)) return 0;
  const size_t regions = store + rcv_read_u32(reader, store + 2);
  const size_t data = store + rcv_read_u32(reader, store + 8 + 4 * (size_t)outer);
  if (data == store || inner >= rcv_read_u16(reader, data)) return 0;
  /* A row starts with `wide_count` deltas that are twice as wide as the rest. */
  const uint16_t packing = rcv_read_u16(reader, data + 2);
  const size_t narrow = packing & LONG_DELTAS ? 2 : 1, wide_count = packing % LONG_DELTAS;
  const size_t count = rcv_layout_count(table, data + 4, 2);
  size_t at = data + 6 + 2 * count + inner * narrow * (count + wide_count);
  double delta = 0;
  for (size_t i = 0; i < count && rcv_layout_spend(table, 1); i++) {
    const size_t width = i < wide_count ? 2 * narrow : narrow;
    const double value = read_signed(reader, at, width);
    if (value != 0)
      delta += value * region_weight(table, regions, rcv_read_u16(reader, data + 6 + 2 * i));
    at += width;
  }
  return delta;
}

double rcv_gdef_delta(rcv_layout *gdef, uint16_t outer, uint16_t inner) {
  const size_t store = has_version(gdef, 3) ? rcv_read_u32(&gdef->reader, VARIATION_STORE) : 0;
  return rcv_store_delta(gdef, store, outer, inner);
}
