/* Cuts a font down to a selection and the glyphs that it needs. */
#ifndef RCV_TAILOR_SUBSET_H
#define RCV_TAILOR_SUBSET_H

#include "tailor/wanted.h"

/* These are edits, as in load/edits.h. The selection's glyphs may grow. */
rcv_status rcv_subset(rcv_font *font, rcv_wanted_glyphs *selection, rcv_error *error);

#endif
