#include <recurve/render.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/render_values.h"
#include "cli/support/files.h"
#include "cli/support/messages.h"
#include "cli/support/terminal.h"

#define USUAL_WATERFALL "8,9,10,11,12,14,16,18,24,36,48,72"

static const char *const alignment_names[] = {"start", "end",     "left", "center",
                                              "right", "justify", NULL};
static const cli_type alignment = {.choices = alignment_names};

typedef struct render_request {
  const char *font_path, *output_path;
  const rcv_picture_format *format; /* NULL unless it was asked for */
  const char *text, *text_path, *unicodes;
  cli_sizes font_size, waterfall;
  bool quiet;
  bool is_shown; /* on the terminal */
  rcv_font_options font_options;
  rcv_render_options options;
} render_request;

/* --waterfall may stand alone: it takes the next word only if that is a list of sizes. */
static void complete_waterfall(int argc, char **argv) {
  static char usual[] = "--waterfall=" USUAL_WATERFALL;
  for (int i = 1; i < argc && strcmp(argv[i], "--") != 0; i++) {
    if (strcmp(argv[i], "--waterfall") != 0) continue;
    cli_sizes sizes;
    if (i + 1 == argc || !cli_size_list.parse(argv[i + 1], &sizes) || !strchr(argv[i + 1], ','))
      argv[i] = usual;
  }
}

static bool parse(int argc, char **argv, render_request *request, cli_exit *status) {
  rcv_render_options *options = &request->options;
  const cli_option table[] = {
      {"output", 'o', "FILE", &cli_text, &request->output_path,
       "a .png, .svg or .pdf file, or - for stdout"},
      {"output-file", 0, "FILE", &cli_text, &request->output_path, "the same, by hb-view's name"},
      {"output-format", 'O', "FORMAT", &cli_picture_format_name, &request->format,
       "png, svg or pdf, whatever the file is called"},
      {"text", 0, "TEXT", &cli_text, &request->text, "the text, as an option"},
      {"text-file", 0, "FILE", &cli_text, &request->text_path,
       "read the text from a file, or - for stdin"},
      {"unicodes", 'u', "LIST", &cli_text, &request->unicodes,
       "the text as code points, such as U+41,E9"},
      {"glyphs", 0, NULL, &cli_switch_on, &options->glyphs,
       "the text lists glyphs: names, ids or hb-shape's output"},
      {"font-size", 0, "PX", &cli_font_size, &request->font_size,
       "pixels to the em, or upem (default 256)"},
      {"waterfall", 0, "[PX,...]", &cli_size_list, &request->waterfall,
       "repeat the text at several sizes (default 8 to 72)"},
      {"margin", 0, "PX", &cli_margins, options->margin,
       "one to four numbers, as in CSS (default 16)"},
      {"line-space", 0, "PX", &cli_number, &options->line_space,
       "extra space between lines (default 0)"},
      {"width", 0, "PX", &cli_positive, &options->width, "wrap lines to make a picture this wide"},
      {"align", 0, "HOW", &alignment, &options->align,
       "start (default), end, left, center, right or justify"},
      {"hinting", 0, NULL, &cli_switch_on, &options->hinting,
       "fit outlines to the pixels by the font's hints"},
      {"zoom", 0, "N", &cli_count, &options->zoom, "show each pixel N times as large"},
      {"ink", 0, NULL, &cli_switch_on, &options->ink, "fit the picture to the ink alone"},
      {"foreground", 0, "COLOR", &cli_color, &options->foreground,
       "RRGGBB or RRGGBBAA (default 000000)"},
      {"background", 0, "COLOR", &cli_color, &options->background,
       "the same, or transparent (default FFFFFF)"},
      {"palette", 0, "N", &cli_index, &options->palette, "a colour font's palette (default 0)"},
      {"font-palette", 0, "N", &cli_index, &options->palette, "the same, by hb-view's name"},
      {"features", 0, "LIST", &cli_text, &options->features, "such as smcp,-kern,aalt=2"},
      {"direction", 0, "DIR", &cli_text, &options->direction,
       "ltr, rtl, ttb or btt (default: by the text)"},
      {"script", 0, "TAG", &cli_text, &options->script, "such as Arab (default: by the text)"},
      {"language", 0, "TAG", &cli_text, &options->language, "such as sr or zh-Hant"},
      {"quiet", 'q', NULL, &cli_switch_on, &request->quiet, "print only errors"},
      CLI_FONT_OPTIONS(request->font_options),
      {0}};
  const cli_syntax syntax = {
      "FONT [TEXT] [-o FILE] [OPTION...]",
      "Draws shaped text as PNG, SVG or PDF. With no text, reads it from stdin.\n"
      "With no -o, a terminal shows the picture, and a pipe or a file gets a PNG.",
      table, 1, 2};
  cli_operands operands;
  complete_waterfall(argc, argv);
  if (!cli_parse(&syntax, argc, argv, &operands, status)) return false;
  request->font_path = operands.items[0];
  const int sources = (operands.count > 1) + (request->text != NULL) +
                      (request->text_path != NULL) + (request->unicodes != NULL);
  if (operands.count > 1) request->text = operands.items[1];
  if (sources == 1) return true;
  if (sources == 0 && !isatty(STDIN_FILENO)) {
    request->text_path = "-";
    return true;
  }
  *status = cli_fail(NULL, "give the text %s: as TEXT, --text, --text-file or --unicodes",
                     sources ? "only once" : "to draw");
  return false;
}

static cli_exit check_files(render_request *request) {
  request->is_shown = !request->output_path && !request->format && isatty(STDOUT_FILENO) &&
                      cli_terminal_shows_pictures();
  if (!request->output_path) request->output_path = "-";
  const char *output = request->output_path, *text = request->text_path;
  if (strcmp(output, "-") == 0 && isatty(STDOUT_FILENO) && !request->is_shown)
    return cli_fail(NULL, "the picture's file cannot go to a terminal; name a file with -o");
  if (text && strcmp(text, "-") == 0 && strcmp(request->font_path, "-") == 0)
    return cli_fail(NULL, "the font and the text cannot both come from standard input");
  if (cli_check_not_input(output, request->font_path) != CLI_DONE ||
      (text && cli_check_not_input(output, text) != CLI_DONE))
    return CLI_FAILED;
  if (!request->format) return cli_picture_format(output, &request->options.format);
  request->options.format = *request->format;
  return CLI_DONE;
}

static void choose_sizes(render_request *request, const rcv_font *font) {
  const cli_sizes *size = &request->font_size;
  rcv_render_options *options = &request->options;
  options->font_size =
      size->count ? size->items[size->count - 1] : rcv_font_get_info(font)->units_per_em;
  if (size->count == 2) options->stretch = size->items[0] / size->items[1];
  options->waterfall = request->waterfall.items;
  options->waterfall_count = request->waterfall.count;
}

static cli_exit draw(render_request *request, rcv_font *font, const char *text) {
  const char *font_name = cli_input_name(request->font_path);
  rcv_output *output;
  rcv_error error;
  choose_sizes(request, font);
  if (rcv_render(font, text, &request->options, &output, &error) != RCV_OK)
    return cli_fail(font_name, "%s", error.message);
  const cli_exit status =
      request->is_shown ? cli_show_picture(output) : cli_save(output, request->output_path);
  if (status == CLI_DONE && !request->quiet) cli_print_notes(font_name, output);
  rcv_output_destroy(output);
  return status;
}

/* The caller frees it. NULL on failure, which is printed. */
static char *load_text(const render_request *request) {
  if (request->unicodes) return cli_text_from_unicodes(request->unicodes);
  char *text;
  rcv_error error;
  if (rcv_read_text(cli_input_path(request->text_path), &text, &error) != RCV_OK)
    cli_fail(cli_input_name(request->text_path), "%s", error.message);
  return text;
}

cli_exit cli_render(int argc, char **argv) {
  render_request request = {0};
  rcv_font_options_init(&request.font_options, sizeof request.font_options);
  request.font_options.allow_bitmaps = true;
  rcv_render_options_init(&request.options, sizeof request.options);
  request.font_size = (cli_sizes){{request.options.font_size}, 1};
  cli_exit status;
  if (!parse(argc, argv, &request, &status)) return status;
  if (check_files(&request) != CLI_DONE) return CLI_FAILED;
  rcv_font *font = cli_open_font(request.font_path, &request.font_options);
  if (!font) return CLI_FAILED;
  char *loaded = request.text ? NULL : load_text(&request);
  const char *text = request.text ? request.text : loaded;
  status = text ? draw(&request, font, text) : CLI_FAILED;
  free(loaded);
  rcv_font_destroy(font);
  return status;
}
