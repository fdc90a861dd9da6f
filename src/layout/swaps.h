/* The glyphs that a position swaps in through GSUB's feature variations, such as a dollar sign
 * with one bar less in the bold weights, and those that frozen features swap in. Formats without
 * GSUB need them in the default's place. */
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

enum { RCV_MAX_FROZEN_FEATURES = 256 };

typedef struct rcv_frozen_features {
  uint32_t tags[RCV_MAX_FROZEN_FEATURES];
  size_t count;
} rcv_frozen_features;

static inline bool rcv_is_frozen(const rcv_frozen_features *features, uint32_t tag) {
  for (size_t i = 0; i < features->count; i++)
    if (features->tags[i] == tag) return true;
  return false;
}

/* A font's GSUB as it was before these features were frozen. */
typedef struct rcv_unfrozen_font {
  rcv_bytes gsub;
  rcv_frozen_features features;
} rcv_unfrozen_font;

typedef struct rcv_swap_source {
  rcv_bytes gsub, gdef;
  const rcv_position *position;
  uint32_t glyph_count;
  const bool *is_encoded; /* by glyph: whether a character maps to it; NULL lends no names */
  const rcv_frozen_features *frozen; /* or NULL */
} rcv_swap_source;

/* Whether a GSUB or GPOS table has feature variations at all. */
bool rcv_has_feature_variations(rcv_bytes layout);

/* Whether the swaps take in what a position adds to this feature. */
bool rcv_swaps_follow_feature(uint32_t tag);

/* Whether GSUB's lookup at this index is a single substitution. */
bool rcv_lookup_is_single(rcv_layout *gsub, size_t index);

/* Follows the one-for-one substitutions of 'rvrn', and those that the position adds to the other
 * features that are always on, and those of frozen features, in each script's default language.
 * Free `swaps` after a failure too. */
rcv_status rcv_swaps_find(rcv_swaps *swaps, const rcv_swap_source *source, rcv_error *error);
void rcv_swaps_free(rcv_swaps *swaps);

/* Only the replacements that the position adds to those features, or NULL if there are none. The
 * caller frees them, also after a failure. `*steps` counts the work of all calls on one table. */
rcv_status rcv_swaps_find_added(uint16_t **replacement, const rcv_swap_source *source,
                                size_t *steps, rcv_error *error);

#endif
