#include "tailor/subset_losses.h"

#include <hb.h>
#include <string.h>

#include "layout/lookups.h"
#include "spec/colr.h"
#include "spec/tags.h"

enum { GDEF_VERSION_1_0 = 0x10000, CLASS_PAIRS_FORMAT = 2 };

static bool has_varied_colors(rcv_bytes colr) {
  rcv_reader table = {colr, false};
  return rcv_read_u16(&table, 0) > 0 && rcv_read_u32(&table, RCV_COLR_VARIATION_STORE_AT) != 0;
}

/* Every VariationIndex table holds this deltaFormat, and hardly any other field of MATH does. */
static bool may_have_varied_math(const rcv_tables *source) {
  rcv_reader gdef = {rcv_tables_find(source, RCV_TAG_GDEF), false};
  rcv_reader math = {rcv_tables_find(source, RCV_TAG_MATH), false};
  if (rcv_read_u16(&gdef, RCV_LAYOUT_MINOR_VERSION) < RCV_GDEF_VERSION_WITH_STORE ||
      rcv_read_u32(&gdef, RCV_GDEF_ITEM_VAR_STORE) == 0)
    return false;
  for (size_t at = 0; at < math.bytes.size; at += sizeof(uint16_t))
    if (rcv_read_u16(&math, at) == RCV_DELTA_FORMAT_VARIATION_INDEX) return true;
  return false;
}

static bool has_glyph_classes(rcv_bytes gdef) {
  return rcv_read_u16(&(rcv_reader){gdef, false}, RCV_GDEF_GLYPH_CLASS_DEF) != 0;
}

/* Without a GlyphClassDef, a shaper guesses which glyphs are marks. */
static void add_empty_glyph_classes(rcv_buffer *gdef, rcv_notes *notes) {
  if (gdef->size == 0) {
    rcv_buffer_u32(gdef, GDEF_VERSION_1_0);
    rcv_buffer_zeros(gdef, RCV_GDEF_MARK_GLYPH_SETS_DEF - RCV_GDEF_GLYPH_CLASS_DEF);
  }
  if (gdef->size >= UINT16_MAX) {
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_GDEF,
                   "the subset has no glyph classes, so shapers will guess which glyphs are marks");
    return;
  }
  rcv_buffer_zeros(gdef, gdef->size % 2);
  rcv_buffer_set_u16(gdef, RCV_GDEF_GLYPH_CLASS_DEF, (uint16_t)gdef->size);
  rcv_buffer_u16s(gdef, (uint16_t[]){RCV_RANGES_FORMAT, 0}, 2);
}

/* HarfBuzz drops a PairPos subtable whose ClassDef2 has no kept glyph. The glyphs in its Coverage
 * then reach the later subtables, which they did not before. */
static bool lacks_second_glyphs(rcv_layout *gpos, size_t subtable, const rcv_renumbering *ids) {
  if (rcv_read_u16(&gpos->reader, subtable) != CLASS_PAIRS_FORMAT) return false;
  const size_t classes = rcv_layout_follow(gpos, subtable, RCV_PAIR_POS_CLASS_DEF_2);
  for (uint32_t glyph = 0; glyph < ids->new_count; glyph++)
    if (rcv_layout_class(gpos, classes, ids->old_ids[glyph]) != 0) return false;
  return true;
}

/* `is_hidden` is scratch space, by new id. */
static bool may_uncover_pairs(rcv_layout *gpos, size_t lookup, const rcv_renumbering *ids,
                              bool *is_hidden) {
  const size_t count = rcv_layout_subtable_count(gpos, lookup);
  bool hides_any = false;
  for (size_t i = 0; i < count && rcv_layout_spend(gpos, 1); i++) {
    uint16_t type;
    const size_t subtable = rcv_layout_subtable(gpos, lookup, i, RCV_POS_EXTENSION, &type);
    if (type != RCV_POS_PAIR) return false;
    const bool is_dropped = lacks_second_glyphs(gpos, subtable, ids);
    if (is_dropped && !hides_any) memset(is_hidden, 0, ids->new_count * sizeof *is_hidden);
    hides_any |= is_dropped;
    const size_t coverage = rcv_layout_follow(gpos, subtable, RCV_SUBTABLE_COVERAGE);
    for (uint32_t glyph = 0; hides_any && glyph < ids->new_count; glyph++) {
      if (rcv_layout_coverage(gpos, coverage, ids->old_ids[glyph]) == RCV_NOT_COVERED) continue;
      if (is_hidden[glyph] && !is_dropped) return true;
      is_hidden[glyph] = is_dropped;
    }
  }
  return false;
}

static void check_hidden_pairs(rcv_bytes source, const rcv_renumbering *ids, rcv_notes *notes) {
  rcv_layout gpos = {.name = "GPOS", .reader = {source, false}};
  bool *is_hidden = calloc(ids->new_count, sizeof *is_hidden), may_change = false;
  notes->failed |= !is_hidden;
  const size_t count = is_hidden ? rcv_layout_lookup_count(&gpos) : 0;
  for (size_t i = 0; i < count && !may_change && rcv_layout_spend(&gpos, 1); i++)
    may_change = may_uncover_pairs(&gpos, rcv_layout_lookup(&gpos, i), ids, is_hidden);
  free(is_hidden);
  if (may_change)
    RCV_NOTE_TABLE(notes, RCV_NOTE_GENERAL, RCV_TAG_GPOS,
                   "the subset may kern pairs that the whole font does not, since HarfBuzz drops "
                   "the subtable that hid them");
}

void rcv_mend_subset_losses(const rcv_tables *source, const rcv_renumbering *ids, uint32_t tag,
                            rcv_buffer *cut, rcv_notes *notes) {
  const rcv_bytes before = rcv_tables_find(source, tag), after = {cut->data, cut->size};
  if (tag == RCV_TAG_GDEF && has_glyph_classes(before) && !has_glyph_classes(after))
    add_empty_glyph_classes(cut, notes);
  if (tag == RCV_TAG_COLR && after.size > 0 && has_varied_colors(before) &&
      !has_varied_colors(after))
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, tag,
                   "the subset's colours do not vary; HarfBuzz %s leaves out their deltas",
                   hb_version_string());
  if (tag == RCV_TAG_GPOS) check_hidden_pairs(before, ids, notes);
  if (tag == RCV_TAG_MATH && may_have_varied_math(source))
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, tag,
                   "the subset's math layout does not vary; HarfBuzz %s leaves out its deltas",
                   hb_version_string());
}
