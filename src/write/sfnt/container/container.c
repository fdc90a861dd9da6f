/* The plain OpenType file. */
#include "write/sfnt/container/container.h"
#include "spec/sfnt.h"

/* The header's searchRange has 16 bits. */
enum { MAX_TABLES = 4095 };
static const uint32_t whole_file_checksum = 0xB1B0AFBA;

static uint32_t checksum(rcv_bytes bytes) {
  uint32_t sum = 0;
  size_t at = 0;
  for (; at + 4 <= bytes.size; at += 4)
    sum += RCV_TAG(bytes.data[at], bytes.data[at + 1], bytes.data[at + 2], bytes.data[at + 3]);
  for (int shift = 24; at < bytes.size; at++, shift -= 8) sum += (uint32_t)bytes.data[at] << shift;
  return sum;
}

uint32_t rcv_sfnt_flavor(const rcv_table_set *set) {
  return rcv_table_set_get(set, RCV_TAG_GLYF).size > 0 ? RCV_TAG(0, 1, 0, 0)
                                                       : RCV_TAG('O', 'T', 'T', 'O');
}

rcv_status rcv_write_directory(rcv_table_set *set, rcv_buffer *directory, uint32_t *file_size,
                               rcv_error *error) {
  const size_t count = set->tables.count;
  if (count > MAX_TABLES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font has %zu tables, and the limit is %d", count,
                    MAX_TABLES);
  rcv_table_set_write_u32(set, RCV_TAG_HEAD, RCV_HEAD_CHECKSUM_ADJUSTMENT, 0);
  rcv_buffer_u32(directory, rcv_sfnt_flavor(set));
  rcv_buffer_u16(directory, (uint16_t)count);
  rcv_add_search_hints(directory, count, RCV_TABLE_RECORD_SIZE);
  uint64_t offset = RCV_SFNT_HEADER_SIZE + count * RCV_TABLE_RECORD_SIZE;
  uint32_t total = 0;
  for (size_t i = 0; i < count; i++) {
    const rcv_set_table *table = &set->tables.items[i];
    const uint64_t end = offset + ((table->bytes.size + 3) & ~(size_t)3);
    if (end > INT32_MAX)
      return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font would be larger than %d bytes", INT32_MAX);
    const uint32_t sum = checksum(table->bytes);
    rcv_buffer_u32(directory, table->tag);
    rcv_buffer_u32(directory, sum);
    rcv_buffer_u32(directory, (uint32_t)offset);
    rcv_buffer_u32(directory, (uint32_t)table->bytes.size);
    total += sum;
    offset = end;
  }
  *file_size = (uint32_t)offset;
  total += checksum((rcv_bytes){directory->data, directory->size});
  rcv_table_set_write_u32(set, RCV_TAG_HEAD, RCV_HEAD_CHECKSUM_ADJUSTMENT,
                          whole_file_checksum - total);
  directory->failed |= set->failed;
  return rcv_buffer_status(directory, error);
}

uint32_t rcv_directory_checksum(const rcv_buffer *directory, size_t index) {
  rcv_reader reader = {{directory->data, directory->size}, false};
  return rcv_read_u32(&reader, RCV_SFNT_HEADER_SIZE + index * RCV_TABLE_RECORD_SIZE +
                                   RCV_TABLE_RECORD_CHECKSUM);
}

rcv_status rcv_write_opentype(rcv_table_set *set, rcv_buffer *file, rcv_error *error) {
  uint32_t size;
  RCV_TRY(rcv_write_directory(set, file, &size, error));
  if (!rcv_buffer_reserve(file, size - file->size)) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < set->tables.count; i++) {
    rcv_buffer_bytes(file, set->tables.items[i].bytes.data, set->tables.items[i].bytes.size);
    rcv_pad_to_four(file);
  }
  return rcv_buffer_status(file, error);
}
