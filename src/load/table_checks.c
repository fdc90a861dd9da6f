/* The tables that glyphs are loaded from. Where these are damaged FreeType either fails without
 * naming one, or carries on with blank glyphs, zero advances or no character map. */
#include "load/face.h"
#include "load/font_limits.h"
#include "load/glyphs/font_tables.h"
#include "spec/tags.h"

#include FT_TRUETYPE_TABLES_H

enum { HEAD_EM_AT = 18, HHEA_COUNT_AT = 34, MAXP_COUNT_AT = 4 };

static const struct {
  uint32_t tag;
  size_t size;
} fixed_tables[] = {{RCV_TAG_HEAD, 54}, {RCV_TAG_MAXP, 6}, {RCV_TAG_HHEA, 36}, {RCV_TAG_HMTX, 4}};

static uint16_t read_field(const rcv_font *font, uint32_t tag, size_t offset) {
  rcv_reader table = {rcv_font_table(font, tag), false};
  return rcv_read_u16(&table, offset);
}

static rcv_status require(const rcv_font *font, uint32_t tag, size_t size, rcv_error *error) {
  const size_t actual = rcv_font_table(font, tag).size;
  if (actual == 0)
    return RCV_FAIL(error, RCV_ERROR_DAMAGED, "table '%s' is missing", rcv_tag_name(tag).text);
  return actual < size ? rcv_fail_table(tag, "it is too short", error) : RCV_OK;
}

rcv_status rcv_check_em(uint32_t units, rcv_error *error) {
  if (units >= RCV_MIN_UNITS_PER_EM && units <= RCV_MAX_UNITS_PER_EM) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font has %u units per em, outside %d to %d", units,
                  RCV_MIN_UNITS_PER_EM, RCV_MAX_UNITS_PER_EM);
}

/* Programs that put a subset of a font into a PDF file often leave off the end of hmtx. The readers
 * of that table fill in what is missing. */
static void note_short_hmtx(rcv_font *font, size_t glyph_count) {
  const rcv_metrics_table hmtx = rcv_font_hmtx(font);
  const size_t whole = rcv_metrics_table_whole_count(&hmtx);
  if (whole >= glyph_count) return;
  rcv_notes_add(&font->notes, RCV_NOTE_REPAIRED, (uint32_t)whole, RCV_TAG_HMTX,
                "table hmtx is cut short at glyph %zu of %zu; from there on, outlines stay where "
                "they are drawn%s",
                whole, glyph_count,
                whole < hmtx.long_metric_count ? " and take the last advance that it holds" : "");
}

rcv_status rcv_font_check_tables(rcv_font *font, rcv_error *error) {
  const bool is_truetype = rcv_font_table(font, RCV_TAG_GLYF).size > 0;
  const bool is_cff =
      rcv_font_table(font, RCV_TAG_CFF).size > 0 || rcv_font_table(font, RCV_TAG_CFF2).size > 0;
  /* A CFF table needs no others, as in fonts taken from PDF files. */
  if (!is_truetype && !(is_cff && rcv_font_table(font, RCV_TAG_HEAD).size > 0)) return RCV_OK;
  for (size_t i = 0; i < RCV_COUNT_OF(fixed_tables); i++)
    RCV_TRY(require(font, fixed_tables[i].tag, fixed_tables[i].size, error));
  RCV_TRY(rcv_check_em(read_field(font, RCV_TAG_HEAD, HEAD_EM_AT), error));
  const size_t glyphs = read_field(font, RCV_TAG_MAXP, MAXP_COUNT_AT);
  const size_t advances = read_field(font, RCV_TAG_HHEA, HHEA_COUNT_AT);
  if (glyphs == 0) return rcv_fail_table(RCV_TAG_MAXP, "it counts no glyphs", error);
  if (advances == 0) return rcv_fail_table(RCV_TAG_HHEA, "it counts no metrics", error);
  note_short_hmtx(font, glyphs);
  return is_truetype ? require(font, RCV_TAG_LOCA,
                               (glyphs + 1) * rcv_font_glyf(font).loca_entry_size, error)
                     : RCV_OK;
}

rcv_status rcv_font_check_glyph_places(const rcv_font *font, rcv_error *error) {
  if (font->info.kind != RCV_FONT_TRUETYPE) return RCV_OK;
  const rcv_glyf table = rcv_font_glyf(font);
  for (uint32_t glyph = 0; glyph < font->info.glyph_count; glyph++) {
    const size_t start = rcv_glyf_offset(&table, glyph), end = rcv_glyf_offset(&table, glyph + 1);
    /* The last glyph's padding is often left out of the table; reading it checks its contents. */
    const bool overruns = end > table.glyf.size && glyph + 1 < font->info.glyph_count;
    if (start != end && (start >= table.glyf.size || overruns))
      return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                      "glyph '%s': table 'loca' puts it outside table 'glyf'",
                      rcv_font_get_glyph_name(font, glyph));
  }
  return RCV_OK;
}

/* FreeType drops the subtables that fail its checks, and may make one up from glyph names. */
rcv_status rcv_font_check_cmap(const rcv_font *font, rcv_error *error) {
  rcv_reader cmap = {rcv_font_table(font, RCV_TAG_CMAP), false};
  if (cmap.bytes.size == 0 || (rcv_read_u16(&cmap, 2) == 0 && !cmap.failed)) return RCV_OK;
  for (int i = 0; i < font->face->num_charmaps; i++)
    if (FT_Get_CMap_Format(font->face->charmaps[i]) >= 0) return RCV_OK;
  if (!FT_IS_SFNT(font->face)) return RCV_OK;
  return rcv_fail_table(RCV_TAG_CMAP, "none of its subtables can be read", error);
}
