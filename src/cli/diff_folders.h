/* `recurve diff` on two folders: which font is held against which. */
#ifndef CLI_DIFF_FOLDERS_H
#define CLI_DIFF_FOLDERS_H

#include "cli/support/font_pair.h"
#include "cli/support/json.h"

typedef struct cli_folder_diff {
  char **folders; /* two */
  const rcv_font_options *font_options;
  cli_json *json; /* or NULL for text */
  bool is_quiet;
  cli_exit (*compare)(void *context, const char *const paths[2], const rcv_font_options *options);
  void *context;
} cli_folder_diff;

/* Returns the worst status of any pair. A font without a partner is a difference. */
cli_exit cli_diff_folders(const cli_folder_diff *request);

/* The line on stdout that opens the report of one pair. */
void cli_diff_print_verdict(const cli_font_pair *pair, bool differs);

#endif
