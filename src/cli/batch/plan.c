/* From the command line to tasks: folders are walked, faces and instances listed, outputs named.
 * A function here that returns false has run out of memory. */
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <search.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/batch/batch.h"
#include "cli/support/files.h"

enum { FIRST_CAPACITY = 16, PFB_MARKER = 0x80 };

/* A font file, and the folder that its outputs go to: NULL for beside it, or for -o. */
typedef struct source {
  const char *path, *folder;
  void *outputs; /* a tsearch tree of the paths named after its fonts, which the tasks own */
} source;

static void free_task(cli_task *task) {
  free(task->input);
  free(task->metrics);
  free(task->output);
  free(task->problem);
  free(task->instance);
  rcv_font_destroy(task->font);
}

void cli_batch_free(cli_batch *batch) {
  for (size_t i = 0; i < batch->count; i++) free_task(&batch->tasks[i]);
  free(batch->tasks);
}

static bool is_type1_file(const char *path) {
  FILE *file = cli_is_stream(path) ? NULL : fopen(path, "rb");
  if (!file) return false;
  const int first = getc(file);
  (void)fclose(file);
  return first == PFB_MARKER || first == '%';
}

static cli_task *add_task(cli_batch *batch, const char *input, const rcv_font_options *options) {
  if (batch->count == batch->capacity) {
    const size_t capacity = batch->capacity ? 2 * batch->capacity : FIRST_CAPACITY;
    cli_task *grown = realloc(batch->tasks, capacity * sizeof *grown);
    if (!grown) return NULL;
    batch->tasks = grown;
    batch->capacity = capacity;
  }
  struct stat facts;
  const bool has_size = stat(cli_input_path(input), &facts) == 0 && facts.st_size > 0;
  cli_task *task = &batch->tasks[batch->count++];
  *task = (cli_task){.input = strdup(input),
                     .instance = options->instance ? strdup(options->instance) : NULL,
                     .face_index = options->face_index,
                     .weight = has_size ? (uint64_t)facts.st_size : 1};
  if (is_type1_file(input) && rcv_find_metrics_file(input, &task->metrics, NULL) != RCV_OK)
    return NULL;
  return task->input && (task->instance || !options->instance) ? task : NULL;
}

static bool add_problem(cli_batch *batch, const char *input, const rcv_font_options *options,
                        const char *problem) {
  cli_task *task = add_task(batch, input, options);
  if (task) task->problem = strdup(problem);
  return task && task->problem;
}

static const char *first_extension(const cli_request *request) {
  return rcv_format_get_info(request->formats.items[0])->name;
}

static char *output_named_after_file(const cli_request *request, const source *file) {
  if (request->output_file) return strdup(request->output_file);
  if (!file->folder && cli_is_stream(file->path)) return strdup("-");
  const char *extension = first_extension(request);
  if (!file->folder) return cli_with_extension(file->path, extension);
  char *name = cli_with_extension(cli_file_name(file->path), extension);
  char *path = name ? cli_join_path(file->folder, name) : NULL;
  free(name);
  return path;
}

/* The name is the font's to choose, so it must not hide, pass for an option or leave the folder. */
static void make_safe(char *name) {
  for (char *at = name; *at; at++)
    if (!isalnum((unsigned char)*at) && (at == name || !strchr("-+.", *at))) *at = '_';
}

static int compare_paths(const void *a, const void *b) { return strcasecmp(a, b); }

/* Faces of one file that share a name are numbered, as the user has no way to rename them. */
static char *output_named_after_font(const cli_request *request, source *file,
                                     const rcv_font *font) {
  const char *extension = first_extension(request);
  const char *stem = rcv_font_get_info(font)->postscript_name;
  for (size_t number = 1;; number++) {
    char *name = number == 1 ? cli_format_text("%s.%s", stem, extension)
                             : cli_format_text("%s-%zu.%s", stem, number, extension);
    if (!name) return NULL;
    make_safe(name);
    char *path = cli_join_path(file->folder, name);
    free(name);
    char **entry = path ? (char **)tsearch(path, &file->outputs, compare_paths) : NULL;
    if (entry && *entry == path) return path;
    free(path);
    if (!entry) return NULL;
  }
}

static bool add_plain(cli_batch *batch, const cli_request *request, const source *file) {
  cli_task *task = add_task(batch, file->path, &request->font);
  if (task) task->output = output_named_after_file(request, file);
  return task && task->output;
}

/* Outputs are named after the new family. */
static rcv_status open_renamed(const cli_request *request, const char *path,
                               const rcv_font_options *options, rcv_font **font, rcv_error *error) {
  rcv_tailor_options renaming;
  rcv_tailor_options_init(&renaming, sizeof renaming);
  renaming.family = request->tailoring.family;
  rcv_status status = rcv_font_open(cli_input_path(path), options, font, error);
  /* A pipe's font is the one that is converted, so it is tailored in full. */
  if (status == RCV_OK)
    status = rcv_font_tailor(*font, cli_is_stream(path) ? &request->tailoring.options : &renaming,
                             error);
  if (status != RCV_OK) rcv_font_destroy(*font);
  return status;
}

static bool add_named(cli_batch *batch, const cli_request *request, source *file,
                      const rcv_font_options *options) {
  rcv_font *font;
  rcv_error error;
  if (open_renamed(request, file->path, options, &font, &error) != RCV_OK)
    return add_problem(batch, file->path, options, error.message);
  cli_task *task = add_task(batch, file->path, options);
  if (task) task->output = output_named_after_font(request, file, font);
  if (task && cli_is_stream(file->path))
    task->font = font;
  else
    rcv_font_destroy(font);
  return task && task->output;
}

static bool add_instance(cli_batch *batch, const cli_request *request, source *file, rcv_font *font,
                         const rcv_font_options *options) {
  rcv_error error;
  if (rcv_font_set_position(font, options, &error) != RCV_OK)
    return add_problem(batch, file->path, options, error.message);
  cli_task *task = add_task(batch, file->path, options);
  if (task) task->output = output_named_after_font(request, file, font);
  return task && task->output;
}

static bool add_face(cli_batch *batch, const cli_request *request, source *file,
                     uint32_t face_index, uint32_t *face_count) {
  rcv_font_options options = request->font, plain;
  rcv_font_options_init(&plain, sizeof plain);
  options.face_index = plain.face_index = face_index;
  rcv_font *font;
  rcv_error error;
  if (open_renamed(request, file->path, &plain, &font, &error) != RCV_OK)
    return add_problem(batch, file->path, &options, error.message);
  const rcv_font_info *info = rcv_font_get_info(font);
  const uint32_t instance_count = request->all_instances ? info->instance_count : 0;
  if (request->all_faces) *face_count = info->face_count;
  bool added = true;
  if (instance_count == 0)
    added = *face_count > 1 ? add_named(batch, request, file, &options)
                            : add_plain(batch, request, file);
  for (uint32_t i = 0; added && i < instance_count; i++) {
    options.instance = rcv_font_get_instance_name(font, i);
    added = add_instance(batch, request, file, font, &options);
  }
  rcv_font_destroy(font);
  return added;
}

static bool add_fonts(cli_batch *batch, const cli_request *request, source *file) {
  if (!request->all_faces && !request->all_instances)
    return file->folder && cli_is_stream(file->path)
               ? add_named(batch, request, file, &request->font)
               : add_plain(batch, request, file);
  if (cli_is_stream(file->path))
    return add_problem(batch, file->path, &request->font,
                       "'all' reads a font several times; save it to a file first");
  uint32_t face_count = 1;
  for (uint32_t i = 0; i < face_count; i++)
    if (!add_face(batch, request, file, request->font.face_index + i, &face_count)) return false;
  return true;
}

static bool add_file(cli_batch *batch, const cli_request *request, const char *path,
                     const char *folder) {
  source file = {path, folder, NULL};
  const size_t first_task = batch->count;
  const bool added = add_fonts(batch, request, &file);
  for (size_t i = first_task; i < batch->count; i++)
    if (batch->tasks[i].output) tdelete(batch->tasks[i].output, &file.outputs, compare_paths);
  return added;
}

static bool has_font_extension(const char *name) {
  static const char *const extensions[] = {"ttf",   "otf", "ttc", "otc", "woff",
                                           "woff2", "pfb", "pfa", "t1",  "cff"};
  const char *extension = cli_extension(name);
  for (size_t i = 0; extension && i < sizeof extensions / sizeof *extensions; i++)
    if (strcasecmp(extension, extensions[i]) == 0) return true;
  return false;
}

static bool add_folder(cli_batch *batch, const cli_request *request, const char *path,
                       const char *folder);

/* Links to folders are passed over, as they may loop; so are the outputs of an earlier run. */
static bool add_entry(cli_batch *batch, const cli_request *request, const char *path,
                      const char *folder) {
  struct stat entry, outputs;
  if (lstat(path, &entry) != 0 || !S_ISDIR(entry.st_mode))
    return !has_font_extension(path) || cli_is_stream(path) || cli_is_folder(path) ||
           add_file(batch, request, path, folder);
  if (stat(request->output_folder, &outputs) == 0 && outputs.st_dev == entry.st_dev &&
      outputs.st_ino == entry.st_ino)
    return true;
  char *inner = cli_join_path(folder, cli_file_name(path));
  const bool added = inner && add_folder(batch, request, path, inner);
  free(inner);
  return added;
}

static int is_visible(const struct dirent *entry) { return entry->d_name[0] != '.'; }

static bool add_folder(cli_batch *batch, const cli_request *request, const char *path,
                       const char *folder) {
  struct dirent **entries;
  const int count = scandir(path, &entries, is_visible, alphasort);
  if (count < 0) {
    char *problem = cli_format_text("cannot read the folder: %s", strerror(errno));
    const bool noted = problem && add_problem(batch, path, &request->font, problem);
    free(problem);
    return noted;
  }
  bool added = true;
  for (int i = 0; i < count; i++) {
    char *entry = cli_join_path(path, entries[i]->d_name);
    added = added && entry && add_entry(batch, request, entry, folder);
    free(entry);
    free(entries[i]);
  }
  free(entries);
  return added;
}

static bool add_input(cli_batch *batch, const cli_request *request, const char *path) {
  if (!cli_is_folder_of_fonts(path)) return add_file(batch, request, path, request->output_folder);
  if (!request->output_folder)
    return add_problem(batch, path, &request->font,
                       "it is a folder; say with -d where its fonts should go");
  const size_t before = batch->count;
  return add_folder(batch, request, path, request->output_folder) &&
         (batch->count > before ||
          add_problem(batch, path, &request->font, "the folder holds no font files"));
}

cli_exit cli_batch_plan(cli_batch *batch, const cli_request *request, const cli_operands *inputs) {
  for (size_t i = 0; i < inputs->count; i++)
    if (!add_input(batch, request, inputs->items[i])) return cli_fail(NULL, "out of memory");
  return cli_batch_add_formats(batch, &request->formats) ? CLI_DONE
                                                         : cli_fail(NULL, "out of memory");
}
