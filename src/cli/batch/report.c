#include "cli/batch/report.h"

#include <inttypes.h>

#include "cli/support/files.h"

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

static void print_list(cli_json *json, const char *key, const cli_text_list *list) {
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

static void print_failure(const char *file, const char *failure, const cli_task *task,
                          const cli_request *request) {
  const bool names_format = request->formats.count > 1;
  const char *format = names_format ? rcv_format_get_info(task->format)->name : "";
  const char *colon = names_format ? ": " : "";
  if (task->instance && request->all_instances)
    cli_fail(file, "instance '%s': %s%s%s", task->instance, format, colon, failure);
  else if (task->face_index > 0 && request->all_faces)
    cli_fail(file, "face %" PRIu32 ": %s%s%s", task->face_index, format, colon, failure);
  else
    cli_fail(file, "%s%s%s", format, colon, failure);
}

cli_exit cli_outcome_print(const cli_outcome *outcome, const cli_task *task,
                           const cli_request *request, cli_json *json) {
  const char *failed_file = outcome ? outcome->failed_file : cli_input_name(task->input);
  const char *failure = outcome ? outcome->error.message : "out of memory";
  const bool is_done = outcome && !failed_file;
  if (!is_done)
    print_failure(failed_file, failure, task, request);
  else if (!request->quiet)
    print_summary(outcome, task);
  if (request->json) {
    cli_json_begin_object(json, NULL);
    cli_json_text(json, "input", task->input);
    cli_json_count(json, "face_index", task->face_index);
    cli_json_text(json, "instance", task->instance);
    cli_json_text(json, "output", task->output);
    cli_json_text(json, "format", rcv_format_get_info(task->format)->name);
    cli_json_bool(json, "variable", cli_stays_variable(request, task->format));
    cli_json_text(json, "error", is_done ? NULL : failure);
    if (is_done) print_report(json, outcome);
    cli_json_end_object(json);
  }
  return is_done ? CLI_DONE : CLI_FAILED;
}
