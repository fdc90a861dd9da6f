/* Linked over the project's own allocation calls. The one that $STARVE_AT counts to, from 1, fails,
 * and says "starved" on stderr. Only the first call from each place counts, which keeps that short.
 */
#include <errno.h>
#include <execinfo.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { FRAMES = 6, PLACE_BITS = 16 };

static bool is_new_place(void) {
  static atomic_bool seen[1 << PLACE_BITS];
  void *frames[FRAMES];
  uint64_t hash = 0;
  /* Frames count from this program's own address, which differs from run to run; others do not
   * count at all. */
  for (int i = backtrace(frames, FRAMES); i-- > 0;) {
    const uintptr_t below = (uintptr_t)seen - (uintptr_t)frames[i];
    if (below < UINT32_MAX) hash = (hash + below) * 0x9E3779B97F4A7C15;
  }
  return !atomic_exchange(&seen[hash >> (64 - PLACE_BITS)], true);
}

static bool is_starved(void) {
  static atomic_long calls;
  const char *chosen = getenv("STARVE_AT");
  if (!chosen || !is_new_place() || ++calls != strtol(chosen, NULL, 10)) return false;
  (void)fputs("starved\n", stderr);
  errno = ENOMEM;
  return true;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses): the linker sets the names
 */
#define WRAP(name, parameters, arguments)                                                          \
  void *__real_##name parameters;                                                                  \
  void *__wrap_##name parameters { return is_starved() ? NULL : __real_##name arguments; }

WRAP(malloc, (size_t size), (size))
WRAP(calloc, (size_t count, size_t size), (count, size))
WRAP(realloc, (void *block, size_t size), (block, size))
WRAP(strdup, (const char *text), (text))
WRAP(strndup, (const char *text, size_t size), (text, size))
/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */
