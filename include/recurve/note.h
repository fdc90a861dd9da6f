/* A note: one line on something that a job dropped, repaired or found worth knowing. */
#ifndef RECURVE_NOTE_H
#define RECURVE_NOTE_H

#include "status.h"

RCV_BEGIN_DECLS

typedef enum rcv_note_code {
  RCV_NOTE_GENERAL = 0,       /* worth knowing, though nothing is lost */
  RCV_NOTE_REPAIRED = 1,      /* a fault of the source was mended */
  RCV_NOTE_RENAMED = 2,       /* a name had to change */
  RCV_NOTE_SUPERSEDED = 3,    /* dropped what served only the old outlines, such as their hints */
  RCV_NOTE_UNKNOWN_TABLE = 4, /* copied without being understood */
  RCV_NOTE_FORMAT_LIMIT = 5,  /* left out what the chosen format never holds */

  /* These are warnings: the result is less than what was asked for. */
  RCV_NOTE_LICENSE = 32,          /* the font restricts its use */
  RCV_NOTE_DATA_LOST = 33,        /* a table or a behaviour of the source is gone */
  RCV_NOTE_MADE_STATIC = 34,      /* a variable font became static, and no position was chosen */
  RCV_NOTE_MISSING_GLYPHS = 35,   /* the font lacks glyphs that were asked for */
  RCV_NOTE_OVERLAPS_KEPT = 36,    /* overlaps could not be removed */
  RCV_NOTE_TOLERANCE_MISSED = 37, /* the error bound is above the tolerance */
  RCV_NOTE_INCOMPATIBLE = 38,     /* some programs will refuse or misread the result */
  RCV_NOTE_NOT_DRAWN = 39,        /* a picture leaves out part of a glyph */
  RCV_NOTE_SUSPECT_INPUT = 40     /* the input was read as it stands, but looks like a mistake */
} rcv_note_code;

#define RCV_NO_GLYPH UINT32_MAX

typedef struct rcv_note {
  rcv_note_code code;
  bool is_warning;
  const char *text; /* in English; the wording may change between releases */
  uint32_t glyph;   /* the first glyph concerned, or RCV_NO_GLYPH */
  char table[5];    /* the tag of the first table concerned, without trailing spaces, or "" */
} rcv_note;

/* A lasting name for the code, such as "data-lost"; NULL if there is no such code. */
RCV_API const char *rcv_note_code_name(rcv_note_code code);

RCV_END_DECLS
#endif
