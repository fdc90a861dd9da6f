/* WOFF2's transformation of `glyf` and `loca`, which sorts the glyphs' fields into streams. */
#ifndef RCV_WRITE_SFNT_CONTAINER_WOFF2_GLYF_H
#define RCV_WRITE_SFNT_CONTAINER_WOFF2_GLYF_H

#include "write/sfnt/table_set.h"

/* What becomes of the overlap flags of simple glyphs. They take a bitmap that came late to WOFF2,
 * and that some decoders refuse. So only a static font gets it, as only there are the flags
 * required. */
typedef enum rcv_overlap_flags {
  RCV_OVERLAP_FLAGS_NONE,
  RCV_OVERLAP_FLAGS_KEPT,
  RCV_OVERLAP_FLAGS_DROPPED
} rcv_overlap_flags;

rcv_overlap_flags rcv_woff2_overlap_flags(const rcv_table_set *set);

/* False if `glyf` is missing, or if all of its glyphs are blank. */
bool rcv_has_glyf_outlines(const rcv_table_set *set);

/* Appends the transformed `glyf` table. */
rcv_status rcv_transform_glyf(const rcv_table_set *set, rcv_buffer *transformed, rcv_error *error);

#endif
