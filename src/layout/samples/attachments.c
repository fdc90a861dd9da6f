#include "layout/samples/attachments.h"

#include "layout/glyph_definitions.h"
#include "layout/subtables.h"

size_t rcv_mark_anchor(rcv_layout *gpos, size_t subtable, uint32_t mark, uint16_t *mark_class) {
  const size_t array = rcv_layout_follow(gpos, subtable, RCV_MARK_ARRAY);
  const size_t index =
      rcv_layout_coverage(gpos, rcv_layout_follow(gpos, subtable, RCV_MARK_COVERAGE), mark);
  *mark_class = 0;
  if (!array || index >= rcv_layout_count(gpos, array, RCV_MARK_RECORD_SIZE)) return 0;
  const size_t record = 2 + index * RCV_MARK_RECORD_SIZE;
  *mark_class = rcv_read_u16(&gpos->reader, array + record);
  return rcv_layout_follow(gpos, array, record + RCV_MARK_RECORD_ANCHOR);
}

rcv_anchor_rows rcv_base_anchors(rcv_layout *gpos, size_t subtable, bool is_ligature,
                                 uint32_t base) {
  const size_t array = rcv_layout_follow(gpos, subtable, RCV_BASE_ARRAY);
  const size_t class_count = rcv_read_u16(&gpos->reader, subtable + RCV_MARK_CLASS_COUNT);
  const size_t index =
      rcv_layout_coverage(gpos, rcv_layout_follow(gpos, subtable, RCV_BASE_COVERAGE), base);
  if (!array || index >= rcv_read_u16(&gpos->reader, array)) return (rcv_anchor_rows){0};
  if (!is_ligature) return (rcv_anchor_rows){array, index, 1, class_count};
  const size_t attach = rcv_layout_entry(gpos, array, 0, index);
  const size_t count = attach ? rcv_layout_count(gpos, attach, 2 * class_count) : 0;
  return (rcv_anchor_rows){attach, 0, count, class_count};
}

size_t rcv_anchor_in_row(rcv_layout *gpos, rcv_anchor_rows rows, size_t row, uint16_t mark_class) {
  if (row >= rows.count || mark_class >= rows.class_count) return 0;
  return rcv_layout_follow(gpos, rows.origin,
                           rcv_layout_item(0, (rows.first + row) * rows.class_count + mark_class));
}

static double coordinate(rcv_layout *gpos, rcv_layout *gdef, size_t anchor, size_t field,
                         size_t device_field) {
  rcv_reader *reader = &gpos->reader;
  const double value = rcv_read_i16(reader, anchor + field);
  if (rcv_read_u16(reader, anchor) != RCV_COORDINATE_WITH_DEVICE) return value;
  const size_t device = rcv_layout_follow(gpos, anchor, device_field);
  if (!device ||
      rcv_read_u16(reader, device + RCV_DEVICE_DELTA_FORMAT) != RCV_DELTA_FORMAT_VARIATION_INDEX)
    return value;
  return value + rcv_round(rcv_gdef_delta(gdef, rcv_read_u16(reader, device),
                                          rcv_read_u16(reader, device + RCV_DEVICE_INNER_INDEX)));
}

static bool place_by_subtable(rcv_layout *gpos, rcv_layout *gdef, size_t subtable,
                              rcv_ligature_mark which, rcv_point *place) {
  uint16_t mark_class;
  const size_t mark = rcv_mark_anchor(gpos, subtable, which.mark, &mark_class);
  const rcv_anchor_rows rows = rcv_base_anchors(gpos, subtable, true, which.ligature);
  if (!mark || rows.count == 0) return false;
  const size_t row = which.component < rows.count ? which.component : rows.count - 1;
  const size_t base = rcv_anchor_in_row(gpos, rows, row, mark_class);
  if (!base) return false;
  place->x = coordinate(gpos, gdef, base, RCV_ANCHOR_X_COORDINATE, RCV_ANCHOR_X_DEVICE) -
             coordinate(gpos, gdef, mark, RCV_ANCHOR_X_COORDINATE, RCV_ANCHOR_X_DEVICE);
  place->y = coordinate(gpos, gdef, base, RCV_ANCHOR_Y_COORDINATE, RCV_ANCHOR_Y_DEVICE) -
             coordinate(gpos, gdef, mark, RCV_ANCHOR_Y_COORDINATE, RCV_ANCHOR_Y_DEVICE);
  return true;
}

/* Within a lookup the first subtable that applies wins, and among lookups the last. */
bool rcv_place_ligature_mark(rcv_layout *gpos, rcv_layout *gdef, const rcv_lookup_indices *lookups,
                             rcv_ligature_mark which, rcv_point *place) {
  for (size_t i = lookups->count; i-- > 0 && rcv_layout_spend(gpos, 1);) {
    const size_t lookup = rcv_layout_lookup(gpos, lookups->items[i]);
    const size_t count = rcv_layout_subtable_count(gpos, lookup);
    for (size_t j = 0; j < count && rcv_layout_spend(gpos, 1); j++) {
      uint16_t type;
      const size_t subtable = rcv_layout_subtable(gpos, lookup, j, RCV_POS_EXTENSION, &type);
      if (type != RCV_POS_MARK_TO_LIGATURE ||
          rcv_gdef_skips(gdef, rcv_lookup_filter(gpos, lookup), which.mark))
        break;
      if (place_by_subtable(gpos, gdef, subtable, which, place)) return true;
    }
  }
  return false;
}
