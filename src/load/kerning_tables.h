/* The readers behind rcv_kerning_parse. */
#ifndef RCV_LOAD_KERNING_TABLES_H
#define RCV_LOAD_KERNING_TABLES_H

#include "load/kerning.h"

static inline bool rcv_kerning_wants(const rcv_kerning_source *source, uint32_t glyph) {
  return glyph < source->glyph_count && (!source->wanted || source->wanted[glyph]);
}

/* Fails at RCV_MOST_KERNING_PAIRS. */
rcv_status rcv_kerning_add(rcv_kerning_pairs *pairs, rcv_kerning_pair pair, rcv_error *error);
int rcv_kerning_compare(const void *a, const void *b);

/* `*kerns_latin` tells whether Latin text gets a kerning feature. */
rcv_status rcv_kerning_parse_gpos(const rcv_kerning_source *source, rcv_kerning *kerning,
                                  bool *kerns_latin, rcv_error *error);

/* Fills the empty `pairs`, sorted, in the order on the page. */
rcv_status rcv_kerning_parse_kern(const rcv_kerning_source *source, rcv_kerning_pairs *pairs,
                                  rcv_error *error);

#endif
