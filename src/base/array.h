/* Growable typed arrays. A zeroed array is empty; release it with free(array.items). */
#ifndef RCV_BASE_ARRAY_H
#define RCV_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define RCV_COUNT_OF(fixed_array) (sizeof(fixed_array) / sizeof((fixed_array)[0]))

/* NOLINTBEGIN(bugprone-macro-parentheses,bugprone-sizeof-expression): any item type may be given */
#define RCV_ARRAY(type)                                                                            \
  struct {                                                                                         \
    type *items;                                                                                   \
    size_t count, capacity;                                                                        \
  }

/* Makes room for `needed` items in all; false when memory runs out. Arguments are evaluated more
 * than once. */
#define RCV_RESERVE(array, needed)                                                                 \
  ((needed) <= (array).capacity ||                                                                 \
   rcv_array_grow(&(array).items, &(array).capacity, (needed), sizeof *(array).items))
/* NOLINTEND(bugprone-macro-parentheses,bugprone-sizeof-expression) */

/* Appends a value; false when memory runs out. */
#define RCV_PUSH(array, ...)                                                                       \
  (RCV_RESERVE(array, (array).count + 1) &&                                                        \
   ((array).items[(array).count] = (__VA_ARGS__), (array).count++, true))

/* `items_address` is the address of the array's item pointer. */
bool rcv_array_grow(void *items_address, size_t *capacity, size_t needed, size_t item_size);

#endif
