/* The anchors of GPOS's mark attachment subtables. Positions are 0 for what is absent. */
#ifndef RCV_LAYOUT_SAMPLES_ATTACHMENTS_H
#define RCV_LAYOUT_SAMPLES_ATTACHMENTS_H

#include "curve/point.h"
#include "layout/lookups.h"

/* The mark's anchor and its class. */
size_t rcv_mark_anchor(rcv_layout *gpos, size_t subtable, uint32_t mark, uint16_t *mark_class);

/* A base glyph has one row of anchors, and a ligature has one for each component. */
typedef struct rcv_anchor_rows {
  size_t origin; /* of the offsets */
  size_t first, count;
  size_t class_count;
} rcv_anchor_rows;

rcv_anchor_rows rcv_base_anchors(rcv_layout *gpos, size_t subtable, bool is_ligature,
                                 uint32_t base);
size_t rcv_anchor_in_row(rcv_layout *gpos, rcv_anchor_rows rows, size_t row, uint16_t mark_class);

typedef struct rcv_ligature_mark {
  uint32_t ligature, mark;
  size_t component; /* from 0 */
} rcv_ligature_mark;

/* Where the lookups put the mark, from the ligature's origin, at the variation of `gdef`. Returns
 * false if none of them attaches it. */
bool rcv_place_ligature_mark(rcv_layout *gpos, rcv_layout *gdef, const rcv_lookup_indices *lookups,
                             rcv_ligature_mark which, rcv_point *place);

#endif
