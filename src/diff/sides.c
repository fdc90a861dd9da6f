#include "diff/sides.h"

#include <stdio.h>

#include "layout/samples/sampler.h"
#include "load/kerning.h"

enum { FIRST_GLYPH_CODE = 0xF0000 }; /* Glyph N is shaped as this private character plus N. */
enum { LENGTH_PLACES = 2 };

/* HarfBuzz has no rules for this script, and lets it run in either direction. */
static const hb_script_t plain_script = HB_SCRIPT_OLD_ITALIC;

static hb_bool_t get_glyph(hb_font_t *font, void *data, hb_codepoint_t code, hb_codepoint_t *glyph,
                           void *unused) {
  (void)font, (void)unused;
  const rcv_side *side = data;
  if (!side->takes_glyphs) return hb_font_get_nominal_glyph(side->own_shaper, code, glyph);
  *glyph = code - FIRST_GLYPH_CODE;
  return *glyph < side->glyph_count;
}

static hb_position_t em_of(const rcv_side *side) {
  return (hb_position_t)rcv_font_get_info(side->font)->units_per_em;
}

static hb_position_t get_advance(hb_font_t *font, void *data, hb_codepoint_t glyph, void *unused) {
  (void)font, (void)unused;
  const rcv_side *side = data;
  if (side->has_true_advances) return hb_font_get_glyph_h_advance(side->own_shaper, glyph);
  return glyph < side->glyph_count && side->glyphs[glyph].has_width ? em_of(side) : 0;
}

static hb_position_t get_vertical_advance(hb_font_t *font, void *side, hb_codepoint_t glyph,
                                          void *unused) {
  (void)font, (void)glyph, (void)unused;
  return -em_of(side);
}

static hb_bool_t get_vertical_origin(hb_font_t *font, void *side, hb_codepoint_t glyph,
                                     hb_position_t *x, hb_position_t *y, void *unused) {
  (void)font, (void)side, (void)glyph, (void)unused;
  *x = *y = 0;
  return true;
}

/* Where GDEF has no classes, a shaper knows marks by their characters. */
static hb_unicode_general_category_t get_category(hb_unicode_funcs_t *functions,
                                                  hb_codepoint_t code, void *data) {
  const rcv_side *side = data;
  const uint32_t glyph = code - FIRST_GLYPH_CODE;
  const hb_unicode_general_category_t category = hb_unicode_general_category(
      hb_unicode_funcs_get_parent(functions),
      glyph < side->glyph_count ? side->glyphs[glyph].code_point : code);
  return category == HB_UNICODE_GENERAL_CATEGORY_NON_SPACING_MARK
             ? category
             : HB_UNICODE_GENERAL_CATEGORY_OTHER_LETTER;
}

static rcv_status start_shaper(rcv_side *side, rcv_error *error) {
  RCV_TRY(rcv_font_shaper(side->font, &side->own_shaper, error));
  side->shaper = hb_font_create_sub_font(side->own_shaper);
  side->buffer = hb_buffer_create();
  side->glyph_properties = hb_unicode_funcs_create(hb_unicode_funcs_get_default());
  hb_font_funcs_t *callbacks = hb_font_funcs_create();
  if (callbacks == hb_font_funcs_get_empty()) return RCV_FAIL_MEMORY(error);
  hb_font_funcs_set_nominal_glyph_func(callbacks, get_glyph, NULL, NULL);
  hb_font_funcs_set_glyph_h_advance_func(callbacks, get_advance, NULL, NULL);
  hb_font_funcs_set_glyph_v_advance_func(callbacks, get_vertical_advance, NULL, NULL);
  hb_font_funcs_set_glyph_v_origin_func(callbacks, get_vertical_origin, NULL, NULL);
  hb_font_set_funcs(side->shaper, callbacks, side, NULL);
  hb_font_funcs_destroy(callbacks);
  hb_unicode_funcs_set_general_category_func(side->glyph_properties, get_category, side, NULL);
  const bool is_made = side->shaper != hb_font_get_empty() &&
                       side->buffer != hb_buffer_get_empty() &&
                       side->glyph_properties != hb_unicode_funcs_get_empty();
  return is_made ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status start_side(rcv_side *side, rcv_font *font, double first_em, rcv_error *error) {
  const rcv_font_info *info = rcv_font_get_info(font);
  *side = (rcv_side){.font = font,
                     .glyph_count = info->glyph_count,
                     .scale = first_em / info->units_per_em,
                     .glyphs = calloc(info->glyph_count, sizeof *side->glyphs),
                     .right_to_left = rcv_font_right_to_left_glyphs(font)};
  if (!side->glyphs || !side->right_to_left) return RCV_FAIL_MEMORY(error);
  size_t count;
  rcv_font_tables(font, &count);
  side->is_sfnt = count > 0;
  side->has_plain_pairs = count == 0 || rcv_font_table(font, RCV_TAG('k', 'e', 'r', 'n')).size > 0;
  for (uint32_t glyph = 0; glyph < side->glyph_count; glyph++)
    side->glyphs[glyph].partner = RCV_NO_PARTNER;
  const rcv_mapping *mappings = rcv_font_mappings(font, &count);
  while (count-- > 0)
    if (mappings[count].code_point >= ' ')
      side->glyphs[mappings[count].glyph].code_point = mappings[count].code_point;
  return start_shaper(side, error);
}

rcv_status rcv_sides_start(rcv_sides *sides, rcv_font *const fonts[2], const rcv_glyph_diff *glyphs,
                           size_t glyph_count, rcv_error *error) {
  for (size_t i = 0; i < 2; i++)
    RCV_TRY(start_side(&sides->of[i], fonts[i], rcv_font_get_info(fonts[0])->units_per_em, error));
  for (const rcv_glyph_diff *pair = glyphs; pair < glyphs + glyph_count; pair++) {
    if (pair->pairing == RCV_ONLY_IN_FIRST || pair->pairing == RCV_ONLY_IN_SECOND) continue;
    for (size_t i = 0; i < 2; i++) {
      rcv_side_glyph *glyph = &sides->of[i].glyphs[pair->glyphs[i]];
      glyph->partner = pair->glyphs[1 - i];
      glyph->has_width = pair->advances[0] != 0;
    }
  }
  const bool is_exact =
      sides->of[1].scale == 1 && !rcv_font_is_varied(fonts[0]) && !rcv_font_is_varied(fonts[1]);
  sides->rounding = is_exact ? 0 : rcv_max(1, sides->of[1].scale) / 2;
  return RCV_OK;
}

void rcv_sides_stop(rcv_sides *sides) {
  for (rcv_side *side = sides->of; side < sides->of + 2; side++) {
    hb_buffer_destroy(side->buffer);
    hb_font_destroy(side->shaper);
    hb_unicode_funcs_destroy(side->glyph_properties);
    free(side->glyphs);
    free(side->right_to_left);
  }
}

/* An AFM may hold fractions, so half a unit is always allowed. */
bool rcv_sides_differ(const rcv_sides *sides, double first, double second, size_t terms) {
  const double allowed =
      rcv_max(sides->given_tolerance, rcv_max(0.5, sides->rounding * (double)terms));
  return fabs(first - second * sides->of[1].scale) > allowed + 1e-6;
}

rcv_bytes rcv_side_table(const rcv_side *side, uint32_t tag) {
  hb_blob_t *blob = hb_face_reference_table(hb_font_get_face(side->own_shaper), tag);
  unsigned size = 0;
  const uint8_t *data = (const uint8_t *)hb_blob_get_data(blob, &size);
  hb_blob_destroy(blob);
  return (rcv_bytes){data, size};
}

/* ---- Shaping ---- */

hb_language_t rcv_language_of_tags(uint32_t script, uint32_t language) {
  char name[sizeof "x-hbsc-00000000-hbot-00000000"];
  (void)snprintf(name, sizeof name, "x-hbsc-%08x-hbot-%08x", script, language);
  return hb_language_from_string(name, -1);
}

static void shape(rcv_side *side, const rcv_shaping_request *shaping) {
  static const char *const shapers[] = {"ot", NULL};
  hb_buffer_set_direction(side->buffer, shaping->direction);
  hb_buffer_set_language(side->buffer, shaping->language);
  hb_buffer_set_cluster_level(side->buffer, HB_BUFFER_CLUSTER_LEVEL_CHARACTERS);
  hb_buffer_guess_segment_properties(side->buffer);
  hb_shape_full(side->shaper, side->buffer, shaping->features, (unsigned)shaping->feature_count,
                shapers);
}

void rcv_side_shape_glyphs(rcv_side *side, const uint32_t *glyphs, size_t count,
                           const rcv_shaping_request *shaping) {
  hb_buffer_clear_contents(side->buffer);
  if (!side->takes_glyphs) hb_buffer_set_unicode_funcs(side->buffer, side->glyph_properties);
  side->takes_glyphs = true;
  hb_buffer_set_content_type(side->buffer, HB_BUFFER_CONTENT_TYPE_UNICODE);
  for (size_t i = 0; i < count; i++)
    hb_buffer_add(side->buffer, FIRST_GLYPH_CODE + glyphs[i], (unsigned)i);
  hb_buffer_set_script(side->buffer, plain_script);
  shape(side, shaping);
}

void rcv_sides_shape_glyphs(rcv_sides *sides, const uint32_t *glyphs, size_t count,
                            const rcv_shaping_request *shaping) {
  uint32_t partners[RCV_MAX_SEQUENCE_GLYPHS];
  for (size_t i = 0; i < count; i++) partners[i] = sides->of[0].glyphs[glyphs[i]].partner;
  rcv_side_shape_glyphs(&sides->of[0], glyphs, count, shaping);
  rcv_side_shape_glyphs(&sides->of[1], partners, count, shaping);
}

void rcv_sides_shape_text(rcv_sides *sides, const char *text, const rcv_shaping_request *shaping) {
  for (rcv_side *side = sides->of; side < sides->of + 2; side++) {
    hb_buffer_reset(side->buffer);
    side->takes_glyphs = false;
    hb_buffer_add_utf8(side->buffer, text, -1, 0, -1);
    shape(side, shaping);
  }
}

/* ---- Reading the results ---- */

static bool have_same_glyphs(const rcv_sides *sides) {
  unsigned count, other_count;
  const hb_glyph_info_t *first = hb_buffer_get_glyph_infos(sides->of[0].buffer, &count);
  const hb_glyph_info_t *second = hb_buffer_get_glyph_infos(sides->of[1].buffer, &other_count);
  if (count != other_count) return false;
  for (size_t i = 0; i < count; i++) {
    const uint32_t glyph = first[i].codepoint, other = second[i].codepoint;
    if (glyph < sides->of[0].glyph_count ? sides->of[0].glyphs[glyph].partner != other
                                         : other < sides->of[1].glyph_count)
      return false;
  }
  return true;
}

/* Moves the pen past a glyph, and returns where that glyph is drawn. */
static rcv_point advance_pen(rcv_point *pen, hb_glyph_position_t position) {
  const rcv_point place = {pen->x + position.x_offset, pen->y + position.y_offset};
  *pen = (rcv_point){pen->x + position.x_advance, pen->y + position.y_advance};
  return place;
}

static bool places_differ(const rcv_sides *sides, const rcv_point places[2], size_t terms) {
  return rcv_sides_differ(sides, places[0].x, places[1].x, terms) ||
         rcv_sides_differ(sides, places[0].y, places[1].y, terms);
}

rcv_mismatch rcv_sides_compare(const rcv_sides *sides, size_t ignored) {
  hb_buffer_t *const buffers[] = {sides->of[0].buffer, sides->of[1].buffer};
  if (!have_same_glyphs(sides)) return (rcv_mismatch){RCV_MISMATCH_GLYPHS, 0};
  unsigned count;
  const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(buffers[0], &count);
  const hb_glyph_position_t *first = hb_buffer_get_glyph_positions(buffers[0], NULL);
  const hb_glyph_position_t *second = hb_buffer_get_glyph_positions(buffers[1], NULL);
  /* Each glyph may add two anchors, or a placement and an advance. */
  const size_t terms = 2 * (size_t)count;
  rcv_mismatch found = {RCV_MISMATCH_NONE, 0};
  rcv_point pens[2] = {{0, 0}, {0, 0}};
  for (size_t i = 0; i < count; i++) {
    const rcv_point places[] = {advance_pen(&pens[0], first[i]), advance_pen(&pens[1], second[i])};
    if (found.kind == RCV_MISMATCH_NONE && infos[i].cluster != ignored &&
        places_differ(sides, places, terms))
      found = (rcv_mismatch){RCV_MISMATCH_PLACE, i};
  }
  return places_differ(sides, pens, terms) ? (rcv_mismatch){RCV_MISMATCH_ADVANCE, 0} : found;
}

const char *rcv_side_glyph_name(const rcv_side *side, uint32_t glyph) {
  const char *name = rcv_font_get_glyph_name(side->font, glyph);
  return name ? name : "(no such glyph)";
}

void rcv_side_write_length(const rcv_side *side, double length, rcv_buffer *text) {
  rcv_buffer_decimal(text, length * side->scale, LENGTH_PLACES);
}

void rcv_side_write_place(const rcv_side *side, uint32_t glyph, rcv_point place, rcv_buffer *text) {
  rcv_buffer_printf(text, "%s at (", rcv_side_glyph_name(side, glyph));
  rcv_side_write_length(side, place.x, text);
  rcv_buffer_text(text, ", ");
  rcv_side_write_length(side, place.y, text);
  rcv_buffer_text(text, ")");
}

void rcv_side_describe(const rcv_side *side, rcv_mismatch mismatch, rcv_buffer *text) {
  unsigned count;
  const hb_glyph_info_t *infos = hb_buffer_get_glyph_infos(side->buffer, &count);
  const hb_glyph_position_t *positions = hb_buffer_get_glyph_positions(side->buffer, NULL);
  const hb_direction_t direction = hb_buffer_get_direction(side->buffer);
  rcv_point pen = {0, 0};
  double unadjusted = 0;
  for (size_t i = 0; i < count; i++) {
    const rcv_point place = advance_pen(&pen, positions[i]);
    const size_t read = HB_DIRECTION_IS_BACKWARD(direction) ? count - 1 - i : i;
    unadjusted += HB_DIRECTION_IS_VERTICAL(direction)
                      ? em_of(side)
                      : hb_font_get_glyph_h_advance(side->shaper, infos[i].codepoint);
    if (mismatch.kind == RCV_MISMATCH_GLYPHS)
      rcv_buffer_printf(text, "%s%s", i ? " " : "",
                        rcv_side_glyph_name(side, infos[read].codepoint));
    if (mismatch.kind == RCV_MISMATCH_PLACE && i == mismatch.index)
      rcv_side_write_place(side, infos[i].codepoint, place, text);
  }
  if (count == 0) rcv_buffer_text(text, "nothing");
  if (mismatch.kind == RCV_MISMATCH_ADVANCE)
    rcv_side_write_advance(side, pen.x - pen.y - unadjusted, text);
}

void rcv_side_write_advance(const rcv_side *side, double change, rcv_buffer *text) {
  rcv_buffer_text(text, change < 0 ? "advance " : "advance +");
  rcv_side_write_length(side, change, text);
}
