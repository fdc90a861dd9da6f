#include "load/shaper.h"

#include "load/edits.h"
#include "load/font.h"
#include "load/open_font.h"
#include "load/variation/font_variation.h"
#include "spec/tags.h"

#include <stdio.h>

static rcv_bytes find_table(const rcv_font *font, uint32_t tag) {
  if (font->face.tables.count > 0) return rcv_font_table(font, tag);
  if (tag == RCV_TAG_CFF && font->face.kind == RCV_FONT_CFF && !rcv_font_is_subset(font))
    return font->face.unpacked;
  const rcv_buffer *gsub = &font->afm.ligatures.gsub;
  return tag == RCV_TAG_GSUB ? (rcv_bytes){gsub->data, gsub->size} : (rcv_bytes){0};
}

static hb_blob_t *reference_table(hb_face_t *face, hb_tag_t tag, void *font) {
  (void)face;
  const rcv_bytes table = find_table(font, tag);
  return hb_blob_create((const char *)table.data, (unsigned)table.size, HB_MEMORY_MODE_READONLY,
                        NULL, NULL);
}

rcv_status rcv_font_start_harfbuzz(rcv_font *font, rcv_error *error) {
  hb_face_t *face = hb_face_create_for_tables(reference_table, font, NULL);
  if (face == hb_face_get_empty()) return RCV_FAIL_MEMORY(error);
  hb_face_set_upem(face, font->face.units_per_em);
  hb_face_set_glyph_count(face, font->face.glyph_count);
  font->harfbuzz = hb_font_create(face);
  hb_face_destroy(face);
  return font->harfbuzz == hb_font_get_empty() ? RCV_FAIL_MEMORY(error) : RCV_OK;
}

static bool set_coordinates(hb_font_t *harfbuzz, const rcv_position *position) {
  int coordinates[RCV_MAX_AXES];
  for (uint32_t i = 0; i < position->axis_count; i++) coordinates[i] = position->coordinates[i];
  hb_font_set_var_coords_normalized(harfbuzz, coordinates, position->axis_count);
  unsigned count = 0;
  hb_font_get_var_coords_normalized(harfbuzz, &count);
  return count >= position->axis_count;
}

/* HarfBuzz is given the normalised position, since its versions differ in how they find one. A new
 * hb_font_t on the same face carries nothing over from the last position. */
rcv_status rcv_font_move_harfbuzz(rcv_font *font, rcv_error *error) {
  hb_font_t *moved = hb_font_create(hb_font_get_face(font->harfbuzz));
  if (moved == hb_font_get_empty()) return RCV_FAIL_MEMORY(error);
  hb_font_destroy(font->shaper);
  hb_font_destroy(font->harfbuzz);
  font->shaper = NULL;
  font->harfbuzz = moved;
  if (!rcv_font_is_varied(font) || font->face.kind == RCV_FONT_TYPE1) return RCV_OK;
  return set_coordinates(moved, rcv_font_position(font)) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static hb_bool_t get_glyph(hb_font_t *shaper, void *font, hb_codepoint_t code_point,
                           hb_codepoint_t *glyph, void *unused) {
  (void)shaper, (void)unused;
  *glyph = rcv_charmap_find(rcv_font_source_charmap(font), code_point);
  return *glyph != 0;
}

static hb_bool_t get_variation_glyph(hb_font_t *shaper, void *font, hb_codepoint_t code_point,
                                     hb_codepoint_t selector, hb_codepoint_t *glyph, void *unused) {
  const rcv_variation_sequences *all = &rcv_font_source_charmap(font)->sequences;
  for (const rcv_variation_sequence *own = all->items; own && own < all->items + all->count;
       own++) {
    if (own->code_point != code_point || own->selector != selector) continue;
    *glyph = own->glyph;
    return own->glyph != 0 || get_glyph(shaper, font, code_point, glyph, unused);
  }
  return false;
}

/* The callbacks cannot report a glyph that does not load; drawing it does. */
static bool measure_glyph(rcv_font *font, uint32_t glyph, rcv_box *bounds, double *advance) {
  rcv_outline outline = {0};
  const bool is_loaded = rcv_font_load_glyph(font, glyph, &outline, advance, NULL) == RCV_OK;
  if (is_loaded) *bounds = rcv_outline_bounds(&outline);
  rcv_outline_free(&outline);
  return is_loaded;
}

static hb_position_t to_position(double length) {
  return (hb_position_t)rcv_round(
      rcv_max(-INT16_MAX * 1024.0, rcv_min(INT16_MAX * 1024.0, length)));
}

static hb_position_t get_advance(hb_font_t *shaper, void *font, hb_codepoint_t glyph,
                                 void *unused) {
  (void)shaper, (void)unused;
  rcv_box bounds;
  double advance;
  return measure_glyph(font, glyph, &bounds, &advance) ? to_position(advance) : 0;
}

static hb_bool_t get_glyph_extents(hb_font_t *shaper, void *font, hb_codepoint_t glyph,
                                   hb_glyph_extents_t *extents, void *unused) {
  (void)shaper, (void)unused;
  rcv_box box;
  if (!measure_glyph(font, glyph, &box, NULL)) return false;
  *extents =
      (hb_glyph_extents_t){to_position(box.min.x), to_position(box.max.y),
                           to_position(box.max.x - box.min.x), to_position(box.min.y - box.max.y)};
  return true;
}

static hb_position_t get_kerning(hb_font_t *shaper, void *font, hb_codepoint_t left,
                                 hb_codepoint_t right, void *unused) {
  (void)shaper, (void)unused;
  size_t count;
  const rcv_kerning_pair *pairs = rcv_font_afm_kerning(font, &count), key = {left, right, 0};
  const rcv_kerning_pair *pair =
      count ? bsearch(&key, pairs, count, sizeof key, rcv_kerning_compare) : NULL;
  return pair ? to_position(pair->amount) : 0;
}

static hb_bool_t get_font_extents(hb_font_t *shaper, void *font, hb_font_extents_t *extents,
                                  void *unused) {
  (void)shaper, (void)unused;
  const rcv_font_info *info = rcv_font_get_info(font);
  extents->ascender = to_position(info->ascender);
  extents->descender = to_position(info->descender);
  extents->line_gap = to_position(info->line_gap);
  return true;
}

static hb_bool_t get_glyph_name(hb_font_t *shaper, void *font, hb_codepoint_t glyph, char *text,
                                unsigned size, void *unused) {
  (void)shaper, (void)unused;
  const char *name = rcv_font_get_glyph_name(font, glyph);
  if (name) snprintf(text, size, "%s", name);
  return name != NULL;
}

static rcv_status create_stand_in(rcv_font *font, rcv_error *error) {
  hb_font_funcs_t *callbacks = hb_font_funcs_create();
  if (callbacks == hb_font_funcs_get_empty()) return RCV_FAIL_MEMORY(error);
  hb_font_funcs_set_nominal_glyph_func(callbacks, get_glyph, NULL, NULL);
  if (rcv_font_is_edited(font))
    hb_font_funcs_set_variation_glyph_func(callbacks, get_variation_glyph, NULL, NULL);
  if (!FT_IS_SFNT(font->face.freetype) || rcv_font_is_subset(font)) {
    hb_font_funcs_set_glyph_extents_func(callbacks, get_glyph_extents, NULL, NULL);
    hb_font_funcs_set_glyph_name_func(callbacks, get_glyph_name, NULL, NULL);
  }
  if (!FT_IS_SFNT(font->face.freetype)) {
    hb_font_funcs_set_glyph_h_advance_func(callbacks, get_advance, NULL, NULL);
    hb_font_funcs_set_glyph_h_kerning_func(callbacks, get_kerning, NULL, NULL);
    hb_font_funcs_set_font_h_extents_func(callbacks, get_font_extents, NULL, NULL);
  }
  hb_font_t *shaper = hb_font_create_sub_font(font->harfbuzz);
  const bool is_created = shaper != hb_font_get_empty();
  if (is_created) {
    hb_font_set_funcs(shaper, callbacks, font, NULL);
    font->shaper = shaper;
  }
  hb_font_funcs_destroy(callbacks);
  return is_created ? RCV_OK : RCV_FAIL_MEMORY(error);
}

rcv_status rcv_font_shaper(rcv_font *font, hb_font_t **shaper, rcv_error *error) {
  const bool has_own_tables =
      FT_IS_SFNT(font->face.freetype) && font->charmap.is_from_usual_subtable;
  if (!has_own_tables && !font->shaper) RCV_TRY(create_stand_in(font, error));
  *shaper = has_own_tables ? font->harfbuzz : font->shaper;
  return RCV_OK;
}
