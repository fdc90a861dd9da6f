#ifndef RCV_BASE_SORTING_H
#define RCV_BASE_SORTING_H

#include <stddef.h>
#include <stdint.h>

typedef int (*rcv_compare_function)(const void *a, const void *b);

/* Sorts by `order`, keeps the first of each run that `key` finds equal, and returns their count. */
size_t rcv_sort_unique(void *items, size_t count, size_t item_size, rcv_compare_function order,
                       rcv_compare_function key);

typedef struct rcv_sort_key {
  double key;
  uint32_t item;
} rcv_sort_key;

/* Ascending. The items must ascend beforehand, and equal keys keep that order. */
void rcv_sort_keys(rcv_sort_key *keys, size_t count);

#endif
