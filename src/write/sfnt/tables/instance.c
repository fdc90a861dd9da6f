/* Finishes a static instance of a variable font: applies MVAR to the font-wide metrics, and
 * reduces STAT to the axis values that describe this one style. */
#include "load/variation/font_variation.h"
#include "load/variation/style_values.h"
#include "spec/sfnt.h"
#include "write/sfnt/tables.h"

static void vary_metrics(const rcv_sfnt *sfnt) {
  size_t count;
  const rcv_varied_field *fields = rcv_varied_fields(&count);
  for (size_t i = 0; i < count; i++) {
    const rcv_varied_field *field = &fields[i];
    const double change = rcv_font_metric_change(sfnt->source, rcv_tag_from_text(field->value_tag));
    if (change == 0) continue;
    const uint32_t table = field->table;
    const int16_t value = (int16_t)rcv_table_set_read(sfnt->tables, table, field->offset);
    rcv_table_set_write(sfnt->tables, table, field->offset, rcv_fword(value + change));
  }
}

/* Many fonts with a slant axis leave the caret upright. */
static void lean_caret(const rcv_sfnt *sfnt) {
  const double slant = rcv_sfnt_slant(sfnt), rise = sfnt->draft->units_per_em;
  if (slant == 0 || rcv_table_set_read(sfnt->tables, RCV_TAG_HHEA, RCV_HHEA_CARET_SLOPE_RUN) != 0)
    return;
  rcv_table_set_write(sfnt->tables, RCV_TAG_HHEA, RCV_HHEA_CARET_SLOPE_RISE, rcv_fword(rise));
  rcv_table_set_write(sfnt->tables, RCV_TAG_HHEA, RCV_HHEA_CARET_SLOPE_RUN,
                      rcv_fword(rise * slant));
}

/* Shortens STAT's array of axis value offsets in place. The values that it drops stay in the
 * table, unreferenced. */
static rcv_status keep_own_styles(const rcv_sfnt *sfnt, rcv_error *error) {
  const rcv_variation *variation = rcv_font_variation(sfnt->source);
  rcv_style_values values = rcv_style_values_open(rcv_font_table(sfnt->source, RCV_TAG_STAT));
  uint16_t kept = 0;
  for (size_t i = 0; i < values.count; i++) {
    rcv_style_value value;
    rcv_style_value_read(&values, i, &value);
    if (rcv_style_value_match(&value, &variation->space, variation->coordinates).applies)
      rcv_table_set_write(sfnt->tables, RCV_TAG_STAT, values.list + 2 * (size_t)kept++,
                          rcv_read_u16(&values.table, values.list + 2 * i));
  }
  if (values.table.failed) return rcv_fail_table(RCV_TAG_STAT, "a value lies outside it", error);
  rcv_table_set_write(sfnt->tables, RCV_TAG_STAT, RCV_STAT_VALUE_COUNT_AT, kept);
  if (kept == 0) rcv_table_set_write_u32(sfnt->tables, RCV_TAG_STAT, RCV_STAT_VALUE_LIST_AT, 0);
  return RCV_OK;
}

rcv_status rcv_sfnt_make_instance(const rcv_sfnt *sfnt, rcv_error *error) {
  if (rcv_font_get_info(sfnt->source)->axis_count == 0 || sfnt->draft->options->variable)
    return RCV_OK;
  RCV_TRY(keep_own_styles(sfnt, error));
  if (!rcv_font_is_varied(sfnt->source)) return RCV_OK;
  vary_metrics(sfnt);
  lean_caret(sfnt);
  return RCV_OK;
}
