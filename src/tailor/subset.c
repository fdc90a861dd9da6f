/* HarfBuzz finds the closure, and cuts the tables that it is listed for below. Its versions differ
 * in what they make of the others, so it never sees those: names, characters, `kern`, `gvar`,
 * HVAR, VVAR, and Type 1 and CFF outlines are renumbered here and in load/edits.c. */
#include "tailor/subset.h"

#include <hb-subset.h>

#include "layout/kerning/kern_subset.h"
#include "load/character_ranges.h"
#include "load/edits.h"
#include "load/names/name_subset.h"
#include "load/postscript/reader.h"
#include "load/reopen.h"
#include "spec/sfnt.h"
#include "spec/tags.h"
#include "tailor/gvar_subset.h"
#include "tailor/layout_subset.h"
#include "tailor/metrics_subset.h"
#include "tailor/subset_losses.h"

#define KERN RCV_TAG('k', 'e', 'r', 'n')

/* HarfBuzz cuts these, and the font cannot do without them. */
static const char essential_tags[] = "glyflocaheadmaxphheahmtxCFF2";
/* It leaves these out if no kept glyph needs them. */
static const char optional_tags[] = "vheavmtxVORGpostGSUBGPOSGDEFMATH"
                                    "COLRCPALCBDTCBLCsbix";
/* These hold no glyph ids that are ever read. */
static const char unchanged_tags[] = "nameOS/2cvt fpgmprepgaspVDMXfvaravarcvarMVARSTATmetaPCLT"
                                     "BASEtrakltagDSIGFFTMTTFA";
static const char renumbered_tags[] = "CFF cmapkerngvarHVARVVAR";
/* Caches of hinted widths, and Visual TrueType's sources. */
static const char dispensable_tags[] = "hdmxLTSHTSI0TSI1TSI2TSI3TSI5TSIC";

static bool is_among(const char *tags, uint32_t tag) { return rcv_tag_index(tags, tag) >= 0; }

static bool is_for_harfbuzz(uint32_t tag) {
  return is_among(essential_tags, tag) || is_among(optional_tags, tag);
}

typedef struct subsetter {
  rcv_font *font;
  rcv_tables source; /* the tables before the first change */
  hb_face_t *face, *result;
  hb_subset_input_t *input;
  hb_subset_plan_t *plan;
  rcv_renumbering ids;
  rcv_layout_subset gsub, gpos;
} subsetter;

static rcv_layout_subset *layout_of(subsetter *self, uint32_t tag) {
  if (tag == RCV_TAG_GSUB) return &self->gsub;
  return tag == RCV_TAG_GPOS ? &self->gpos : NULL;
}

/* Returns whether a glyph was added. */
static bool add_afm_ligatures(const rcv_font *font, hb_set_t *glyphs) {
  const rcv_ligatures *steps = &rcv_font_afm_ligatures(font)->steps;
  const unsigned before = hb_set_get_population(glyphs);
  for (size_t i = 0; i < steps->count; i++)
    if (hb_set_has(glyphs, steps->items[i].first) && hb_set_has(glyphs, steps->items[i].second))
      hb_set_add(glyphs, steps->items[i].result);
  return hb_set_get_population(glyphs) > before;
}

static bool make_face(subsetter *self) {
  self->face = hb_face_builder_create();
  bool is_made = true;
  for (size_t i = 0; i < self->source.count; i++) {
    rcv_table table = self->source.items[i];
    if (!is_for_harfbuzz(table.tag) && table.tag != RCV_TAG_FVAR) continue;
    const rcv_layout_subset *layout = layout_of(self, table.tag);
    if (layout) table.bytes = (rcv_bytes){layout->aliased.data, layout->aliased.size};
    hb_blob_t *blob = hb_blob_create((const char *)table.bytes.data, (unsigned)table.bytes.size,
                                     HB_MEMORY_MODE_READONLY, NULL, NULL);
    is_made &= hb_face_builder_add_table(self->face, table.tag, blob) != 0;
    hb_blob_destroy(blob);
  }
  hb_face_set_glyph_count(self->face, rcv_font_get_info(self->font)->glyph_count);
  return is_made;
}

/* Adds to `glyphs` those that features, components, colour layers and MATH lead to. */
static rcv_status make_plan(subsetter *self, hb_set_t *glyphs, rcv_error *error) {
  self->gsub.source =
      (rcv_layout){.name = "GSUB", .reader.bytes = rcv_tables_find(&self->source, RCV_TAG_GSUB)};
  self->gpos.source =
      (rcv_layout){.name = "GPOS", .reader.bytes = rcv_tables_find(&self->source, RCV_TAG_GPOS)};
  RCV_TRY(rcv_layout_subset_start(&self->gsub, error));
  RCV_TRY(rcv_layout_subset_start(&self->gpos, error));
  self->input = hb_subset_input_create_or_fail();
  if (!self->input || !make_face(self)) return RCV_FAIL_MEMORY(error);
  hb_subset_input_set_flags(self->input,
                            HB_SUBSET_FLAGS_NOTDEF_OUTLINE | HB_SUBSET_FLAGS_GLYPH_NAMES);
  hb_set_union(hb_subset_input_glyph_set(self->input), glyphs);
  hb_set_t *features = hb_subset_input_set(self->input, HB_SUBSET_SETS_LAYOUT_FEATURE_TAG);
  hb_set_clear(features);
  hb_set_invert(features);
  hb_set_clear(hb_subset_input_set(self->input, HB_SUBSET_SETS_DROP_TABLE_TAG));
  self->plan = hb_subset_plan_create_or_fail(self->face, self->input);
  if (!self->plan) return RCV_FAIL(error, RCV_ERROR_DAMAGED, "HarfBuzz cannot plan the subset");
  const hb_map_t *old_ids = hb_subset_plan_new_to_old_glyph_mapping(self->plan);
  for (unsigned glyph = 0; glyph < hb_map_get_population(old_ids); glyph++)
    hb_set_add(glyphs, hb_map_get(old_ids, glyph));
  return RCV_OK;
}

static rcv_status number_glyphs(subsetter *self, const hb_set_t *glyphs, rcv_error *error) {
  rcv_renumbering *ids = &self->ids;
  ids->old_count = rcv_font_get_info(self->font)->glyph_count;
  ids->old_ids = calloc(ids->old_count, sizeof *ids->old_ids);
  ids->new_ids = calloc(ids->old_count, sizeof *ids->new_ids);
  if (!ids->old_ids || !ids->new_ids || !hb_set_allocation_successful(glyphs))
    return RCV_FAIL_MEMORY(error);
  for (hb_codepoint_t glyph = HB_SET_VALUE_INVALID;
       hb_set_next(glyphs, &glyph) && glyph < ids->old_count;) {
    ids->new_ids[glyph] = (uint16_t)ids->new_count;
    ids->old_ids[ids->new_count++] = (uint16_t)glyph;
  }
  return RCV_OK;
}

/* HarfBuzz would make a damaged glyph blank, and renumber the subroutines under a blended call. It
 * says nothing of either. */
static rcv_status check_outline(const rcv_font *font, rcv_glyph_reader *reader, uint32_t glyph,
                                rcv_outline *outline, rcv_error *error) {
  RCV_TRY(rcv_glyph_reader_load(reader, glyph, outline, NULL, error));
  const rcv_postscript_reader *loaded = rcv_glyph_reader_postscript(reader);
  if (!loaded || !loaded->facts.has_blended_call) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                  "glyph '%s': a blend chooses its subroutine, so it cannot be part of a subset",
                  rcv_font_get_glyph_name(font, glyph));
}

static rcv_status check_outlines(subsetter *self, rcv_error *error) {
  rcv_glyph_reader *reader;
  RCV_TRY(rcv_glyph_reader_create(self->font, &reader, error));
  rcv_outline outline = {0};
  rcv_status status = RCV_OK;
  for (uint32_t i = 0; i < self->ids.new_count && status == RCV_OK; i++)
    status = check_outline(self->font, reader, self->ids.old_ids[i], &outline, error);
  rcv_outline_free(&outline);
  rcv_glyph_reader_destroy(reader);
  return status;
}

/* All the kept outlines have been read, so a CFF2 table that HarfBuzz refuses is not damaged. */
static rcv_status fail_essential(uint32_t tag, rcv_error *error) {
  if (tag != RCV_TAG_CFF2) return rcv_fail_table(tag, "HarfBuzz cannot subset it", error);
  return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                  "HarfBuzz %s cannot subset this font's CFF2 table; convert it with --variable "
                  "--no-hints first, which writes the table anew",
                  hb_version_string());
}

static rcv_status mend_cut_table(subsetter *self, uint32_t tag, rcv_bytes cut, rcv_buffer *table,
                                 rcv_error *error) {
  rcv_layout_subset *layout = layout_of(self, tag);
  if (layout)
    RCV_TRY(rcv_layout_subset_finish(layout, cut, table, error));
  else if (cut.size > 0)
    rcv_buffer_bytes(table, cut.data, cut.size);
  else if (tag == RCV_TAG_GLYF)
    rcv_buffer_zeros(table, 1); /* all are blank */
  else if (is_among(essential_tags, tag))
    return fail_essential(tag, error);
  rcv_mend_subset_losses(&self->source, &self->ids, tag, table, rcv_font_lasting_notes(self->font));
  return RCV_OK;
}

static rcv_status take_cut_table(subsetter *self, uint32_t tag, rcv_error *error) {
  hb_blob_t *blob = hb_face_reference_table(self->result, tag);
  unsigned size;
  const uint8_t *data = (const uint8_t *)hb_blob_get_data(blob, &size);
  rcv_buffer table = {0};
  rcv_status status = mend_cut_table(self, tag, (rcv_bytes){data, size}, &table, error);
  if (status == RCV_OK) status = rcv_font_take_table(self->font, tag, &table, error);
  rcv_buffer_free(&table);
  hb_blob_destroy(blob);
  return status;
}

static bool gpos_kerns_latin(rcv_bytes table) {
  rcv_layout gpos = {.name = "GPOS", .reader = {table, false}};
  rcv_lookup_indices lookups = {0};
  const bool kerns =
      table.size > 0 &&
      rcv_layout_collect(&gpos, rcv_layout_choose_script(&gpos, RCV_TAG('l', 'a', 't', 'n')), KERN,
                         &lookups);
  free(lookups.items);
  return kerns;
}

static rcv_status cut_kern(subsetter *self, rcv_error *error) {
  const rcv_bytes kern = rcv_tables_find(&self->source, KERN);
  if (kern.size == 0) return RCV_OK;
  rcv_buffer table = {0};
  if (gpos_kerns_latin(rcv_tables_find(&self->source, RCV_TAG_GPOS)))
    RCV_NOTE_TABLE(rcv_font_lasting_notes(self->font), RCV_NOTE_SUPERSEDED, KERN,
                   "the subset leaves out table kern, since GPOS holds the kerning");
  else
    RCV_TRY(rcv_kern_subset(kern, &self->ids, &table, error));
  return rcv_font_take_table(self->font, KERN, &table, error);
}

static rcv_status cut_variations(subsetter *self, uint32_t tag, rcv_error *error) {
  const rcv_table source = {.tag = tag, .bytes = rcv_tables_find(&self->source, tag)};
  if (source.bytes.size == 0) return RCV_OK;
  rcv_buffer table = {0};
  rcv_status status = tag == RCV_TAG_GVAR ? rcv_gvar_subset(source.bytes, &self->ids, &table, error)
                                          : rcv_metrics_subset(source, &self->ids, &table, error);
  if (status == RCV_OK) status = rcv_font_take_table(self->font, tag, &table, error);
  rcv_buffer_free(&table);
  return status;
}

/* Drops the tables that refer to glyphs, or may do so, in ways that nothing here follows. */
static void drop_others(subsetter *self, bool dispensable) {
  rcv_buffer list = {0};
  uint32_t first = 0;
  for (size_t i = 0; i < self->source.count; i++) {
    const uint32_t tag = self->source.items[i].tag;
    if (is_for_harfbuzz(tag) || is_among(unchanged_tags, tag) || is_among(renumbered_tags, tag) ||
        is_among(dispensable_tags, tag) != dispensable)
      continue;
    if (list.size == 0) first = tag;
    rcv_buffer_printf(&list, "%s%s", list.size ? ", " : "", rcv_tag_name(tag).text);
    rcv_font_drop_table(self->font, tag);
  }
  rcv_notes *notes = rcv_font_lasting_notes(self->font);
  notes->failed |= list.failed;
  if (list.size > 0)
    RCV_NOTE_TABLE(notes, dispensable ? RCV_NOTE_SUPERSEDED : RCV_NOTE_DATA_LOST, first,
                   "dropped the tables that cannot be subset: %.*s", (int)list.size,
                   (const char *)list.data);
  rcv_buffer_free(&list);
}

/* macOS reads the names for Windows, and a second copy of a licence can be a tenth of a subset. */
static rcv_status cut_names(rcv_font *font, rcv_error *error) {
  rcv_name_table names = {0};
  rcv_notes repeated = {0};
  rcv_buffer table = {0};
  rcv_status status =
      rcv_name_table_open(&names, rcv_font_table(font, RCV_TAG_NAME), &repeated, error);
  if (status == RCV_OK) rcv_name_table_without_repeats(&names, &table);
  if (table.size > 0 || table.failed)
    status = rcv_font_take_table(font, RCV_TAG_NAME, &table, error);
  rcv_buffer_free(&table);
  rcv_notes_free(&repeated);
  rcv_name_table_free(&names);
  return status;
}

static rcv_status cut_tables(subsetter *self, rcv_error *error) {
  self->result = hb_subset_plan_execute_or_fail(self->plan);
  if (!self->result)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                    "HarfBuzz %s cannot subset the font; one of its tables may be damaged",
                    hb_version_string());
  for (size_t i = 0; i < self->source.count; i++)
    if (is_for_harfbuzz(self->source.items[i].tag))
      RCV_TRY(take_cut_table(self, self->source.items[i].tag, error));
  RCV_TRY(cut_kern(self, error));
  RCV_TRY(cut_variations(self, RCV_TAG_GVAR, error));
  RCV_TRY(cut_variations(self, RCV_TAG_HVAR, error));
  RCV_TRY(cut_variations(self, RCV_TAG_VVAR, error));
  RCV_TRY(cut_names(self->font, error));
  rcv_font_drop_table(self->font, RCV_TAG_CFF);
  drop_others(self, true);
  drop_others(self, false);
  return RCV_OK;
}

/* A bit for a Unicode block stays only if a character of the block does. */
static rcv_status cut_os2(rcv_font *font, rcv_error *error) {
  const rcv_bytes source = rcv_font_table(font, RCV_TAG_OS2);
  if (source.size < RCV_OS2_TYPO_ASCENDER) return RCV_OK;
  rcv_buffer os2 = {0}, fields = {0};
  rcv_buffer_bytes(&os2, source.data, source.size);
  rcv_add_unicode_ranges(font, &fields);
  const size_t range_bytes = fields.size;
  rcv_add_first_and_last_characters(font, &fields);
  os2.failed |= fields.failed;
  for (size_t i = 0; i < fields.size && !os2.failed; i++)
    if (i < range_bytes)
      os2.data[RCV_OS2_UNICODE_RANGE + i] &= fields.data[i];
    else
      os2.data[RCV_OS2_FIRST_CHAR_INDEX + i - range_bytes] = fields.data[i];
  rcv_buffer_free(&fields);
  return rcv_font_take_table(font, RCV_TAG_OS2, &os2, error);
}

static rcv_status cut(subsetter *self, rcv_wanted_glyphs *selection, rcv_error *error) {
  size_t count;
  const rcv_table *tables = rcv_font_tables(self->font, &count);
  for (size_t i = 0; i < count; i++)
    if (!RCV_PUSH(self->source, tables[i])) return RCV_FAIL_MEMORY(error);
  while (add_afm_ligatures(self->font, selection->glyphs)) continue;
  if (count > 0) RCV_TRY(make_plan(self, selection->glyphs, error));
  RCV_TRY(number_glyphs(self, selection->glyphs, error));
  RCV_TRY(check_outlines(self, error));
  /* The names are read while the tables still hold them all. */
  (void)rcv_font_get_glyph_name(self->font, 0);
  if (count > 0) RCV_TRY(cut_tables(self, error));
  return rcv_font_keep_glyphs(self->font, &self->ids, selection->characters, error);
}

rcv_status rcv_subset(rcv_font *font, rcv_wanted_glyphs *selection, rcv_error *error) {
  rcv_notes *notes = rcv_font_lasting_notes(font);
  rcv_notes_append(notes, &selection->notes);
  if (rcv_font_get_info(font)->embedding_flags & RCV_FS_TYPE_NO_SUBSETTING)
    RCV_NOTE_TABLE(notes, RCV_NOTE_LICENSE, RCV_TAG_OS2,
                   "the font forbids embedding it as a subset; check that its licence allows this "
                   "one");
  subsetter self = {.font = font};
  const rcv_status status = cut(&self, selection, error);
  hb_face_destroy(self.result);
  hb_subset_plan_destroy(self.plan);
  hb_subset_input_destroy(self.input);
  hb_face_destroy(self.face);
  rcv_layout_subset_free(&self.gsub);
  rcv_layout_subset_free(&self.gpos);
  free(self.ids.old_ids);
  free(self.ids.new_ids);
  free(self.source.items);
  RCV_TRY(status);
  RCV_TRY(rcv_font_finish_edits(font, error));
  return cut_os2(font, error);
}
