/* A glyph as a Type 2 or CFF2 charstring. */
#ifndef RCV_WRITE_CFF_CHARSTRING_H
#define RCV_WRITE_CFF_CHARSTRING_H

#include "write/writer.h"

/* This writes a Type 2 charstring without its width, which depends on the other glyphs. A glyph
 * that stays variable becomes the bytes that rcv_cff2_glyph_parts takes apart. */
rcv_glyph_encoder rcv_cff_encode_glyph;

typedef struct rcv_cff2_glyph {
  rcv_bytes regions;    /* the columns of its blends, as rcv_region_axis entries; not aligned */
  rcv_bytes charstring; /* without vsindex, which depends on the other glyphs */
  uint8_t mask_size;    /* in bytes */
  size_t step_count;    /* its numbers and operators */
} rcv_cff2_glyph;

rcv_cff2_glyph rcv_cff2_glyph_parts(rcv_bytes encoded);

/* Sorts an outline's regions, so that equal sets of them get the same columns. */
void rcv_sort_regions(const rcv_varied_outline *outline, uint16_t order[RCV_MAX_GLYPH_REGIONS]);

#endif
