/* Standard ligatures, as steps that join two glyphs: the form that AFM and TeX use. */
#ifndef RCV_LAYOUT_LIGATURES_LIGATURES_H
#define RCV_LAYOUT_LIGATURES_LIGATURES_H

#include "layout/lookups.h"

typedef struct rcv_ligature {
  uint32_t first, second, result;
} rcv_ligature;

typedef RCV_ARRAY(rcv_ligature) rcv_ligatures;

/* Fills the empty `ligatures` from GSUB's `liga` feature for Latin, for the first glyphs that are
 * `wanted`. A longer ligature builds on a shorter one (ff and i make ffi), and is left out where
 * there is none. The caller frees the list, also on failure. */
rcv_status rcv_ligatures_parse(rcv_bytes gsub, uint32_t glyph_count, const bool *wanted,
                               rcv_ligatures *ligatures, rcv_error *error);

/* The step that joins two glyphs, or NULL. */
rcv_ligature *rcv_ligatures_find(const rcv_ligatures *ligatures, uint32_t first, uint32_t second);

#endif
