/* The work of `recurve convert`: planned in full, checked, and only then run. */
#ifndef CLI_BATCH_BATCH_H
#define CLI_BATCH_BATCH_H

#include <recurve/build.h>

#include "cli/support/arguments.h"
#include "cli/support/tailoring.h"

typedef struct cli_request {
  const char *output_file, *output_folder, *depfile;
  rcv_font_options font;
  cli_tailoring tailoring;
  rcv_convert_options convert;
  rcv_save_options save;
  bool face_given, all_faces, all_instances;
  bool json, quiet;
} cli_request;

/* One font to write. It owns its strings. */
typedef struct cli_task {
  char *input;
  char *metrics;  /* the AFM or PFM that is read with it, or NULL */
  char *output;   /* NULL if there is a `problem` */
  char *problem;  /* why it is already known to fail, or NULL */
  char *instance; /* or NULL */
  uint32_t face_index;
  rcv_font *font;  /* a pipe's, which had to be opened to be named; else NULL */
  uint64_t weight; /* a guess at its work: its bytes, and never 0 */
} cli_task;

/* Starts zeroed. */
typedef struct cli_batch {
  cli_task *tasks;
  size_t count, capacity;
} cli_batch;

/* These print their failures. */
cli_exit cli_batch_plan(cli_batch *batch, const cli_request *request, const cli_operands *inputs);

/* Fails if one file would be written twice, or if an input would be overwritten. */
cli_exit cli_batch_check(const cli_batch *batch, const cli_request *request);
cli_exit cli_batch_run(cli_batch *batch, const cli_request *request);

void cli_batch_free(cli_batch *batch);

static inline const rcv_format_info *cli_format(const cli_request *request) {
  return rcv_format_get_info(request->convert.format);
}

#endif
