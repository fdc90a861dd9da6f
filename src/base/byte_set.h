/* A set of byte strings, numbered from 0 in the order in which they are first added. */
#ifndef RCV_BASE_BYTE_SET_H
#define RCV_BASE_BYTE_SET_H

#include "base/array.h"
#include "base/buffer.h"
#include "base/reader.h"

/* A zeroed set is empty. */
typedef struct rcv_byte_set {
  rcv_buffer data;
  RCV_ARRAY(size_t) ends;
  uint32_t *slots;   /* an open hash table of numbers plus 1 */
  size_t slot_count; /* a power of two, over twice the count of strings */
} rcv_byte_set;

void rcv_byte_set_free(rcv_byte_set *set);

/* Copies the string in unless an equal one is there, and gives its number. Returns false when
 * memory runs out. */
bool rcv_byte_set_add(rcv_byte_set *set, const void *bytes, size_t size, uint32_t *number);

static inline size_t rcv_byte_set_count(const rcv_byte_set *set) { return set->ends.count; }

/* The bytes are valid until the next string is added, and are not aligned. */
rcv_bytes rcv_byte_set_item(const rcv_byte_set *set, size_t number);

#endif
