/* What else makes a variable font's instance static: MVAR's changes to the font-wide metrics, and a
 * STAT table that describes this one style. */
#include "load/variation/font_variation.h"
#include "load/variation/style_values.h"
#include "write/sfnt/tables.h"

enum { HHEA_CARET_RISE_AT = 18, HHEA_CARET_RUN_AT = 20 };

/* MVAR has no tags for hhea's line metrics; shapers give them the changes of OS/2's. */
static const struct varied_field {
  char value[5], table[5];
  uint8_t offset;
} varied_fields[] = {
    {"sbxs", "OS/2", 10}, {"sbys", "OS/2", 12}, {"sbxo", "OS/2", 14}, {"sbyo", "OS/2", 16},
    {"spxs", "OS/2", 18}, {"spys", "OS/2", 20}, {"spxo", "OS/2", 22}, {"spyo", "OS/2", 24},
    {"strs", "OS/2", 26}, {"stro", "OS/2", 28}, {"hasc", "OS/2", 68}, {"hdsc", "OS/2", 70},
    {"hlgp", "OS/2", 72}, {"hcla", "OS/2", 74}, {"hcld", "OS/2", 76}, {"xhgt", "OS/2", 86},
    {"cpht", "OS/2", 88}, {"hasc", "hhea", 4},  {"hdsc", "hhea", 6},  {"hlgp", "hhea", 8},
    {"hcrs", "hhea", 18}, {"hcrn", "hhea", 20}, {"hcof", "hhea", 22}, {"vasc", "vhea", 4},
    {"vdsc", "vhea", 6},  {"vlgp", "vhea", 8},  {"vcrs", "vhea", 18}, {"vcrn", "vhea", 20},
    {"vcof", "vhea", 22}, {"undo", "post", 8},  {"unds", "post", 10}};

static void vary_metrics(const rcv_sfnt *sfnt) {
  for (size_t i = 0; i < RCV_COUNT_OF(varied_fields); i++) {
    const struct varied_field *field = &varied_fields[i];
    const double change = rcv_font_metric_change(sfnt->source, rcv_tag_from_text(field->value));
    if (change == 0) continue;
    const uint32_t table = rcv_tag_from_text(field->table);
    const int16_t value = (int16_t)rcv_table_set_read(sfnt->tables, table, field->offset);
    rcv_table_set_write(sfnt->tables, table, field->offset, rcv_fword(value + change));
  }
}

/* Many fonts with a slant axis leave the caret upright. */
static void lean_caret(const rcv_sfnt *sfnt) {
  const double slant = rcv_sfnt_slant(sfnt), rise = sfnt->draft->units_per_em;
  if (slant == 0 || rcv_table_set_read(sfnt->tables, RCV_TAG_HHEA, HHEA_CARET_RUN_AT) != 0) return;
  rcv_table_set_write(sfnt->tables, RCV_TAG_HHEA, HHEA_CARET_RISE_AT, rcv_fword(rise));
  rcv_table_set_write(sfnt->tables, RCV_TAG_HHEA, HHEA_CARET_RUN_AT, rcv_fword(rise * slant));
}

/* Shortens the list of values in place; what it no longer names is not read. */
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
  if (rcv_font_get_info(sfnt->source)->axis_count == 0) return RCV_OK;
  RCV_TRY(keep_own_styles(sfnt, error));
  if (!rcv_font_is_varied(sfnt->source)) return RCV_OK;
  vary_metrics(sfnt);
  lean_caret(sfnt);
  return RCV_OK;
}
