#include "cli/batch/depfile.h"

#include <stdlib.h>

#include "cli/support/files.h"

/* The font, its metrics and an encoding. */
enum { MAX_FILES_BESIDE_TEXTS = 3 };

/* A pipe has no age to compare. */
static size_t add_file(const char **files, size_t count, const char *path) {
  if (!path || cli_is_stream(path)) return count;
  files[count] = path;
  return count + 1;
}

static rcv_depfile_rule make_rule(const cli_task *task, const cli_request *request,
                                  const char **files) {
  size_t count = add_file(files, 0, task->input);
  count = add_file(files, count, task->metrics);
  if (rcv_format_get_info(task->format)->takes_encoding)
    count = add_file(files, count, rcv_encoding_get_file(request->convert.encoding));
  for (char **path = request->tailoring.text_files; path && *path; path++)
    count = add_file(files, count, *path);
  return (rcv_depfile_rule){task->output, files, count};
}

/* NULL on failure. */
static rcv_output *make_depfile(const cli_batch *batch, const cli_request *request) {
  const size_t room = MAX_FILES_BESIDE_TEXTS + cli_count_text_files(&request->tailoring);
  rcv_depfile_rule *rules = calloc(batch->count, sizeof *rules);
  const char **files = calloc(batch->count, room * sizeof *files);
  rcv_output *depfile = NULL;
  rcv_error error = {RCV_ERROR_MEMORY, "out of memory"};
  if (rules && files) {
    size_t count = 0;
    for (size_t i = 0; i < batch->count; i++)
      if (batch->tasks[i].output)
        rules[count++] = make_rule(&batch->tasks[i], request, files + i * room);
    (void)rcv_make_depfile(rules, count, &depfile, &error);
  }
  if (!depfile) cli_fail(cli_output_name(request->depfile), "%s", error.message);
  free(files);
  free(rules);
  return depfile;
}

cli_exit cli_depfile_check(const cli_batch *batch, const cli_request *request) {
  if (request->json && cli_is_standard_output(request->depfile))
    return cli_fail(NULL, "--json and the depfile cannot share standard output");
  if (cli_is_folder(request->depfile))
    return cli_fail(request->depfile, "cannot write: it is a folder");
  for (size_t i = 0; i < batch->count; i++)
    if (batch->tasks[i].output && cli_is_stream(batch->tasks[i].output))
      return cli_fail(NULL, "--depfile needs outputs that are files; use -o FILE or -d FOLDER");
  rcv_output *trial = make_depfile(batch, request);
  const cli_exit status = trial ? CLI_DONE : CLI_FAILED;
  rcv_output_destroy(trial);
  return status;
}

cli_exit cli_depfile_save(const cli_batch *batch, const cli_request *request) {
  /* Two paths into a folder that did not exist can only now be told to be one. */
  if (cli_batch_check(batch, request) != CLI_DONE) return CLI_FAILED;
  rcv_output *depfile = make_depfile(batch, request);
  const cli_exit status = depfile ? cli_save(depfile, request->depfile) : CLI_FAILED;
  rcv_output_destroy(depfile);
  return status;
}
