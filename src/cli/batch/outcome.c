#include "cli/batch/outcome.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/batch/progress.h"
#include "cli/support/files.h"

static const rcv_error out_of_memory = {RCV_ERROR_MEMORY, "out of memory"};

/* Takes `text`. */
static void add_text(cli_text_list *list, char *text) {
  char **grown = text ? realloc(list->items, (list->count + 1) * sizeof *grown) : NULL;
  if (!grown) {
    free(text);
    list->failed = true;
    return;
  }
  list->items = grown;
  list->items[list->count++] = text;
}

static void free_texts(cli_text_list *list) {
  for (size_t i = 0; i < list->count; i++) free(list->items[i]);
  free(list->items);
}

void cli_outcome_destroy(cli_outcome *outcome) {
  if (!outcome) return;
  cli_note_list_free(&outcome->notes);
  free_texts(&outcome->files);
  free_texts(&outcome->overlaps_kept);
  free(outcome->font_name);
  free(outcome->error_glyph);
  free(outcome->whole_space_glyph);
  free(outcome);
}

static void note_choices(cli_note_list *notes, const rcv_font_info *info,
                         const cli_request *request) {
  if (info->face_count > 1 && !request->face_given)
    cli_note_list_add(notes, RCV_NOTE_GENERAL,
                      cli_format_text("this is face 0 of %" PRIu32 "; choose with --face-index N, "
                                      "or 'all' with -d",
                                      info->face_count));
  if (info->axis_count == 0 && request->all_instances)
    cli_note_list_add(notes, RCV_NOTE_GENERAL,
                      strdup("the font is not variable, so it has one instance"));
}

/* The parts of one folder follow each other. */
static void list_folder(cli_outcome *outcome, const rcv_output_part *part,
                        const rcv_output_part *before, const char *path) {
  const size_t length = strcspn(part->name, "/");
  if (before && strncmp(before->name, part->name, length + 1) == 0) return;
  add_text(&outcome->files, cli_format_text("%.*s%.*s", (int)(cli_file_name(path) - path), path,
                                            (int)length, part->name));
}

static void list_files(cli_outcome *outcome, const rcv_output *output, const char *path) {
  add_text(&outcome->files, strdup(path));
  const rcv_output_part *part;
  for (size_t i = 0; (part = rcv_output_get_part(output, i)); i++) {
    const bool is_companion = part->role == RCV_PART_COMPANION;
    if (is_companion && cli_is_stream(path)) {
      cli_note_list_add(&outcome->notes, RCV_NOTE_FORMAT_LIMIT,
                        cli_format_text("a pipe has no .%s file beside it; --format %s "
                                        "writes that",
                                        part->name, part->name));
      continue;
    }
    if (is_companion) add_text(&outcome->files, cli_with_extension(path, part->name));
    if (part->role == RCV_PART_SIBLING_MEMBER)
      list_folder(outcome, part, rcv_output_get_part(output, i - 1), path);
    outcome->bytes += part->size;
  }
}

/* False when memory runs out. */
static bool describe(cli_outcome *outcome, const rcv_font *font, const rcv_output *output,
                     const char *path) {
  const rcv_convert_report *report = rcv_output_get_convert_report(output);
  outcome->report = *report;
  outcome->report.overlaps_kept_glyphs = NULL;
  outcome->font_name = strdup(rcv_font_get_info(font)->postscript_name);
  outcome->error_glyph = strdup(rcv_font_get_glyph_name(font, report->error_bound_glyph));
  outcome->whole_space_glyph =
      strdup(rcv_font_get_glyph_name(font, report->whole_space_bound_glyph));
  for (uint32_t i = 0; i < report->overlaps_kept; i++)
    add_text(&outcome->overlaps_kept,
             strdup(rcv_font_get_glyph_name(font, report->overlaps_kept_glyphs[i])));
  const rcv_note *note;
  for (size_t i = 0; (note = rcv_output_get_note_details(output, i)); i++)
    cli_note_list_copy(&outcome->notes, note, font);
  list_files(outcome, output, path);
  return outcome->font_name && outcome->error_glyph && outcome->whole_space_glyph &&
         !outcome->overlaps_kept.failed && !outcome->notes.failed && !outcome->files.failed;
}

static void save(cli_outcome *outcome, const rcv_output *output, const char *path,
                 const cli_request *request) {
  /* Subfolders are made only as they are filled. If that fails, saving says why. */
  char *folder =
      request->output_folder ? strndup(path, (size_t)(cli_file_name(path) - path)) : NULL;
  if (folder) (void)cli_try_make_folder(folder);
  free(folder);
  const bool saved =
      cli_try_save_with_options(output, path, &request->save, &outcome->error) == RCV_OK;
  outcome->failed_file = saved ? NULL : cli_output_name(path);
}

static bool can_move(const cli_kept_font *kept, const cli_task *task) {
  return kept->font && !task->font && kept->task->face_index == task->face_index &&
         strcmp(kept->task->input, task->input) == 0;
}

static rcv_font *take_font(cli_task *task, const cli_request *request, cli_kept_font *kept,
                           rcv_error *error) {
  if (task->problem) {
    (void)snprintf(error->message, sizeof error->message, "%s", task->problem);
    return NULL;
  }
  rcv_font_options options = request->font;
  options.face_index = task->face_index;
  options.instance = task->instance;
  if (can_move(kept, task))
    return rcv_font_set_position(kept->font, &options, error) == RCV_OK ? kept->font : NULL;
  rcv_font_destroy(kept->font);
  *kept = (cli_kept_font){task->font, task};
  task->font = NULL;
  if (kept->font) return kept->font;
  if (rcv_font_open(cli_input_path(task->input), &options, &kept->font, error) == RCV_OK &&
      rcv_font_tailor(kept->font, &request->tailoring.options, error) != RCV_OK) {
    rcv_font_destroy(kept->font);
    kept->font = NULL;
  }
  return kept->font;
}

/* What the library gave for each format. */
typedef struct results {
  rcv_output *outputs[CLI_MAX_FORMATS];
  rcv_error errors[CLI_MAX_FORMATS];
} results;

/* The outputs of one font differ only in their extension. False when memory runs out. */
static bool convert(rcv_font *font, const cli_task *tasks, size_t count,
                    const rcv_convert_options *common, results *made) {
  rcv_convert_options options[CLI_MAX_FORMATS];
  const rcv_convert_options *list[CLI_MAX_FORMATS] = {0};
  char *stem = cli_file_stem(tasks->output);
  if (!stem) return false;
  for (size_t i = 0; i < count; i++) {
    options[i] = *common;
    options[i].format = tasks[i].format;
    options[i].file_stem = stem;
    list[i] = &options[i];
  }
  (void)rcv_convert_several(font, list, count, made->outputs, made->errors);
  free(stem);
  return true;
}

/* Without an output, `error` says why. NULL when memory runs out. */
static cli_outcome *finish_task(const cli_task *task, const cli_request *request,
                                const rcv_font *font, const rcv_output *output,
                                const rcv_error *error) {
  cli_outcome *outcome = calloc(1, sizeof *outcome);
  if (!outcome) return NULL;
  outcome->failed_file = cli_input_name(task->input);
  outcome->error = output ? out_of_memory : *error;
  if (!output) return outcome;
  note_choices(&outcome->notes, rcv_font_get_info(font), request);
  if (describe(outcome, font, output, task->output)) save(outcome, output, task->output, request);
  return outcome;
}

void cli_do_tasks(cli_task *tasks, const cli_request *request, const rcv_convert_options *options,
                  cli_kept_font *kept, cli_outcome **outcomes) {
  const double start = cli_clock_seconds();
  const size_t count = request->formats.count;
  results made = {0};
  rcv_error common_error = out_of_memory;
  rcv_font *font = take_font(tasks, request, kept, &common_error);
  const bool was_tried = font && convert(font, tasks, count, options, &made);
  for (size_t i = 0; i < count; i++) {
    outcomes[i] = finish_task(&tasks[i], request, font, made.outputs[i],
                              was_tried ? &made.errors[i] : &common_error);
    rcv_output_destroy(made.outputs[i]);
  }
  if (!request->all_instances) {
    rcv_font_destroy(kept->font);
    kept->font = NULL;
  }
  const double seconds = cli_clock_seconds() - start;
  for (size_t i = 0; i < count; i++)
    if (outcomes[i]) outcomes[i]->seconds = seconds;
}
