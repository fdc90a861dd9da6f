/* The Reserved Font Names of the SIL Open Font License, which a modified font may not bear. */
#ifndef RCV_LOAD_NAMES_RESERVED_NAMES_H
#define RCV_LOAD_NAMES_RESERVED_NAMES_H

#include "base/notes.h"
#include "load/names/description.h"

/* Adds a note if the font's own text reserves a name. That is a warning if the font was given a new
 * family name that still holds the reserved one. */
void rcv_note_reserved_names(const rcv_description *font, bool is_renamed, rcv_notes *notes);

#endif
