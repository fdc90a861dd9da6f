#include "cli/support/tailoring.h"

#include <stdlib.h>
#include <string.h>

#include "cli/support/files.h"
#include "cli/support/messages.h"

static bool append(char **text, const char *separator, const char *more) {
  char *joined = cli_format_text("%s%s%s", *text ? *text : "", *text ? separator : "", more);
  if (!joined) return false;
  free(*text);
  *text = joined;
  return true;
}

static bool parse_list(const char *text, void *target) { return append(target, ",", text); }
static bool parse_text(const char *text, void *target) { return append(target, "", text); }

static size_t count_paths(char *const *list) {
  size_t count = 0;
  while (list && list[count]) count++;
  return count;
}

size_t cli_count_text_files(const cli_tailoring *tailoring) {
  return count_paths(tailoring->text_files);
}

static bool parse_path(const char *text, void *target) {
  char ***list = target;
  const size_t count = count_paths(*list);
  char **grown = realloc(*list, (count + 2) * sizeof *grown);
  if (!grown) return false;
  *list = grown;
  grown[count] = strdup(text);
  grown[count + 1] = NULL;
  return grown[count] != NULL;
}

const cli_type cli_growing_list = {.parse = parse_list, .expected = "a list"};
const cli_type cli_growing_text = {.parse = parse_text, .expected = "text"};
const cli_type cli_path_list = {.parse = parse_path, .expected = "a file"};

static cli_exit add_text_file(cli_tailoring *tailoring, const char *path) {
  char *text;
  rcv_error error;
  if (rcv_read_text_file(cli_input_path(path), &text, &error) != RCV_OK)
    return cli_fail(cli_input_name(path), "%s", error.message);
  const bool is_added = append(&tailoring->text, "", text);
  free(text);
  return is_added ? CLI_DONE : cli_fail(NULL, "out of memory");
}

cli_exit cli_tailoring_prepare(cli_tailoring *tailoring) {
  for (char **path = tailoring->text_files; path && *path; path++)
    if (add_text_file(tailoring, *path) != CLI_DONE) return CLI_FAILED;
  rcv_tailor_options *options = &tailoring->options;
  rcv_tailor_options_init(options, sizeof *options);
  options->unicodes = tailoring->unicodes;
  options->text = tailoring->text;
  options->glyphs = tailoring->glyphs;
  options->freeze = tailoring->freeze;
  options->family = tailoring->family;
  rcv_error error;
  return rcv_tailor_options_check(options, &error) == RCV_OK ? CLI_DONE
                                                             : cli_fail(NULL, "%s", error.message);
}

void cli_tailoring_free(cli_tailoring *tailoring) {
  for (char **path = tailoring->text_files; path && *path; path++) free(*path);
  free(tailoring->text_files);
  free(tailoring->unicodes);
  free(tailoring->text);
  free(tailoring->glyphs);
  free(tailoring->freeze);
}
