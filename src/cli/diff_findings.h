/* What `recurve diff --full` prints beside the glyphs. */
#ifndef CLI_DIFF_FINDINGS_H
#define CLI_DIFF_FINDINGS_H

#include <recurve/diff.h>

#include "cli/support/json.h"

/* These go to stdout. `most` is for each aspect. */
void cli_diff_print_findings(const rcv_diff *diff, uint32_t most);
void cli_diff_write_findings(cli_json *json, const rcv_diff *diff);

/* Prints to stdout, with control and direction characters spelt as <U+XXXX>. */
void cli_diff_print_text(const char *text);

/* These go to stderr. */
void cli_diff_print_aspects(const rcv_diff *diff);
void cli_diff_print_omissions(const char *file, const rcv_diff *diff);

#endif
