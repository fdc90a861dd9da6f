/* GPOS's lookup types 1 to 6. */
#include "layout/rules/readers.h"
#include "layout/subtables.h"
#include "layout/values.h"

static void add_value(rcv_rule_reader *reader, size_t record, size_t size, size_t base) {
  rcv_reader_has(&reader->table->reader, record, size);
  rcv_rule_add_result(reader, record);
  rcv_rule_add_result(reader, base);
  rcv_rule_finish(reader);
}

static void take_covered(rcv_rule_reader *reader) {
  for (size_t i = 0; i < reader->covered.count; i++)
    rcv_reader_take(reader, reader->covered.items[i]);
}

void rcv_read_single_pos(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  reader->subtable.value_formats[0] = rcv_reader_u16(reader, start + RCV_SINGLE_POS_VALUE_FORMAT);
  const size_t size = rcv_value_record_size(reader->subtable.value_formats[0]);
  rcv_reader_cover(reader, coverage);
  if (rcv_reader_u16(reader, start + RCV_SUBTABLE_FORMAT) == 1) {
    rcv_rule_add_set(reader, rcv_reader_add_set(reader, &reader->covered));
    add_value(reader, start + RCV_SINGLE_POS_VALUE_RECORD, size, start);
    take_covered(reader);
    return;
  }
  const size_t count = rcv_layout_count(reader->table, start + RCV_SINGLE_POS_VALUE_COUNT, size);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t index = rcv_layout_coverage(reader->table, coverage, glyph);
    if (index >= count) continue;
    rcv_rule_add_glyph(reader, glyph);
    add_value(reader, start + RCV_SINGLE_POS_VALUE_RECORDS + index * size, size, start);
    rcv_reader_take(reader, glyph);
  }
}

static void read_glyph_pairs(rcv_rule_reader *reader, size_t start, size_t coverage, size_t size) {
  const size_t record_size = RCV_GLYPH_ID_SIZE + size;
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t first = reader->covered.items[i];
    const size_t set =
        rcv_reader_follow(reader, start, RCV_PAIR_POS_PAIR_SET_COUNT, coverage, first);
    const size_t count = set ? rcv_layout_count(reader->table, set, record_size) : 0;
    for (size_t j = 0; j < count && rcv_layout_spend(reader->table, 1); j++) {
      const size_t record = set + RCV_COUNT_SIZE + j * record_size;
      const uint16_t second = rcv_reader_u16(reader, record);
      /* Of records that are repeated or out of order, a shaper's search finds only some. */
      if (rcv_layout_search(reader->table, set + RCV_COUNT_SIZE, count, record_size, second) !=
          record)
        continue;
      rcv_rule_add_glyph(reader, first);
      rcv_rule_add_glyph(reader, second);
      add_value(reader, record + RCV_GLYPH_ID_SIZE, size, set);
    }
  }
}

static bool is_all_zeros(rcv_rule_reader *reader, size_t record, size_t size) {
  for (size_t at = record; at < record + size; at += 2)
    if (rcv_reader_u16(reader, at) != 0) return false;
  return true;
}

/* Pairs of 0 are left out. But where the second glyph has a value, a match passes over that glyph,
 * so a row of zeros keeps one pair. */
static void read_class_row(rcv_rule_reader *reader, size_t start, uint32_t first, size_t row,
                           size_t column_count, size_t size) {
  bool needs_pair = reader->subtable.value_formats[1] != 0;
  const rcv_class_sets *columns = &reader->classes[1];
  if (column_count > columns->count) column_count = columns->count;
  for (size_t column = 0; column < column_count && rcv_layout_spend(reader->table, 1); column++) {
    const size_t record = row + column * size;
    if (is_all_zeros(reader, record, size) && !(needs_pair && column + 1 == column_count)) continue;
    rcv_rule_add_set(reader, first);
    rcv_rule_add_set(reader, columns->items[column]);
    add_value(reader, record, size, start);
    needs_pair &= columns->items[column] == RCV_EMPTY_LIST;
  }
}

static void read_class_pairs(rcv_rule_reader *reader, size_t start, size_t size) {
  rcv_layout *table = reader->table;
  const size_t row_count = rcv_reader_u16(reader, start + RCV_PAIR_POS_CLASS_1_COUNT);
  const size_t column_count = rcv_reader_u16(reader, start + RCV_PAIR_POS_CLASS_2_COUNT);
  rcv_class_sets *rows = &reader->classes[0];
  reader->subtable.has_class_pairs = true;
  rcv_reader_classify(reader, rcv_layout_follow(table, start, RCV_PAIR_POS_CLASS_DEF_1),
                      &reader->covered, rows);
  rcv_reader_classify(reader, rcv_layout_follow(table, start, RCV_PAIR_POS_CLASS_DEF_2), NULL,
                      &reader->classes[1]);
  for (size_t row = 0; row < row_count && row < rows->count; row++) {
    if (rows->items[row] == RCV_EMPTY_LIST) continue;
    read_class_row(reader, start, rows->items[row],
                   start + RCV_PAIR_POS_CLASS_1_RECORDS + row * column_count * size, column_count,
                   size);
    const rcv_id_list glyphs = rcv_list_pool_get(reader->rules->sets, rows->items[row]);
    for (size_t i = 0; i < glyphs.count; i++) rcv_reader_take(reader, glyphs.ids[i]);
  }
}

void rcv_read_pair_pos(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  uint16_t *formats = reader->subtable.value_formats;
  formats[0] = rcv_reader_u16(reader, start + RCV_PAIR_POS_VALUE_FORMAT_1);
  formats[1] = rcv_reader_u16(reader, start + RCV_PAIR_POS_VALUE_FORMAT_2);
  const size_t size = rcv_value_record_size(formats[0]) + rcv_value_record_size(formats[1]);
  rcv_reader_cover(reader, coverage);
  if (rcv_reader_u16(reader, start + RCV_SUBTABLE_FORMAT) == 1)
    read_glyph_pairs(reader, start, coverage, size);
  else
    read_class_pairs(reader, start, size);
}

/* Adds the glyph's rule, if any of the `count` offsets at `first` leads to an anchor. One
 * for a class without marks does not count. */
static void add_anchors(rcv_rule_reader *reader, uint16_t glyph, size_t base, size_t first,
                        size_t count) {
  bool has_anchor = false;
  rcv_rule_add_glyph(reader, glyph);
  for (size_t i = 0; i < count && rcv_layout_spend(reader->table, 1); i++) {
    const size_t class_count = reader->subtable.mark_class_count;
    const bool has_use =
        class_count == 0 ||
        rcv_id_list_holds(rcv_id_list_of(&reader->mark_classes), (uint16_t)(i % class_count));
    const size_t anchor =
        has_use ? rcv_layout_follow(reader->table, base, first - base + 2 * i) : 0;
    has_anchor |= anchor != 0;
    rcv_rule_add_result(reader, anchor);
  }
  reader->rule_is_void |= !has_anchor;
  rcv_rule_finish(reader);
}

void rcv_read_cursive_pos(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = rcv_layout_follow(reader->table, start, RCV_SUBTABLE_COVERAGE);
  const size_t count = rcv_layout_count(reader->table, start + RCV_CURSIVE_ENTRY_EXIT_COUNT,
                                        RCV_ENTRY_EXIT_RECORD_SIZE);
  rcv_reader_cover(reader, coverage);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t index = rcv_layout_coverage(reader->table, coverage, glyph);
    if (index < count)
      add_anchors(reader, glyph, start,
                  start + RCV_CURSIVE_ENTRY_EXIT_RECORDS + index * RCV_ENTRY_EXIT_RECORD_SIZE, 2);
  }
}

/* Adds the marks' rules, and leaves the bases in `covered`. Returns their coverage table. */
static size_t read_marks(rcv_rule_reader *reader, size_t start) {
  rcv_layout *table = reader->table;
  const size_t coverage = rcv_layout_follow(table, start, RCV_MARK_COVERAGE);
  const size_t array = rcv_layout_follow(table, start, RCV_MARK_ARRAY);
  const size_t count = array ? rcv_layout_count(table, array, RCV_MARK_RECORD_SIZE) : 0;
  reader->subtable.mark_class_count = rcv_reader_u16(reader, start + RCV_MARK_CLASS_COUNT);
  reader->mark_classes.count = 0;
  rcv_reader_cover(reader, coverage);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const size_t index = rcv_layout_coverage(table, coverage, reader->covered.items[i]);
    if (index >= count) continue;
    const size_t record = 2 + index * RCV_MARK_RECORD_SIZE;
    const uint16_t mark_class = rcv_reader_u16(reader, array + record);
    if (mark_class >= reader->subtable.mark_class_count) continue;
    rcv_rule_add_glyph(reader, reader->covered.items[i]);
    rcv_rule_add_result(reader, mark_class);
    rcv_rule_add_result(reader, rcv_layout_follow(table, array, record + RCV_MARK_RECORD_ANCHOR));
    reader->subtable.mark_count += rcv_rule_finish(reader);
    if (!RCV_PUSH(reader->mark_classes, mark_class)) table->out_of_memory = true;
  }
  rcv_id_array_sort(&reader->mark_classes);
  const bool has_bases =
      reader->subtable.mark_count > 0 && rcv_reader_u16(reader, start + RCV_BASE_ARRAY);
  const size_t base_coverage = has_bases ? rcv_layout_follow(table, start, RCV_BASE_COVERAGE) : 0;
  rcv_reader_cover(reader, base_coverage);
  return base_coverage;
}

void rcv_read_mark_pos(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = read_marks(reader, start);
  const size_t array = rcv_layout_follow(reader->table, start, RCV_BASE_ARRAY);
  const size_t class_count = reader->subtable.mark_class_count;
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t index = rcv_layout_coverage(reader->table, coverage, glyph);
    if (index < rcv_reader_u16(reader, array))
      add_anchors(reader, glyph, array, rcv_layout_item(array, index * class_count), class_count);
  }
}

void rcv_read_mark_ligature_pos(rcv_rule_reader *reader, size_t start) {
  const size_t coverage = read_marks(reader, start);
  const size_t array = rcv_layout_follow(reader->table, start, RCV_BASE_ARRAY);
  for (size_t i = 0; i < reader->covered.count; i++) {
    const uint16_t glyph = reader->covered.items[i];
    const size_t attach = rcv_reader_follow(reader, array, 0, coverage, glyph);
    if (attach)
      add_anchors(reader, glyph, attach, attach + RCV_COUNT_SIZE,
                  (size_t)rcv_reader_u16(reader, attach) * reader->subtable.mark_class_count);
  }
}
