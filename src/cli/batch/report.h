/* Saying how a task went. */
#ifndef CLI_BATCH_REPORT_H
#define CLI_BATCH_REPORT_H

#include "cli/batch/outcome.h"
#include "cli/support/json.h"

/* Prints the error, or the notes and the summary, and any JSON. A NULL outcome is an error. */
cli_exit cli_outcome_print(const cli_outcome *outcome, const cli_task *task,
                           const cli_request *request, cli_json *json);

#endif
