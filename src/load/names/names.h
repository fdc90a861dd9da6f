/* A font's `name` table, and the UTF-8 texts that are made from it or from PostScript strings. */
#ifndef RCV_LOAD_NAMES_NAMES_H
#define RCV_LOAD_NAMES_NAMES_H

#include "load/names/name_table.h"

/* Starts zeroed; then `table` is opened. */
typedef struct rcv_names {
  rcv_name_table table;
  RCV_ARRAY(char *) texts;
  bool failed; /* memory ran out */
} rcv_names;

void rcv_names_free(rcv_names *names);

/* Frees the texts that were made after the first `kept_count`. */
void rcv_names_forget(rcv_names *names, size_t kept_count);

/* These return text that `names` owns. When memory runs out they return "" and set `failed`. */
const char *rcv_names_keep(rcv_names *names, rcv_buffer *text); /* empties the buffer */
const char *rcv_names_join(rcv_names *names, const char *first, const char *separator,
                           const char *second);
const char *rcv_names_find(rcv_names *names, uint32_t name_id); /* "" if there is none */
const char *rcv_names_from_legacy(rcv_names *names, const char *utf8_or_latin1);

/* Leaves out what a PostScript name may not hold. */
const char *rcv_names_to_postscript(rcv_names *names, const char *text);

#endif
