#include <recurve/proof.h>
#include <recurve/render.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/font_pair.h"
#include "cli/support/messages.h"

typedef struct proof_request {
  cli_operands paths;
  const char *output_path, *text_path;
  bool quiet;
  rcv_font_options font_options;
  rcv_proof_options options;
} proof_request;

static bool parse(int argc, char **argv, proof_request *request, cli_exit *status) {
  static const char *const paper_names[] = {"a4", "letter", NULL};
  static const cli_type paper = {.choices = paper_names};
  rcv_proof_options *options = &request->options;
  const cli_option table[] = {
      {"output", 'o', "FILE", &cli_text, &request->output_path, "a .pdf file, or - for stdout"},
      {"paper", 0, "SIZE", &paper, &options->paper, "a4 (default) or letter"},
      {"text", 0, "TEXT", &cli_text, &options->text, "a sample text of your own"},
      {"text-file", 0, "FILE", &cli_text, &request->text_path, "the same, from a file"},
      {"separate", 0, NULL, &cli_switch_on, &options->separate,
       "set two fonts in turn, not side by side"},
      {"palette", 0, "N", &cli_index, &options->palette, "a colour font's palette (default 0)"},
      {"quiet", 'q', NULL, &cli_switch_on, &request->quiet, "print only errors"},
      CLI_FONT_OPTIONS(request->font_options),
      {0}};
  const cli_syntax syntax = {
      "FONT... -o FILE.pdf [OPTION...]",
      "Makes specimen pages: names and metrics, sizes, text, variations, features and glyphs.\n"
      "Two fonts are set side by side, with the glyphs that differ most.",
      table, 1, SIZE_MAX};
  return cli_parse(&syntax, argc, argv, &request->paths, status);
}

static cli_exit check_files(const proof_request *request) {
  const char *output = request->output_path;
  if (!output) return cli_fail(NULL, "name the proof with -o FILE.pdf");
  if (strcmp(output, "-") == 0 && isatty(STDOUT_FILENO))
    return cli_fail(NULL, "a PDF cannot go to a terminal; name a file with -o");
  const char *dot = strrchr(output, '.');
  const rcv_picture_format *format = dot ? cli_find_picture_format(dot + 1) : NULL;
  if (!cli_is_stream(output) && !(format && *format == RCV_PICTURE_PDF))
    return cli_fail(output, "a proof is a PDF; give it a name that ends in .pdf");
  if (request->text_path && request->options.text)
    return cli_fail(NULL, "give the text only once: as --text or --text-file");
  for (size_t i = 0; i < request->paths.count; i++)
    if (cli_check_not_input(output, request->paths.items[i]) != CLI_DONE) return CLI_FAILED;
  return request->text_path ? cli_check_not_input(output, request->text_path) : CLI_DONE;
}

static const char *file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : cli_input_name(path);
}

static cli_exit write_proof(proof_request *request, rcv_font *const *fonts) {
  char **paths = request->paths.items;
  const size_t count = request->paths.count;
  const char *labels[2] = {file_name(paths[0]), file_name(paths[count - 1])};
  /* Two files of one name are told apart by their folders. */
  if (strcmp(labels[0], labels[1]) == 0) {
    labels[0] = paths[0];
    labels[1] = paths[count - 1];
  }
  rcv_proof_options options = request->options;
  options.labels = count == 2 ? labels : NULL;
  const char *subject =
      count == 1 ? cli_input_name(paths[0]) : cli_output_name(request->output_path);
  rcv_output *output;
  rcv_error error;
  if (rcv_proof(fonts, count, &options, &output, &error) != RCV_OK)
    return cli_fail(subject, "%s", error.message);
  const cli_exit status = cli_save(output, request->output_path);
  if (status == CLI_DONE && !request->quiet) cli_print_notes(subject, output);
  rcv_output_destroy(output);
  return status;
}

static cli_exit proof_pair(proof_request *request) {
  cli_font_pair pair = {.paths = {request->paths.items[0], request->paths.items[1]}};
  cli_exit status = cli_font_pair_open(&pair, &request->font_options);
  if (status == CLI_DONE) status = write_proof(request, pair.fonts);
  cli_font_pair_close(&pair);
  return status;
}

static cli_exit proof_each(proof_request *request) {
  const size_t count = request->paths.count;
  rcv_font **fonts = calloc(count, sizeof(rcv_font *));
  if (!fonts) return cli_fail(NULL, "out of memory");
  size_t opened = 0;
  while (opened < count &&
         (fonts[opened] = cli_open_font(request->paths.items[opened], &request->font_options)))
    opened++;
  const cli_exit status = opened == count ? write_proof(request, fonts) : CLI_FAILED;
  while (opened > 0) rcv_font_destroy(fonts[--opened]);
  free(fonts);
  return status;
}

cli_exit cli_proof(int argc, char **argv) {
  proof_request request = {0};
  rcv_font_options_init(&request.font_options, sizeof request.font_options);
  request.font_options.allow_bitmaps = true;
  rcv_proof_options_init(&request.options, sizeof request.options);
  cli_exit status;
  if (!parse(argc, argv, &request, &status)) return status;
  if (check_files(&request) != CLI_DONE) return CLI_FAILED;
  char *text = NULL;
  rcv_error error;
  if (request.text_path &&
      rcv_read_text(cli_input_path(request.text_path), &text, &error) != RCV_OK)
    return cli_fail(cli_input_name(request.text_path), "%s", error.message);
  if (text) request.options.text = text;
  /* Options that only one of a pair can take go to that one. */
  const rcv_font_options *given = &request.font_options;
  const bool has_choice = given->face_index > 0 || given->variations || given->instance;
  status = request.paths.count == 2 && has_choice ? proof_pair(&request) : proof_each(&request);
  free(text);
  return status;
}
