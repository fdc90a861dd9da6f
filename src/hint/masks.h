/* Hint replacement: which stems are in force along each stretch of an outline. */
#ifndef RCV_HINT_MASKS_H
#define RCV_HINT_MASKS_H

#include "hint/edges.h"
#include "hint/hints.h"

/* A set of a glyph's stems, by their place in rcv_glyph_hints. */
typedef struct rcv_stem_bits {
  uint64_t words[2];
} rcv_stem_bits;

static inline void rcv_stem_bits_add(rcv_stem_bits *bits, size_t stem) {
  bits->words[stem / 64] |= UINT64_C(1) << (stem % 64);
}

static inline bool rcv_stem_bits_has(rcv_stem_bits bits, size_t stem) {
  return (bits.words[stem / 64] >> (stem % 64)) & 1;
}

static inline bool rcv_stem_bits_is_empty(rcv_stem_bits bits) {
  return !(bits.words[0] | bits.words[1]);
}

/* Plans one glyph's hint masks. Zero it, fill in `unit` and the stems, then call the start, need
 * and finish functions in that order. */
typedef struct rcv_mask_plan {
  double unit; /* a thousandth of the em */
  size_t stem_count;
  rcv_stem_bits rivals[RCV_MAX_STEMS]; /* the stems that each one clashes with */
  uint8_t by_strength[RCV_MAX_STEMS];  /* strongest first */
  RCV_ARRAY(rcv_stem_bits) needs;      /* of each contour's move, then of its segments */
  RCV_ARRAY(rcv_hint_mask) masks;
  rcv_stem_bits used; /* by any mask */
} rcv_mask_plan;

void rcv_mask_plan_free(rcv_mask_plan *plan);

/* This and rcv_mask_plan_finish return false when memory runs out. */
bool rcv_mask_plan_start(rcv_mask_plan *plan, const rcv_outline *outline);

/* The points that should move with an edge, the most important first. */
typedef enum rcv_need {
  RCV_NEED_POINTS,     /* on it */
  RCV_NEED_HANDLES,    /* that shape it */
  RCV_NEED_NEIGHBOURS, /* a short segment away */
  RCV_NEEDS
} rcv_need;

/* Asks for a stem at those points. Of two requests that cannot both be met, the earlier wins. */
void rcv_mask_plan_need(rcv_mask_plan *plan, const rcv_outline *outline, const rcv_edge *edge,
                        rcv_need need, size_t stem);

/* Sets `masks` to the fewest that meet the needs. */
bool rcv_mask_plan_finish(rcv_mask_plan *plan, const rcv_outline *outline);

#endif
