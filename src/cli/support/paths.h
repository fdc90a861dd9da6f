/* Taking paths apart and putting them together. */
#ifndef CLI_SUPPORT_PATHS_H
#define CLI_SUPPORT_PATHS_H

#include "cli/support/messages.h"

/* What follows the last slash. */
const char *cli_file_name(const char *path);

/* What follows the last dot of the file's name, or NULL. */
const char *cli_extension(const char *path);

/* The caller frees what these return; NULL when memory runs out. */
char *cli_format_text(const char *format, ...) CLI_PRINTF(1, 2);
char *cli_join_path(const char *folder, const char *name);
char *cli_with_extension(const char *path, const char *extension);
char *cli_file_stem(const char *path); /* the file's name without its extension */

#endif
