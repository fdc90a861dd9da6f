/* Says what became of a PostScript source's own hints. */
#ifndef RCV_CONVERT_HINT_NOTES_H
#define RCV_CONVERT_HINT_NOTES_H

#include "convert/glyphs.h"

void rcv_note_source_hints(const rcv_draft *draft, const rcv_glyph_set *glyphs, rcv_notes *notes);

#endif
