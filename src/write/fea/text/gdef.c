#include "write/fea/text/gdef.h"

#include "spec/tags.h"

static size_t find_list(rcv_layout *gdef, size_t field) {
  return gdef->reader.bytes.size > 0 ? rcv_layout_follow(gdef, 0, field) : 0;
}

/* Returns whether the font attaches any marks. */
static bool categorize_by_use(const rcv_rules *gpos, rcv_glyph_category *categories) {
  bool attaches_marks = false;
  for (size_t i = 0; i < gpos->lookup_count; i++) {
    const rcv_rule_lookup *lookup = &gpos->lookups[i];
    for (size_t j = 0; rcv_attaches_marks(lookup->type) && j < lookup->subtable_count; j++) {
      const rcv_rule_subtable *subtable = rcv_lookup_subtable(gpos, lookup, j);
      attaches_marks = true;
      for (size_t k = 0; k < subtable->rule_count; k++) {
        const uint32_t glyph = rcv_rule_input(gpos, rcv_subtable_rule(gpos, subtable, k))[0];
        if (k < subtable->mark_count)
          categories[glyph] = RCV_CATEGORY_MARK;
        else if (lookup->type == RCV_RULES_MARK_LIGATURE_POS)
          categories[glyph] = RCV_CATEGORY_LIGATURE;
      }
    }
  }
  return attaches_marks;
}

/* Without glyph classes, shapers take the glyphs of nonspacing marks for marks. But the compiler
 * derives classes of its own from mark attachments, so a font that has any gets the shapers'. */
static bool derive_categories(rcv_fea_job *job, rcv_glyph_category *categories) {
  for (uint32_t glyph = 0; glyph < job->glyph_count; glyph++) categories[glyph] = RCV_CATEGORY_BASE;
  if (!categorize_by_use(&job->gpos.rules, categories)) return false;
  size_t count;
  const rcv_mapping *mappings = rcv_fea_mappings(job, &count);
  for (size_t i = 0; i < count; i++) {
    const uint32_t glyph = mappings[i].glyph;
    if (glyph >= job->glyph_count) continue;
    if (hb_unicode_general_category(hb_unicode_funcs_get_default(), mappings[i].code_point) ==
        HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK)
      categories[glyph] = RCV_CATEGORY_MARK;
    else if (categories[glyph] == RCV_CATEGORY_MARK)
      categories[glyph] = RCV_CATEGORY_BASE;
  }
  RCV_NOTE_TABLE(job->notes, RCV_NOTE_REPAIRED, RCV_TAG_GDEF,
                 "the font attaches marks but has no glyph classes, so they are derived from its "
                 "characters and attachments");
  return true;
}

void rcv_fea_find_categories(rcv_fea_job *job) {
  rcv_glyph_category *categories = calloc((size_t)job->glyph_count + 1, sizeof *categories);
  job->out_of_memory |= !categories;
  if (!categories) return;
  const size_t class_def = find_list(&job->gdef, RCV_GDEF_GLYPH_CLASS_DEF);
  bool has_any = false;
  for (uint32_t glyph = 0; class_def && glyph < job->glyph_count; glyph++) {
    const uint16_t number = rcv_layout_class(&job->gdef, class_def, glyph);
    if (number <= RCV_CATEGORY_COMPONENT) categories[glyph] = number;
    has_any |= categories[glyph] != RCV_CATEGORY_UNASSIGNED;
  }
  if (has_any || derive_categories(job, categories))
    job->result->categories = categories;
  else
    free(categories);
}

/* A caret at a point of the old outline becomes that point's coordinate. */
static rcv_status print_caret(rcv_fea_printer *printer, uint32_t glyph, size_t caret,
                              rcv_error *error) {
  enum { GLYPH_LOAD_STEPS = 4096 };
  rcv_fea_job *job = printer->job;
  rcv_layout *gdef = &job->gdef;
  const uint16_t format = rcv_read_u16(&gdef->reader, caret);
  const size_t device =
      format == RCV_COORDINATE_WITH_DEVICE ? rcv_layout_follow(gdef, caret, RCV_CARET_DEVICE) : 0;
  double x = rcv_layout_length_at(
      gdef, rcv_layout_read_length(gdef, rcv_read_i16(&gdef->reader, caret + RCV_CARET_COORDINATE),
                                   device));
  if (format == RCV_COORDINATE_WITH_POINT && rcv_layout_spend(gdef, GLYPH_LOAD_STEPS)) {
    const size_t index = rcv_read_u16(&gdef->reader, caret + RCV_CARET_POINT_INDEX);
    rcv_point *points;
    size_t count;
    RCV_TRY(rcv_font_glyph_points(job->font, glyph, &points, &count, error));
    x = index < count ? points[index].x : 0;
    free(points);
  }
  rcv_fea_text(printer, " ");
  rcv_buffer_decimal(&printer->block, x, 0);
  return RCV_OK;
}

static rcv_status print_carets(rcv_fea_printer *printer, rcv_error *error) {
  enum { COVERAGE = 0, LIG_GLYPH_COUNT = 2, LIG_GLYPH_OFFSETS = 4 };
  rcv_layout *gdef = &printer->job->gdef;
  const size_t list = find_list(gdef, RCV_GDEF_LIG_CARET_LIST);
  const size_t count = list ? rcv_layout_count(gdef, list + LIG_GLYPH_COUNT, 2) : 0;
  for (uint32_t glyph = 0; count > 0 && glyph < printer->job->glyph_count; glyph++) {
    const size_t index = rcv_layout_coverage(gdef, rcv_layout_follow(gdef, list, COVERAGE), glyph);
    const size_t carets =
        index < count ? rcv_layout_follow(gdef, list, LIG_GLYPH_OFFSETS + 2 * index) : 0;
    const size_t caret_count = carets ? rcv_layout_count(gdef, carets, 2) : 0;
    bool is_started = false;
    for (size_t i = 0; i < caret_count && rcv_layout_spend(gdef, 16); i++) {
      const size_t caret = rcv_layout_follow(gdef, carets, 2 + 2 * i);
      if (!caret) continue;
      if (!is_started) {
        rcv_fea_text(printer, RCV_FEA_INDENT "LigatureCaretByPos");
        rcv_fea_glyph(printer, glyph);
      }
      is_started = true;
      RCV_TRY(print_caret(printer, glyph, caret, error));
    }
    if (is_started) rcv_fea_text(printer, ";\n");
  }
  return RCV_OK;
}

rcv_status rcv_fea_write_gdef(rcv_fea_printer *printer, rcv_error *error) {
  enum { ATTACH_GLYPH_COUNT = 2 };
  rcv_fea_job *job = printer->job;
  const size_t attach_list = find_list(&job->gdef, RCV_GDEF_ATTACH_LIST);
  if (attach_list && rcv_read_u16(&job->gdef.reader, attach_list + ATTACH_GLYPH_COUNT) > 0)
    RCV_NOTE_TABLE(job->notes, RCV_NOTE_SUPERSEDED, RCV_TAG_GDEF,
                   "dropped GDEF's attachment points, which are points of the old outlines");
  rcv_fea_text(printer, "table GDEF {\n");
  const size_t start = printer->block.size;
  RCV_TRY(print_carets(printer, error));
  job->result->has_gdef_block = printer->block.size > start;
  rcv_fea_text(printer, "} GDEF;\n");
  if (job->result->has_gdef_block) rcv_fea_end_block(printer);
  return RCV_OK;
}
