/* Stems: pairs of edges with ink between them, and ghosts for lone edges in alignment zones. */
#ifndef RCV_HINT_STEMS_H
#define RCV_HINT_STEMS_H

#include "hint/edges.h"
#include "hint/hints.h"

/* The widths that mark a ghost, in font units whatever the em. */
enum { RCV_TOP_GHOST_WIDTH = 20, RCV_BOTTOM_GHOST_WIDTH = 21 };

enum { RCV_NO_STEM = UINT16_MAX };

typedef enum rcv_band_kind {
  RCV_BAND_STEM,
  RCV_BAND_TOP_GHOST,
  RCV_BAND_BOTTOM_GHOST
} rcv_band_kind;

/* The stretch that a stem takes up. */
typedef struct rcv_band {
  double low, high;
  double length;   /* over which its edges face each other */
  double strength; /* which of two overlapping stems matters more */
  rcv_band_kind kind;
} rcv_band;

/* A glyph's stems in one direction. Zero it first, and free `edges.items` last. */
typedef struct rcv_stem_set {
  rcv_edges edges;
  uint16_t edge_bands[RCV_MOST_EDGES]; /* the band that each edge needs, or RCV_NO_STEM */
  size_t band_count;
  rcv_band bands[2 * RCV_MOST_EDGES]; /* each edge proposes one stem, and then one ghost */
} rcv_stem_set;

/* Renderers drop one of two stems that so much as touch. */
static inline bool rcv_bands_overlap(const rcv_band *a, const rcv_band *b) {
  return a->low <= b->high && b->low <= a->high;
}

/* Finds stems up to `widest`, and ghosts in the font's zones. False when memory runs out. */
bool rcv_find_stems(const rcv_outline *outline, rcv_stem_axis axis, const rcv_font_hints *font,
                    double widest, rcv_stem_set *set);

#endif
