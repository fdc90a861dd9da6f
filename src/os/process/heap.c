/* Touching fresh memory, a page fault for each 4 KB, can be a third of a conversion's time in a
 * virtual machine. So freed memory is kept for reuse, and the heap asks for huge pages. These are
 * a program's choices to make, not the library's. */
#define _DEFAULT_SOURCE /* NOLINT(bugprone-reserved-identifier): for madvise */
#include "os/process/heap.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
  HUGE_PAGE_BYTES = 2 << 20,
  LARGEST_HEAP_BLOCK = 32 << 20, /* the most that glibc allows */
  BLOCK_BYTES = LARGEST_HEAP_BLOCK - HUGE_PAGE_BYTES,
  BLOCK_COUNT = 6 /* enough for a CJK font; only addresses are taken, and no memory */
};

/* Never touched or freed: it makes the rest of the heap start on a huge page. */
static void *volatile padding;

static size_t bytes_to_huge_page(uintptr_t address) {
  return HUGE_PAGE_BYTES - address % HUGE_PAGE_BYTES;
}

/* Under a limit, addresses that the heap holds may be missed elsewhere. */
static size_t blocks_to_take(void) {
  struct rlimit space, data;
  const bool is_free = getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur == RLIM_INFINITY &&
                       getrlimit(RLIMIT_DATA, &data) == 0 && data.rlim_cur == RLIM_INFINITY;
  return is_free ? BLOCK_COUNT : 1;
}

void rcv_prepare_heap(void) {
  if (!mallopt(M_MMAP_THRESHOLD, LARGEST_HEAP_BLOCK) ||
      !mallopt(M_TRIM_THRESHOLD, BLOCK_COUNT * LARGEST_HEAP_BLOCK))
    return;
  char *blocks[BLOCK_COUNT];
  size_t count = 0;
  for (const size_t wanted = blocks_to_take(); count < wanted; count++)
    if (!(blocks[count] = malloc(BLOCK_BYTES))) break;
  if (count == 0) return;
  const size_t skipped = bytes_to_huge_page((uintptr_t)blocks[0]);
  const uintptr_t end = (uintptr_t)sbrk(0), start = (uintptr_t)blocks[0] + skipped;
  if (end > start) (void)madvise(blocks[0] + skipped, end - start, MADV_HUGEPAGE);
  while (count > 1) free(blocks[--count]);
  char *shrunk = realloc(blocks[0], skipped);
  padding = shrunk ? shrunk : blocks[0];
}

void rcv_share_heap(void) { (void)mallopt(M_ARENA_MAX, 1); }

#else

void rcv_prepare_heap(void) {}
void rcv_share_heap(void) {}

#endif
