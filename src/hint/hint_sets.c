#include "hint/hint_sets.h"

#include "hint/ideographs.h"
#include "load/postscript/reader.h"
#include "load/reopen.h"

/* Both formats hold these values, and their differences, in 16 bits. */
static const double max_abs_value = INT16_MAX / 2;

/* FDSelect gives a Font DICT's index in one byte. Glyphs of any further set use the first set. */
enum { MAX_SETS = UINT8_MAX };

/* A length that is scaled or blended is rounded, as the outlines are. */
typedef struct length_map {
  double scale, shift;
  bool rounds;
} length_map;

static double map_length(length_map map, double length) {
  const double mapped = length * map.scale + map.shift;
  return map.rounds ? rcv_round(mapped) : mapped;
}

static void map_values(length_map map, rcv_hint_values *list) {
  for (size_t i = 0; i < list->count; i++) {
    list->values[i] = map_length(map, list->values[i]);
    if (!(fabs(list->values[i]) <= max_abs_value)) list->count = 0;
  }
}

static void map_zones(length_map map, rcv_hint_values *edges) {
  edges->count -= edges->count % 2;
  map_values(map, edges);
}

/* Maps the widths, and removes the duplicates that rounding makes. */
static void map_widths(length_map map, rcv_hint_values *widths) {
  map_values(map, widths);
  size_t kept = 0;
  for (size_t i = 0; i < widths->count; i++)
    if (kept == 0 || widths->values[i] != widths->values[kept - 1])
      widths->values[kept++] = widths->values[i];
  widths->count = kept;
}

static double valid_or(double value, double fallback) {
  return value >= 0 && value <= max_abs_value ? value : fallback;
}

/* Reads the hints of one Font DICT. Zones are horizontal, so they stay valid under a slanting
 * FontMatrix, but not under one that rotates or mirrors. */
static rcv_font_hints read_set(const rcv_font *font, size_t font_dict, double units_per_em) {
  const rcv_postscript_font *source = rcv_font_postscript(font);
  const rcv_transform *matrix = rcv_postscript_matrix(source, font_dict);
  const rcv_font_hints usual = rcv_default_font_hints();
  rcv_font_hints set = usual;
  if (matrix->yx == 0 && matrix->yy > 0)
    set = rcv_postscript_private_hints(source, font_dict, rcv_font_position(font));
  const double scale = units_per_em / rcv_font_get_info(font)->units_per_em;
  const bool rounds = scale * matrix->xx != 1 || scale * matrix->yy != 1 ||
                      !rcv_position_is_default(rcv_font_position(font));
  const length_map x = {scale * fabs(matrix->xx), 0, rounds}, y = {scale * matrix->yy, 0, rounds};
  const length_map height = {y.scale, scale * matrix->shift.y, rounds};
  map_zones(height, &set.blue_values);
  map_zones(height, &set.other_blues);
  map_zones(height, &set.family_blues);
  map_zones(height, &set.family_other_blues);
  map_widths(y, &set.stem_snap_h);
  map_widths(x, &set.stem_snap_v);
  set.std_hw = valid_or(map_length(y, set.std_hw), 0);
  set.std_vw = valid_or(map_length(x, set.std_vw), 0);
  set.blue_shift = valid_or(map_length(y, set.blue_shift), usual.blue_shift);
  set.blue_fuzz = valid_or(map_length(y, set.blue_fuzz), usual.blue_fuzz);
  /* BlueScale is in pixels for each unit. */
  if (y.scale > 0) set.blue_scale = valid_or(set.blue_scale / y.scale, usual.blue_scale);
  set.expansion_factor = valid_or(set.expansion_factor, usual.expansion_factor);
  set.units_per_em = units_per_em;
  return set;
}

static bool same_values(const rcv_hint_values *a, const rcv_hint_values *b) {
  for (size_t i = 0; i < a->count && i < b->count; i++)
    if (a->values[i] != b->values[i]) return false;
  return a->count == b->count;
}

static bool same_set(const rcv_font_hints *a, const rcv_font_hints *b) {
  return same_values(&a->blue_values, &b->blue_values) &&
         same_values(&a->other_blues, &b->other_blues) &&
         same_values(&a->family_blues, &b->family_blues) &&
         same_values(&a->family_other_blues, &b->family_other_blues) &&
         same_values(&a->stem_snap_h, &b->stem_snap_h) &&
         same_values(&a->stem_snap_v, &b->stem_snap_v) && a->std_hw == b->std_hw &&
         a->std_vw == b->std_vw && a->blue_scale == b->blue_scale &&
         a->blue_shift == b->blue_shift && a->blue_fuzz == b->blue_fuzz &&
         a->expansion_factor == b->expansion_factor && a->language_group == b->language_group &&
         a->force_bold == b->force_bold;
}

static bool add_font_dict(rcv_hint_sets *sets, size_t font_dict, double units_per_em) {
  const rcv_font_hints set = read_set(sets->font, font_dict, units_per_em);
  sets->is_from_source |= set.blue_values.count > 0 || set.std_hw > 0 || set.std_vw > 0;
  size_t index = 0;
  while (index < sets->list.count && !same_set(&sets->list.items[index], &set)) index++;
  if (index == MAX_SETS) {
    sets->left_out_count++;
    return true;
  }
  sets->of_font_dict[font_dict] = (uint8_t)index;
  return index < sets->list.count || RCV_PUSH(sets->list, set);
}

/* Font DICTs that no glyph uses are passed over. */
static bool read_sets(rcv_hint_sets *sets, const rcv_postscript_font *source, double units_per_em) {
  const size_t count = rcv_postscript_font_dict_count(source);
  uint32_t *uses = calloc(count, sizeof *uses);
  sets->of_font_dict = calloc(count, sizeof *sets->of_font_dict);
  if (!uses || !sets->of_font_dict) {
    free(uses);
    return false;
  }
  for (uint32_t glyph = 0; glyph < rcv_font_get_info(sets->font)->glyph_count; glyph++)
    uses[rcv_postscript_font_dict_of(source, glyph)]++;
  size_t commonest = 0;
  for (size_t i = 1; i < count; i++)
    if (uses[i] > uses[commonest]) commonest = i;
  bool has_memory = add_font_dict(sets, commonest, units_per_em);
  for (size_t i = 0; has_memory && i < count; i++)
    if (uses[i] > 0) has_memory = add_font_dict(sets, i, units_per_em);
  free(uses);
  return has_memory;
}

rcv_status rcv_hint_sets_choose(rcv_hint_sets *sets, rcv_font *font, double units_per_em,
                                bool may_be_several, rcv_error *error) {
  const rcv_postscript_font *source = rcv_font_postscript(font);
  sets->font = font;
  if (!RCV_RESERVE(sets->list, 1) || (source && !read_sets(sets, source, units_per_em)))
    return RCV_FAIL_MEMORY(error);
  if (sets->is_from_source && may_be_several) return RCV_OK;
  if (sets->is_from_source) sets->left_out_count += sets->list.count - 1;
  sets->list.count = 1;
  if (sets->is_from_source) return RCV_OK;
  /* A subset may lack the sample letters, and is to be hinted as the whole font is. */
  RCV_TRY(rcv_font_original(font, &font, error));
  return rcv_font_hints_derive(font, RCV_ALL_SCRIPTS, units_per_em, &sets->list.items[0], error);
}

rcv_status rcv_hint_sets_part_ideographs(rcv_hint_sets *sets, rcv_font *font, rcv_error *error) {
  if (sets->is_from_source) return RCV_OK;
  size_t count;
  sets->of_glyph = calloc(rcv_font_get_info(font)->glyph_count, sizeof *sets->of_glyph);
  if (!sets->of_glyph || !RCV_RESERVE(sets->list, 2)) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_flag_ideographs(font, sets->of_glyph, &count, error));
  rcv_font_hints *items = sets->list.items;
  if (count == 0 && !items->language_group) return RCV_OK;
  const double units_per_em = items->units_per_em;
  sets->list.count = 2;
  RCV_TRY(rcv_font_original(font, &font, error));
  RCV_TRY(rcv_font_hints_derive(font, RCV_OTHER_SCRIPTS, units_per_em, &items[0], error));
  RCV_TRY(rcv_font_hints_derive(font, RCV_IDEOGRAPHIC_SCRIPTS, units_per_em, &items[1], error));
  items[1].blue_values.count = items[1].other_blues.count = 0; /* they stand on no baseline */
  return RCV_OK;
}

rcv_status rcv_hint_sets_derive_varied(rcv_hint_sets *sets, rcv_font *font, rcv_error *error) {
  sets->font = font;
  RCV_TRY(rcv_font_original(font, &font, error));
  if (!RCV_PUSH(sets->list, rcv_default_font_hints())) return RCV_FAIL_MEMORY(error);
  RCV_TRY(rcv_font_hints_derive(font, RCV_ALL_SCRIPTS, rcv_font_get_info(font)->units_per_em,
                                sets->list.items, error));
  return rcv_hint_deltas_derive(&sets->deltas, font, sets->list.items, error);
}

void rcv_hint_sets_free(rcv_hint_sets *sets) {
  rcv_hint_deltas_free(&sets->deltas);
  free(sets->list.items);
  free(sets->of_font_dict);
  free(sets->of_glyph);
}

uint8_t rcv_hint_set_of(const rcv_hint_sets *sets, uint32_t glyph) {
  if (sets->list.count == 1) return 0;
  if (sets->of_glyph) return sets->of_glyph[glyph];
  return sets->of_font_dict[rcv_postscript_font_dict_of(rcv_font_postscript(sets->font), glyph)];
}
