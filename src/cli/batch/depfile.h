/* The depfile of a batch: a rule for each output. These print their failures. */
#ifndef CLI_BATCH_DEPFILE_H
#define CLI_BATCH_DEPFILE_H

#include "cli/batch/batch.h"

/* Fails, before any work is done, if the batch as planned can have no depfile. */
cli_exit cli_depfile_check(const cli_batch *batch, const cli_request *request);

/* Call it when every task has succeeded. After a failure the old depfile must stay, as it is what
 * tells that the old outputs are out of date. */
cli_exit cli_depfile_save(const cli_batch *batch, const cli_request *request);

#endif
