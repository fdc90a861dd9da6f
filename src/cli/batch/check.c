/* Finds, before anything is written, outputs that would land on each other or on an input. */
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/batch/batch.h"
#include "cli/support/files.h"

/* The font, the AFM read with it, the output and the AFM written with it. */
enum { MAX_USES_PER_TASK = 4 };

/* The encoding and the depfile. */
enum { MAX_SHARED_USES_BESIDE_TEXTS = 2 };

typedef struct use {
  char *place; /* the same text for every path to one file */
  char *path;
  const cli_task *task; /* NULL for a file of the whole batch; as an output, that is the depfile */
  bool is_output;
} use;

typedef struct use_list {
  use *items;
  size_t count;
} use_list;

static char *place_of(const char *path) {
  struct stat facts;
  if (stat(path, &facts) == 0)
    return cli_format_text("%jx:%jx", (uintmax_t)facts.st_dev, (uintmax_t)facts.st_ino);
  const char *name = cli_file_name(path);
  char *folder = cli_format_text("%.*s.", (int)(name - path), path);
  if (!folder) return NULL;
  const bool has_folder = stat(folder, &facts) == 0;
  free(folder);
  if (!has_folder) return cli_format_text("/%s", path);
  return cli_format_text("%jx:%jx/%s", (uintmax_t)facts.st_dev, (uintmax_t)facts.st_ino, name);
}

/* Takes `path`. False when memory runs out. */
static bool add_use(use_list *uses, const cli_task *task, char *path, bool is_output) {
  char *place = path ? place_of(cli_input_path(path)) : NULL;
  uses->items[uses->count++] = (use){place, path, task, is_output};
  return place != NULL;
}

/* An input that is missing fails by itself. */
static bool add_input(use_list *uses, const cli_task *task, const char *path) {
  return !path || !cli_is_same_file(cli_input_path(path), path) ||
         add_use(uses, task, strdup(path), false);
}

static bool add_shared_uses(use_list *uses, const cli_request *request) {
  for (char **path = request->tailoring.text_files; path && *path; path++)
    if (!add_input(uses, NULL, *path)) return false;
  return add_input(uses, NULL, rcv_encoding_get_file(request->convert.encoding)) &&
         (!request->depfile || cli_is_stream(request->depfile) ||
          add_use(uses, NULL, strdup(request->depfile), true));
}

static bool add_uses(use_list *uses, const cli_task *task, const rcv_format_info *format) {
  if (!add_input(uses, task, task->input) || !add_input(uses, task, task->metrics)) return false;
  if (!task->output || cli_is_stream(task->output)) return true;
  return add_use(uses, task, strdup(task->output), true) &&
         (!format->companion ||
          add_use(uses, task, cli_with_extension(task->output, format->companion), true));
}

/* Among the uses of one place, inputs come first, and the depfile before other outputs. */
static int compare_uses(const void *first, const void *second) {
  const use *a = first, *b = second;
  const int order = strcmp(a->place, b->place);
  if (order != 0) return order;
  if (a->is_output != b->is_output) return a->is_output - b->is_output;
  if (!a->task || !b->task) return !b->task - !a->task;
  return (a->task > b->task) - (a->task < b->task);
}

static cli_exit fail_overwriting(const char *output) {
  return cli_fail(output,
                  "the output would overwrite an input; choose another place with -o or -d");
}

/* PFB, PFA and AFM all write one font's AFM, with the same bytes. */
static bool is_shared_companion(const use *a, const use *b, const cli_batch *batch,
                                size_t format_count) {
  const size_t first = (size_t)(a->task - batch->tasks), second = (size_t)(b->task - batch->tasks);
  return first / format_count == second / format_count && strcmp(a->path, b->path) == 0;
}

static cli_exit find_clashes(use_list *uses, const cli_batch *batch, size_t format_count) {
  qsort(uses->items, uses->count, sizeof *uses->items, compare_uses);
  for (size_t i = 1; i < uses->count; i++) {
    const use *earlier = &uses->items[i - 1], *later = &uses->items[i];
    if (!later->is_output || strcmp(earlier->place, later->place) != 0) continue;
    if (!later->task) return cli_fail(later->path, "the depfile would overwrite an input");
    if (!earlier->is_output) return fail_overwriting(later->path);
    if (!earlier->task) return cli_fail(later->path, "the depfile would overwrite an output");
    if (is_shared_companion(earlier, later, batch, format_count)) continue;
    return cli_fail(later->path, "both %s and %s would be written here; convert them apart",
                    cli_input_name(earlier->task->input), cli_input_name(later->task->input));
  }
  return CLI_DONE;
}

/* A folder is replaced with all that it holds. */
static bool holds_an_input(const cli_batch *batch, const char *output) {
  char *folder = realpath(output, NULL);
  bool holds = false;
  for (size_t i = 0; folder && !holds && i < batch->count; i++) {
    if (i > 0 && strcmp(batch->tasks[i].input, batch->tasks[i - 1].input) == 0) continue;
    char *input = realpath(batch->tasks[i].input, NULL);
    holds = input && strncmp(input, folder, strlen(folder)) == 0 && input[strlen(folder)] == '/';
    free(input);
  }
  free(folder);
  return holds;
}

/* The masters of DIR/STEM.designspace are replaced too, and they are DIR/STEM-STYLE.ufo. */
static bool master_holds_an_input(const cli_batch *batch, const char *output) {
  char *folder = cli_format_text("%.*s.", (int)(cli_file_name(output) - output), output);
  char *stem = cli_file_stem(output);
  DIR *entries = folder && stem ? opendir(folder) : NULL;
  bool holds = false;
  for (const struct dirent *entry; entries && !holds && (entry = readdir(entries));) {
    const char *hyphen = strrchr(entry->d_name, '-'), *extension = cli_extension(entry->d_name);
    if (!hyphen || (size_t)(hyphen - entry->d_name) != strlen(stem) ||
        strncmp(entry->d_name, stem, strlen(stem)) != 0 || !extension ||
        strcmp(extension, "ufo") != 0)
      continue;
    char *master = cli_join_path(folder, entry->d_name);
    holds = master && holds_an_input(batch, master);
    free(master);
  }
  if (entries) closedir(entries);
  free(folder);
  free(stem);
  return holds;
}

/* The shell may have pointed it at an input. */
static cli_exit check_stream(const char *stream, const cli_task *task, const cli_request *request) {
  for (char **path = request->tailoring.text_files; path && *path; path++)
    if (cli_check_not_input(stream, *path) != CLI_DONE) return CLI_FAILED;
  return cli_check_not_input(stream, task->input);
}

static cli_exit check_task(const cli_batch *batch, const cli_task *task,
                           const cli_request *request) {
  const rcv_format_info *format = rcv_format_get_info(task->format);
  if (!task->output) return CLI_DONE;
  if (cli_is_stream(task->output)) return check_stream(task->output, task, request);
  if (request->depfile && cli_is_stream(request->depfile) &&
      check_stream(request->depfile, task, request) != CLI_DONE)
    return CLI_FAILED;
  const bool replaces_input =
      (format->is_folder && holds_an_input(batch, task->output)) ||
      (format->has_master_folders && master_holds_an_input(batch, task->output));
  return replaces_input ? fail_overwriting(task->output) : CLI_DONE;
}

static cli_exit check(const cli_batch *batch, const cli_request *request, use_list *uses) {
  if (!add_shared_uses(uses, request)) return cli_fail(NULL, "out of memory");
  for (size_t i = 0; i < batch->count; i++) {
    const rcv_format_info *format = rcv_format_get_info(batch->tasks[i].format);
    if (check_task(batch, &batch->tasks[i], request) != CLI_DONE) return CLI_FAILED;
    if (!add_uses(uses, &batch->tasks[i], format)) return cli_fail(NULL, "out of memory");
  }
  return find_clashes(uses, batch, request->formats.count);
}

cli_exit cli_batch_check(const cli_batch *batch, const cli_request *request) {
  const size_t room = batch->count * MAX_USES_PER_TASK + MAX_SHARED_USES_BESIDE_TEXTS +
                      cli_count_text_files(&request->tailoring);
  use_list uses = {calloc(room, sizeof(use)), 0};
  if (!uses.items) return cli_fail(NULL, "out of memory");
  const cli_exit status = check(batch, request, &uses);
  for (size_t i = 0; i < uses.count; i++) {
    free(uses.items[i].place);
    free(uses.items[i].path);
  }
  free(uses.items);
  return status;
}
