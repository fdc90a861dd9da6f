#include "load/container/tables.h"

#include "base/sorting.h"
#include "spec/sfnt.h"

static size_t find_directory(rcv_reader *file, uint32_t face_index) {
  if (file->bytes.size < sizeof(uint32_t) || rcv_read_u32(file, 0) != RCV_TAG('t', 't', 'c', 'f'))
    return 0;
  return rcv_read_u32(file, RCV_TTC_DIRECTORY_OFFSETS + sizeof(uint32_t) * (size_t)face_index);
}

uint32_t rcv_count_faces(rcv_bytes file) {
  rcv_reader header = {file, false};
  if (rcv_read_u32(&header, 0) != RCV_TAG('t', 't', 'c', 'f')) return 1;
  return rcv_read_u32(&header, RCV_TTC_NUM_FONTS);
}

/* False if the table does not lie within the file. */
static bool read_record(rcv_reader *file, size_t directory, size_t index, rcv_table *table) {
  const size_t record = directory + RCV_SFNT_HEADER_SIZE + index * RCV_TABLE_RECORD_SIZE;
  const size_t offset = rcv_read_u32(file, record + RCV_TABLE_RECORD_OFFSET);
  const size_t size = rcv_read_u32(file, record + RCV_TABLE_RECORD_LENGTH);
  *table = (rcv_table){.tag = rcv_read_u32(file, record)};
  if (size == 0) return !file->failed;
  if (!rcv_reader_has(file, offset, size)) return false;
  table->bytes = (rcv_bytes){file->bytes.data + offset, size};
  return true;
}

rcv_status rcv_tables_check(rcv_bytes sfnt, uint32_t face_index, rcv_error *error) {
  rcv_reader file = {sfnt, false};
  const size_t directory = find_directory(&file, face_index);
  const size_t count = rcv_read_u16(&file, directory + RCV_SFNT_NUM_TABLES);
  if (!rcv_reader_has(&file, directory, RCV_SFNT_HEADER_SIZE + count * RCV_TABLE_RECORD_SIZE) ||
      file.failed)
    return rcv_fail_cut_short("its table directory", error);
  for (size_t i = 0; i < count; i++) {
    rcv_table table;
    if (!read_record(&file, directory, i, &table))
      return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                      "the file is cut short: table '%s' runs past its end",
                      rcv_tag_name(table.tag).text);
  }
  return RCV_OK;
}

static int compare_tags(const void *first, const void *second) {
  const rcv_table *a = first, *b = second;
  return (a->tag > b->tag) - (a->tag < b->tag);
}

/* By tag, and then by place in the file, so that the order never depends on the sort. */
static int compare_tables(const void *first, const void *second) {
  const rcv_table *a = first, *b = second;
  if (a->tag != b->tag) return compare_tags(a, b);
  if (a->bytes.data != b->bytes.data) return a->bytes.data < b->bytes.data ? -1 : 1;
  return (a->bytes.size > b->bytes.size) - (a->bytes.size < b->bytes.size);
}

rcv_status rcv_tables_list(rcv_tables *tables, rcv_bytes sfnt, uint32_t face_index,
                           rcv_error *error) {
  rcv_reader file = {sfnt, false};
  const size_t directory = find_directory(&file, face_index);
  const size_t count = rcv_read_u16(&file, directory + RCV_SFNT_NUM_TABLES);
  for (size_t i = 0; i < count; i++) {
    rcv_table table;
    if (!read_record(&file, directory, i, &table)) return rcv_fail_cut_short("its tables", error);
    if (table.bytes.size > 0 && !RCV_PUSH(*tables, table)) return RCV_FAIL_MEMORY(error);
  }
  tables->count = rcv_sort_unique(tables->items, tables->count, sizeof(rcv_table), compare_tables,
                                  compare_tags);
  return RCV_OK;
}

rcv_bytes rcv_tables_find(const rcv_tables *tables, uint32_t tag) {
  for (size_t i = 0; i < tables->count; i++)
    if (tables->items[i].tag == tag) return tables->items[i].bytes;
  return (rcv_bytes){NULL, 0};
}

void rcv_hide_color_bitmaps(rcv_bytes sfnt, uint32_t face_index, rcv_buffer *copy) {
  rcv_reader file = {sfnt, false};
  rcv_buffer_bytes(copy, sfnt.data, sfnt.size);
  const size_t directory = find_directory(&file, face_index);
  for (size_t i = 0; i < rcv_read_u16(&file, directory + RCV_SFNT_NUM_TABLES); i++) {
    const size_t record = directory + RCV_SFNT_HEADER_SIZE + i * RCV_TABLE_RECORD_SIZE;
    if (rcv_tag_index("CBDTCBLC", rcv_read_u32(&file, record)) >= 0)
      rcv_buffer_set_u32(copy, record, 0);
  }
}

rcv_tag_text rcv_tag_name(uint32_t tag) {
  rcv_tag_text name = {{0}};
  for (int i = 0; i < 4; i++) {
    const uint8_t byte = (uint8_t)(tag >> (24 - 8 * i));
    name.text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
  }
  for (int i = 3; i > 0 && name.text[i] == ' '; i--) name.text[i] = '\0';
  return name;
}
