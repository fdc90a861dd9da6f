/* NOLINTNEXTLINE(bugprone-reserved-identifier): the C library's switch for madvise */
#define _DEFAULT_SOURCE
#include "os/large_block.h"

#include <stdlib.h>
#include <sys/mman.h>

uint8_t *rcv_allocate_large(size_t size, void **block) {
#ifdef MADV_HUGEPAGE
  /* A huge page is 2 MiB on x86-64. MIN_SIZE is empirical. */
  enum { HUGE_PAGE = 2 << 20, MIN_SIZE = 256 << 10 }; /* bytes */
  if (size >= MIN_SIZE) {
    const size_t whole_pages = (size + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
    uint8_t *start = *block = malloc(whole_pages + HUGE_PAGE);
    if (!start) return NULL;
    start += -(uintptr_t)start % HUGE_PAGE;
    (void)madvise(start, whole_pages, MADV_HUGEPAGE); /* only advice */
    return start;
  }
#endif
  return *block = malloc(size);
}
