#include "cli/support/messages.h"

#include <stdarg.h>
#include <stdio.h>

#include "cli/support/characters.h"

enum { LONGEST_LINE = 6144 };

static void print_line(const char *file, const char *kind, const char *format, va_list arguments) {
  char message[LONGEST_LINE / 3], line[LONGEST_LINE];
  (void)vsnprintf(message, sizeof message, format, arguments);
  (void)snprintf(line, sizeof line, "%.4000s%s%s%s", file ? file : "", file ? ": " : "", kind,
                 message);
  /* A file name or an argument may hold a line break or a terminal escape. */
  cli_make_printable(line);
  (void)fprintf(stderr, "recurve: %s\n", line);
}

cli_exit cli_fail(const char *file, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_line(file, "", format, arguments);
  va_end(arguments);
  return CLI_FAILED;
}

void cli_say(const char *file, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_line(file, "", format, arguments);
  va_end(arguments);
}

void cli_note(const char *file, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_line(file, "note: ", format, arguments);
  va_end(arguments);
}

void cli_print_note(const char *file, const rcv_note *note) {
  cli_say(file, "%s: %s", note->is_warning ? "warning" : "note", note->text);
}

void cli_print_notes(const char *file, const rcv_output *output) {
  const rcv_note *note;
  for (size_t i = 0; (note = rcv_output_get_note_details(output, i)); i++)
    cli_print_note(file, note);
}
