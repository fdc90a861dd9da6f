/* Doing one task of a batch, and saying how it went. */
#ifndef CLI_BATCH_OUTCOME_H
#define CLI_BATCH_OUTCOME_H

#include "cli/batch/batch.h"
#include "cli/support/json.h"

/* Holds no font data, so that many can wait for their turn to be printed. */
typedef struct cli_outcome cli_outcome;

/* The font of a thread's last task, which moves to the next instance instead of being opened again.
 * It starts zeroed, and the thread destroys the font at its end. */
typedef struct cli_kept_font {
  rcv_font *font;
  const cli_task *task; /* that opened it */
} cli_kept_font;

/* Converts and saves. NULL when memory runs out. */
cli_outcome *cli_do_task(cli_task *task, const cli_request *request,
                         const rcv_convert_options *options, cli_kept_font *kept);
void cli_outcome_destroy(cli_outcome *outcome);

/* Prints the error, or the notes and the summary, and any JSON. A NULL outcome is an error. */
cli_exit cli_outcome_print(const cli_outcome *outcome, const cli_task *task,
                           const cli_request *request, cli_json *json);

#endif
