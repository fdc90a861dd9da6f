#include "load/variation/instance_index.h"

/* FNV-1a. */
uint32_t rcv_hash_bytes(const void *bytes, size_t size) {
  uint32_t hash = 2166136261U;
  for (size_t i = 0; i < size; i++) hash = (hash ^ ((const uint8_t *)bytes)[i]) * 16777619U;
  return hash;
}

bool rcv_instance_index_add(rcv_instance_index *index, uint32_t hash, uint32_t instance) {
  return RCV_PUSH(*index, (uint64_t)hash << 32 | instance);
}

static int compare_entries(const void *first, const void *second) {
  const uint64_t *a = first, *b = second;
  return (*a > *b) - (*a < *b);
}

void rcv_instance_index_sort(rcv_instance_index *index) {
  if (index->count > 0) qsort(index->items, index->count, sizeof *index->items, compare_entries);
}

rcv_instance_search rcv_instance_search_start(const rcv_instance_index *index, uint32_t hash) {
  size_t low = 0;
  for (size_t high = index->count; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (index->items[middle] >> 32 < hash)
      low = middle + 1;
    else
      high = middle;
  }
  return (rcv_instance_search){.index = index, .next_entry = low, .hash = hash};
}

bool rcv_instance_search_next(rcv_instance_search *search) {
  const rcv_instance_index *index = search->index;
  if (search->next_entry == index->count || index->items[search->next_entry] >> 32 != search->hash)
    return false;
  search->instance = (uint32_t)index->items[search->next_entry++];
  return true;
}
