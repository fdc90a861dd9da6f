/* The OS/2 table: built for a font without one, and restyled for an instance. */
#include "layout/ligatures/ligature_table.h"
#include "load/character_ranges.h"
#include "load/variation/font_variation.h"
#include "spec/sfnt.h"
#include "write/sfnt/tables.h"

enum {
  VERSION = 4,
  PANOSE_PROPORTION_AT = 3,
  PANOSE_LATIN_TEXT = 2,
  PANOSE_MONOSPACED = 9,
  KERNING_CONTEXT = 2 /* glyphs */
};

/* Customary proportions, in ems, for what a PostScript font does not say. */
static const double script_width = 0.65, script_height = 0.6;
static const double subscript_drop = 0.075, superscript_rise = 0.35;
static const double usual_x_height = 0.5, strikeout_per_x_height = 0.6;

static double average_advance(const rcv_draft *draft) {
  double sum = 0, count = 0;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    sum += rcv_round(draft->glyphs[glyph].advance);
    count += rcv_round(draft->glyphs[glyph].advance) != 0;
  }
  return count > 0 ? sum / count : 0;
}

static void add_scripts_and_strikeout(const rcv_sfnt *sfnt, double x_height, rcv_buffer *os2) {
  const double em = sfnt->draft->units_per_em, slant = rcv_sfnt_slant(sfnt);
  const double width = script_width * em, height = script_height * em;
  const double drop = subscript_drop * em, rise = superscript_rise * em;
  rcv_add_fwords(os2, (double[]){width, height, -drop * slant, drop}, 4);
  rcv_add_fwords(os2, (double[]){width, height, rise * slant, rise}, 4);
  rcv_buffer_u16(os2, rcv_fword(rcv_font_get_metadata(sfnt->source)->underline_thickness));
  rcv_buffer_u16(
      os2, rcv_fword(strikeout_per_x_height * (x_height > 0 ? x_height : usual_x_height * em)));
}

static void add_classes(const rcv_font_metadata *metadata, rcv_buffer *os2) {
  uint8_t panose[RCV_PANOSE_SIZE] = {0};
  if (metadata->is_fixed_pitch) {
    panose[0] = PANOSE_LATIN_TEXT;
    panose[PANOSE_PROPORTION_AT] = PANOSE_MONOSPACED;
  }
  rcv_buffer_zeros(os2, RCV_OS2_PANOSE - RCV_OS2_FAMILY_CLASS);
  rcv_buffer_bytes(os2, panose, sizeof panose);
}

/* Builds a version 4 table. The fields that `restyle` sets are left at zero. */
static void add_new_table(const rcv_sfnt *sfnt) {
  const rcv_font_info *info = rcv_font_get_info(sfnt->source);
  const rcv_font_metadata *metadata = rcv_font_get_metadata(sfnt->source);
  const rcv_box box = rcv_box_on_grid(sfnt->draft->bounds);
  const double x_height = rcv_height_or_top(sfnt->draft, metadata->x_height, 'x');
  rcv_buffer os2 = {0};
  rcv_buffer_u16(&os2, VERSION);
  rcv_buffer_zeros(&os2, RCV_OS2_FS_TYPE - RCV_OS2_X_AVG_CHAR_WIDTH);
  rcv_buffer_u16(&os2, metadata->embedding_flags);
  add_scripts_and_strikeout(sfnt, x_height, &os2);
  add_classes(metadata, &os2);
  rcv_add_unicode_ranges(sfnt->source, &os2);
  rcv_buffer_text(&os2, "NONE"); /* achVendID */
  rcv_buffer_u16(&os2, 0);       /* fsSelection */
  rcv_add_first_and_last_characters(sfnt->source, &os2);
  rcv_add_fwords(&os2, (double[]){info->ascender, info->descender, info->line_gap}, 3);
  rcv_add_fwords(&os2, (double[]){rcv_max(0, box.max.y), rcv_max(0, -box.min.y)}, 2);
  rcv_add_code_pages(sfnt->source, &os2);
  const double cap_height = rcv_height_or_top(sfnt->draft, metadata->cap_height, 'H');
  const double context = rcv_max(KERNING_CONTEXT, rcv_font_afm_ligatures(sfnt->source)->longest);
  /* These are sxHeight, sCapHeight, usDefaultChar, usBreakChar and usMaxContext. */
  rcv_add_fwords(&os2, (double[]){x_height, cap_height, 0, ' ', context}, 5);
  rcv_table_set_take(sfnt->tables, RCV_TAG_OS2, &os2);
}

static void vary_panose(const rcv_sfnt *sfnt) {
  rcv_reader os2 = {rcv_table_set_get(sfnt->tables, RCV_TAG_OS2), false};
  uint8_t panose[RCV_PANOSE_SIZE];
  for (size_t i = 0; i < sizeof panose; i++) panose[i] = rcv_read_u8(&os2, RCV_OS2_PANOSE + i);
  rcv_font_vary_panose(sfnt->source, panose);
  for (size_t i = 0; i < sizeof panose; i += 2)
    rcv_table_set_write(sfnt->tables, RCV_TAG_OS2, RCV_OS2_PANOSE + i,
                        (uint16_t)(panose[i] << 8 | panose[i + 1]));
}

static void restyle(const rcv_sfnt *sfnt) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(sfnt->source);
  rcv_table_set *tables = sfnt->tables;
  const int stale = RCV_FS_SELECTION_ITALIC | RCV_FS_SELECTION_BOLD | RCV_FS_SELECTION_REGULAR |
                    (metadata->is_italic ? 0 : RCV_FS_SELECTION_OBLIQUE);
  const int others = rcv_table_set_read(tables, RCV_TAG_OS2, RCV_OS2_FS_SELECTION) & ~stale;
  const int style = (metadata->is_bold ? RCV_FS_SELECTION_BOLD : 0) |
                    (metadata->is_italic ? RCV_FS_SELECTION_ITALIC : 0);
  rcv_table_set_write(tables, RCV_TAG_OS2, RCV_OS2_FS_SELECTION,
                      (uint16_t)(others | (style ? style : RCV_FS_SELECTION_REGULAR)));
  rcv_table_set_write(tables, RCV_TAG_OS2, RCV_OS2_WEIGHT_CLASS, metadata->weight_class);
  rcv_table_set_write(tables, RCV_TAG_OS2, RCV_OS2_WIDTH_CLASS, metadata->width_class);
  rcv_table_set_write(tables, RCV_TAG_OS2, RCV_OS2_X_AVG_CHAR_WIDTH,
                      rcv_fword(average_advance(sfnt->draft)));
  vary_panose(sfnt);
}

rcv_status rcv_sfnt_make_os2(const rcv_sfnt *sfnt, rcv_error *error) {
  enum { EARLY_APPLE_SIZE = 68 }; /* without the line metrics that all systems now require */
  const size_t size = rcv_font_table(sfnt->source, RCV_TAG_OS2).size;
  const bool is_new = size == 0 || size == EARLY_APPLE_SIZE;
  if (!is_new && size < RCV_OS2_VERSION_0_SIZE)
    return rcv_fail_table(RCV_TAG_OS2, "it is too short", error);
  if (is_new) add_new_table(sfnt);
  if (is_new || rcv_font_is_varied(sfnt->source)) restyle(sfnt);
  return RCV_OK;
}
