/* Copies of notes, which outlive the font and the output that they are about. */
#ifndef CLI_BATCH_NOTE_LIST_H
#define CLI_BATCH_NOTE_LIST_H

#include <recurve/font.h>
#include <recurve/note.h>

#include "cli/support/json.h"

typedef struct cli_kept_note {
  rcv_note note;
  char *glyph_name; /* or NULL */
} cli_kept_note;

/* Starts zeroed. A failed allocation sticks. */
typedef struct cli_note_list {
  cli_kept_note *items;
  size_t count;
  bool failed;
} cli_note_list;

void cli_note_list_free(cli_note_list *list);

/* Adds a note of the command's own, which is no warning. Takes `text`; NULL is a failure. */
void cli_note_list_add(cli_note_list *list, rcv_note_code code, char *text);

/* `font` names the note's glyph; it may be NULL if there is none. */
void cli_note_list_copy(cli_note_list *list, const rcv_note *note, const rcv_font *font);

/* Prints the fields "notes" and "note_details". */
void cli_note_list_print_json(const cli_note_list *list, cli_json *json);

#endif
