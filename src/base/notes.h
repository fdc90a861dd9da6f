/* A list of notes for the user. A zeroed list is empty. A failed allocation sets `failed`, which
 * stays set. */
#ifndef RCV_BASE_NOTES_H
#define RCV_BASE_NOTES_H

#include <recurve/note.h>

#include "base/array.h"
#include "base/error.h"

typedef struct rcv_notes {
  RCV_ARRAY(rcv_note) list;
  bool failed;
} rcv_notes;

void rcv_notes_free(rcv_notes *notes);

/* `glyph` may be RCV_NO_GLYPH, and `table` 0. The text is made into one printable line. */
void rcv_notes_add(rcv_notes *notes, rcv_note_code code, uint32_t glyph, uint32_t table,
                   const char *format, ...) RCV_PRINTF(5, 6);

#define RCV_NOTE(notes, code, ...) rcv_notes_add((notes), (code), RCV_NO_GLYPH, 0, __VA_ARGS__)
#define RCV_NOTE_GLYPH(notes, code, glyph, ...)                                                    \
  rcv_notes_add((notes), (code), (glyph), 0, __VA_ARGS__)
#define RCV_NOTE_TABLE(notes, code, tag, ...)                                                      \
  rcv_notes_add((notes), (code), RCV_NO_GLYPH, (tag), __VA_ARGS__)

/* Copies all of `other` to the end of `notes`. */
void rcv_notes_append(rcv_notes *notes, const rcv_notes *other);

#endif
