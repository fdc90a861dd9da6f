#include "cli/batch/progress.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const double first_drawing_seconds = 0.5, redrawing_seconds = 0.1;
static const char full_bar[] = "########################", erase_to_end[] = "\x1B[K";
enum { BAR_WIDTH = sizeof full_bar - 1 };

double cli_clock_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

cli_progress cli_progress_start(bool is_wanted) {
  const char *terminal = getenv("TERM");
  const bool can_erase = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
  return (cli_progress){.is_wanted = is_wanted && can_erase,
                        .next_drawing = cli_clock_seconds() + first_drawing_seconds};
}

void cli_progress_show(cli_progress *bar, double fraction, size_t fonts_done, size_t font_count) {
  if (!bar->is_wanted || cli_clock_seconds() < bar->next_drawing) return;
  bar->next_drawing = cli_clock_seconds() + redrawing_seconds;
  bar->is_shown = true;
  char fonts[64] = "";
  if (font_count > 1)
    (void)snprintf(fonts, sizeof fonts, "  %zu of %zu fonts", fonts_done, font_count);
  (void)fprintf(stderr, "\r[%-*.*s] %3d%%%s%s", BAR_WIDTH, (int)(fraction * BAR_WIDTH), full_bar,
                (int)(fraction * 100), fonts, erase_to_end);
}

void cli_progress_hide(cli_progress *bar) {
  if (!bar->is_shown) return;
  (void)fprintf(stderr, "\r%s", erase_to_end);
  bar->is_shown = false;
  bar->next_drawing = 0;
}
