/* Which of the source's tables go into the new font, and the notes on those that do not. */
#include "write/sfnt/tables.h"

typedef enum fate {
  REPLACED,
  COPIED,
  TRUETYPE_ONLY,
  VARIATIONS,
  SIGNATURE,
  STALE_BITMAPS,
  BAD_TAG,
  UNKNOWN,
  FATE_COUNT
} fate;

static const struct {
  rcv_note_code code;
  const char *text;
} notes[FATE_COUNT] = {
    [TRUETYPE_ONLY] = {RCV_NOTE_SUPERSEDED, "dropped the tables of TrueType hinting"},
    [VARIATIONS] = {RCV_NOTE_SUPERSEDED, "dropped the tables of variations"},
    [SIGNATURE] = {RCV_NOTE_SUPERSEDED, "dropped the digital signature, which no longer holds"},
    [STALE_BITMAPS] = {RCV_NOTE_DATA_LOST, "dropped the bitmaps, which show the default instance"},
    [BAD_TAG] = {RCV_NOTE_DATA_LOST, "dropped tables whose tags are not valid"},
    [UNKNOWN] = {RCV_NOTE_UNKNOWN_TABLE, "copied unknown tables as they are"}};

static const char replaced_tags[] = "glyflocaCFF CFF2maxphmtxvheavmtxVORG";
static const char bytecode_tags[] = "cvt fpgmprepgaspTTFA";
/* The results and the sources of the bytecode, which hold only at the default position. */
static const char default_hinting_tags[] = "hdmxLTSHVDMX"
                                           "TSI0TSI1TSI2TSI3TSI5TSIC"; /* Visual TrueType's */
static const char variation_tags[] = "fvaravargvarcvarHVARVVARMVAR";
static const char bitmap_tags[] = "EBDTEBLCEBSCbdatbloc";
static const char known_tags[] = "headhheapostcmapnameOS/2kernmetaPCLTSTATFFTM"
                                 "GSUBGPOSGDEFBASEJSTFMATHMERG"
                                 "COLRCPALSVG CBDTCBLCsbix"
                                 "morxmortfeatkerxankrtrakpropltag" /* Apple's layout */
                                 "SilfGlatGlocFeatSill";            /* Graphite's */

static bool is_printable(uint32_t tag) {
  for (int shift = 0; shift < 32; shift += 8)
    if ((uint8_t)(tag >> shift) < ' ' || (uint8_t)(tag >> shift) > '~') return false;
  return true;
}

static bool is_at_default(const rcv_font *font) {
  const rcv_font_axis *axis;
  for (uint32_t i = 0; (axis = rcv_font_get_axis(font, i)) != NULL; i++)
    if (axis->value != axis->default_value) return false;
  return true;
}

/* In a font that stays variable. */
static fate fate_of_variations(const rcv_sfnt *sfnt, uint32_t tag) {
  if (tag == RCV_TAG_GVAR && !rcv_draft_keeps_points(sfnt->draft)) return REPLACED;
  return tag == RCV_TAG_CVAR && !rcv_sfnt_keeps_bytecode(sfnt) ? TRUETYPE_ONLY : COPIED;
}

static fate choose_fate(const rcv_sfnt *sfnt, uint32_t tag) {
  const rcv_font *font = sfnt->source;
  if (rcv_tag_index(replaced_tags, tag) >= 0) return REPLACED;
  if (rcv_tag_index(known_tags, tag) >= 0) return COPIED;
  if (rcv_tag_index(bytecode_tags, tag) >= 0)
    return rcv_sfnt_keeps_bytecode(sfnt) ? COPIED : TRUETYPE_ONLY;
  if (rcv_tag_index(default_hinting_tags, tag) >= 0)
    return rcv_sfnt_keeps_bytecode(sfnt) && is_at_default(font) ? COPIED : TRUETYPE_ONLY;
  if (rcv_tag_index(variation_tags, tag) >= 0)
    return sfnt->draft->options->variable ? fate_of_variations(sfnt, tag) : VARIATIONS;
  if (rcv_tag_index(bitmap_tags, tag) >= 0) return is_at_default(font) ? COPIED : STALE_BITMAPS;
  if (tag == RCV_TAG('D', 'S', 'I', 'G')) return SIGNATURE;
  return is_printable(tag) ? UNKNOWN : BAD_TAG;
}

rcv_status rcv_sfnt_copy_tables(const rcv_sfnt *sfnt, rcv_error *error) {
  rcv_buffer lists[FATE_COUNT] = {{0}};
  uint32_t first_tags[FATE_COUNT] = {0};
  size_t count;
  const rcv_table *tables = rcv_font_tables(sfnt->source, &count);
  for (size_t i = 0; i < count; i++) {
    const fate chosen = choose_fate(sfnt, tables[i].tag);
    if (chosen == COPIED || chosen == UNKNOWN)
      rcv_table_set_borrow(sfnt->tables, tables[i].tag, tables[i].bytes);
    if (lists[chosen].size == 0) first_tags[chosen] = tables[i].tag;
    if (notes[chosen].text)
      rcv_buffer_printf(&lists[chosen], "%s%s", lists[chosen].size ? ", " : "",
                        rcv_tag_name(tables[i].tag).text);
  }
  if (sfnt->draft->format->holds_cff &&
      rcv_font_table(sfnt->source, RCV_TAG('S', 'i', 'l', 'f')).size > 0)
    RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_DATA_LOST, RCV_TAG('S', 'i', 'l', 'f'),
                   "the Graphite engine refuses CFF fonts, so only the "
                   "OpenType layout tables will shape text");
  bool failed = false;
  for (size_t i = 0; i < FATE_COUNT; i++) {
    failed |= lists[i].failed;
    if (lists[i].size > 0)
      RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), notes[i].code, first_tags[i], "%s: %.*s",
                     notes[i].text, (int)lists[i].size, (const char *)lists[i].data);
    rcv_buffer_free(&lists[i]);
  }
  return failed ? RCV_FAIL_MEMORY(error) : RCV_OK;
}
