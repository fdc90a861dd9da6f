/* Stems: pairs of edges with ink between them, and ghosts for lone edges in alignment zones. */
#ifndef RCV_HINT_STEMS_H
#define RCV_HINT_STEMS_H

#include "hint/edges.h"
#include "hint/hints.h"

enum { RCV_NO_STEM = UINT16_MAX };

/* Each edge can propose one stem and one ghost stem. */
enum { RCV_MAX_BANDS = 2 * RCV_MAX_EDGES };

typedef enum rcv_band_kind {
  RCV_BAND_STEM,
  RCV_BAND_TOP_GHOST,
  RCV_BAND_BOTTOM_GHOST
} rcv_band_kind;

/* A candidate stem: the range of positions between its two sides. */
typedef struct rcv_band {
  double low, high;
  double from, to; /* where its edges lie, along it */
  double length;   /* over which its edges face each other; 0 if they do not */
  double strength; /* which of two overlapping stems matters more */
  rcv_band_kind kind;
  bool is_aligned; /* a zone holds one of its sides */
} rcv_band;

/* A glyph's stems in one direction. Zero it first, and free `edges.items` last. */
typedef struct rcv_stem_set {
  rcv_edges edges;
  uint16_t edge_bands[RCV_MAX_EDGES]; /* the band that each edge needs, or RCV_NO_STEM */
  size_t band_count;
  rcv_band bands[RCV_MAX_BANDS];
  rcv_band proposals[RCV_MAX_EDGES];
} rcv_stem_set;

/* The stem that Type 2 writes for a band. */
rcv_stem rcv_band_stem(const rcv_band *band);

/* Whether the first of two bands in one direction comes before the second in a charstring. */
bool rcv_band_precedes(const rcv_band *a, const rcv_band *b);

/* Whether two bands must not be in force together. `unit` is a thousandth of the em. */
bool rcv_bands_clash(const rcv_band *a, const rcv_band *b, rcv_stem_axis axis, double unit);

/* Finds stems up to `widest`, and ghosts in the font's zones. False when memory runs out. */
bool rcv_find_stems(const rcv_outline *outline, rcv_stem_axis axis, const rcv_font_hints *font,
                    double widest, rcv_stem_set *set);

#endif
