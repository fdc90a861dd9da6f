#include "diff/same_tables.h"

#include <string.h>

#include "layout/glyph_definitions.h"
#include "spec/tags.h"

bool rcv_have_same_tables(const rcv_sides *sides, const char *tags) {
  for (; *tags; tags += 4) {
    const rcv_bytes a = rcv_side_table(&sides->of[0], rcv_tag_from_text(tags));
    const rcv_bytes b = rcv_side_table(&sides->of[1], rcv_tag_from_text(tags));
    if (a.size != b.size || (a.size > 0 && memcmp(a.data, b.data, a.size) != 0)) return false;
  }
  return true;
}

/* Whether a glyph has the same id in both fonts. */
static bool are_aligned(const rcv_sides *sides) {
  if (sides->of[0].glyph_count != sides->of[1].glyph_count) return false;
  for (uint32_t glyph = 0; glyph < sides->of[0].glyph_count; glyph++)
    if (sides->of[0].glyphs[glyph].partner != glyph) return false;
  return true;
}

/* Whether one GSUB table does the same in both fonts. An instance has another GDEF, but only the
 * glyphs that the lookups skip matter. */
static bool substitute_alike(const rcv_sides *sides, rcv_samplers *samplers) {
  rcv_sampler *first = &samplers->of[0][RCV_IN_GSUB];
  rcv_sampler *second = &samplers->of[1][RCV_IN_GSUB];
  if (first->lookup_count == 0) return true;
  if (rcv_layout_find_substitutions(&first->table) != rcv_layout_find_substitutions(&second->table))
    return false;
  if (rcv_have_same_tables(sides, "GDEF")) return true;
  for (size_t i = 0; i < first->lookup_count; i++) {
    const rcv_glyph_filter filter =
        rcv_lookup_filter(&first->table, rcv_layout_lookup(&first->table, i));
    if (filter.flags == 0) continue;
    if (!rcv_layout_spend(&first->table, first->glyph_count)) return false;
    for (uint32_t glyph = 0; glyph < first->glyph_count; glyph++)
      if (rcv_gdef_skips(&first->gdef, filter, glyph) !=
          rcv_gdef_skips(&second->gdef, filter, glyph))
        return false;
  }
  return true;
}

bool rcv_is_same_layout(const rcv_sides *sides, rcv_samplers *samplers, rcv_layout_table table) {
  if (!are_aligned(sides)) return false;
  if (table == RCV_IN_GSUB)
    return rcv_have_same_tables(sides, "GSUB") && substitute_alike(sides, samplers);
  return sides->rounding == 0 && sides->of[0].is_sfnt &&
         rcv_have_same_tables(sides, "GPOSGDEFkern");
}
