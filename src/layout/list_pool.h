/* Lists of 16-bit ids, such as sets of glyphs. Each list is stored once, so two lists are equal
 * exactly when their numbers are. */
#ifndef RCV_LAYOUT_LIST_POOL_H
#define RCV_LAYOUT_LIST_POOL_H

#include <stdint.h>

#include "base/array.h"

/* The number of the list without members. */
#define RCV_EMPTY_LIST UINT32_MAX

typedef struct rcv_id_list {
  const uint16_t *ids;
  size_t count;
} rcv_id_list;

typedef RCV_ARRAY(uint16_t) rcv_id_array;

/* A zeroed pool is empty. A failed allocation sticks. */
typedef struct rcv_list_pool {
  rcv_id_array ids;
  RCV_ARRAY(uint32_t) ends; /* of each list, in `ids` */
  uint32_t *slots;          /* a hash table of 1 + a list's number */
  size_t slot_count, singleton_count;
  bool failed;
} rcv_list_pool;

/* Starts an empty pool so that, for each id below `count`, list number id holds just that id. */
void rcv_list_pool_add_singletons(rcv_list_pool *pool, size_t count);
void rcv_list_pool_free(rcv_list_pool *pool);

/* The list's number; RCV_EMPTY_LIST on failure. `list` must not lie in the pool. */
uint32_t rcv_list_pool_add(rcv_list_pool *pool, rcv_id_list list);
bool rcv_list_pool_has(const rcv_list_pool *pool, rcv_id_list list);

/* The members stay in place until the next list is added. */
static inline rcv_id_list rcv_list_pool_get(const rcv_list_pool *pool, uint32_t number) {
  static const uint16_t none[1];
  if (number == RCV_EMPTY_LIST) return (rcv_id_list){none, 0};
  const size_t start = number ? pool->ends.items[number - 1] : 0;
  return (rcv_id_list){pool->ids.items + start, pool->ends.items[number] - start};
}

static inline rcv_id_list rcv_id_list_of(const rcv_id_array *array) {
  return (rcv_id_list){array->items, array->count};
}

/* Sorts the ids and removes repeats. */
void rcv_id_array_sort(rcv_id_array *array);

/* The list must be sorted. */
bool rcv_id_list_holds(rcv_id_list list, uint16_t id);

#endif
