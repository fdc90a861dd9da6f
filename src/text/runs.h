/* Cutting a line into the runs that HarfBuzz can shape: each has one direction and one script. */
#ifndef RCV_TEXT_RUNS_H
#define RCV_TEXT_RUNS_H

#include <fribidi.h>

#include "text/settings.h"

typedef struct rcv_text_run {
  uint32_t start, count; /* characters of the paragraph */
  hb_script_t script;
  hb_direction_t direction;
  FriBidiLevel level;
} rcv_text_run;

/* Starts zeroed, and serves line after line. */
typedef struct rcv_run_finder {
  RCV_ARRAY(rcv_text_run) runs; /* from left to right, or from top to bottom */
  bool is_right_to_left;        /* the paragraph */
  RCV_ARRAY(FriBidiCharType) types;
  RCV_ARRAY(FriBidiBracketType) brackets;
  RCV_ARRAY(FriBidiLevel) levels;
  RCV_ARRAY(hb_script_t) scripts;
} rcv_run_finder;

void rcv_run_finder_free(rcv_run_finder *finder);

/* Whether a direction applies to every character, and not just to paragraphs: a vertical one does,
 * and so does one that goes against all the letters of the text. */
bool rcv_direction_is_forced(hb_direction_t direction, const uint32_t *text, size_t count);

/* Finds the runs of a paragraph that is one line. False when memory runs out. */
bool rcv_find_runs(rcv_run_finder *finder, const uint32_t *line, uint32_t count,
                   const rcv_shaping *shaping, bool is_forced);

/* Replaces them with the runs of one line of that paragraph, which must not end in a space. */
bool rcv_find_line_runs(rcv_run_finder *finder, uint32_t start, uint32_t end,
                        const rcv_shaping *shaping, bool is_forced);

#endif
