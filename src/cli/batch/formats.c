/* A batch is planned for its first format; this adds the tasks of the others. */
#include <stdlib.h>
#include <string.h>

#include "cli/batch/batch.h"
#include "cli/support/files.h"

static bool copy_text(char **copy, const char *text) { return !text || (*copy = strdup(text)); }

static bool copy_task(cli_task *copy, const cli_task *task) {
  copy->face_index = task->face_index;
  copy->weight = task->weight;
  if (task->output) {
    const char *extension = rcv_format_get_info(copy->format)->name;
    copy->output = cli_is_standard_output(task->output)
                       ? strdup(task->output)
                       : cli_with_extension(task->output, extension);
    if (!copy->output) return false;
  }
  return copy_text(&copy->input, task->input) && copy_text(&copy->metrics, task->metrics) &&
         copy_text(&copy->problem, task->problem) && copy_text(&copy->instance, task->instance);
}

bool cli_batch_add_formats(cli_batch *batch, const cli_formats *formats) {
  cli_task *tasks = calloc(batch->count, formats->count * sizeof *tasks);
  if (!tasks) return false;
  bool is_copied = true;
  for (size_t font = 0; font < batch->count; font++) {
    cli_task *group = &tasks[font * formats->count];
    group[0] = batch->tasks[font];
    for (size_t i = 0; i < formats->count; i++) group[i].format = formats->items[i];
    for (size_t i = 1; i < formats->count; i++) is_copied &= copy_task(&group[i], group);
  }
  free(batch->tasks);
  const size_t count = batch->count * formats->count;
  *batch = (cli_batch){tasks, count, count};
  return is_copied;
}
