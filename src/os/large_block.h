#ifndef RCV_OS_LARGE_BLOCK_H
#define RCV_OS_LARGE_BLOCK_H

#include <stddef.h>
#include <stdint.h>

/* Memory for a picture, in huge pages where the system has them: faulting in small ones takes
 * longer than drawing. Returns the start of `size` bytes, or NULL; the caller frees `*block`. */
uint8_t *rcv_allocate_large(size_t size, void **block);

#endif
