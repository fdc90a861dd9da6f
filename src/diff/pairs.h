/* Kerning as a list of every pair of glyphs, which samples of classes cannot stand in for. */
#ifndef RCV_DIFF_PAIRS_H
#define RCV_DIFF_PAIRS_H

#include "diff/sides.h"
#include "load/kerning.h"

/* Fills the empty list with the pairs that only shaping can tell about: those whose amounts differ,
 * and all those of a `kern` table or an AFM. They are in the first font's glyphs. */
void rcv_list_doubtful_pairs(rcv_sides *sides, rcv_kerning_pairs *pairs);

/* Compares the first font's kerning with the second font's AFM, among the glyphs that it covers. */
void rcv_compare_afm_kerning(rcv_sides *sides);

#endif
