#include "base/array.h"

#include <stdint.h>
#include <string.h>

enum { MIN_CAPACITY = 16 };

bool rcv_array_grow(void *items_address, size_t *capacity, size_t needed, size_t item_size) {
  if (needed > SIZE_MAX / 2 / item_size) return false;
  size_t grown = *capacity < MIN_CAPACITY ? MIN_CAPACITY : 2 * *capacity;
  if (grown < needed) grown = needed;
  void *items;
  memcpy(&items, items_address, sizeof items);
  items = realloc(items, grown * item_size);
  if (!items) return false;
  memcpy(items_address, &items, sizeof items);
  *capacity = grown;
  return true;
}
