#include "write/cff/index.h"

enum { COUNT_BYTES = 2 };

void rcv_cff_index_free(rcv_cff_index *index) {
  rcv_buffer_free(&index->data);
  free(index->ends.items);
  *index = (rcv_cff_index){0};
}

void rcv_cff_index_end_item(rcv_cff_index *index) {
  if (!RCV_PUSH(index->ends, index->data.size)) index->data.failed = true;
}

rcv_bytes rcv_cff_index_item(const rcv_cff_index *index, size_t item) {
  const size_t start = rcv_cff_index_start(index, item);
  return (rcv_bytes){index->data.data + start, index->ends.items[item] - start};
}

/* Offsets count from 1. */
static size_t offset_width(const rcv_cff_index *index) {
  const size_t last = index->data.size + 1;
  return last < 1 << 8 ? 1 : last < 1 << 16 ? 2 : last < 1 << 24 ? 3 : 4;
}

size_t rcv_cff_index_size(const rcv_cff_index *index) {
  if (index->ends.count == 0) return COUNT_BYTES;
  return COUNT_BYTES + 1 + (index->ends.count + 1) * offset_width(index) + index->data.size;
}

void rcv_cff_index_write(const rcv_cff_index *index, rcv_buffer *out) {
  out->failed |= index->data.failed;
  rcv_buffer_u16(out, (uint16_t)index->ends.count);
  if (index->ends.count == 0) return;
  const size_t width = offset_width(index);
  rcv_buffer_u8(out, (uint8_t)width);
  for (size_t i = 0; i <= index->ends.count; i++) {
    const size_t offset = 1 + (i ? index->ends.items[i - 1] : 0);
    for (size_t byte = width; byte-- > 0;) rcv_buffer_u8(out, (uint8_t)(offset >> 8 * byte));
  }
  rcv_buffer_bytes(out, index->data.data, index->data.size);
}

size_t rcv_cff2_index_size(const rcv_cff_index *index) {
  return sizeof(uint32_t) - COUNT_BYTES + rcv_cff_index_size(index);
}

void rcv_cff2_index_write(const rcv_cff_index *index, rcv_buffer *out) {
  rcv_buffer_zeros(out, sizeof(uint32_t) - COUNT_BYTES);
  rcv_cff_index_write(index, out);
}
