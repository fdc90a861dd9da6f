/* A progress bar on stderr, if that is a terminal and the job is slow. One thread at a time. */
#ifndef CLI_BATCH_PROGRESS_H
#define CLI_BATCH_PROGRESS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct cli_progress {
  bool is_wanted, is_shown;
  double next_drawing; /* seconds */
} cli_progress;

/* From some fixed moment. */
double cli_clock_seconds(void);

cli_progress cli_progress_start(bool is_wanted);

/* `fraction` is of all the work; the fonts are counted beside it if there are several. */
void cli_progress_show(cli_progress *bar, double fraction, size_t fonts_done, size_t font_count);

/* Call it before anything else is printed. */
void cli_progress_hide(cli_progress *bar);

#endif
