#include <recurve/inspect.h>
#include <string.h>

#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/json.h"
#include "cli/support/messages.h"

/* A segment is a list of two to four points, and a point is [x, y]. */
static void print_outline(cli_json *json, const char *key, const rcv_outline *outline) {
  cli_json_begin_array(json, key);
  for (size_t c = 0; c < rcv_outline_contour_count(outline); c++) {
    size_t count;
    const rcv_segment *segments = rcv_outline_get_contour(outline, c, &count);
    cli_json_begin_array(json, NULL);
    for (const rcv_segment *segment = segments; segment < segments + count; segment++) {
      cli_json_begin_array(json, NULL);
      for (uint32_t i = 0; i <= segment->degree; i++) {
        cli_json_begin_array(json, NULL);
        cli_json_number(json, NULL, segment->p[i].x);
        cli_json_number(json, NULL, segment->p[i].y);
        cli_json_end_array(json);
      }
      cli_json_end_array(json);
    }
    cli_json_end_array(json);
  }
  cli_json_end_array(json);
}

static void print_hints(cli_json *json, const rcv_glyph_report *report, bool zones) {
  static const char *const kinds[] = {"bottom",   "top",         "horizontal",
                                      "vertical", "bottom_edge", "top_edge"};
  cli_json_begin_array(json, zones ? "zones" : "stems");
  for (size_t i = 0; i < report->hint_count; i++) {
    const rcv_hint_span *span = &report->hints[i];
    if ((span->kind <= RCV_HINT_TOP_ZONE) != zones) continue;
    cli_json_begin_object(json, NULL);
    cli_json_text(json, "kind", kinds[span->kind]);
    cli_json_number(json, "low", span->low);
    cli_json_number(json, "high", span->high);
    cli_json_end_object(json);
  }
  cli_json_end_array(json);
}

static void print_report(const rcv_font *font, uint32_t glyph, const rcv_glyph_report *report) {
  cli_json json = {0};
  cli_json_begin_object(&json, NULL);
  cli_json_text(&json, "glyph", rcv_font_get_glyph_name(font, glyph));
  cli_json_count(&json, "id", glyph);
  cli_json_count(&json, "units_per_em", rcv_font_get_info(font)->units_per_em);
  cli_json_number(&json, "advance", report->advance);
  cli_json_number(&json, "tolerance", report->tolerance);
  cli_json_number(&json, "error", report->error);
  print_hints(&json, report, true);
  print_hints(&json, report, false);
  print_outline(&json, "source", report->source);
  print_outline(&json, "refit", report->refit);
  cli_json_end_object(&json);
}

/* `output_path` may be NULL. */
static cli_exit inspect(rcv_font *font, const char *font_path, const char *glyph_text,
                        const rcv_inspect_options *options, const char *output_path, bool as_json) {
  uint32_t glyph;
  rcv_glyph_report *report = NULL;
  rcv_output *output = NULL;
  rcv_error error;
  cli_exit status = CLI_DONE;
  if (rcv_font_find_glyph(font, glyph_text, &glyph, &error) != RCV_OK ||
      (as_json && rcv_glyph_report_create(font, glyph, options, &report, &error) != RCV_OK) ||
      (output_path && rcv_inspect(font, glyph, options, &output, &error) != RCV_OK))
    status = cli_fail(cli_input_name(font_path), "%s", error.message);
  else if (output)
    status = cli_save(output, output_path);
  if (status == CLI_DONE && report) print_report(font, glyph, report);
  rcv_glyph_report_destroy(report);
  rcv_output_destroy(output);
  return status;
}

cli_exit cli_inspect(int argc, char **argv) {
  const char *output_path = NULL;
  bool as_json = false;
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
      {"hints", 0, NULL, &cli_switch_on, &options.show_hints, "show the zones and stems"},
      {"coordinates", 0, NULL, &cli_switch_on, &options.show_coordinates,
       "label the points with their coordinates"},
      {"json", 0, NULL, &cli_switch_on, &as_json,
       "print the points and hints as JSON; -o may then be left out"},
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
  if (!output_path && !as_json)
    return cli_fail(NULL, "name the picture with -o FILE.png, .svg or .pdf");
  if (output_path && as_json && strcmp(output_path, "-") == 0)
    return cli_fail(NULL, "the picture and the JSON cannot both go to standard output");
  if (options.variable && (font_options.variations || font_options.instance))
    return cli_fail(NULL, "--variable shows every master; leave out either it or --%s",
                    font_options.variations ? "variations" : "instance");
  const char *font_path = operands.items[0];
  if (output_path && (cli_picture_format(output_path, &options.format) != CLI_DONE ||
                      cli_check_not_input(output_path, font_path) != CLI_DONE))
    return CLI_FAILED;
  rcv_font *font = cli_open_font(font_path, &font_options);
  status = font ? inspect(font, font_path, operands.items[1], &options, output_path, as_json)
                : CLI_FAILED;
  rcv_font_destroy(font);
  return status;
}
