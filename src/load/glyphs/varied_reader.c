/* An outline is linear in its regions' scalars. So a region's deltas are the outline with that
 * scalar at 1 and all others at 0, less the default, whether or not any position has those scalars.
 */
#include "load/glyphs/varied_reader.h"

#include "load/glyph_reader.h"
#include "load/open_font.h"

static const rcv_position default_position = {0};

/* Computed points are rounded, as in truetype_reader.c. This grid is finer, since the rounding of
 * all regions adds up. */
static const double grid_steps_per_unit = 65536;

void rcv_varied_reader_start(rcv_varied_reader *reader, const rcv_font *font) {
  reader->font = font;
  if (font->face.kind == RCV_FONT_TRUETYPE) reader->tables = rcv_font_truetype_tables(font);
}

void rcv_varied_reader_free(rcv_varied_reader *reader) {
  rcv_truetype_glyph_free(&reader->truetype);
  rcv_postscript_reader_free(&reader->postscript);
  free(reader->regions.items);
  free(reader->scalars.items);
  rcv_outline_free(&reader->moved);
  free(reader->flex1_ranges.items);
}

static rcv_status add_region(rcv_varied_reader *reader, const rcv_region_axis *axes,
                             rcv_varied_outline *outline, rcv_error *error) {
  size_t region;
  RCV_TRY(rcv_varied_outline_add_region(outline, axes, &region, error));
  return RCV_PUSH(reader->regions, region) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

/* TrueType. */

/* Draws the glyph with the tuples of one region alone. No region has the index SIZE_MAX. */
static rcv_status draw_region(rcv_varied_reader *reader, size_t region, size_t region_count,
                              rcv_outline *outline, rcv_error *error) {
  rcv_contour_points *contours = &reader->truetype.contours;
  rcv_truetype_glyph_place_group(&reader->truetype, reader->regions.items, region);
  bool has_moved = false;
  RCV_TRY(rcv_contour_points_round(contours, grid_steps_per_unit, &has_moved, error));
  /* Rounding moves a point by under a step, and the default is a part of every region's delta. */
  const size_t uses = region == SIZE_MAX ? region_count + 1 : 1;
  if (has_moved) reader->slack += (double)uses / grid_steps_per_unit;
  return rcv_contour_points_draw_every_point(contours, outline, error);
}

static rcv_status draw_offsets(rcv_varied_reader *reader, size_t region, size_t region_count,
                               rcv_outline *offsets, rcv_error *error) {
  (void)region_count;
  rcv_truetype_glyph *glyph = &reader->truetype;
  rcv_truetype_glyph_place_group(glyph, reader->regions.items, region);
  rcv_outline_clear(offsets);
  for (size_t i = 0; i < glyph->component_count; i++) {
    const rcv_point offset = glyph->placements.items[i].shift;
    if (!RCV_PUSH(offsets->segments, (rcv_segment){{offset, offset}, 1}) ||
        !RCV_PUSH(offsets->contours, (rcv_contour){i, 1}))
      return RCV_FAIL_MEMORY(error);
  }
  offsets->open_first = offsets->segments.count;
  return RCV_OK;
}

typedef rcv_status region_drawer(rcv_varied_reader *reader, size_t region, size_t region_count,
                                 rcv_outline *outline, rcv_error *error);

static rcv_status load_truetype(rcv_varied_reader *reader, uint32_t id, region_drawer *draw,
                                rcv_varied_outline *outline, rcv_error *error) {
  rcv_truetype_glyph *glyph = &reader->truetype;
  RCV_TRY(rcv_truetype_glyph_decode(glyph, &reader->tables, id, NULL, error));
  for (size_t t = 0; t < glyph->variations.tuples.count; t++)
    RCV_TRY(add_region(reader, rcv_truetype_glyph_region(glyph, t), outline, error));
  RCV_TRY(draw(reader, SIZE_MAX, outline->region_count, &outline->base, error));
  for (size_t r = 0; r < outline->region_count; r++) {
    RCV_TRY(draw(reader, r, outline->region_count, &reader->moved, error));
    RCV_TRY(rcv_varied_outline_set_deltas(outline, r, &reader->moved, error));
  }
  return RCV_OK;
}

/* PostScript, where only CFF2 has regions. */

static rcv_status add_store_regions(rcv_varied_reader *reader, const rcv_variation_data *columns,
                                    rcv_varied_outline *outline, rcv_error *error) {
  const rcv_variation_store *store = &reader->font->postscript.cff.store;
  for (size_t column = 0; column < columns->region_index_count; column++) {
    const size_t region = rcv_variation_data_region(columns, column);
    if (region >= store->region_count || store->axis_count != outline->axis_count)
      return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                      "table 'CFF2' is damaged: a region is missing or lacks the axes of 'fvar'");
    rcv_region_axis axes[RCV_MAX_AXES];
    for (size_t axis = 0; axis < store->axis_count; axis++)
      axes[axis] = rcv_variation_store_region(store, region, axis);
    RCV_TRY(add_region(reader, axes, outline, error));
  }
  return RCV_OK;
}

/* `font` answers with the reader's scalars, which are all 0 before and after. */
static rcv_status draw_blended_regions(rcv_varied_reader *reader, const rcv_postscript_font *font,
                                       uint32_t id, const rcv_variation_data *columns,
                                       rcv_varied_outline *outline, rcv_error *error) {
  rcv_postscript_reader *charstrings = &reader->postscript;
  if (!rcv_flex1_ranges_start(&reader->flex1_ranges, &charstrings->flex1_sums))
    return RCV_FAIL_MEMORY(error);
  reader->moved.keeps_empty_segments = true;
  for (size_t r = 0; r < outline->region_count; r++) {
    for (size_t i = 0; i < columns->region_index_count; i++)
      reader->scalars.items[rcv_variation_data_region(columns, i)] = reader->regions.items[i] == r;
    const rcv_status status =
        rcv_postscript_reader_load(charstrings, font, id, &default_position, &reader->moved, error);
    for (size_t i = 0; i < columns->region_index_count; i++)
      reader->scalars.items[rcv_variation_data_region(columns, i)] = 0;
    RCV_TRY(status);
    rcv_flex1_ranges_add_region(&reader->flex1_ranges, &charstrings->flex1_sums);
    RCV_TRY(rcv_varied_outline_set_deltas(outline, r, &reader->moved, error));
  }
  if (rcv_flex1_may_turn(&reader->flex1_ranges))
    reader->nonlinearity =
        "its charstring has a flex1 that may turn between horizontal and vertical";
  return RCV_OK;
}

/* Such a glyph may have other segments at other positions, so it gets deltas of 0. */
static rcv_status leave_regions_idle(rcv_varied_reader *reader, rcv_varied_outline *outline,
                                     rcv_error *error) {
  reader->nonlinearity = "its charstring calculates with the result of a blend";
  for (size_t r = 0; r < outline->region_count; r++)
    RCV_TRY(rcv_varied_outline_set_deltas(outline, r, &outline->base, error));
  return RCV_OK;
}

static rcv_status load_postscript(rcv_varied_reader *reader, uint32_t id,
                                  rcv_varied_outline *outline, rcv_error *error) {
  /* This copy's store answers with our scalars. */
  rcv_postscript_font font = reader->font->postscript;
  rcv_postscript_reader *charstrings = &reader->postscript;
  if (!RCV_RESERVE(reader->scalars, font.cff.store.region_count + 1U))
    return RCV_FAIL_MEMORY(error);
  while (reader->scalars.count < font.cff.store.region_count)
    reader->scalars.items[reader->scalars.count++] = 0;
  font.cff.store.scalars = reader->scalars.items;
  RCV_TRY(
      rcv_postscript_reader_load(charstrings, &font, id, &default_position, &outline->base, error));
  rcv_variation_data columns;
  rcv_postscript_glyph_regions(&font, &charstrings->facts, &columns);
  RCV_TRY(add_store_regions(reader, &columns, outline, error));
  RCV_TRY(charstrings->facts.calculates_with_blend
              ? leave_regions_idle(reader, outline, error)
              : draw_blended_regions(reader, &font, id, &columns, outline, error));
  rcv_varied_outline_drop_empty_closing_lines(outline);
  return RCV_OK;
}

rcv_status rcv_varied_reader_load(rcv_varied_reader *reader, uint32_t glyph,
                                  rcv_varied_outline *outline, rcv_error *error) {
  const rcv_font *font = reader->font;
  rcv_varied_outline_start(outline, font->variation.space.axis_count);
  reader->regions.count = 0;
  reader->slack = 0;
  reader->nonlinearity = NULL;
  return font->face.kind == RCV_FONT_TRUETYPE
             ? load_truetype(reader, glyph, draw_region, outline, error)
             : load_postscript(reader, glyph, outline, error);
}

rcv_status rcv_varied_reader_load_offsets(rcv_varied_reader *reader, uint32_t glyph,
                                          rcv_varied_outline *offsets, rcv_error *error) {
  rcv_varied_outline_start(offsets, reader->font->variation.space.axis_count);
  reader->regions.count = 0;
  if (reader->font->face.kind != RCV_FONT_TRUETYPE) return RCV_OK;
  RCV_TRY(load_truetype(reader, glyph, draw_offsets, offsets, error));
  rcv_varied_outline_drop_idle_regions(offsets);
  return RCV_OK;
}
