/* Touching fresh memory, a page fault for each 4 KB, can be a third of a conversion's time in a
 * virtual machine. So freed memory is kept for reuse, and the heap asks for huge pages. These are
 * a program's choices to make, not the library's. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise */
#include "os/process/heap.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>

enum {
  HUGE_PAGE_BYTES = 2 << 20,
  LARGEST_HEAP_BLOCK = 32 << 20, /* the most that glibc allows */
  BLOCK_BYTES = LARGEST_HEAP_BLOCK - HUGE_PAGE_BYTES,
  KEPT_FREE_BYTES = 64 << 20
};

/* Never touched or freed: it makes the rest of the heap start on a huge page. */
static void *volatile padding;

static size_t bytes_to_huge_page(uintptr_t address) {
  return HUGE_PAGE_BYTES - address % HUGE_PAGE_BYTES;
}

static char *take_advised_block(void) {
  char *block = malloc(BLOCK_BYTES);
  if (block)
    (void)madvise(block + bytes_to_huge_page((uintptr_t)block), BLOCK_BYTES - HUGE_PAGE_BYTES,
                  MADV_HUGEPAGE);
  return block;
}

void rcv_prepare_heap(void) {
  if (!mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK) || !mallopt(M_TRIM_THRESHOLD, KEPT_FREE_BYTES))
    return;
  char *first = take_advised_block();
  if (!first) return;
  free(take_advised_block());
  char *shrunk = realloc(first, bytes_to_huge_page((uintptr_t)first));
  padding = shrunk ? shrunk : first;
}

#else

void rcv_prepare_heap(void) {}

#endif
