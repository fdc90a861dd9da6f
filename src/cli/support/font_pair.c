#include "cli/support/font_pair.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli/support/files.h"
#include "cli/support/messages.h"

enum { FIRST_CAPACITY = 1 << 20, MAX_BYTES = 1 << 30 }; /* the library takes no larger font */

/* Returns an errno value, or 0. */
static int read_all(FILE *file, char **contents, size_t *size) {
  for (size_t capacity = FIRST_CAPACITY; capacity <= MAX_BYTES; capacity *= 2) {
    char *grown = realloc(*contents, capacity + 1);
    if (!grown) return ENOMEM;
    *contents = grown;
    *size += fread(grown + *size, 1, capacity + 1 - *size, file);
    if (*size <= capacity) return ferror(file) ? errno : 0;
  }
  return EFBIG;
}

static cli_exit read_stream(cli_font_pair *pair, size_t i) {
  FILE *file = fopen(cli_input_path(pair->paths[i]), "rb");
  const int failure = file ? read_all(file, &pair->contents[i], &pair->sizes[i]) : errno;
  if (file) (void)fclose(file);
  if (failure == 0) return CLI_DONE;
  return cli_fail(cli_input_name(pair->paths[i]), "cannot read: %s", strerror(failure));
}

static cli_exit open_one(cli_font_pair *pair, size_t i, const rcv_font_options *options) {
  rcv_font_destroy(pair->fonts[i]);
  pair->fonts[i] = NULL;
  rcv_error error;
  if (!pair->contents[i])
    pair->fonts[i] = cli_open_font(pair->paths[i], options);
  else if (rcv_font_open_memory(pair->contents[i], pair->sizes[i], options, &pair->fonts[i],
                                &error) != RCV_OK)
    cli_fail(cli_input_name(pair->paths[i]), "%s", error.message);
  return pair->fonts[i] ? CLI_DONE : CLI_FAILED;
}

/* An option that neither font can take goes to both, and the first refuses it. */
cli_exit cli_font_pair_open(cli_font_pair *pair, const rcv_font_options *options) {
  bool is_collection[2], is_variable[2];
  for (size_t i = 0; i < 2; i++) {
    if (cli_is_stream(pair->paths[i]) && read_stream(pair, i) != CLI_DONE) return CLI_FAILED;
    if (open_one(pair, i, NULL) != CLI_DONE) return CLI_FAILED;
    is_collection[i] = rcv_font_get_info(pair->fonts[i])->face_count > 1;
  }
  rcv_font_options own[2];
  for (size_t i = 0; i < 2; i++) {
    rcv_font_options_init(&own[i], sizeof own[i]);
    if (is_collection[i] || !is_collection[1 - i]) own[i].face_index = options->face_index;
    if (own[i].face_index > 0 && open_one(pair, i, &own[i]) != CLI_DONE) return CLI_FAILED;
    is_variable[i] = rcv_font_get_info(pair->fonts[i])->axis_count > 0;
  }
  for (size_t i = 0; i < 2 && (options->variations || options->instance); i++) {
    own[i].variations = options->variations;
    own[i].instance = options->instance;
    if ((is_variable[i] || !is_variable[1 - i]) && open_one(pair, i, &own[i]) != CLI_DONE)
      return CLI_FAILED;
  }
  return CLI_DONE;
}

void cli_font_pair_close(cli_font_pair *pair) {
  for (size_t i = 0; i < 2; i++) {
    rcv_font_destroy(pair->fonts[i]);
    free(pair->contents[i]);
  }
}
