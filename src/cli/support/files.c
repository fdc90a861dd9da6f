#include "cli/support/files.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#include "cli/support/interrupt.h"
#include "cli/support/messages.h"

static bool is_dash(const char *path) { return strcmp(path, "-") == 0; }

static const char *output_path_of(const char *path) { return is_dash(path) ? "/dev/stdout" : path; }

const char *cli_input_path(const char *path) { return is_dash(path) ? "/dev/stdin" : path; }
const char *cli_input_name(const char *path) { return is_dash(path) ? "standard input" : path; }
const char *cli_output_name(const char *path) { return is_dash(path) ? "standard output" : path; }

bool cli_is_standard_output(const char *path) {
  return strcmp(output_path_of(path), "/dev/stdout") == 0;
}

bool cli_is_stream(const char *path) {
  struct stat facts;
  return cli_is_standard_output(path) || strcmp(path, "/dev/stdin") == 0 ||
         (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode) && !S_ISDIR(facts.st_mode));
}

rcv_font *cli_open_font(const char *path, const rcv_font_options *options) {
  rcv_font *font;
  rcv_error error;
  if (rcv_font_open(cli_input_path(path), options, &font, &error) == RCV_OK) return font;
  cli_fail(cli_input_name(path), "%s", error.message);
  return NULL;
}

bool cli_is_folder(const char *path) {
  struct stat facts;
  return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool cli_is_folder_of_fonts(const char *input) {
  if (!cli_is_folder(cli_input_path(input))) return false;
  char *metainfo = cli_join_path(input, "metainfo.plist");
  const bool is_ufo = metainfo && cli_is_same_file(metainfo, metainfo);
  free(metainfo);
  return !is_ufo;
}

int cli_try_make_folder(const char *path) {
  if (cli_is_folder(path)) return 0;
  char partial[PATH_MAX];
  const size_t length = strlen(path);
  if (length == 0 || length >= sizeof partial) return length ? ENAMETOOLONG : ENOENT;
  for (size_t end = 1; end <= length; end++) {
    if (end < length && path[end] != '/') continue;
    memcpy(partial, path, end);
    partial[end] = '\0';
    const int failure = mkdir(partial, 0777) == 0 ? 0 : errno;
    if (failure && !cli_is_folder(partial)) return failure == EEXIST ? ENOTDIR : failure;
  }
  return 0;
}

cli_exit cli_make_folder(const char *path) {
  const int failure = cli_try_make_folder(path);
  return failure ? cli_fail(path, "cannot make the folder: %s", strerror(failure)) : CLI_DONE;
}

bool cli_is_same_file(const char *output_path, const char *input_path) {
  struct stat output, input;
  return stat(output_path_of(output_path), &output) == 0 && S_ISREG(output.st_mode) &&
         stat(cli_input_path(input_path), &input) == 0 && output.st_dev == input.st_dev &&
         output.st_ino == input.st_ino;
}

cli_exit cli_check_not_input(const char *output_path, const char *input_path) {
  if (!cli_is_same_file(output_path, input_path)) return CLI_DONE;
  return cli_fail(cli_output_name(output_path),
                  "the output would overwrite an input; choose another name with -o");
}

const rcv_picture_format *cli_find_picture_format(const char *name) {
  static const struct {
    const char *name;
    rcv_picture_format format;
  } formats[] = {{"png", RCV_PICTURE_PNG}, {"svg", RCV_PICTURE_SVG}, {"pdf", RCV_PICTURE_PDF}};
  for (size_t i = 0; name && i < sizeof formats / sizeof formats[0]; i++)
    if (strcasecmp(name, formats[i].name) == 0) return &formats[i].format;
  return NULL;
}

cli_exit cli_picture_format(const char *path, rcv_picture_format *format) {
  const rcv_picture_format *named = cli_find_picture_format(cli_extension(path));
  *format = named ? *named : RCV_PICTURE_PNG;
  if (named || cli_is_stream(path)) return CLI_DONE;
  return cli_fail(path, "unknown picture format; end the name with .pdf, .png or .svg");
}

rcv_status cli_try_save_with_options(const rcv_output *output, const char *path,
                                     const rcv_save_options *options, rcv_error *error) {
  /* A pipe may block for ever, and needs no temporary file. */
  if (cli_is_stream(path)) return rcv_output_save(output, output_path_of(path), error);
  cli_hold_interrupts();
  const rcv_status status = rcv_output_save_with_options(output, path, options, error);
  cli_release_interrupts();
  return status;
}

rcv_status cli_try_save(const rcv_output *output, const char *path, rcv_error *error) {
  return cli_try_save_with_options(output, path, NULL, error);
}

cli_exit cli_save(const rcv_output *output, const char *path) {
  rcv_error error;
  if (cli_try_save(output, path, &error) == RCV_OK) return CLI_DONE;
  return cli_fail(cli_output_name(path), "%s", error.message);
}
