/* The work of `recurve convert`: planned in full, checked, and only then run. */
#ifndef CLI_BATCH_BATCH_H
#define CLI_BATCH_BATCH_H

#include <recurve/build.h>

#include "cli/support/arguments.h"
#include "cli/support/format_list.h"
#include "cli/support/tailoring.h"

typedef struct cli_request {
  const char *output_file, *output_folder, *depfile;
  rcv_font_options font;
  cli_tailoring tailoring;
  cli_formats formats;
  rcv_convert_options convert; /* for all of them; its own `format` is not read */
  rcv_save_options save;
  bool face_given, all_faces, all_instances;
  bool json, quiet;
} cli_request;

/* One font to write, in one format. It owns its strings. */
typedef struct cli_task {
  char *input;
  char *metrics;  /* the AFM or PFM that is read with it, or NULL */
  char *output;   /* NULL if there is a `problem` */
  char *problem;  /* why it is already known to fail, or NULL */
  char *instance; /* or NULL */
  uint32_t face_index;
  rcv_format format;
  rcv_font *font;  /* a pipe's, which had to be opened to be named; else NULL */
  uint64_t weight; /* a guess at its work: its bytes, and never 0 */
} cli_task;

/* Starts zeroed. A font has a task for each of the request's formats, and they follow each other.
 */
typedef struct cli_batch {
  cli_task *tasks;
  size_t count, capacity;
} cli_batch;

/* These print their failures. */
cli_exit cli_batch_plan(cli_batch *batch, const cli_request *request, const cli_operands *inputs);

/* Follows each planned task with its copies for the other formats. False when memory runs out. */
bool cli_batch_add_formats(cli_batch *batch, const cli_formats *formats);

/* Fails if one file would be written twice, or if an input would be overwritten. */
cli_exit cli_batch_check(const cli_batch *batch, const cli_request *request);
cli_exit cli_batch_run(cli_batch *batch, const cli_request *request);

void cli_batch_free(cli_batch *batch);

static inline bool cli_stays_variable(const cli_request *request, rcv_format format) {
  return request->convert.variable || rcv_format_get_info(format)->has_master_folders;
}

#endif
