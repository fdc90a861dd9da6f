#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "cli/batch/batch.h"
#include "cli/batch/depfile.h"
#include "cli/support/files.h"
#include "cli/support/format_list.h"
#include "os/process/heap.h"

enum { NO_FORMAT = -1 };

static bool parse_face(const char *text, void *target) {
  cli_request *request = target;
  request->face_given = true;
  request->all_faces = strcmp(text, "all") == 0;
  request->font.face_index = 0;
  return request->all_faces || cli_index.parse(text, &request->font.face_index);
}

static const cli_type face_type = {.parse = parse_face,
                                   .expected = "a whole number from 0, or all"};

/* A shell completes a UFO's name with a slash. */
static int format_by_extension(const char *path) {
  const char *dot = strrchr(path, '.');
  for (int format = 0; dot && rcv_format_get_info((rcv_format)format); format++) {
    const char *name = rcv_format_get_info((rcv_format)format)->name;
    const size_t length = strlen(name);
    if (strncasecmp(dot + 1, name, length) == 0 &&
        strspn(dot + 1 + length, "/") == strlen(dot + 1 + length))
      return format;
  }
  return NO_FORMAT;
}

static cli_formats choose_formats(const cli_request *request, const cli_formats *given) {
  const int implied = request->output_file ? format_by_extension(request->output_file) : NO_FORMAT;
  if (implied != NO_FORMAT && given->count <= 1) return (cli_formats){{(rcv_format)implied}, 1};
  if (given->count > 0) return *given;
  const bool is_quadratic = request->convert.outlines == RCV_CURVES_QUADRATIC;
  return (cli_formats){{is_quadratic ? RCV_FORMAT_TTF : request->convert.format}, 1};
}

static const rcv_format_info *first_format(const cli_request *request) {
  return rcv_format_get_info(request->formats.items[0]);
}

static bool any_format(const cli_request *request, cli_format_test *test) {
  for (size_t i = 0; i < request->formats.count; i++)
    if (test(rcv_format_get_info(request->formats.items[i]))) return true;
  return false;
}

static bool has_master_folders(const rcv_format_info *format) { return format->has_master_folders; }
static bool takes_encoding(const rcv_format_info *format) { return format->takes_encoding; }
static bool takes_all_kerning(const rcv_format_info *format) { return format->takes_all_kerning; }

static void note_idle_option(const cli_request *request, const char *option,
                             cli_format_test *is_affected) {
  if (!any_format(request, is_affected))
    cli_note(NULL, "%s affects only %s", option, cli_list_formats(is_affected, "and").text);
}

static void note_idle_options(const cli_request *request, const cli_formats *given) {
  const char *file = request->output_file;
  if (given->count > 0 && given->items[0] != request->formats.items[0])
    cli_note(file, "the extension overrides --format %s",
             rcv_format_get_info(given->items[0])->name);
  if (given->count == 0 && file && cli_extension(file) && format_by_extension(file) == NO_FORMAT)
    cli_note(file, "the extension names no format, so this is %s",
             first_format(request)->description);
  if (request->convert.encoding) note_idle_option(request, "--encoding", takes_encoding);
  if (request->convert.all_kerning) note_idle_option(request, "--all-kerning", takes_all_kerning);
}

static cli_exit check_outlines(const cli_request *request) {
  const bool is_cubic = request->convert.outlines == RCV_CURVES_CUBIC;
  for (size_t i = 0; i < request->formats.count; i++)
    if (!rcv_format_holds_curves(request->formats.items[i], request->convert.outlines))
      return cli_fail(NULL, "%s cannot hold %s outlines; leave out --outlines, or write %s",
                      rcv_format_get_info(request->formats.items[i])->description,
                      is_cubic ? "cubic" : "quadratic",
                      is_cubic ? "otf, woff or woff2" : "ttf, woff or woff2");
  return CLI_DONE;
}

static cli_exit check_request(const cli_request *request, const cli_operands *inputs) {
  if (request->output_file && request->output_folder)
    return cli_fail(NULL, "give either -o or -d, not both");
  if (request->output_file && request->formats.count > 1)
    return cli_fail(NULL, "-o names one output; use -d FOLDER for several formats");
  if (check_outlines(request) != CLI_DONE) return CLI_FAILED;
  if (request->output_folder && strcmp(request->output_folder, "-") == 0)
    return cli_fail(NULL, "-d names a folder; use -o - for standard output");
  if (request->output_file && inputs->count > 1)
    return cli_fail(NULL, "-o names one output; use -d FOLDER for several fonts");
  if (any_format(request, has_master_folders) &&
      (request->font.variations || request->font.instance || request->all_instances))
    return cli_fail(NULL, "a designspace holds every position; write a .ufo, or leave out --%s",
                    request->font.variations ? "variations" : "instance");
  if (request->convert.variable &&
      (request->font.variations || request->font.instance || request->all_instances))
    return cli_fail(NULL, "--variable keeps every position; leave out either it or --%s",
                    request->font.variations ? "variations" : "instance");
  if ((request->all_faces || request->all_instances) && !request->output_folder)
    return cli_fail(NULL, "--%s all writes several fonts; name a folder for them with -d",
                    request->all_faces ? "face-index" : "instance");
  if (request->output_file && !first_format(request)->is_folder &&
      cli_is_folder(request->output_file))
    return cli_fail(request->output_file, "cannot write: it is a folder; -d writes into one");
  return CLI_DONE;
}

static cli_exit check_standard_output(const cli_batch *batch, const cli_request *request) {
  for (size_t i = 0; i < batch->count; i++) {
    const char *output = batch->tasks[i].output;
    if (!output || !cli_is_standard_output(output)) continue;
    if (batch->count > 1) return cli_fail(NULL, "standard output takes one font; use -d FOLDER");
    if (request->json)
      return cli_fail(NULL, "--json and the font cannot share standard output; use -o FILE");
    if (!first_format(request)->is_text && isatty(STDOUT_FILENO))
      return cli_fail(NULL, "a font is not written to a terminal; use -o FILE or a pipe");
  }
  return CLI_DONE;
}

static cli_exit convert(cli_request *request, const cli_operands *inputs) {
  cli_batch batch = {0};
  cli_exit status = check_request(request, inputs);
  if (status == CLI_DONE) status = cli_tailoring_prepare(&request->tailoring);
  if (status == CLI_DONE) status = cli_batch_plan(&batch, request, inputs);
  if (status == CLI_DONE) status = check_standard_output(&batch, request);
  if (status == CLI_DONE) status = cli_batch_check(&batch, request);
  if (status == CLI_DONE && request->depfile) status = cli_depfile_check(&batch, request);
  if (status == CLI_DONE && request->output_folder)
    status = cli_make_folder(request->output_folder);
  if (batch.count == 1) rcv_share_heap();
  if (status == CLI_DONE) status = cli_batch_run(&batch, request);
  if (status == CLI_DONE && request->depfile) status = cli_depfile_save(&batch, request);
  cli_batch_free(&batch);
  return status;
}

cli_exit cli_convert(int argc, char **argv) {
  cli_request request = {0};
  rcv_convert_options *settings = &request.convert;
  rcv_font_options_init(&request.font, sizeof request.font);
  rcv_convert_options_init(settings, sizeof *settings);
  rcv_save_options_init(&request.save, sizeof request.save);
  cli_formats given = {0};
  const cli_format_list formats = cli_list_formats(NULL, "or");
  const cli_type format_type = {.parse = cli_parse_formats, .expected = formats.text};
  char format_help[sizeof formats.text + 64];
  (void)snprintf(format_help, sizeof format_help, "%s (default %s), or a list", formats.text,
                 formats.names[settings->format]);
  /* clang-format off */
  const cli_option options[] = {
    {"output", 'o', "FILE", &cli_text, &request.output_file, "the font to write (default: beside the input)"},
    {"output-dir", 'd', "DIR", &cli_text, &request.output_folder, "the folder to write fonts into"},
    {"format", 0, "FORMAT", &format_type, &given, format_help},
    {"outlines", 0, "KIND", &cli_curve_kind, &settings->outlines, "cubic (default, except in ttf) or quadratic"},
    CLI_SHAPE_OPTIONS(*settings),
    {"keep-components", 0, NULL, &cli_switch_on, &settings->keep_components, "do not flatten composite glyphs, where the format has them"},
    {"no-hints", 0, NULL, &cli_switch_off, &settings->hints, "write no hints"},
    {"no-subroutines", 0, NULL, &cli_switch_off, &settings->subroutines, "do not share repeated pieces of glyphs"},
    {"quick-compression", 0, NULL, &cli_switch_on, &settings->quick_compression, "WOFF2: pack quickly, into a larger file"},
    {"cid", 0, NULL, &cli_switch_on, &settings->cid, "write CID-keyed CFF, with zones for each kind of script"},
    {"encoding", 0, "NAME", &cli_text, &settings->encoding, "Type 1, CFF: standard (default), latin1, t1, ts1 or FILE.enc"},
    {"all-kerning", 0, NULL, &cli_switch_on, &settings->all_kerning, "AFM: list the pairs of unencoded glyphs too"},
    {"face-index", 0, "N", &face_type, &request, "face of a collection (default 0), or all"},
    {"variations", 0, "AXES", &cli_text, &request.font.variations, "position, such as wght=700,wdth=75"},
    {"instance", 0, "NAME", &cli_text, &request.font.instance, "named instance of a variable font, or all"},
    {"variable", 0, NULL, &cli_switch_on, &settings->variable, "keep a variable font variable"},
    CLI_TAILORING_OPTIONS(request.tailoring),
    {"strict", 0, NULL, &cli_switch_on, &settings->strict, "treat warnings as errors, and write nothing"},
    {"force", 0, NULL, &cli_switch_on, &request.save.force, "replace a UFO or designspace even if someone has worked on it"},
    {"depfile", 0, "FILE", &cli_text, &request.depfile, "list the files that were read, for Make or Ninja"},
    {"jobs", 'j', "N", &cli_count, &settings->jobs, "threads (default: one for each core)"},
    {"json", 0, NULL, &cli_switch_on, &request.json, "put the full report on stdout"},
    {"quiet", 'q', NULL, &cli_switch_on, &request.quiet, "print only errors"},
    {0}};
  /* clang-format on */
  const cli_syntax syntax = {
      "FONT... [-o FILE | -d DIR] [OPTION...]",
      "Writes fonts with cubic or quadratic outlines. The extension of -o chooses the format.\n"
      "A FONT may be a folder, with -d. '-' is standard input or output.",
      options, 1, SIZE_MAX};
  cli_operands inputs;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &inputs, &status)) {
    cli_tailoring_free(&request.tailoring);
    return status;
  }

  request.formats = choose_formats(&request, &given);
  request.all_instances = request.font.instance && strcmp(request.font.instance, "all") == 0;
  if (request.all_instances) request.font.instance = NULL;
  rcv_prepare_heap();
  status = convert(&request, &inputs);
  if (status == CLI_DONE && !request.quiet) note_idle_options(&request, &given);
  cli_tailoring_free(&request.tailoring);
  return status;
}
