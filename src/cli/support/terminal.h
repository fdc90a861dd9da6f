/* Showing a picture on the terminal that stdout is. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <recurve/output.h>

#include "cli/commands.h"

/* False if TERM says that the terminal takes no escape sequences. */
bool cli_terminal_shows_pictures(void);

/* The output's main part is a PNG. A failure is printed. */
cli_exit cli_show_picture(const rcv_output *output);

#endif
