/* CFF's INDEX: a list of byte strings. A zeroed one is empty. A failed allocation sets
 * `data.failed`. */
#ifndef RCV_WRITE_CFF_INDEX_H
#define RCV_WRITE_CFF_INDEX_H

#include "base/array.h"
#include "base/buffer.h"
#include "base/reader.h"

typedef struct rcv_cff_index {
  rcv_buffer data;
  RCV_ARRAY(size_t) ends;
} rcv_cff_index;

void rcv_cff_index_free(rcv_cff_index *index);

/* Makes an item of what was appended to `data` since the last one. */
void rcv_cff_index_end_item(rcv_cff_index *index);
rcv_bytes rcv_cff_index_item(const rcv_cff_index *index, size_t item);

/* Where the item starts in `data`. For the count of items, that is where the last one ends. */
static inline size_t rcv_cff_index_start(const rcv_cff_index *index, size_t item) {
  return item ? index->ends.items[item - 1] : 0;
}

/* The caller sees to it that there are at most 65,535 items, and under 4 GB. */
size_t rcv_cff_index_size(const rcv_cff_index *index);
void rcv_cff_index_write(const rcv_cff_index *index, rcv_buffer *out);

/* CFF2 differs only in its count, which has 32 bits. */
size_t rcv_cff2_index_size(const rcv_cff_index *index);
void rcv_cff2_index_write(const rcv_cff_index *index, rcv_buffer *out);

#endif
