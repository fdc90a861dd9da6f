/* What `recurve diff` prints. */
#ifndef CLI_DIFF_REPORT_H
#define CLI_DIFF_REPORT_H

#include <recurve/diff.h>

#include "font_pair.h"

/* These go to stdout. */
void cli_diff_print_worst(const cli_font_pair *pair, const rcv_diff *diff, uint32_t most);
void cli_diff_print_json(const cli_font_pair *pair, const rcv_diff *diff);

/* One line on stderr. */
void cli_diff_print_summary(const rcv_diff *diff);

#endif
