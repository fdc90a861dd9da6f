#include "base/ranges.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MAX_DIGITS = 8, MAX_WILDCARD_DIGITS = 6, BITS_PER_DIGIT = 4 };
static const char hexadecimal_digits[] = "0123456789abcdefABCDEF";

static const char *skip_prefix(const char *text) {
  return strncasecmp(text, "U+", 2) == 0 || strncasecmp(text, "0x", 2) == 0 ? text + 2 : text;
}

/* Returns what follows the number, or NULL if there is none. */
static const char *read_number(const char *text, bool is_hexadecimal, uint32_t *number) {
  if (is_hexadecimal) text = skip_prefix(text);
  const size_t digits = strspn(text, is_hexadecimal ? hexadecimal_digits : "0123456789");
  if (digits == 0 || digits > MAX_DIGITS) return NULL;
  *number = (uint32_t)strtoul(text, NULL, is_hexadecimal ? 16 : 10);
  return text + digits;
}

static bool read_wildcards(const char *text, rcv_range *found) {
  const size_t digits = strspn(text, hexadecimal_digits), marks = strspn(text + digits, "?");
  if (marks == 0 || digits + marks > MAX_WILDCARD_DIGITS || text[digits + marks]) return false;
  found->first = (uint32_t)strtoul(text, NULL, 16) << BITS_PER_DIGIT * marks;
  found->last = found->first + (1U << BITS_PER_DIGIT * marks) - 1;
  return true;
}

bool rcv_read_range(const char *text, bool is_hexadecimal, rcv_range *found) {
  if (is_hexadecimal && read_wildcards(skip_prefix(text), found)) return true;
  text = read_number(text, is_hexadecimal, &found->first);
  if (!text) return false;
  found->last = *text == '-' ? UINT32_MAX : found->first;
  if (*text == '-' && *++text) text = read_number(text, is_hexadecimal, &found->last);
  return text && *text == '\0' && found->first <= found->last;
}
