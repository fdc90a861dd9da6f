/* What a CFF font says in words: its names, its glyphs' names, and the strings that hold them. */
#ifndef RCV_WRITE_CFF_NAMES_H
#define RCV_WRITE_CFF_NAMES_H

#include "write/cff/index.h"
#include "write/writer.h"

/* Starts zeroed. A failed allocation sets `failed` in the buffer concerned. */
typedef struct rcv_cff_names {
  rcv_cff_index strings;
  rcv_buffer top_entries;  /* the start of the Top DICT */
  rcv_buffer font_entries; /* the start of each Font DICT of a CID-keyed font */
  rcv_buffer charset;
  rcv_buffer encoding; /* empty for the standard one, or none */
  bool lacks_code_0;   /* for want of room in the encoding */
  bool is_cid_keyed;   /* so the glyphs have no names */
} rcv_cff_names;

/* Whether the font has more glyph names than CFF has string ids. */
bool rcv_cff_has_too_many_names(const rcv_font *font);

void rcv_cff_names_build(const rcv_draft *draft, rcv_cff_names *names);
void rcv_cff_names_free(rcv_cff_names *names);

#endif
