#include "base/byte_set.h"

#include <string.h>

enum { FIRST_SLOT_COUNT = 64 };

/* 2^64 over the golden ratio, which spreads neighbouring values far apart. */
static const uint64_t hash_factor = 0x9E3779B97F4A7C15U;

void rcv_byte_set_free(rcv_byte_set *set) {
  rcv_buffer_free(&set->data);
  free(set->ends.items);
  free(set->slots);
  *set = (rcv_byte_set){0};
}

rcv_bytes rcv_byte_set_item(const rcv_byte_set *set, size_t number) {
  const size_t start = number ? set->ends.items[number - 1] : 0;
  return (rcv_bytes){set->data.data + start, set->ends.items[number] - start};
}

/* Returns the slot that holds the string, or else the free one where it would go. */
static uint32_t *find_slot(const rcv_byte_set *set, rcv_bytes wanted) {
  uint64_t hash = 0;
  for (size_t i = 0; i < wanted.size; i++) hash = (hash + wanted.data[i] + 1) * hash_factor;
  for (size_t i = (size_t)(hash >> 32);; i++) {
    uint32_t *slot = &set->slots[i & (set->slot_count - 1)];
    if (*slot == 0) return slot;
    const rcv_bytes held = rcv_byte_set_item(set, *slot - 1);
    if (held.size == wanted.size &&
        (held.size == 0 || memcmp(held.data, wanted.data, held.size) == 0))
      return slot;
  }
}

static bool grow(rcv_byte_set *set) {
  const size_t count = set->slot_count ? 2 * set->slot_count : FIRST_SLOT_COUNT;
  /* Even a set of empty strings needs bytes to point to. */
  if (count > UINT32_MAX || !rcv_buffer_reserve(&set->data, 1)) return false;
  uint32_t *slots = calloc(count, sizeof *slots);
  if (!slots) return false;
  free(set->slots);
  set->slots = slots;
  set->slot_count = count;
  for (uint32_t i = 0; i < set->ends.count; i++) *find_slot(set, rcv_byte_set_item(set, i)) = i + 1;
  return true;
}

bool rcv_byte_set_add(rcv_byte_set *set, const void *bytes, size_t size, uint32_t *number) {
  if (2 * set->ends.count >= set->slot_count && !grow(set)) return false;
  uint32_t *slot = find_slot(set, (rcv_bytes){bytes, size});
  if (*slot == 0) {
    rcv_buffer_bytes(&set->data, bytes, size);
    if (set->data.failed || !RCV_PUSH(set->ends, set->data.size)) return false;
    *slot = (uint32_t)set->ends.count;
  }
  *number = *slot - 1;
  return true;
}
