/* Two fonts opened with one set of options. Each option goes to those of the two that can take it,
 * so that a variable font or a collection can be held against a plain font made from it. */
#ifndef CLI_SUPPORT_FONT_PAIR_H
#define CLI_SUPPORT_FONT_PAIR_H

#include <recurve/font.h>

#include "cli/commands.h"

/* Starts zeroed, but for the paths. */
typedef struct cli_font_pair {
  const char *paths[2];
  rcv_font *fonts[2];
  char *contents[2]; /* of a pipe, which can be read only once */
  size_t sizes[2];
} cli_font_pair;

/* Prints any failure. Close the pair either way. */
cli_exit cli_font_pair_open(cli_font_pair *pair, const rcv_font_options *options);
void cli_font_pair_close(cli_font_pair *pair);

#endif
