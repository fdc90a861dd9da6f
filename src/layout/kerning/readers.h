/* The readers behind rcv_kerning_parse. */
#ifndef RCV_LAYOUT_KERNING_READERS_H
#define RCV_LAYOUT_KERNING_READERS_H

#include "layout/kerning/kerning.h"

static inline bool rcv_kerning_wants(const rcv_kerning_source *source, uint32_t glyph) {
  return glyph < source->glyph_count && (!source->wanted || source->wanted[glyph]);
}

/* `*kerns_latin` tells whether Latin text gets a kerning feature. */
rcv_status rcv_kerning_parse_gpos(const rcv_kerning_source *source, rcv_kerning *kerning,
                                  bool *kerns_latin, rcv_error *error);

/* Fills the empty `pairs`, sorted, in the order on the page. */
rcv_status rcv_kerning_parse_kern(const rcv_kerning_source *source, rcv_kerning_pairs *pairs,
                                  rcv_error *error);

#endif
