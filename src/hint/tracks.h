/* Follows the stems of a glyph's default master through the design space. Each side of a stem moves
 * with the edge that it was found on. */
#ifndef RCV_HINT_TRACKS_H
#define RCV_HINT_TRACKS_H

#include "hint/stems.h"

/* Fills in a delta for each of the outline's regions: x for the band's low side and y for its high
 * one. They are whole numbers. `band` is one of `set`, which was found in the default master. */
void rcv_find_band_deltas(const rcv_varied_outline *outline, const rcv_stem_set *set,
                          const rcv_band *band, rcv_stem_axis axis, rcv_point *deltas);

/* A zeroed struct is empty, and keeps its memory from one glyph to the next. */
typedef struct rcv_stem_tracks {
  const rcv_varied_outline *outline;
  const rcv_variation_model *model;
  uint16_t model_regions[RCV_MAX_GLYPH_REGIONS]; /* for each of the outline's */

  size_t count;
  const rcv_band *bands[RCV_MAX_STEMS];
  rcv_stem_axis axes[RCV_MAX_STEMS];
  RCV_ARRAY(rcv_point) deltas; /* of each track, for each of the outline's regions */
  RCV_ARRAY(rcv_point) sides;  /* of each track, at each of the model's positions */
} rcv_stem_tracks;

void rcv_stem_tracks_free(rcv_stem_tracks *tracks);

/* The arguments are as in rcv_hint_varied_glyph. Returns false when memory runs out. */
bool rcv_stem_tracks_start(rcv_stem_tracks *tracks, const rcv_varied_outline *outline,
                           const rcv_variation_model *model);

/* Adds the next track, up to RCV_MAX_STEMS, and returns true, unless the band somewhere has no
 * width, lies too far out or changes places with an earlier one. */
bool rcv_stem_tracks_add(rcv_stem_tracks *tracks, const rcv_stem_set *set, const rcv_band *band,
                         rcv_stem_axis axis);

/* Whether rcv_bands_clash holds for two tracks in one direction at any position. */
bool rcv_stem_tracks_clash(const rcv_stem_tracks *tracks, size_t a, size_t b, double unit);

/* Fills in an entry for each of the outline's regions. */
void rcv_stem_tracks_get_deltas(const rcv_stem_tracks *tracks, size_t track,
                                rcv_stem_delta *deltas);

#endif
