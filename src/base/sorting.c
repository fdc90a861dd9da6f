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

static int compare_keys(const void *first, const void *second) {
  const rcv_sort_key *a = first, *b = second;
  if (a->key != b->key) return a->key < b->key ? -1 : 1;
  return (a->item > b->item) - (a->item < b->item);
}

/* A short list is sorted by counting the keys below each. That takes more steps than insertion, but
 * has no branch that is hard to predict. The limit is empirical. */
enum { MAX_COUNTED_KEYS = 192, KEYS_AT_ONCE = 8 };

typedef double key_pair __attribute__((vector_size(2 * sizeof(double))));
typedef int64_t count_pair __attribute__((vector_size(sizeof(key_pair))));

void rcv_sort_keys(rcv_sort_key *keys, size_t count) {
  if (count > MAX_COUNTED_KEYS) qsort(keys, count, sizeof *keys, compare_keys);
  if (count > MAX_COUNTED_KEYS || count < 2) return;
  rcv_sort_key unsorted[MAX_COUNTED_KEYS + KEYS_AT_ONCE];
  int64_t below[MAX_COUNTED_KEYS];
  uint8_t ties[MAX_COUNTED_KEYS] = {0};
  memcpy(unsorted, keys, count * sizeof *keys);
  memset(unsorted + count, 0, KEYS_AT_ONCE * sizeof *keys);
  for (size_t first = 0; first < count; first += KEYS_AT_ONCE) {
    key_pair own[KEYS_AT_ONCE / 2];
    count_pair sums[KEYS_AT_ONCE / 2] = {{0}};
    for (size_t k = 0; k < KEYS_AT_ONCE / 2; k++)
      own[k] = (key_pair){unsorted[first + 2 * k].key, unsorted[first + 2 * k + 1].key};
    for (size_t i = 0; i < count; i++)
      for (size_t k = 0; k < KEYS_AT_ONCE / 2; k++) sums[k] -= (count_pair)(own[k] > keys[i].key);
    memcpy(below + first, sums, sizeof sums);
  }
  for (size_t i = 0; i < count; i++) keys[below[i] + ties[below[i]]++] = unsorted[i];
}
