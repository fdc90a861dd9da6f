#include <recurve/inspect.h>

#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/messages.h"

static cli_exit inspect(rcv_font *font, const char *font_path, const char *glyph_text,
                        const rcv_inspect_options *options, const char *output_path) {
  uint32_t glyph;
  rcv_output *output;
  rcv_error error;
  if (rcv_font_find_glyph(font, glyph_text, &glyph, &error) != RCV_OK ||
      rcv_inspect(font, glyph, options, &output, &error) != RCV_OK)
    return cli_fail(cli_input_name(font_path), "%s", error.message);
  const cli_exit status = cli_save(output, output_path);
  rcv_output_destroy(output);
  return status;
}

cli_exit cli_inspect(int argc, char **argv) {
  const char *output_path = NULL;
  rcv_inspect_options options;
  rcv_inspect_options_init(&options, sizeof options);
  rcv_font_options font_options;
  rcv_font_options_init(&font_options, sizeof font_options);
  const cli_option rows[] = {
      {"output", 'o', "FILE", &cli_text, &output_path,
       "the picture, as .png, .svg or .pdf; - is stdout"},
      {"font-size", 0, "PX", &cli_positive, &options.font_size,
       "pixels to the em (default: the glyph fills the picture)"},
      {"outlines", 0, "KIND", &cli_curve_kind, &options.outlines, "cubic (default) or quadratic"},
      {"variable", 0, NULL, &cli_switch_on, &options.variable,
       "show the shared points in each master of a variable font"},
      CLI_SHAPE_OPTIONS(options),
      CLI_FONT_OPTIONS(font_options),
      {0}};
  const cli_syntax syntax = {
      "FONT GLYPH -o FILE [OPTION...]",
      "Draws one glyph's points and handles beside those that convert would write, and shows\n"
      "where the two differ most. GLYPH is a character, a name, U+XXXX or gidN.",
      rows, 2, 2};
  cli_operands operands;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &operands, &status)) return status;
  if (!output_path) return cli_fail(NULL, "name the picture with -o FILE.png, .svg or .pdf");
  if (options.variable && (font_options.variations || font_options.instance))
    return cli_fail(NULL, "--variable shows every master; leave out either it or --%s",
                    font_options.variations ? "variations" : "instance");
  const char *font_path = operands.items[0];
  if (cli_picture_format(output_path, &options.format) != CLI_DONE ||
      cli_check_not_input(output_path, font_path) != CLI_DONE)
    return CLI_FAILED;
  rcv_font *font = cli_open_font(font_path, &font_options);
  status = font ? inspect(font, font_path, operands.items[1], &options, output_path) : CLI_FAILED;
  rcv_font_destroy(font);
  return status;
}
