#include "cli/batch/outcome.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/batch/note_list.h"
#include "cli/batch/progress.h"
#include "cli/support/files.h"

typedef struct text_list {
  char **items;
  size_t count;
  bool failed;
} text_list;

struct cli_outcome {
  const char *failed_file; /* NULL on success */
  rcv_error error;
  rcv_convert_report report;
  cli_note_list notes;
  text_list files, overlaps_kept;
  char *font_name, *error_glyph, *whole_space_glyph;
  uint64_t bytes;
  double seconds;
};

/* Takes `text`. */
static void add_text(text_list *list, char *text) {
  char **grown = text ? realloc(list->items, (list->count + 1) * sizeof *grown) : NULL;
  if (!grown) {
    free(text);
    list->failed = true;
    return;
  }
  list->items = grown;
  list->items[list->count++] = text;
}

static void free_texts(text_list *list) {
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

static rcv_status convert(rcv_font *font, rcv_convert_options options, const char *path,
                          rcv_output **output, rcv_error *error) {
  char *stem = cli_file_stem(path);
  options.file_stem = stem;
  if (!stem) *error = (rcv_error){RCV_ERROR_MEMORY, "out of memory"};
  const rcv_status status = stem ? rcv_convert(font, &options, output, error) : RCV_ERROR_MEMORY;
  free(stem);
  return status;
}

cli_outcome *cli_do_task(cli_task *task, const cli_request *request,
                         const rcv_convert_options *options, cli_kept_font *kept) {
  const double start = cli_clock_seconds();
  cli_outcome *outcome = calloc(1, sizeof *outcome);
  if (!outcome) return NULL;
  outcome->failed_file = cli_input_name(task->input);
  rcv_font *font = take_font(task, request, kept, &outcome->error);
  rcv_output *output = NULL;
  if (font && convert(font, *options, task->output, &output, &outcome->error) == RCV_OK) {
    note_choices(&outcome->notes, rcv_font_get_info(font), request);
    if (describe(outcome, font, output, task->output))
      save(outcome, output, task->output, request);
    else
      outcome->error = (rcv_error){RCV_ERROR_MEMORY, "out of memory"};
  }
  rcv_output_destroy(output);
  if (!request->all_instances) {
    rcv_font_destroy(kept->font);
    kept->font = NULL;
  }
  outcome->seconds = cli_clock_seconds() - start;
  return outcome;
}

static void print_summary(const cli_outcome *outcome, const cli_task *task) {
  const rcv_convert_report *report = &outcome->report;
  for (size_t i = 0; i < outcome->notes.count; i++)
    cli_print_note(cli_input_name(task->input), &outcome->notes.items[i].note);
  const bool has_error = report->error_bound > 0;
  cli_say(cli_output_name(task->output),
          "%" PRIu32 " glyphs, %" PRIu64 " %s -> %" PRIu64 " %s, error within %.4g units%s%s%s, "
          "%" PRIu64 " bytes, %.2f s",
          report->glyph_count, report->source_quadratics + report->source_cubics,
          report->source_cubics ? "cubics" : "quadratics", report->quadratics + report->cubics,
          report->quadratics ? "quadratics" : "cubics", report->error_bound, has_error ? " (" : "",
          has_error ? outcome->error_glyph : "", has_error ? ")" : "", outcome->bytes,
          outcome->seconds);
  if (report->whole_space_bound > report->error_bound)
    cli_say(cli_output_name(task->output),
            "that holds at the masters, named instances and axis ends; everywhere, the error is "
            "within %.4g units (%s)",
            report->whole_space_bound, outcome->whole_space_glyph);
}

static void print_list(cli_json *json, const char *key, const text_list *list) {
  cli_json_begin_array(json, key);
  for (size_t i = 0; i < list->count; i++) cli_json_text(json, NULL, list->items[i]);
  cli_json_end_array(json);
}

static void print_report(cli_json *json, const cli_outcome *outcome) {
  const rcv_convert_report *report = &outcome->report;
  print_list(json, "files", &outcome->files);
  cli_json_text(json, "postscript_name", outcome->font_name);
  cli_json_count(json, "glyphs", report->glyph_count);
  cli_json_count(json, "units_per_em", report->units_per_em);
  cli_json_count(json, "source_lines", report->source_lines);
  cli_json_count(json, "source_quadratics", report->source_quadratics);
  cli_json_count(json, "source_cubics", report->source_cubics);
  cli_json_count(json, "lines", report->lines);
  cli_json_count(json, "quadratics", report->quadratics);
  cli_json_count(json, "cubics", report->cubics);
  cli_json_number(json, "tolerance", report->tolerance);
  cli_json_number(json, "error_bound", report->error_bound);
  cli_json_text(json, "error_bound_glyph", report->error_bound > 0 ? outcome->error_glyph : NULL);
  cli_json_number(json, "whole_space_bound", report->whole_space_bound);
  cli_json_text(json, "whole_space_bound_glyph",
                report->whole_space_bound > 0 ? outcome->whole_space_glyph : NULL);
  cli_json_count(json, "overlaps_removed", report->overlaps_removed);
  print_list(json, "overlaps_kept", &outcome->overlaps_kept);
  cli_note_list_print_json(&outcome->notes, json);
  cli_json_count(json, "bytes", outcome->bytes);
  cli_json_number(json, "seconds", outcome->seconds);
}

cli_exit cli_outcome_print(const cli_outcome *outcome, const cli_task *task,
                           const cli_request *request, cli_json *json) {
  const char *failed_file = outcome ? outcome->failed_file : cli_input_name(task->input);
  const char *failure = outcome ? outcome->error.message : "out of memory";
  const bool is_done = outcome && !failed_file;
  if (!is_done && task->instance && request->all_instances)
    cli_fail(failed_file, "instance '%s': %s", task->instance, failure);
  else if (!is_done && task->face_index > 0 && request->all_faces)
    cli_fail(failed_file, "face %" PRIu32 ": %s", task->face_index, failure);
  else if (!is_done)
    cli_fail(failed_file, "%s", failure);
  else if (!request->quiet)
    print_summary(outcome, task);
  if (request->json) {
    cli_json_begin_object(json, NULL);
    cli_json_text(json, "input", task->input);
    cli_json_count(json, "face_index", task->face_index);
    cli_json_text(json, "instance", task->instance);
    cli_json_text(json, "output", task->output);
    cli_json_text(json, "format", cli_format(request)->name);
    cli_json_bool(json, "variable", request->convert.variable);
    cli_json_text(json, "error", is_done ? NULL : failure);
    if (is_done) print_report(json, outcome);
    cli_json_end_object(json);
  }
  return is_done ? CLI_DONE : CLI_FAILED;
}
