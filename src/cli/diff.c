#include <recurve/diff.h>
#include <string.h>

#include "cli/batch/progress.h"
#include "cli/diff_findings.h"
#include "cli/diff_folders.h"
#include "cli/diff_report.h"
#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/messages.h"

typedef struct diff_request {
  cli_font_pair pair;
  rcv_font_options font_options;
  rcv_diff_options options;
  rcv_diff_picture_options picture;
  const char *picture_path;
  bool wants_json, is_quiet, is_variable;
  bool has_folders;
  cli_json json;
} diff_request;

static bool draws_to_stdout(const diff_request *request) {
  const char *path = request->picture_path;
  return path && (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0);
}

static cli_exit check_request(diff_request *request) {
  const char *const *paths = request->pair.paths;
  if (strcmp(paths[0], "-") == 0 && strcmp(paths[1], "-") == 0)
    return cli_fail(NULL, "only one of the fonts can come from standard input");
  request->has_folders = cli_is_folder_of_fonts(paths[0]);
  if (request->has_folders != cli_is_folder_of_fonts(paths[1]))
    return cli_fail(paths[!request->has_folders], "it is a folder; give two fonts or two folders");
  if (request->is_variable && (request->font_options.variations || request->font_options.instance))
    return cli_fail(NULL, "--variable chooses the positions; leave out either it or --%s",
                    request->font_options.variations ? "variations" : "instance");
  if (!request->picture_path) return CLI_DONE;
  if (request->has_folders) return cli_fail(NULL, "a picture shows two fonts, not two folders");
  if (request->wants_json && draws_to_stdout(request))
    return cli_fail(NULL, "--json and the picture cannot both go to standard output");
  for (size_t i = 0; i < 2; i++)
    if (cli_check_not_input(request->picture_path, paths[i]) != CLI_DONE) return CLI_FAILED;
  return cli_picture_format(request->picture_path, &request->picture.format);
}

static cli_exit draw(diff_request *request, const rcv_diff *diff) {
  for (size_t i = 0; i < 2; i++)
    request->picture.labels[i] = cli_input_name(request->pair.paths[i]);
  rcv_output *output;
  rcv_error error;
  if (rcv_diff_draw(diff, &request->picture, &output, &error) != RCV_OK)
    return cli_fail(cli_output_name(request->picture_path), "%s", error.message);
  const cli_exit status = cli_save(output, request->picture_path);
  rcv_output_destroy(output);
  return status;
}

static size_t count_variable_fonts(const cli_font_pair *pair) {
  return (size_t)(rcv_font_get_info(pair->fonts[0])->axis_count > 0) +
         (rcv_font_get_info(pair->fonts[1])->axis_count > 0);
}

static void note_default_position(const diff_request *request) {
  if (count_variable_fonts(&request->pair) == 2 && !request->is_variable &&
      !request->font_options.variations && !request->font_options.instance)
    cli_note(NULL, "this compares the default position; --variable compares the masters and "
                   "positions between them");
}

static cli_exit report(diff_request *request, const rcv_diff *diff) {
  if (request->picture_path && draw(request, diff) != CLI_DONE) return CLI_FAILED;
  const bool differs = cli_diff_differs(diff);
  const bool is_cut_short = rcv_diff_get_report(diff)->is_cut_short;
  const bool is_brief = request->is_quiet || (request->has_folders && !differs);
  if (request->has_folders && !request->is_quiet && !request->wants_json &&
      (differs || !is_cut_short))
    cli_diff_print_verdict(&request->pair, differs);
  if (request->wants_json)
    cli_diff_write_json(&request->json, &request->pair, diff);
  else if (!is_brief && !draws_to_stdout(request))
    cli_diff_print_worst(&request->pair, diff, request->picture.glyph_count);
  if (!is_brief) cli_diff_print_summary(diff);
  if (!is_brief && !request->has_folders) note_default_position(request);
  const char *name = cli_input_name(request->pair.paths[1]);
  if (!request->is_quiet || is_cut_short) cli_diff_print_omissions(name, diff);
  if (differs) return CLI_DIFFERENT;
  return is_cut_short ? cli_fail(name, "cannot tell whether the fonts agree: the comparison was "
                                       "cut short")
                      : CLI_DONE;
}

static bool show_progress(void *bar, size_t done, size_t total) {
  cli_progress_show(bar, (double)done / (double)total, 0, 1);
  return true;
}

static cli_exit compare(diff_request *request) {
  const cli_font_pair *pair = &request->pair;
  rcv_diff *diff;
  rcv_error error;
  cli_progress bar = cli_progress_start(!request->is_quiet);
  rcv_diff_options options = request->options;
  options.progress = show_progress;
  options.progress_context = &bar;
  /* Folders may hold static fonts too. */
  const bool travels =
      request->is_variable && (!request->has_folders || count_variable_fonts(pair) == 2);
  const rcv_status measured = (travels ? rcv_diff_create_variable : rcv_diff_create)(
      pair->fonts[0], pair->fonts[1], &options, &diff, &error);
  cli_progress_hide(&bar);
  if (measured != RCV_OK)
    return cli_fail(NULL, "%s against %s: %s", cli_input_name(pair->paths[0]),
                    cli_input_name(pair->paths[1]), error.message);
  const cli_exit status = report(request, diff);
  rcv_diff_destroy(diff);
  return status;
}

static cli_exit compare_files(void *context, const char *const paths[2],
                              const rcv_font_options *font_options) {
  diff_request *request = context;
  request->pair = (cli_font_pair){.paths = {paths[0], paths[1]}};
  cli_exit status = cli_font_pair_open(&request->pair, font_options);
  if (status == CLI_DONE) status = compare(request);
  cli_font_pair_close(&request->pair);
  return status;
}

cli_exit cli_diff(int argc, char **argv) {
  diff_request request = {0};
  rcv_font_options_init(&request.font_options, sizeof request.font_options);
  rcv_diff_options_init(&request.options, sizeof request.options);
  rcv_diff_picture_options_init(&request.picture, sizeof request.picture);
  const cli_option rows[] = {
      {"full", 0, NULL, &cli_switch_on, &request.options.full,
       "also compare characters, metrics, kerning, marks and substitutions"},
      {"variable", 0, NULL, &cli_switch_on, &request.is_variable,
       "compare two variable fonts at their masters and between them"},
      {"tolerance", 't', "N", &cli_positive, &request.options.tolerance,
       "in thousandths of an em (default 1, or a font unit if that is more)"},
      {"output", 'o', "FILE", &cli_text, &request.picture_path,
       "draw the worst glyphs overlaid, as .png, .svg or .pdf; - is stdout"},
      {"worst", 0, "N", &cli_count, &request.picture.glyph_count,
       "how many glyphs to list and draw (default 12)"},
      {"json", 0, NULL, &cli_switch_on, &request.wants_json, "report every glyph as JSON"},
      {"quiet", 'q', NULL, &cli_switch_on, &request.is_quiet, "print no list and no summary"},
      {"jobs", 'j', "N", &cli_count, &request.options.jobs, "threads (default: one for each core)"},
      CLI_FONT_OPTIONS(request.font_options),
      {0}};
  const cli_syntax syntax = {
      "FONT FONT [OPTION...]",
      "Measures how two fonts differ in visible outlines, fill, advances and glyph set, in the\n"
      "first font's units. Exits with 0 within the tolerance, 1 beyond it and 2 on an error.\n"
      "A face or an instance is chosen in whichever of the fonts has any.\n"
      "Given two folders, it compares their fonts in pairs.",
      rows, 2, 2};
  cli_operands operands;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &operands, &status)) return status;
  for (size_t i = 0; i < 2; i++) request.pair.paths[i] = operands.items[i];
  if (check_request(&request) != CLI_DONE) return CLI_FAILED;
  const char *const paths[] = {operands.items[0], operands.items[1]};
  if (!request.has_folders) return compare_files(&request, paths, &request.font_options);
  const cli_folder_diff folders = {.folders = operands.items,
                                   .font_options = &request.font_options,
                                   .json = request.wants_json ? &request.json : NULL,
                                   .is_quiet = request.is_quiet,
                                   .compare = compare_files,
                                   .context = &request};
  return cli_diff_folders(&folders);
}
