/* The commands' inputs and outputs. "-" is stdin or stdout. Failures are printed here. */
#ifndef CLI_SUPPORT_FILES_H
#define CLI_SUPPORT_FILES_H

#include <recurve/font.h>
#include <recurve/output.h>
#include <recurve/picture.h>

#include "cli/commands.h"
#include "cli/support/paths.h"

/* Returns NULL on failure. */
rcv_font *cli_open_font(const char *path, const rcv_font_options *options);

/* A path that the library can open: "-" becomes the name of stdin. */
const char *cli_input_path(const char *path);

/* Makes a folder, and those above it, where they are missing. The second form prints nothing and
 * returns 0 or an errno value. */
cli_exit cli_make_folder(const char *path);
int cli_try_make_folder(const char *path);

/* Whether both paths lead to one regular file. */
bool cli_is_same_file(const char *output_path, const char *input_path);

/* Fails if writing `output_path` would replace the file at `input_path`. */
cli_exit cli_check_not_input(const char *output_path, const char *input_path);

/* The format of that name, in any letter case; NULL for none, and for a NULL name. */
const rcv_picture_format *cli_find_picture_format(const char *name);

/* The format for a picture's path, by its extension in any letter case; PNG for "-". */
cli_exit cli_picture_format(const char *path, rcv_picture_format *format);

/* Whether the path is "-", a pipe or a device, which has nothing beside it. */
bool cli_is_stream(const char *path);
bool cli_is_standard_output(const char *path);
bool cli_is_folder(const char *path);

/* Whether an input is a folder other than a UFO, which is to be opened, and refused, as one font.
 */
bool cli_is_folder_of_fonts(const char *input);

/* What messages call a path. */
const char *cli_input_name(const char *path);
const char *cli_output_name(const char *path);

/* An interrupt waits until the files are whole. Only the first form prints its failure. */
cli_exit cli_save(const rcv_output *output, const char *path);
rcv_status cli_try_save(const rcv_output *output, const char *path, rcv_error *error);
rcv_status cli_try_save_with_options(const rcv_output *output, const char *path,
                                     const rcv_save_options *options, rcv_error *error);

#endif
