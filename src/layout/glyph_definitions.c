#include "layout/glyph_definitions.h"

rcv_glyph_filter rcv_lookup_filter(rcv_layout *table, size_t lookup) {
  rcv_glyph_filter filter = {lookup ? rcv_read_u16(&table->reader, lookup + RCV_LOOKUP_FLAG) : 0,
                             0};
  if (filter.flags & RCV_LOOKUP_USE_MARK_SET)
    filter.mark_set = rcv_read_u16(
        &table->reader, lookup + RCV_LOOKUP_SUBTABLE_OFFSETS +
                            RCV_OFFSET16_SIZE * rcv_layout_subtable_count(table, lookup));
  return filter;
}

static bool has_version(rcv_layout *gdef, uint16_t minor) {
  return gdef->reader.bytes.size > 0 &&
         rcv_read_u16(&gdef->reader, RCV_LAYOUT_MINOR_VERSION) >= minor;
}

bool rcv_gdef_has_classes(rcv_layout *gdef) {
  return has_version(gdef, 0) && rcv_layout_follow(gdef, 0, RCV_GDEF_GLYPH_CLASS_DEF) != 0;
}

static bool is_in_mark_set(rcv_layout *gdef, size_t set, uint32_t glyph) {
  const size_t sets = has_version(gdef, RCV_GDEF_VERSION_WITH_MARK_SETS)
                          ? rcv_layout_follow(gdef, 0, RCV_GDEF_MARK_GLYPH_SETS_DEF)
                          : 0;
  if (!sets || set >= rcv_layout_count(gdef, sets + RCV_MARK_GLYPH_SET_COUNT, RCV_OFFSET32_SIZE))
    return false;
  const uint32_t offset =
      rcv_read_u32(&gdef->reader, sets + RCV_MARK_GLYPH_SET_COVERAGES + RCV_OFFSET32_SIZE * set);
  return offset && rcv_layout_coverage(gdef, sets + offset, glyph) != RCV_NOT_COVERED;
}

bool rcv_gdef_skips(rcv_layout *gdef, rcv_glyph_filter filter, uint32_t glyph) {
  if (filter.flags == 0 || !has_version(gdef, 0)) return false;
  const uint16_t kind =
      rcv_layout_class(gdef, rcv_layout_follow(gdef, 0, RCV_GDEF_GLYPH_CLASS_DEF), glyph);
  if (kind == 0 || kind > RCV_GLYPH_CLASS_MARK) return false;
  /* Bits 1 to 3 of the flags ignore glyph classes 1 to 3. */
  if (filter.flags >> kind & 1) return true;
  if (kind != RCV_GLYPH_CLASS_MARK) return false;
  if (filter.flags & RCV_LOOKUP_USE_MARK_SET) return !is_in_mark_set(gdef, filter.mark_set, glyph);
  const unsigned attachment = filter.flags >> RCV_LOOKUP_MARK_ATTACHMENT_SHIFT;
  return attachment != 0 &&
         attachment != rcv_layout_class(
                           gdef, rcv_layout_follow(gdef, 0, RCV_GDEF_MARK_ATTACH_CLASS_DEF), glyph);
}

double rcv_gdef_delta(rcv_layout *gdef, uint16_t outer, uint16_t inner) {
  const size_t store = has_version(gdef, RCV_GDEF_VERSION_WITH_STORE)
                           ? rcv_read_u32(&gdef->reader, RCV_GDEF_ITEM_VAR_STORE)
                           : 0;
  return rcv_layout_delta(gdef, store, (rcv_delta_set_index){outer, inner});
}
