/* How calls fail, and the conventions that the whole API shares.
 *
 * A call that can fail returns an rcv_status and takes an rcv_error last, which may be NULL.
 * The library never prints or exits, and has no global state: separate objects may be used from
 * separate threads. Every rcv_*_destroy accepts NULL.
 *
 * Options travel in a struct. Fill it with rcv_*_options_init(&options, sizeof options) and then
 * set fields: the size lets later releases add fields without breaking this caller. NULL options
 * mean the defaults, and a struct that skipped its init call is RCV_ERROR_ARGUMENT. Structs that
 * the library hands out by pointer may grow at their end, and enums may gain values.
 */
#ifndef RECURVE_STATUS_H
#define RECURVE_STATUS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "version.h"

#if defined(__GNUC__)
#define RCV_API __attribute__((visibility("default")))
#else
#define RCV_API
#endif

#ifdef __cplusplus
#define RCV_BEGIN_DECLS extern "C" {
#define RCV_END_DECLS }
#else
#define RCV_BEGIN_DECLS
#define RCV_END_DECLS
#endif

RCV_BEGIN_DECLS

typedef enum rcv_status {
  RCV_OK = 0,
  RCV_ERROR_MEMORY = 1,      /* an allocation failed */
  RCV_ERROR_ARGUMENT = 2,    /* the caller's value makes no sense */
  RCV_ERROR_FILE = 3,        /* a file cannot be read or written */
  RCV_ERROR_DAMAGED = 4,     /* the input is not what it should be */
  RCV_ERROR_UNSUPPORTED = 5, /* sound input that this job or format cannot take */
  RCV_ERROR_LIMIT = 6,       /* past one of the documented limits */
  RCV_ERROR_CANCELLED = 7,   /* the progress callback said stop */
  RCV_ERROR_WARNING = 8      /* a warning, which the `strict` option makes an error */
} rcv_status;

/* Written only on failure. The message is one line: the glyph or table where known, the cause and
 * any remedy. It does not repeat a path that the caller passed to the failing call. */
typedef struct rcv_error {
  rcv_status status;
  char message[1020];
} rcv_error;

/* The library's version, as "MAJOR.MINOR.PATCH". */
RCV_API const char *rcv_version(void);

RCV_END_DECLS
#endif
