/* The value records and anchors of positioning lookups. */
#include "layout/values.h"
#include "write/sfnt/resolver.h"

enum { VALUE_KINDS = 4, VALUE_BITS = 0x0F, DEVICE_BITS = 0xF0 };

static bool has_deltas(const rcv_resolver *resolver, uint16_t formats) {
  return resolver->store && !resolver->keeps_variations && (formats & DEVICE_BITS);
}

/* A value that is 0 at the default has only a device field, which becomes the value's own. */
static uint16_t static_format(uint16_t format) {
  const int lone_devices = format >> VALUE_KINDS & ~format & VALUE_BITS;
  return (uint16_t)((format | lone_devices) & ~(lone_devices << VALUE_KINDS));
}

static void resolve_record(rcv_resolver *resolver, size_t base, size_t record, uint16_t format) {
  if (!(format & DEVICE_BITS)) return;
  uint16_t fields[2 * VALUE_KINDS] = {0};
  for (size_t bit = 0, at = record; bit < RCV_COUNT_OF(fields); bit++) {
    if (!(format >> bit & 1)) continue;
    fields[bit] = rcv_resolver_read(resolver, at);
    at += 2;
  }
  for (size_t kind = 0; kind < VALUE_KINDS; kind++) {
    uint16_t *device = &fields[VALUE_KINDS + kind];
    if (!*device || !rcv_is_variation(resolver, base + *device)) continue;
    fields[kind] = rcv_varied_value(resolver, fields[kind], base + *device);
    *device = 0;
  }
  for (size_t bit = 0, at = record; bit < RCV_COUNT_OF(fields); bit++) {
    if (!(static_format(format) >> bit & 1)) continue;
    rcv_resolver_write(resolver, at, fields[bit]);
    at += 2;
  }
}

/* `count` items from `first`, each `gap` bytes and then a record for either glyph. */
typedef struct record_array {
  size_t base, first, count, gap;
  uint16_t formats[2];
} record_array;

static void resolve_records(rcv_resolver *resolver, record_array array) {
  const size_t first_size = rcv_value_record_size(array.formats[0]);
  const size_t stride = array.gap + first_size + rcv_value_record_size(array.formats[1]);
  if (!rcv_reader_has(&resolver->table.reader, array.first, array.count * stride) ||
      !has_deltas(resolver, array.formats[0] | array.formats[1]))
    return;
  for (size_t i = 0; i < array.count && rcv_layout_spend(&resolver->table, 4); i++) {
    const size_t record = array.first + i * stride + array.gap;
    resolve_record(resolver, array.base, record, array.formats[0]);
    resolve_record(resolver, array.base, record + first_size, array.formats[1]);
  }
}

/* Returns the source's format. */
static uint16_t resolve_format(rcv_resolver *resolver, size_t at) {
  const uint16_t format = rcv_resolver_read(resolver, at);
  if (has_deltas(resolver, format)) rcv_resolver_write(resolver, at, static_format(format));
  return format;
}

static void resolve_single(rcv_resolver *resolver, size_t subtable, bool is_list) {
  resolve_records(
      resolver,
      (record_array){
          .base = subtable,
          .first =
              subtable + (is_list ? RCV_SINGLE_POS_VALUE_RECORDS : RCV_SINGLE_POS_VALUE_RECORD),
          .count = is_list ? rcv_resolver_read(resolver, subtable + RCV_SINGLE_POS_VALUE_COUNT) : 1,
          .formats = {resolve_format(resolver, subtable + RCV_SINGLE_POS_VALUE_FORMAT)}});
}

static void resolve_pairs(rcv_resolver *resolver, size_t subtable, bool has_classes) {
  rcv_layout *table = &resolver->table;
  const uint16_t left = resolve_format(resolver, subtable + RCV_PAIR_POS_VALUE_FORMAT_1);
  const uint16_t right = resolve_format(resolver, subtable + RCV_PAIR_POS_VALUE_FORMAT_2);
  if (has_classes) {
    rcv_classes_size(table, rcv_layout_follow(table, subtable, RCV_PAIR_POS_CLASS_DEF_1));
    rcv_classes_size(table, rcv_layout_follow(table, subtable, RCV_PAIR_POS_CLASS_DEF_2));
    const size_t count =
        (size_t)rcv_resolver_read(resolver, subtable + RCV_PAIR_POS_CLASS_1_COUNT) *
        rcv_resolver_read(resolver, subtable + RCV_PAIR_POS_CLASS_2_COUNT);
    resolve_records(
        resolver,
        (record_array){subtable, subtable + RCV_PAIR_POS_CLASS_1_RECORDS, count, 0, {left, right}});
    return;
  }
  rcv_offsets sets =
      rcv_offsets_open(table, subtable, RCV_PAIR_POS_PAIR_SET_COUNT, RCV_OFFSET16_SIZE);
  for (size_t set; (set = rcv_offsets_next(&sets));)
    resolve_records(resolver, (record_array){set,
                                             set + RCV_COUNT_SIZE,
                                             rcv_resolver_read(resolver, set),
                                             RCV_GLYPH_ID_SIZE,
                                             {left, right}});
}

/* An anchor that names a point also has the coordinates that shapers use for unhinted text. */
static void resolve_anchors(rcv_resolver *resolver, rcv_offsets anchors) {
  for (size_t anchor; (anchor = rcv_offsets_next(&anchors));) {
    const uint16_t format = rcv_resolver_read(resolver, anchor);
    bool becomes_plain = rcv_reader_has(&resolver->table.reader, anchor, RCV_ANCHOR_X_DEVICE) &&
                         format == RCV_COORDINATE_WITH_POINT && !resolver->keeps_points;
    resolver->names_points |= becomes_plain;
    if (format == RCV_COORDINATE_WITH_DEVICE) {
      becomes_plain = rcv_resolve_value(resolver, anchor + RCV_ANCHOR_X_COORDINATE, anchor,
                                        anchor + RCV_ANCHOR_X_DEVICE);
      becomes_plain &= rcv_resolve_value(resolver, anchor + RCV_ANCHOR_Y_COORDINATE, anchor,
                                         anchor + RCV_ANCHOR_Y_DEVICE);
    }
    if (becomes_plain) rcv_resolver_write(resolver, anchor, RCV_COORDINATE_PLAIN);
  }
}

static void resolve_anchor_rows(rcv_resolver *resolver, size_t base, size_t count_field,
                                size_t columns) {
  rcv_offsets anchors = rcv_offsets_open(&resolver->table, base, count_field, columns ? 2 : 0);
  anchors.left *= columns;
  resolve_anchors(resolver, anchors);
}

static void resolve_marks(rcv_resolver *resolver, size_t subtable, bool has_ligatures) {
  rcv_layout *table = &resolver->table;
  const size_t class_count = rcv_resolver_read(resolver, subtable + RCV_MARK_CLASS_COUNT);
  const size_t targets = rcv_layout_follow(table, subtable, RCV_BASE_ARRAY);
  rcv_coverage_size(table, rcv_layout_follow(table, subtable, RCV_BASE_COVERAGE));
  resolve_anchors(resolver,
                  rcv_offsets_open(table, rcv_layout_follow(table, subtable, RCV_MARK_ARRAY), 0,
                                   RCV_MARK_RECORD_SIZE));
  if (!has_ligatures) {
    resolve_anchor_rows(resolver, targets, 0, class_count);
    return;
  }
  rcv_offsets ligatures = rcv_offsets_open(table, targets, 0, RCV_OFFSET16_SIZE);
  for (size_t ligature; (ligature = rcv_offsets_next(&ligatures));)
    resolve_anchor_rows(resolver, ligature, 0, class_count);
}

static void resolve_subtable(rcv_resolver *resolver, size_t subtable, uint16_t type) {
  const uint16_t format = rcv_resolver_read(resolver, subtable);
  /* Shapers pass over formats that they do not know. */
  if (format != 1 && !(format == 2 && type <= RCV_POS_PAIR)) return;
  switch (type) {
  case RCV_POS_SINGLE: resolve_single(resolver, subtable, format == 2); break;
  case RCV_POS_PAIR: resolve_pairs(resolver, subtable, format == 2); break;
  case RCV_POS_CURSIVE:
    resolve_anchor_rows(resolver, subtable, RCV_CURSIVE_ENTRY_EXIT_COUNT, 2);
    break;
  case RCV_POS_MARK_TO_BASE:
  case RCV_POS_MARK_TO_LIGATURE:
  case RCV_POS_MARK_TO_MARK:
    resolve_marks(resolver, subtable, type == RCV_POS_MARK_TO_LIGATURE);
    break;
  default: break;
  }
}

void rcv_resolve_gpos_lookup(rcv_resolver *resolver, size_t lookup) {
  const size_t count = rcv_layout_subtable_count(&resolver->table, lookup);
  for (size_t i = 0; i < count && rcv_layout_spend(&resolver->table, 1); i++) {
    uint16_t type;
    const size_t subtable =
        rcv_layout_subtable(&resolver->table, lookup, i, RCV_POS_EXTENSION, &type);
    if (subtable) resolve_subtable(resolver, subtable, type);
  }
}

void rcv_resolve_gpos(rcv_resolver *resolver) {
  rcv_layout *table = &resolver->table;
  rcv_offsets lookups = rcv_offsets_open(table, rcv_layout_follow(table, 0, RCV_LAYOUT_LOOKUP_LIST),
                                         0, RCV_OFFSET16_SIZE);
  for (size_t lookup; (lookup = rcv_offsets_next(&lookups));)
    rcv_resolve_gpos_lookup(resolver, lookup);
}
