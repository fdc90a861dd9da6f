/* What an edited font holds. The edits themselves are in edits.h. */
#ifndef RCV_LOAD_FONT_EDITS_H
#define RCV_LOAD_FONT_EDITS_H

#include <recurve/font.h>

#include "base/buffer.h"
#include "layout/renumbering.h"
#include "layout/swaps.h"
#include "load/names/charmap.h"

typedef struct rcv_family_names {
  const char *family, *style, *full, *postscript;
} rcv_family_names;

/* The part of an rcv_font that holds its changes. It starts zeroed. */
typedef struct rcv_font_edits {
  bool has_any;
  RCV_ARRAY(rcv_buffer) tables; /* the bytes of those that were replaced */
  rcv_renumbering ids;
  rcv_unfrozen_font unfrozen;
  rcv_charmap unfrozen_charmap;
  rcv_family_names names; /* NULL unless it was renamed; the style never changes */
  rcv_font *original;     /* see rcv_font_original */
} rcv_font_edits;

#endif
