/* What lookups need from the GDEF table. An empty table skips nothing and varies nothing. */
#ifndef RCV_LAYOUT_GLYPH_DEFINITIONS_H
#define RCV_LAYOUT_GLYPH_DEFINITIONS_H

#include "layout/lookups.h"

/* A lookup's flags, and the mark set that they may call for. */
typedef struct rcv_glyph_filter {
  uint16_t flags, mark_set;
} rcv_glyph_filter;

rcv_glyph_filter rcv_lookup_filter(rcv_layout *table, size_t lookup);

bool rcv_gdef_has_classes(rcv_layout *gdef);

/* Whether a lookup passes over the glyph as if it were not there. */
bool rcv_gdef_skips(rcv_layout *gdef, rcv_glyph_filter filter, uint32_t glyph);

/* What GDEF's item variation store adds to a value at the table's position, in font units. */
double rcv_gdef_delta(rcv_layout *gdef, uint16_t outer, uint16_t inner);

#endif
