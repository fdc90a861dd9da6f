#include <recurve/blend.h>
#include <stdlib.h>
#include <string.h>

#include "cli/support/arguments.h"
#include "cli/support/files.h"
#include "cli/support/messages.h"
#include "cli/support/number_list.h"

typedef struct request {
  rcv_font_options font;
  rcv_blend_options picture;
  const char *at, *text, *output;
  bool quiet;
  size_t axis_count; /* of the first position read; all others must have as many */
  rcv_master *masters;
  rcv_blend_position *positions;
  size_t master_count, position_count;
} request;

static bool read_position(request *r, const char **text, rcv_blend_position *position) {
  double numbers[2] = {0, 0};
  const size_t count = cli_read_numbers(text, ':', numbers, 2);
  if (count == 0) return false;
  if (r->axis_count == 0) r->axis_count = count;
  *position = (rcv_blend_position){numbers[0], numbers[1]};
  return count == r->axis_count;
}

/* Cuts the position off the operand. A file's name may have an '@' of its own. */
static cli_exit read_master(request *r, char *operand, rcv_master *master) {
  char *mark = strrchr(operand, '@');
  const char *rest = mark ? mark + 1 : "";
  if (!mark || mark == operand || !read_position(r, &rest, &master->position) || *rest)
    return cli_fail(operand, "expected FONT@400, or FONT@400:75 for every master on two axes");
  *mark = '\0';
  master->name = operand;
  return cli_check_not_input(r->output, operand);
}

static cli_exit read_positions(request *r) {
  const char *rest = r->at;
  for (size_t i = 0; i < r->position_count; i++)
    if (!read_position(r, &rest, &r->positions[i]) ||
        *rest++ != (i + 1 < r->position_count ? ',' : '\0'))
      return cli_fail(NULL, "--at: expected positions like the masters', such as %s, not '%s'",
                      r->axis_count == 1 ? "350,550" : "350:80,550:100", r->at);
  return CLI_DONE;
}

static cli_exit draw(const request *r) {
  rcv_blend *blend;
  rcv_output *output = NULL;
  rcv_error error;
  cli_exit status;
  if (rcv_blend_create(r->masters, r->master_count, &blend, &error) == RCV_OK &&
      rcv_blend_draw(blend, r->text, r->positions, r->position_count, &r->picture, &output,
                     &error) == RCV_OK)
    status = cli_save(output, r->output);
  else
    status = cli_fail(NULL, "%s", error.message);
  if (status == CLI_DONE && !r->quiet) cli_print_notes(NULL, output);
  rcv_output_destroy(output);
  rcv_blend_destroy(blend);
  return status;
}

static cli_exit run(request *r, char **operands) {
  if (!r->masters || !r->positions) return cli_fail(NULL, "out of memory");
  for (size_t i = 0; i < r->master_count; i++)
    if (read_master(r, operands[i], &r->masters[i]) != CLI_DONE) return CLI_FAILED;
  if (read_positions(r) != CLI_DONE ||
      cli_picture_format(r->output, &r->picture.format) != CLI_DONE)
    return CLI_FAILED;
  for (size_t i = 0; i < r->master_count; i++) {
    r->masters[i].font = cli_open_font(operands[i], &r->font);
    if (!r->masters[i].font) return CLI_FAILED;
  }
  return draw(r);
}

cli_exit cli_blend(int argc, char **argv) {
  request r = {0};
  rcv_font_options_init(&r.font, sizeof r.font);
  rcv_blend_options_init(&r.picture, sizeof r.picture);
  const cli_option options[] = {
      {"at", 0, "POSITION,...", &cli_text, &r.at, "where to blend, such as 350,550 or 350:80"},
      {"text", 0, "TEXT", &cli_text, &r.text, "what to set at each position"},
      {"output", 'o', "FILE", &cli_text, &r.output, "the picture (.png, .svg, .pdf)"},
      {"font-size", 0, "N", &cli_positive, &r.picture.font_size, "pixels to the em (default 128)"},
      {"features", 0, "LIST", &cli_text, &r.picture.features, "such as -kern,smcp"},
      CLI_FONT_OPTIONS(r.font),
      {"quiet", 'q', NULL, &cli_switch_on, &r.quiet, "print no notes"},
      {0}};
  const cli_syntax syntax = {
      "FONT@POSITION FONT@POSITION... --at POSITION,... --text TEXT -o FILE",
      "Draws text between compatible masters: Light.ttf@300, or Light.ttf@300:75 on two axes.",
      options, 2, SIZE_MAX};
  cli_operands operands;
  cli_exit status;
  if (!cli_parse(&syntax, argc, argv, &operands, &status)) return status;
  if (!r.at || !r.text || !r.output)
    return cli_fail(NULL, "%s is missing; usage: recurve blend %s",
                    !r.at     ? "--at"
                    : !r.text ? "--text"
                              : "-o",
                    syntax.usage);
  r.master_count = operands.count;
  r.position_count = cli_list_length(r.at);
  r.masters = calloc(r.master_count, sizeof *r.masters);
  r.positions = calloc(r.position_count, sizeof *r.positions);
  status = run(&r, operands.items);
  for (size_t i = 0; r.masters && i < r.master_count; i++) rcv_font_destroy(r.masters[i].font);
  free(r.masters);
  free(r.positions);
  return status;
}
