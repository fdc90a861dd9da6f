/* Filling in an rcv_error. Every call here accepts a NULL error. */
#ifndef RCV_BASE_ERROR_H
#define RCV_BASE_ERROR_H

#include <recurve/status.h>

#define RCV_PRINTF(format_index, first_argument)                                                   \
  __attribute__((format(printf, format_index, first_argument)))

/* Control characters, which a font's own text may hold, become spaces. */
void rcv_error_set(rcv_error *error, rcv_status status, const char *format, ...) RCV_PRINTF(3, 4);

/* Puts "CONTEXT: " before the message. */
void rcv_error_add_context(rcv_error *error, const char *format, ...) RCV_PRINTF(2, 3);

/* Sets the error and yields its status. A macro, so that analysers see the value. */
#define RCV_FAIL(error, status, ...) (rcv_error_set((error), (status), __VA_ARGS__), (status))
#define RCV_FAIL_MEMORY(error) RCV_FAIL((error), RCV_ERROR_MEMORY, "out of memory")

/* Returns from the caller if `call` fails. */
#define RCV_TRY(call)                                                                              \
  do {                                                                                             \
    const rcv_status tried_status = (call);                                                        \
    if (tried_status != RCV_OK) return tried_status;                                               \
  } while (0)

#endif
