#include "write/sfnt/truetype/truetype.h"

#include "spec/sfnt.h"
#include "write/glyf/description.h"

static rcv_status add_new_glyph(const rcv_draft *draft, const rcv_found_components *found,
                                uint32_t id, rcv_buffer *glyf, rcv_error *error) {
  const rcv_point_glyph glyph = rcv_point_glyph_open(&draft->glyphs[id]);
  const rcv_component_list list = found->of_glyph[id];
  rcv_glyf_component components[RCV_MAX_MATCHED_CONTOURS];
  for (size_t i = 0; i < list.count; i++) {
    const rcv_found_component part = found->all.items[list.first + i];
    const rcv_point offset = rcv_component_offset(
        part, glyph.points, rcv_point_glyph_open(&draft->glyphs[part.base]).points);
    components[i] = (rcv_glyf_component){.glyph = part.base,
                                         .flags = RCV_ARGS_ARE_XY_VALUES | RCV_ROUND_XY_TO_GRID,
                                         .transform = {.xx = 1, .yy = 1, .shift = offset}};
  }
  const rcv_glyf_entry entry = {.box = draft->glyphs[id].bounds,
                                .contour_ends = glyph.contour_ends,
                                .points = glyph.points,
                                .components = components,
                                .contour_count = glyph.contour_count,
                                .component_count = list.count,
                                .has_overlaps = glyph.has_overlaps};
  return rcv_blame_glyph(draft->source, id, rcv_glyf_add_entry(glyf, &entry, error), error);
}

static rcv_status add_glyphs(const rcv_draft *draft, const rcv_found_components *found,
                             rcv_buffer *glyf, uint32_t *offsets, rcv_error *error) {
  for (uint32_t id = 0; id < draft->glyph_count; id++) {
    if (draft->copies_outlines)
      rcv_buffer_bytes(glyf, draft->glyphs[id].bytes.data, draft->glyphs[id].bytes.size);
    else
      RCV_TRY(add_new_glyph(draft, found, id, glyf, error));
    offsets[id + 1] = (uint32_t)glyf->size;
  }
  /* Browsers refuse an empty table. */
  if (glyf->size == 0) rcv_buffer_u8(glyf, 0);
  return rcv_buffer_status(glyf, error);
}

static rcv_status make_glyf(const rcv_sfnt *sfnt, const rcv_found_components *found,
                            rcv_error *error) {
  const size_t count = (size_t)sfnt->draft->glyph_count + 1;
  uint32_t *offsets = calloc(count, sizeof *offsets);
  if (!offsets) return RCV_FAIL_MEMORY(error);
  rcv_buffer glyf = {0}, loca = {0};
  const rcv_status status = add_glyphs(sfnt->draft, found, &glyf, offsets, error);
  rcv_table_set_write(sfnt->tables, RCV_TAG_HEAD, RCV_HEAD_INDEX_TO_LOC_FORMAT,
                      rcv_add_glyph_offsets(&loca, offsets, count));
  rcv_table_set_take(sfnt->tables, RCV_TAG_GLYF, &glyf);
  rcv_table_set_take(sfnt->tables, RCV_TAG_LOCA, &loca);
  free(offsets);
  RCV_TRY(status);
  return sfnt->tables->failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

static rcv_status make_outlines(const rcv_sfnt *sfnt, rcv_found_components *found,
                                rcv_error *error) {
  if (sfnt->draft->copies_outlines) return make_glyf(sfnt, found, error);
  RCV_TRY(rcv_find_components(sfnt->draft, found, error));
  RCV_TRY(make_glyf(sfnt, found, error));
  return sfnt->draft->options->variable ? rcv_sfnt_make_gvar(sfnt, found, error) : RCV_OK;
}

/* Names that were made up for a source without any would only take room. */
static bool has_glyph_names(const rcv_font *font) {
  if (rcv_font_get_info(font)->kind != RCV_FONT_TRUETYPE) return !rcv_font_is_keyed_by_number(font);
  rcv_reader post = {rcv_font_table(font, RCV_TAG_POST), false};
  return rcv_read_u32(&post, RCV_POST_VERSION) != RCV_POST_WITHOUT_NAMES && !post.failed;
}

rcv_status rcv_sfnt_make_truetype(const rcv_sfnt *sfnt, rcv_error *error) {
  if (has_glyph_names(sfnt->source)) RCV_TRY(rcv_sfnt_add_glyph_names(sfnt, error));
  rcv_found_components found = {0};
  const rcv_status status = make_outlines(sfnt, &found, error);
  rcv_found_components_free(&found);
  RCV_TRY(status);
  RCV_TRY(rcv_sfnt_add_maxima(sfnt, error));
  return rcv_sfnt_make_bytecode(sfnt, error);
}
