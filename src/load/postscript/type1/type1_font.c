#include "load/postscript/type1/type1_font.h"

#include FT_MULTIPLE_MASTERS_H
#include FT_TYPE1_TABLES_H
#include <string.h>

#include "load/postscript/matrix.h"
#include "load/postscript/type1/type1_fractions.h"

enum { MAX_CLEAR_TEXT_BYTES = 1 << 16, MAX_SUBROUTINE_NUMBER = 65535, MAX_NAME_BYTES = 32 };

/* FreeType holds weights as 16.16 numbers, and those that it computes are a few steps off. */
static const double weight_precision = 1e-4;

const char *rcv_type1_clear_text_end(rcv_bytes file) {
  const char *start = (const char *)file.data;
  const size_t size = file.size < MAX_CLEAR_TEXT_BYTES ? file.size : MAX_CLEAR_TEXT_BYTES;
  return rcv_type1_find_value(start, start + size, "currentfile");
}

/* Skips mentions of the key that are not its definition, as in a test for a font already loaded. */
static size_t find_array(rcv_bytes file, const char *key, double *values, size_t max_count) {
  const char *at = (const char *)file.data, *end = rcv_type1_clear_text_end(file);
  size_t count = 0;
  while (count == 0 && (at = rcv_type1_find_value(at, end, key)) < end)
    count = rcv_parse_postscript_array(at, end, values, max_count);
  return count;
}

/* Subroutines may be numbered with gaps, so this goes on until it has found `count` programs. */
static bool copy_programs(FT_Face face, PS_Dict_Keys kind, FT_Long count,
                          rcv_type1_programs *programs) {
  for (FT_UInt index = 0; count > 0 && index <= MAX_SUBROUTINE_NUMBER; index++) {
    /* FreeType counts a terminator, and gives less than 1 where there is no such program. */
    const FT_Long size = FT_Get_PS_Font_Value(face, kind, index, NULL, 0);
    count -= size > 0;
    if (size > 1) {
      uint8_t *room = rcv_buffer_reserve(&programs->bytes, (size_t)size);
      if (!room) return false;
      FT_Get_PS_Font_Value(face, kind, index, room, size);
      programs->bytes.size += (size_t)size - 1;
    }
    if (!RCV_PUSH(programs->ends, programs->bytes.size)) return false;
  }
  return true;
}

rcv_bytes rcv_type1_program(const rcv_type1_programs *programs, size_t index) {
  if (index >= programs->ends.count || !programs->bytes.data) return (rcv_bytes){0};
  const size_t start = index ? programs->ends.items[index - 1] : 0;
  return (rcv_bytes){programs->bytes.data + start, programs->ends.items[index] - start};
}

static void find_standard_glyphs(FT_Face face, rcv_standard_glyphs *glyphs) {
  rcv_cff_standard_strings strings;
  rcv_cff_standard_strings_init(&strings);
  for (FT_UInt glyph = 1; glyph < face->num_glyphs; glyph++) {
    char name[MAX_NAME_BYTES];
    uint16_t id;
    if (FT_Get_Glyph_Name(face, glyph, name, sizeof name) == 0 &&
        rcv_cff_find_standard_string(&strings, name, &id) &&
        id <= RCV_LAST_STANDARD_ENCODING_STRING && !glyphs->by_string[id])
      glyphs->by_string[id] = (uint16_t)glyph;
  }
}

static rcv_hint_values to_hint_values(const FT_Short *values, size_t count, size_t max_count) {
  rcv_hint_values list = {.count = count < max_count ? count : max_count};
  for (size_t i = 0; i < list.count; i++) list.values[i] = values[i];
  return list;
}

static rcv_font_hints read_hints(FT_Face face) {
  PS_PrivateRec given;
  if (FT_Get_PS_Font_Private(face, &given) != 0) return rcv_default_font_hints();
  return (rcv_font_hints){
      .blue_values = to_hint_values(given.blue_values, given.num_blue_values, RCV_MAX_HINT_VALUES),
      .other_blues = to_hint_values(given.other_blues, given.num_other_blues, RCV_MAX_OTHER_BLUES),
      .family_blues =
          to_hint_values(given.family_blues, given.num_family_blues, RCV_MAX_HINT_VALUES),
      .family_other_blues = to_hint_values(given.family_other_blues, given.num_family_other_blues,
                                           RCV_MAX_OTHER_BLUES),
      .stem_snap_h = to_hint_values(given.snap_widths, given.num_snap_widths, RCV_MAX_STEM_SNAPS),
      .stem_snap_v = to_hint_values(given.snap_heights, given.num_snap_heights, RCV_MAX_STEM_SNAPS),
      /* FreeType holds these two in 16.16, the first times 1000; rounding restores their digits. */
      .blue_scale = rcv_round((double)given.blue_scale / RCV_T2_ONE * 1e4) / 1e7,
      .expansion_factor = rcv_round((double)given.expansion_factor / RCV_T2_ONE * 1e4) / 1e4,
      .blue_shift = given.blue_shift,
      .blue_fuzz = given.blue_fuzz,
      .std_hw = given.standard_width[0],
      .std_vw = given.standard_height[0],
      .language_group = given.language_group == 1,
      .force_bold = given.force_bold != 0};
}

/* Returns whether the face stands elsewhere than at the font's own WeightVector. */
static bool read_weight_vector(rcv_type1_font *font, FT_Face face, rcv_bytes file) {
  double *weights = font->weight_vector;
  font->master_count = find_array(file, "/WeightVector", weights, RCV_MAX_TYPE1_MASTERS);
  FT_Fixed chosen[RCV_MAX_TYPE1_MASTERS];
  FT_UInt count = RCV_MAX_TYPE1_MASTERS;
  if (!FT_HAS_MULTIPLE_MASTERS(face) || FT_Get_MM_WeightVector(face, &count, chosen) != 0)
    return false;
  bool has_moved = count != font->master_count;
  for (size_t i = 0; i < count && !has_moved; i++)
    has_moved = fabs((double)chosen[i] / RCV_T2_ONE - weights[i]) > weight_precision;
  for (size_t i = 0; i < count && has_moved; i++) weights[i] = (double)chosen[i] / RCV_T2_ONE;
  font->master_count = count;
  return has_moved;
}

rcv_status rcv_type1_font_open(rcv_type1_font *font, FT_Face face, rcv_bytes file,
                               rcv_error *error) {
  FT_Int subroutine_count = 0;
  FT_Byte paint_type = 0;
  FT_Get_PS_Font_Value(face, PS_DICT_NUM_SUBRS, 0, &subroutine_count, sizeof subroutine_count);
  FT_Get_PS_Font_Value(face, PS_DICT_PAINT_TYPE, 0, &paint_type, sizeof paint_type);
  font->paint_type = paint_type;
  if (!copy_programs(face, PS_DICT_CHAR_STRING, face->num_glyphs, &font->charstrings) ||
      !copy_programs(face, PS_DICT_SUBR, subroutine_count, &font->subroutines))
    return RCV_FAIL_MEMORY(error);
  find_standard_glyphs(face, &font->standard_glyphs);

  /* The matrix's vertical scale gives the font unit. */
  double entries[RCV_MATRIX_ENTRIES];
  font->matrix = (rcv_transform){.xx = 1, .yy = 1};
  if (find_array(file, "/FontMatrix", entries, RCV_MATRIX_ENTRIES) == RCV_MATRIX_ENTRIES)
    rcv_make_matrix(entries, fabs(entries[3]), &font->matrix);

  /* The Private dictionary holds the zones of the font's own position, and of no other. */
  font->hints = rcv_default_font_hints();
  if (read_weight_vector(font, face, file)) return RCV_OK;
  font->hints = read_hints(face);
  const size_t clear_size = (size_t)(rcv_type1_clear_text_end(file) - (const char *)file.data);
  rcv_type1_restore_fractions((rcv_bytes){file.data + clear_size, file.size - clear_size},
                              &font->hints);
  return RCV_OK;
}

void rcv_type1_font_free(rcv_type1_font *font) {
  rcv_buffer_free(&font->charstrings.bytes);
  rcv_buffer_free(&font->subroutines.bytes);
  free(font->charstrings.ends.items);
  free(font->subroutines.ends.items);
}
