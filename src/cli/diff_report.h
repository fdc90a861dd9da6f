/* What `recurve diff` prints. */
#ifndef CLI_DIFF_REPORT_H
#define CLI_DIFF_REPORT_H

#include <recurve/diff.h>

#include "cli/support/font_pair.h"
#include "cli/support/json.h"

bool cli_diff_differs(const rcv_diff *diff);

/* These go to stdout. */
void cli_diff_print_worst(const cli_font_pair *pair, const rcv_diff *diff, uint32_t most);
void cli_diff_write_json(cli_json *json, const cli_font_pair *pair, const rcv_diff *diff);

/* One line on stderr, and another for a full comparison. */
void cli_diff_print_summary(const rcv_diff *diff);

#endif
