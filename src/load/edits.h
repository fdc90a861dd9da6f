/* Changes to an open font, which tailor/ decides on. A font is not consistent until
 * rcv_font_finish_edits has run, except for its tables and its source character map. */
#ifndef RCV_LOAD_EDITS_H
#define RCV_LOAD_EDITS_H

#include "load/font.h"
#include "load/font_edits.h"

void rcv_font_edits_free(rcv_font_edits *edits);

bool rcv_font_is_edited(const rcv_font *font);
bool rcv_font_is_subset(const rcv_font *font);
bool rcv_font_is_frozen(const rcv_font *font);
bool rcv_font_is_renamed(const rcv_font *font);

/* The notes that every output of the font gets. */
rcv_notes *rcv_font_lasting_notes(rcv_font *font);

/* Replaces or adds a table, and empties the buffer. An empty buffer drops the table. */
rcv_status rcv_font_take_table(rcv_font *font, uint32_t tag, rcv_buffer *table, rcv_error *error);
void rcv_font_drop_table(rcv_font *font, uint32_t tag);

/* Renumbers all that does not lie in tables: names, characters, an AFM, and Type 1 or CFF outlines.
 * Takes over `ids`, and keeps only the mapped `characters`, whose glyphs must be kept too. */
rcv_status rcv_font_keep_glyphs(rcv_font *font, rcv_renumbering *ids, const hb_set_t *characters,
                                rcv_error *error);

/* Leads each character to its glyph's replacement. Each position finds replacements of its own
 * from `unfrozen`, for the formats without GSUB. */
rcv_status rcv_font_freeze_characters(rcv_font *font, const rcv_unfrozen_font *unfrozen,
                                      const uint16_t *replacement, rcv_error *error);

/* The names that the file states, whatever the position. The font owns the texts. */
rcv_family_names rcv_font_stated_names(rcv_font *font);

/* Copies the names, which then stand in for those that the file states. */
void rcv_font_set_names(rcv_font *font, const rcv_family_names *names);

#endif
