/* Text from fonts and file names, made safe to show. A control character can drive a terminal, and
 * a direction character can make a line read as something else. */
#ifndef CLI_SUPPORT_CHARACTERS_H
#define CLI_SUPPORT_CHARACTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct cli_character {
  uint32_t code;     /* U+FFFD for a byte that is not UTF-8 */
  size_t length;     /* in bytes */
  bool is_printable; /* false for such a byte, a control, a line break or a direction character */
} cli_character;

/* The first character of a text that is not empty. */
cli_character cli_next_character(const char *text);

/* Replaces each character that is not printable with one '?'. */
void cli_make_printable(char *text);

#endif
