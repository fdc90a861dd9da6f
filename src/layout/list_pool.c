#include "layout/list_pool.h"

#include <string.h>

enum { FIRST_SLOT_COUNT = 256 };

void rcv_list_pool_add_singletons(rcv_list_pool *pool, size_t count) {
  pool->failed = !RCV_RESERVE(pool->ids, count) || !RCV_RESERVE(pool->ends, count);
  if (pool->failed) return;
  for (size_t id = 0; id < count; id++) {
    pool->ids.items[id] = (uint16_t)id;
    pool->ends.items[id] = (uint32_t)id + 1;
  }
  pool->ids.count = pool->ends.count = pool->singleton_count = count;
}

void rcv_list_pool_free(rcv_list_pool *pool) {
  free(pool->ids.items);
  free(pool->ends.items);
  free(pool->slots);
  *pool = (rcv_list_pool){0};
}

/* FNV-1a, with the high bits folded in because the table uses the low ones. */
static size_t hash(rcv_id_list list) {
  uint64_t value = 0xCBF29CE484222325U;
  for (size_t i = 0; i < list.count; i++) value = (value ^ list.ids[i]) * 0x100000001B3U;
  return (size_t)(value ^ value >> 32);
}

/* The slot that holds the list, or the free one where it belongs. */
static uint32_t *find_slot(const rcv_list_pool *pool, rcv_id_list list) {
  for (size_t at = hash(list);; at++) {
    uint32_t *slot = &pool->slots[at & (pool->slot_count - 1)];
    if (!*slot) return slot;
    const rcv_id_list held = rcv_list_pool_get(pool, *slot - 1);
    if (held.count == list.count && memcmp(held.ids, list.ids, list.count * sizeof *list.ids) == 0)
      return slot;
  }
}

static bool make_room(rcv_list_pool *pool, size_t length) {
  if (!RCV_RESERVE(pool->ids, pool->ids.count + length) ||
      !RCV_RESERVE(pool->ends, pool->ends.count + 1))
    return false;
  if (2 * (pool->ends.count - pool->singleton_count) < pool->slot_count) return true;
  const size_t slot_count = pool->slot_count ? 2 * pool->slot_count : FIRST_SLOT_COUNT;
  uint32_t *slots = calloc(slot_count, sizeof *slots);
  if (!slots) return false;
  free(pool->slots);
  pool->slots = slots;
  pool->slot_count = slot_count;
  for (uint32_t number = (uint32_t)pool->singleton_count; number < pool->ends.count; number++)
    *find_slot(pool, rcv_list_pool_get(pool, number)) = number + 1;
  return true;
}

static bool is_singleton(const rcv_list_pool *pool, rcv_id_list list) {
  return list.count == 1 && list.ids[0] < pool->singleton_count;
}

uint32_t rcv_list_pool_add(rcv_list_pool *pool, rcv_id_list list) {
  if (is_singleton(pool, list)) return list.ids[0];
  if (list.count == 0) return RCV_EMPTY_LIST;
  pool->failed = pool->failed || !make_room(pool, list.count);
  if (pool->failed) return RCV_EMPTY_LIST;
  uint32_t *slot = find_slot(pool, list);
  if (!*slot) {
    memcpy(pool->ids.items + pool->ids.count, list.ids, list.count * sizeof *list.ids);
    pool->ids.count += list.count;
    pool->ends.items[pool->ends.count++] = (uint32_t)pool->ids.count;
    *slot = (uint32_t)pool->ends.count;
  }
  return *slot - 1;
}

bool rcv_list_pool_has(const rcv_list_pool *pool, rcv_id_list list) {
  return list.count == 0 || is_singleton(pool, list) || (pool->slots && *find_slot(pool, list));
}

static int compare_ids(const void *a, const void *b) {
  return *(const uint16_t *)a - *(const uint16_t *)b;
}

void rcv_id_array_sort(rcv_id_array *array) {
  size_t kept = 1;
  while (kept < array->count && array->items[kept - 1] < array->items[kept]) kept++;
  if (kept >= array->count) return;
  qsort(array->items, array->count, sizeof *array->items, compare_ids);
  kept = 1;
  for (size_t i = 1; i < array->count; i++)
    if (array->items[i] != array->items[kept - 1]) array->items[kept++] = array->items[i];
  array->count = kept;
}

bool rcv_id_list_holds(rcv_id_list list, uint16_t id) {
  return list.count > 0 && bsearch(&id, list.ids, list.count, sizeof id, compare_ids);
}
