#include "base/options.h"

#include <string.h>

/* A larger size means that the field was never initialised. No options struct will come near
 * this, and a stale address on the stack is far above it. */
enum { MAX_OPTIONS_SIZE = 4096 };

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

rcv_status rcv_options_accept(void *defaults, size_t defaults_size, const void *given,
                              rcv_error *error) {
  const size_t given_size = given ? *(const size_t *)given : defaults_size;
  if (given_size <= sizeof(size_t) || given_size > MAX_OPTIONS_SIZE)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the options were not initialised; call their rcv_*_options_init(&options, "
                    "sizeof options) before setting fields");
  *(size_t *)defaults = defaults_size;
  if (given) copy_fields(defaults, given, defaults_size, given_size);
  return RCV_OK;
}
