#include "cli/support/number_list.h"

#include <math.h>
#include <stdlib.h>

size_t cli_read_numbers(const char **text, char separator, double *numbers, size_t most) {
  for (size_t count = 1;; count++, ++*text) {
    char *end;
    numbers[count - 1] = strtod(*text, &end);
    if (end == *text || !isfinite(numbers[count - 1])) return 0;
    *text = end;
    if (*end != separator || count == most) return count;
  }
}

size_t cli_list_length(const char *text) {
  size_t length = 1;
  for (; *text; text++) length += *text == ',';
  return length;
}
