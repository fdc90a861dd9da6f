/* Which masters a glyph needs is known only when all glyphs are. Until then its encoded bytes are a
 * copy of what the refit made. */
#ifndef RCV_WRITE_DESIGNSPACE_STORED_GLYPH_H
#define RCV_WRITE_DESIGNSPACE_STORED_GLYPH_H

#include "write/writer.h"

/* It points into the draft, and is only for reading. */
typedef struct rcv_stored_glyph {
  rcv_varied_outline varied; /* the outline, or a composite's offsets as in rcv_glyph */
  const rcv_component *components;
  size_t component_count;
} rcv_stored_glyph;

rcv_glyph_encoder rcv_store_glyph;
rcv_stored_glyph rcv_stored_glyph_of(const rcv_draft *draft, uint32_t glyph);

#endif
