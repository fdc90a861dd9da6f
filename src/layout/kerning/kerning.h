/* A font's horizontal kerning, whichever table holds it.
 *
 * Class kerning stays in classes, because a few kilobytes of it can stand for millions of pairs.
 * Pairs are in reading order, as GPOS and UFO have them: in Hebrew or Arabic, `left` is the glyph
 * that is read first. Amounts are in font units. */
#ifndef RCV_LAYOUT_KERNING_KERNING_H
#define RCV_LAYOUT_KERNING_KERNING_H

#include "layout/lookups.h"

/* The largest real fonts flatten to about two million pairs. */
enum { RCV_MAX_KERNING_PAIRS = 1 << 23 };

typedef struct rcv_kerning_pair {
  uint32_t left, right;
  double amount;
} rcv_kerning_pair;

typedef RCV_ARRAY(rcv_kerning_pair) rcv_kerning_pairs;

/* Both lists are sorted by left and then by right. A zeroed struct holds no kerning. */
typedef struct rcv_kerning {
  uint32_t glyph_count;
  /* For each glyph, a class from 1 to `glyph_count`, or 0 if it was not asked for. Classes are
   * numbered in the order of their first glyphs. Set wherever there are class pairs. */
  uint32_t *left_class, *right_class;
  rcv_kerning_pairs class_pairs; /* none is 0, unless it varies and such pairs are kept */
  rcv_kerning_pairs glyph_pairs; /* these override the classes, so they may be 0 */
} rcv_kerning;

/* Which kerning is read. A zeroed struct asks for all of it, at the default position. */
typedef struct rcv_kerning_choice {
  const rcv_position *position;
  /* For each lookup of GPOS, whether to add it. NULL takes the kerning features of all scripts. */
  const bool *lookups;
  const uint8_t *kinds;     /* for each glyph; glyphs of different kinds never share a class */
  const bool *plain_glyphs; /* those whose pairs are taken from `kern` or the AFM; NULL for all */
  bool keeps_varying;       /* pairs that vary are kept even where they change nothing */
} rcv_kerning_choice;

/* Any table may be empty. */
typedef struct rcv_kerning_source {
  rcv_bytes gpos, gdef, kern;
  const rcv_kerning_pair *afm_pairs;
  size_t afm_pair_count;
  rcv_kerning_choice choice;
  uint32_t glyph_count;
  const bool *wanted;        /* for each glyph; NULL means all */
  const bool *right_to_left; /* for each glyph; NULL means none */
} rcv_kerning_source;

/* As a shaper does, takes `kern` or the AFM only where GPOS has no kerning feature for Latin. The
 * caller frees `kerning`, also on failure. */
rcv_status rcv_kerning_parse(const rcv_kerning_source *source, rcv_kerning *kerning,
                             rcv_error *error);
void rcv_kerning_free(rcv_kerning *kerning);

/* Fills the empty `pairs` with every pair of glyphs that is not 0, sorted. */
rcv_status rcv_kerning_flatten(const rcv_kerning *kerning, rcv_kerning_pairs *pairs,
                               rcv_error *error);

/* Fails at RCV_MAX_KERNING_PAIRS. */
rcv_status rcv_kerning_add(rcv_kerning_pairs *pairs, rcv_kerning_pair pair, rcv_error *error);

/* Orders pairs by left glyph and then by right. */
int rcv_kerning_compare(const void *a, const void *b);
void rcv_kerning_sort(rcv_kerning_pairs *pairs);

/* Whether a sorted list has the pair. */
bool rcv_kerning_holds(const rcv_kerning_pairs *pairs, uint32_t left, uint32_t right);

/* Turns a sorted list from reading order to the order on the page, or back. */
void rcv_kerning_mirror(rcv_kerning_pairs *pairs, const bool *right_to_left);

#endif
