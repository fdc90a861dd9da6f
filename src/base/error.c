#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

void rcv_error_set(rcv_error *error, rcv_status status, const char *format, ...) {
  if (!error) return;
  va_list arguments;
  va_start(arguments, format);
  if (vsnprintf(error->message, sizeof error->message, format, arguments) < 0)
    error->message[0] = '\0';
  va_end(arguments);
  rcv_utf8_make_line(error->message);
  error->status = status;
}

void rcv_error_add_context(rcv_error *error, const char *format, ...) {
  if (!error) return;
  char context[sizeof error->message / 2];
  va_list arguments;
  va_start(arguments, format);
  if (vsnprintf(context, sizeof context, format, arguments) < 0) context[0] = '\0';
  va_end(arguments);
  const rcv_error cause = *error;
  rcv_error_set(error, cause.status, "%s: %s", context, cause.message);
}
