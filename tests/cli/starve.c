/* Linked over the project's own allocation calls. The one that $STARVE_AT counts to, from 1, fails,
 * and says "starved" on stderr. */
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_starved(void) {
  static atomic_long calls;
  const char *chosen = getenv("STARVE_AT");
  if (!chosen || ++calls != strtol(chosen, NULL, 10)) return false;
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
