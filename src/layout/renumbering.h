/* The glyph ids of a subset, beside those of the whole font. The glyphs keep their order. */
#ifndef RCV_LAYOUT_RENUMBERING_H
#define RCV_LAYOUT_RENUMBERING_H

#include <stdbool.h>
#include <stdint.h>

/* A zeroed struct leaves every id as it is. */
typedef struct rcv_renumbering {
  uint32_t old_count, new_count;
  uint16_t *old_ids; /* by new id */
  uint16_t *new_ids; /* by old id; 0 for a glyph that is dropped, as for .notdef */
} rcv_renumbering;

static inline uint32_t rcv_old_id(const rcv_renumbering *ids, uint32_t glyph) {
  return ids->old_ids ? ids->old_ids[glyph] : glyph;
}

static inline uint32_t rcv_new_id(const rcv_renumbering *ids, uint32_t glyph) {
  if (!ids->new_ids) return glyph;
  return glyph < ids->old_count ? ids->new_ids[glyph] : 0;
}

static inline bool rcv_is_kept(const rcv_renumbering *ids, uint32_t glyph) {
  return glyph == 0 || rcv_new_id(ids, glyph) != 0;
}

#endif
