/* Lines for the user, on stderr. `file` may be NULL. */
#ifndef CLI_SUPPORT_MESSAGES_H
#define CLI_SUPPORT_MESSAGES_H

#include <recurve/output.h>

#include "cli/commands.h"

#define CLI_PRINTF(format_index, first_argument)                                                   \
  __attribute__((format(printf, format_index, first_argument)))

/* Prints "recurve: FILE: MESSAGE". */
void cli_say(const char *file, const char *format, ...) CLI_PRINTF(2, 3);

/* The same, and returns CLI_FAILED. */
cli_exit cli_fail(const char *file, const char *format, ...) CLI_PRINTF(2, 3);

/* Prints "recurve: FILE: note: MESSAGE". */
void cli_note(const char *file, const char *format, ...) CLI_PRINTF(2, 3);

/* The same for the library's notes, with "warning:" where one is a warning. */
void cli_print_note(const char *file, const rcv_note *note);
void cli_print_notes(const char *file, const rcv_output *output);

#endif
