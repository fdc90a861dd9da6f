/* The text of each name of a font whose family is renamed. */
#ifndef RCV_TAILOR_NEW_NAMES_H
#define RCV_TAILOR_NEW_NAMES_H

#include "load/edits.h"
#include "load/names/names.h"

/* `texts` owns what these functions return, and records a failed allocation. */
typedef struct rcv_renaming {
  rcv_names *texts;
  rcv_family_names old;
  const char *family;
} rcv_renaming;

/* The text with the new family in place of each `old_family`; NULL if there is none in it. */
const char *rcv_swap_family(const rcv_renaming *job, const char *text, const char *old_family);

/* The new family in ASCII letters and digits: accents go, and other scripts become code points. */
const char *rcv_postscript_family(const rcv_renaming *job);

/* Keeps what the old name has after its family. If it abbreviates the family, `style` is used. */
const char *rcv_new_postscript_name(const rcv_renaming *job, const char *old, const char *style);

#endif
