#include "layout/glyph_definitions.h"

enum { GLYPH_CLASSES = 4, ATTACHMENT_CLASSES = 10, MARK_SETS = 12, VARIATION_STORE = 14 };
enum { MARK_CLASS = 3 };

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

double rcv_gdef_delta(rcv_layout *gdef, uint16_t outer, uint16_t inner) {
  const size_t store = has_version(gdef, 3) ? rcv_read_u32(&gdef->reader, VARIATION_STORE) : 0;
  return rcv_layout_delta(gdef, store, (rcv_delta_set_index){outer, inner});
}
