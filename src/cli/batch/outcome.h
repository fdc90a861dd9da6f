/* Doing the tasks of one font. */
#ifndef CLI_BATCH_OUTCOME_H
#define CLI_BATCH_OUTCOME_H

#include "cli/batch/batch.h"
#include "cli/batch/note_list.h"

typedef struct cli_text_list {
  char **items;
  size_t count;
  bool failed;
} cli_text_list;

/* Holds no font data, so that many can wait for their turn to be printed. */
typedef struct cli_outcome {
  const char *failed_file; /* NULL on success */
  rcv_error error;
  rcv_convert_report report;
  cli_note_list notes;
  cli_text_list files, overlaps_kept;
  char *font_name, *error_glyph, *whole_space_glyph;
  uint64_t bytes;
  double seconds; /* for all the formats of its font */
} cli_outcome;

/* The font of a thread's last task, which moves to the next instance instead of being opened again.
 * It starts zeroed, and the thread destroys the font at its end. */
typedef struct cli_kept_font {
  rcv_font *font;
  const cli_task *task; /* that opened it */
} cli_kept_font;

/* Converts and saves the tasks of one font, and sets an outcome for each: NULL when memory runs
 * out. */
void cli_do_tasks(cli_task *tasks, const cli_request *request, const rcv_convert_options *options,
                  cli_kept_font *kept, cli_outcome **outcomes);
void cli_outcome_destroy(cli_outcome *outcome);

#endif
