#include "load/glyphs/table_checks.h"

#include "load/font_limits.h"
#include "load/glyphs/glyph_tables.h"
#include "spec/sfnt.h"

static const struct {
  uint32_t tag;
  size_t size;
} fixed_tables[] = {{RCV_TAG_HEAD, RCV_HEAD_SIZE},
                    {RCV_TAG_MAXP, RCV_MAXP_MIN_SIZE},
                    {RCV_TAG_HHEA, RCV_HHEA_SIZE},
                    {RCV_TAG_HMTX, RCV_LONG_METRIC_SIZE}};

static uint16_t read_field(const rcv_tables *tables, uint32_t tag, size_t offset) {
  rcv_reader table = {rcv_tables_find(tables, tag), false};
  return rcv_read_u16(&table, offset);
}

static rcv_status require(const rcv_tables *tables, uint32_t tag, size_t size, rcv_error *error) {
  const size_t actual = rcv_tables_find(tables, tag).size;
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
static void note_short_hmtx(const rcv_tables *tables, size_t glyph_count, rcv_notes *notes) {
  const rcv_metrics_table hmtx = rcv_open_hmtx(tables);
  const size_t whole = rcv_metrics_table_whole_count(&hmtx);
  if (whole >= glyph_count) return;
  const bool has_own_advances =
      rcv_tables_have(tables, RCV_TAG_CFF) && !rcv_tables_have(tables, RCV_TAG_GLYF);
  const char *advances = has_own_advances ? " and take the advances of table CFF"
                                          : " and take the last advance that it holds";
  rcv_notes_add(notes, RCV_NOTE_REPAIRED, (uint32_t)whole, RCV_TAG_HMTX,
                "table hmtx is cut short at glyph %zu of %zu; from there on, outlines stay where "
                "they are drawn%s",
                whole, glyph_count, whole < hmtx.long_metric_count ? advances : "");
}

rcv_status rcv_check_glyph_tables(const rcv_tables *tables, rcv_notes *notes, rcv_error *error) {
  const bool is_truetype = rcv_tables_have(tables, RCV_TAG_GLYF);
  const bool is_cff = rcv_tables_have(tables, RCV_TAG_CFF) || rcv_tables_have(tables, RCV_TAG_CFF2);
  /* A CFF table needs no others, as in fonts taken from PDF files. */
  if (!is_truetype && !(is_cff && rcv_tables_have(tables, RCV_TAG_HEAD))) return RCV_OK;
  for (size_t i = 0; i < RCV_COUNT_OF(fixed_tables); i++)
    RCV_TRY(require(tables, fixed_tables[i].tag, fixed_tables[i].size, error));
  RCV_TRY(rcv_check_em(read_field(tables, RCV_TAG_HEAD, RCV_HEAD_UNITS_PER_EM), error));
  const size_t glyphs = read_field(tables, RCV_TAG_MAXP, RCV_MAXP_NUM_GLYPHS);
  const size_t advances = read_field(tables, RCV_TAG_HHEA, RCV_HHEA_NUMBER_OF_METRICS);
  if (glyphs == 0) return rcv_fail_table(RCV_TAG_MAXP, "it counts no glyphs", error);
  if (advances == 0) return rcv_fail_table(RCV_TAG_HHEA, "it counts no metrics", error);
  note_short_hmtx(tables, glyphs, notes);
  return is_truetype ? require(tables, RCV_TAG_LOCA,
                               (glyphs + 1) * rcv_open_glyf(tables).loca_entry_size, error)
                     : RCV_OK;
}

uint32_t rcv_find_misplaced_glyph(const rcv_tables *tables, uint32_t glyph_count) {
  const rcv_glyf table = rcv_open_glyf(tables);
  for (uint32_t glyph = 0; glyph < glyph_count; glyph++) {
    const size_t start = rcv_glyf_offset(&table, glyph), end = rcv_glyf_offset(&table, glyph + 1);
    /* The last glyph's padding is often left out of the table; reading it checks its contents. */
    const bool overruns = end > table.glyf.size && glyph + 1 < glyph_count;
    if (start != end && (start >= table.glyf.size || overruns)) return glyph;
  }
  return RCV_NO_GLYPH;
}
