#include "base/options.h"

#include <string.h>

static void copy_fields(void *to, const void *from, size_t size, size_t other_size) {
  const size_t shared = size < other_size ? size : other_size;
  if (shared > sizeof(size_t))
    memcpy((size_t *)to + 1, (const size_t *)from + 1, shared - sizeof(size_t));
}

void rcv_options_init(void *options, size_t size, const void *defaults, size_t defaults_size) {
  if (!options || size < sizeof(size_t)) return;
  memset(options, 0, size);
  *(size_t *)options = size;
  copy_fields(options, defaults, size, defaults_size);
}

void rcv_options_adopt(void *defaults, size_t defaults_size, const void *given) {
  *(size_t *)defaults = defaults_size;
  if (given) copy_fields(defaults, given, defaults_size, *(const size_t *)given);
}
