/* Finds named instances by a hash of their name or place. A font may have thousands, and may be
 * moved to each in turn. */
#ifndef RCV_LOAD_VARIATION_INSTANCE_INDEX_H
#define RCV_LOAD_VARIATION_INSTANCE_INDEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/array.h"

/* Each entry is a hash above an instance's number. */
typedef RCV_ARRAY(uint64_t) rcv_instance_index;

uint32_t rcv_hash_bytes(const void *bytes, size_t size);

/* Returns false if memory runs out. */
bool rcv_instance_index_add(rcv_instance_index *index, uint32_t hash, uint32_t instance);

/* Call this after the last addition. */
void rcv_instance_index_sort(rcv_instance_index *index);

/* Steps through the instances that were added with a hash, in ascending order. Different keys may
 * share a hash, so the caller checks each one. */
typedef struct rcv_instance_search {
  const rcv_instance_index *index;
  size_t next_entry;
  uint32_t hash, instance;
} rcv_instance_search;

rcv_instance_search rcv_instance_search_start(const rcv_instance_index *index, uint32_t hash);

/* Sets `instance`, or returns false at the end. */
bool rcv_instance_search_next(rcv_instance_search *search);

#endif
