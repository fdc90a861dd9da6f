#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

enum { MAX_NOTE_BYTES = 1024, TAG_LENGTH = 4, FIRST_WARNING = RCV_NOTE_LICENSE };

const char *rcv_note_code_name(rcv_note_code code) {
  switch (code) {
  case RCV_NOTE_GENERAL: return "general";
  case RCV_NOTE_REPAIRED: return "repaired";
  case RCV_NOTE_RENAMED: return "renamed";
  case RCV_NOTE_SUPERSEDED: return "superseded";
  case RCV_NOTE_UNKNOWN_TABLE: return "unknown-table";
  case RCV_NOTE_FORMAT_LIMIT: return "format-limit";
  case RCV_NOTE_LICENSE: return "license";
  case RCV_NOTE_DATA_LOST: return "data-lost";
  case RCV_NOTE_MADE_STATIC: return "made-static";
  case RCV_NOTE_MISSING_GLYPHS: return "missing-glyphs";
  case RCV_NOTE_OVERLAPS_KEPT: return "overlaps-kept";
  case RCV_NOTE_TOLERANCE_MISSED: return "tolerance-missed";
  case RCV_NOTE_INCOMPATIBLE: return "incompatible";
  case RCV_NOTE_NOT_DRAWN: return "not-drawn";
  case RCV_NOTE_SUSPECT_INPUT: return "suspect-input";
  }
  return NULL;
}

void rcv_notes_free(rcv_notes *notes) {
  for (size_t i = 0; i < notes->list.count; i++) free((void *)notes->list.items[i].text);
  free(notes->list.items);
  *notes = (rcv_notes){0};
}

static void add_copy(rcv_notes *notes, rcv_note note) {
  char *text = strdup(note.text);
  note.text = text;
  if (text && RCV_PUSH(notes->list, note)) return;
  free(text);
  notes->failed = true;
}

static void spell_tag(uint32_t tag, char text[TAG_LENGTH + 1]) {
  size_t length = tag ? TAG_LENGTH : 0;
  for (size_t i = 0; i < length; i++) {
    const uint8_t byte = (uint8_t)(tag >> (8 * (TAG_LENGTH - 1 - i)));
    text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
  }
  while (length > 0 && text[length - 1] == ' ') length--;
  text[length] = '\0';
}

void rcv_notes_add(rcv_notes *notes, rcv_note_code code, uint32_t glyph, uint32_t table,
                   const char *format, ...) {
  char text[MAX_NOTE_BYTES];
  va_list arguments;
  va_start(arguments, format);
  if (vsnprintf(text, sizeof text, format, arguments) < 0) text[0] = '\0';
  va_end(arguments);
  rcv_utf8_make_line(text);
  rcv_note note = {
      .code = code, .is_warning = (int)code >= FIRST_WARNING, .text = text, .glyph = glyph};
  spell_tag(table, note.table);
  add_copy(notes, note);
}

void rcv_notes_append(rcv_notes *notes, const rcv_notes *other) {
  notes->failed |= other->failed;
  for (size_t i = 0; i < other->list.count; i++) add_copy(notes, other->list.items[i]);
}
