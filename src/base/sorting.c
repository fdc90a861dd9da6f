#include "base/sorting.h"

#include <stdlib.h>
#include <string.h>

size_t rcv_sort_unique(void *items, size_t count, size_t item_size, rcv_compare_function order,
                       rcv_compare_function key) {
  if (count == 0) return 0;
  qsort(items, count, item_size, order);
  char *bytes = items;
  size_t kept = 1;
  for (size_t i = 1; i < count; i++)
    if (key(bytes + (kept - 1) * item_size, bytes + i * item_size) != 0)
      memmove(bytes + kept++ * item_size, bytes + i * item_size, item_size);
  return kept;
}
