#ifndef RCV_BASE_SORTING_H
#define RCV_BASE_SORTING_H

#include <stddef.h>

typedef int (*rcv_compare_function)(const void *a, const void *b);

/* Sorts by `order`, keeps the first of each run that `key` finds equal, and returns their count. */
size_t rcv_sort_unique(void *items, size_t count, size_t item_size, rcv_compare_function order,
                       rcv_compare_function key);

#endif
