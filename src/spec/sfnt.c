#include "spec/sfnt.h"

#include "base/array.h"

/* MVAR has no tags for hhea's line metrics; shapers give them the changes of OS/2's. */
static const rcv_varied_field varied_fields[] = {
    {RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_X_SIZE, "sbxs"},
    {RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_Y_SIZE, "sbys"},
    {RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_X_OFFSET, "sbxo"},
    {RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_Y_OFFSET, "sbyo"},
    {RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_X_SIZE, "spxs"},
    {RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_Y_SIZE, "spys"},
    {RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_X_OFFSET, "spxo"},
    {RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_Y_OFFSET, "spyo"},
    {RCV_TAG_OS2, RCV_OS2_STRIKEOUT_SIZE, "strs"},
    {RCV_TAG_OS2, RCV_OS2_STRIKEOUT_POSITION, "stro"},
    {RCV_TAG_OS2, RCV_OS2_TYPO_ASCENDER, "hasc"},
    {RCV_TAG_OS2, RCV_OS2_TYPO_DESCENDER, "hdsc"},
    {RCV_TAG_OS2, RCV_OS2_TYPO_LINE_GAP, "hlgp"},
    {RCV_TAG_OS2, RCV_OS2_WIN_ASCENT, "hcla"},
    {RCV_TAG_OS2, RCV_OS2_WIN_DESCENT, "hcld"},
    {RCV_TAG_OS2, RCV_OS2_X_HEIGHT, "xhgt"},
    {RCV_TAG_OS2, RCV_OS2_CAP_HEIGHT, "cpht"},
    {RCV_TAG_HHEA, RCV_HHEA_ASCENDER, "hasc"},
    {RCV_TAG_HHEA, RCV_HHEA_DESCENDER, "hdsc"},
    {RCV_TAG_HHEA, RCV_HHEA_LINE_GAP, "hlgp"},
    {RCV_TAG_HHEA, RCV_HHEA_CARET_SLOPE_RISE, "hcrs"},
    {RCV_TAG_HHEA, RCV_HHEA_CARET_SLOPE_RUN, "hcrn"},
    {RCV_TAG_HHEA, RCV_HHEA_CARET_OFFSET, "hcof"},
    {RCV_TAG_VHEA, RCV_HHEA_ASCENDER, "vasc"},
    {RCV_TAG_VHEA, RCV_HHEA_DESCENDER, "vdsc"},
    {RCV_TAG_VHEA, RCV_HHEA_LINE_GAP, "vlgp"},
    {RCV_TAG_VHEA, RCV_HHEA_CARET_SLOPE_RISE, "vcrs"},
    {RCV_TAG_VHEA, RCV_HHEA_CARET_SLOPE_RUN, "vcrn"},
    {RCV_TAG_VHEA, RCV_HHEA_CARET_OFFSET, "vcof"},
    {RCV_TAG_POST, RCV_POST_UNDERLINE_POSITION, "undo"},
    {RCV_TAG_POST, RCV_POST_UNDERLINE_THICKNESS, "unds"}};

const rcv_varied_field *rcv_varied_fields(size_t *count) {
  *count = RCV_COUNT_OF(varied_fields);
  return varied_fields;
}

uint32_t rcv_mvar_tag(uint32_t table, size_t offset) {
  for (size_t i = 0; i < RCV_COUNT_OF(varied_fields); i++)
    if (varied_fields[i].table == table && varied_fields[i].offset == offset)
      return rcv_tag_from_text(varied_fields[i].value_tag);
  return 0;
}
