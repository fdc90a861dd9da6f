#include <limits.h>
#include <recurve/sheet.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>

#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/messages.h"
#include "cli/support/paths.h"
#include "os/process/heap.h"

typedef struct sheet_request {
  const char *font_path, *output_path, *folder;
  rcv_sheet_options options;
  bool quiet;
  atomic_bool has_failed;    /* and said so: of threads that fail together, one speaks */
  atomic_uint picture_count; /* 0 until one is saved */
} sheet_request;

static bool is_numbered(const sheet_request *request, uint32_t picture_count) {
  return !request->folder && !request->options.page && picture_count > 1;
}

/* False if the path is too long. */
static bool make_path(const sheet_request *request, const char *name, bool numbered,
                      char path[PATH_MAX]) {
  const char *asked = request->output_path;
  if (request->folder)
    return snprintf(path, PATH_MAX, "%s/%s.png", request->folder, name) < PATH_MAX;
  const char *extension = cli_extension(asked);
  if (!numbered || !extension) return snprintf(path, PATH_MAX, "%s", asked) < PATH_MAX;
  const int stem_length = (int)(extension - 1 - asked);
  return snprintf(path, PATH_MAX, "%.*s-%s.%s", stem_length, asked, name, extension) < PATH_MAX;
}

static rcv_status fail_once(sheet_request *request, const char *file, const char *message) {
  if (!atomic_exchange(&request->has_failed, true)) cli_fail(cli_output_name(file), "%s", message);
  return RCV_ERROR_FILE;
}

/* The folder is made for the first picture, so that a refusal leaves nothing behind. */
static bool has_folder(sheet_request *request, rcv_error *error) {
  if (!request->folder || atomic_load(&request->picture_count) > 0) return true;
  const int failure = cli_try_make_folder(request->folder);
  if (failure)
    (void)snprintf(error->message, sizeof error->message, "cannot make the folder: %s",
                   strerror(failure));
  return !failure;
}

static rcv_status save_picture(void *context, const rcv_sheet_picture *picture, rcv_error *error) {
  sheet_request *request = context;
  const bool numbered = is_numbered(request, picture->count);
  if (numbered && cli_is_stream(request->output_path)) {
    (void)snprintf(error->message, sizeof error->message,
                   "cannot take %u pages; choose one with --page, or name a file", picture->count);
    return fail_once(request, request->output_path, error->message);
  }
  char path[PATH_MAX];
  if (!make_path(request, picture->name, numbered, path))
    return fail_once(request, path, "cannot write: the path is too long");
  if (cli_is_same_file(path, request->font_path))
    return fail_once(request, path, "the output would overwrite an input; choose another name");
  if (!has_folder(request, error)) return fail_once(request, request->folder, error->message);
  if (cli_try_save(picture->output, path, error) != RCV_OK)
    return fail_once(request, path, error->message);
  if (!request->quiet) cli_print_notes(cli_input_name(request->font_path), picture->output);
  atomic_store(&request->picture_count, picture->count);
  return RCV_OK;
}

/* The user named neither numbered file, so has to be told of them. */
static void print_page_names(const sheet_request *request) {
  const uint32_t count = atomic_load(&request->picture_count);
  if (request->quiet || !is_numbered(request, count)) return;
  char first[16], last[16], first_path[PATH_MAX], last_path[PATH_MAX];
  (void)snprintf(first, sizeof first, "%0*u", snprintf(last, sizeof last, "%u", count), 1U);
  if (make_path(request, first, true, first_path) && make_path(request, last, true, last_path))
    cli_note(cli_input_name(request->font_path), "%u pages, %s to %s", count, first_path,
             last_path);
}

static cli_exit check_destination(sheet_request *request) {
  rcv_sheet_options *options = &request->options;
  if (!request->output_path == !request->folder)
    return cli_fail(NULL, "give either -o FILE for a grid or -d DIR for one picture a glyph");
  if (request->output_path) return cli_picture_format(request->output_path, &options->format);
  options->separate = true;
  if (options->columns || options->rows || options->page)
    return cli_fail(NULL, "--columns, --rows and --page go with -o, not with -d");
  return CLI_DONE;
}

static cli_exit draw_sheet(sheet_request *request, rcv_font *font) {
  rcv_error error;
  if (rcv_draw_sheet(font, &request->options, save_picture, request, &error) == RCV_OK) {
    print_page_names(request);
    return CLI_DONE;
  }
  if (atomic_load(&request->has_failed)) return CLI_FAILED;
  return cli_fail(cli_input_name(request->font_path), "%s", error.message);
}

cli_exit cli_sheet(int argc, char **argv) {
  sheet_request request = {0};
  rcv_sheet_options *options = &request.options;
  rcv_sheet_options_init(options, sizeof *options);
  rcv_font_options font_options;
  rcv_font_options_init(&font_options, sizeof font_options);
  font_options.allow_bitmaps = true;
  const cli_option rows[] = {
      {"output", 'o', "FILE", &cli_text, &request.output_path,
       "the grid, as .png, .svg or .pdf; - is stdout"},
      {"output-dir", 'd', "DIR", &cli_text, &request.folder, "one PNG for each glyph instead"},
      {"font-size", 0, "PX", &cli_positive, &options->font_size, "pixels to the em (default 64)"},
      {"palette", 0, "N", &cli_index, &options->palette, "a colour font's palette (default 0)"},
      {"gids", 0, "LIST", &cli_text, &options->gids, "glyph ids, such as 0-99,200,300-"},
      {"glyphs", 0, "LIST", &cli_text, &options->glyphs, "glyph names, such as A,f_i"},
      {"unicodes", 'u', "LIST", &cli_text, &options->unicodes, "code points, such as 41-5A,U+0627"},
      {"text", 0, "TEXT", &cli_text, &options->text, "the glyphs of these characters"},
      {"columns", 0, "N", &cli_count, &options->columns, "cells across a page (default 16)"},
      {"rows", 0, "N", &cli_count, &options->rows, "cells down a page (default 16)"},
      {"page", 0, "N", &cli_count, &options->page, "write only this page, to FILE itself"},
      {"jobs", 'j', "N", &cli_count, &options->jobs, "threads (default: one for each core)"},
      {"quiet", 'q', NULL, &cli_switch_on, &request.quiet, "print only errors"},
      CLI_FONT_OPTIONS(font_options),
      {0}};
  const cli_syntax syntax = {
      "FONT (-o FILE | -d DIR) [OPTION...]",
      "Draws every glyph, or those chosen, in a grid labelled with names, code points and ids.\n"
      "More than one page goes to numbered files: sheet.png becomes sheet-1.png and so on.\n"
      "A PDF holds all the pages.",
      rows, 1, 1};
  cli_operands operands;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &operands, &status)) return status;
  if (check_destination(&request) != CLI_DONE) return CLI_FAILED;
  rcv_prepare_heap();
  request.font_path = operands.items[0];
  rcv_font *font = cli_open_font(request.font_path, &font_options);
  status = font ? draw_sheet(&request, font) : CLI_FAILED;
  rcv_font_destroy(font);
  return status;
}
