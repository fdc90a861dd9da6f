/* The glyphs that a position swaps in through GSUB's feature variations, such as a dollar sign
 * with one bar less in the bold weights. Formats without GSUB need them in the default's place. */
#ifndef RCV_LAYOUT_SWAPS_H
#define RCV_LAYOUT_SWAPS_H

#include "layout/lookups.h"

/* The arrays are by glyph. A zeroed struct, with no arrays, swaps nothing. */
typedef struct rcv_swaps {
  uint16_t *replacement; /* the glyph that is shown in this one's place */
  /* A cmap that leads to the replacements shapes all text as before: they come from 'rvrn', which
   * runs first, in every language, and leaves a replacement as it is. */
  bool suit_cmap;
  /* Glyph names change hands so that a name selects the replacement too. Each undoes the other. */
  uint16_t *name_lender; /* whose name this glyph takes */
  uint16_t *name_bearer; /* who takes this glyph's name */
} rcv_swaps;

typedef struct rcv_swap_source {
  rcv_bytes gsub, gdef;
  const rcv_position *position;
  uint32_t glyph_count;
  const bool *is_encoded; /* by glyph: whether a character maps to it */
} rcv_swap_source;

/* Whether the table has feature variations at all. */
bool rcv_gsub_varies(rcv_bytes gsub);

/* Follows the one-for-one substitutions of 'rvrn', and those that the position adds to the other
 * features that are always on, in each script's default language. Free `swaps` after a failure too.
 */
rcv_status rcv_swaps_find(rcv_swaps *swaps, const rcv_swap_source *source, rcv_error *error);
void rcv_swaps_free(rcv_swaps *swaps);

#endif
