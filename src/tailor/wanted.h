/* The characters and glyphs that a subset is asked to keep. */
#ifndef RCV_TAILOR_WANTED_H
#define RCV_TAILOR_WANTED_H

#include <recurve/tailor.h>

#include "load/font.h"

/* Starts zeroed. The sets hold only what the font has. */
typedef struct rcv_wanted_glyphs {
  hb_set_t *characters, *glyphs;
  rcv_notes notes; /* on what it lacks */
} rcv_wanted_glyphs;

static inline bool rcv_options_select(const rcv_tailor_options *options) {
  return options->unicodes || options->text || options->glyphs;
}

rcv_status rcv_check_wanted(const rcv_tailor_options *options, rcv_error *error);

/* Fails if that leaves no glyph but .notdef. Free the selection after a failure too. */
rcv_status rcv_find_wanted(const rcv_font *font, const rcv_tailor_options *options,
                           rcv_wanted_glyphs *selection, rcv_error *error);
void rcv_wanted_free(rcv_wanted_glyphs *selection);

#endif
