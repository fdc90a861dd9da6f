#include "write/sfnt/layout.h"

#include "layout/kerning/gpos_builder.h"
#include "layout/swaps.h"
#include "load/edits.h"
#include "load/kerning.h"
#include "write/sfnt/resolver.h"
#include "write/sfnt/tables.h"

static rcv_status resolve_table(rcv_resolver *resolver, rcv_font *font, rcv_output *notes,
                                rcv_error *error) {
  switch (resolver->tag) {
  case RCV_TAG_GDEF: return rcv_resolve_gdef(resolver, font, notes, error);
  case RCV_TAG_GSUB:
  case RCV_TAG_GPOS:
    rcv_check_lists(resolver);
    if (resolver->tag == RCV_TAG_GPOS) rcv_resolve_gpos(resolver);
    return resolver->keeps_variations ? RCV_OK : rcv_resolve_features(resolver, error);
  case RCV_TAG_BASE: rcv_resolve_base(resolver); return RCV_OK;
  case RCV_TAG_COLR:
    if (!resolver->keeps_variations) rcv_resolve_colr(resolver);
    return RCV_OK;
  case RCV_TAG_JSTF: rcv_resolve_jstf(resolver); return RCV_OK;
  default: rcv_resolve_math(resolver); return RCV_OK;
  }
}

rcv_status rcv_resolve_layout(rcv_table_set *tables, rcv_font *font, const rcv_position *position,
                              rcv_layout_kept kept, rcv_output *notes, rcv_error *error) {
  static const char *const names[] = {"GDEF", "GSUB", "GPOS", "BASE", "JSTF", "MATH", "COLR"};
  rcv_layout gdef = {.name = "GDEF",
                     .reader = {.bytes = rcv_table_set_get(tables, RCV_TAG_GDEF)},
                     .position = position};
  const bool has_store =
      gdef.reader.bytes.size > 0 &&
      rcv_read_u16(&gdef.reader, RCV_LAYOUT_MINOR_VERSION) >= RCV_GDEF_VERSION_WITH_STORE;
  const size_t store = has_store ? rcv_read_u32(&gdef.reader, RCV_GDEF_ITEM_VAR_STORE) : 0;
  for (size_t i = 0; i < RCV_COUNT_OF(names); i++) {
    const uint32_t tag = rcv_tag_from_text(names[i]);
    const rcv_layout table = {.name = names[i],
                              .reader = {.bytes = rcv_table_set_get(tables, tag)},
                              .position = position};
    if (table.reader.bytes.size == 0) continue;
    rcv_resolver resolver = {tables,
                             tag,
                             table,
                             &gdef,
                             store,
                             .keeps_variations = kept.variations,
                             .keeps_points = kept.points};
    RCV_TRY(resolve_table(&resolver, font, notes, error));
    RCV_TRY(rcv_layout_status(&resolver.table, error));
    RCV_TRY(rcv_layout_status(&gdef, error));
    if (resolver.names_points && kept.variations)
      RCV_NOTE_TABLE(rcv_output_notes(notes), RCV_NOTE_DATA_LOST, tag,
                     "coordinates in table %s that followed TrueType points do not vary", names[i]);
  }
  return tables->failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

static bool has_combining_marks(const rcv_font *font) {
  size_t count;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  for (size_t i = 0; i < count; i++)
    if (hb_unicode_combining_class(hb_unicode_funcs_get_default(), mappings[i].code_point) != 0)
      return true;
  return false;
}

static rcv_status build_kerning(rcv_font *font, rcv_bytes gpos, rcv_buffer *built,
                                rcv_error *error) {
  rcv_kerning_source source = {.gpos = gpos,
                               .gdef = rcv_font_table(font, RCV_TAG_GDEF),
                               .kern = rcv_font_table(font, RCV_TAG('k', 'e', 'r', 'n')),
                               .glyph_count = rcv_font_get_info(font)->glyph_count};
  source.afm_pairs = rcv_font_afm_kerning(font, &source.afm_pair_count);
  if (source.kern.size == 0 && source.afm_pair_count == 0) return RCV_OK;
  bool *right_to_left = rcv_font_right_to_left_glyphs(font);
  if (!right_to_left) return RCV_FAIL_MEMORY(error);
  source.right_to_left = right_to_left;
  const rcv_status status = rcv_gpos_build_kerning(&source, built, error);
  free(right_to_left);
  return status;
}

static void drop_kern_of_subset(const rcv_sfnt *sfnt) {
  const uint32_t kern = RCV_TAG('k', 'e', 'r', 'n');
  if (!rcv_font_is_subset(sfnt->source) || rcv_table_set_get(sfnt->tables, kern).size == 0) return;
  rcv_table_set_remove(sfnt->tables, kern);
  RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_SUPERSEDED, kern,
                 "the subset has the pairs of table kern in GPOS instead");
}

/* The built table renumbers the features, and has no feature variations. */
static void take_built_kerning(const rcv_sfnt *sfnt, rcv_buffer *gpos) {
  if (rcv_has_feature_variations(rcv_table_set_get(sfnt->tables, RCV_TAG_GPOS))) {
    RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_INCOMPATIBLE, RCV_TAG_GPOS,
                   "the kerning is only in table kern, which browsers drop; it cannot be added to "
                   "a GPOS table with feature variations");
    return;
  }
  rcv_table_set_take(sfnt->tables, RCV_TAG_GPOS, gpos);
  drop_kern_of_subset(sfnt);
  if (rcv_font_table(sfnt->source, RCV_TAG_GPOS).size == 0 && has_combining_marks(sfnt->source))
    RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_INCOMPATIBLE, RCV_TAG_GPOS,
                   "the kerning needed a GPOS table, so shapers will leave combining marks "
                   "where they are drawn and no longer centre them");
}

static void add_afm_ligatures(const rcv_sfnt *sfnt) {
  const rcv_buffer *gsub = &rcv_font_afm_ligatures(sfnt->source)->gsub;
  if (gsub->size > 0)
    rcv_table_set_borrow(sfnt->tables, RCV_TAG_GSUB, (rcv_bytes){gsub->data, gsub->size});
}

rcv_status rcv_sfnt_make_layout(const rcv_sfnt *sfnt, rcv_error *error) {
  const rcv_position *position =
      rcv_font_is_varied(sfnt->source) ? rcv_font_position(sfnt->source) : NULL;
  const rcv_layout_kept kept = {sfnt->draft->options->variable,
                                rcv_draft_keeps_points(sfnt->draft)};
  RCV_TRY(rcv_resolve_layout(sfnt->tables, sfnt->source, position, kept, sfnt->output, error));
  add_afm_ligatures(sfnt);
  /* Browsers drop table kern only from CFF fonts. */
  if (!sfnt->draft->format->holds_cff &&
      rcv_font_table(sfnt->source, RCV_TAG('k', 'e', 'r', 'n')).size > 0)
    return RCV_OK;
  rcv_buffer gpos = {0};
  const rcv_status status =
      build_kerning(sfnt->source, rcv_table_set_get(sfnt->tables, RCV_TAG_GPOS), &gpos, error);
  if (status == RCV_OK && gpos.size > 0) take_built_kerning(sfnt, &gpos);
  rcv_buffer_free(&gpos);
  return status;
}
