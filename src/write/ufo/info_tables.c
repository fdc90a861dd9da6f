/* The values of fontinfo.plist that are fields of the source's tables. */
#include <string.h>
#include <time.h>

#include "curve/point.h"
#include "load/variation/font_variation.h"
#include "spec/sfnt.h"
#include "write/ufo/info_parts.h"

/* These are the 16-bit fields. */
static const struct info_field {
  const char *key;
  uint32_t table;
  uint8_t offset;
  bool is_magnitude; /* UFO allows no sign, though some fonts store one */
} info_fields[] = {
    {"openTypeHeadLowestRecPPEM", RCV_TAG_HEAD, RCV_HEAD_LOWEST_REC_PPEM, true},
    {"openTypeHheaAscender", RCV_TAG_HHEA, RCV_HHEA_ASCENDER, false},
    {"openTypeHheaDescender", RCV_TAG_HHEA, RCV_HHEA_DESCENDER, false},
    {"openTypeHheaLineGap", RCV_TAG_HHEA, RCV_HHEA_LINE_GAP, false},
    {"openTypeHheaCaretSlopeRise", RCV_TAG_HHEA, RCV_HHEA_CARET_SLOPE_RISE, false},
    {"openTypeHheaCaretSlopeRun", RCV_TAG_HHEA, RCV_HHEA_CARET_SLOPE_RUN, false},
    {"openTypeHheaCaretOffset", RCV_TAG_HHEA, RCV_HHEA_CARET_OFFSET, false},
    {"openTypeVheaVertTypoAscender", RCV_TAG_VHEA, RCV_HHEA_ASCENDER, false},
    {"openTypeVheaVertTypoDescender", RCV_TAG_VHEA, RCV_HHEA_DESCENDER, false},
    {"openTypeVheaVertTypoLineGap", RCV_TAG_VHEA, RCV_HHEA_LINE_GAP, false},
    {"openTypeVheaCaretSlopeRise", RCV_TAG_VHEA, RCV_HHEA_CARET_SLOPE_RISE, false},
    {"openTypeVheaCaretSlopeRun", RCV_TAG_VHEA, RCV_HHEA_CARET_SLOPE_RUN, false},
    {"openTypeVheaCaretOffset", RCV_TAG_VHEA, RCV_HHEA_CARET_OFFSET, false},
    {"openTypeOS2SubscriptXSize", RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_X_SIZE, false},
    {"openTypeOS2SubscriptYSize", RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_Y_SIZE, false},
    {"openTypeOS2SubscriptXOffset", RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_X_OFFSET, false},
    {"openTypeOS2SubscriptYOffset", RCV_TAG_OS2, RCV_OS2_SUBSCRIPT_Y_OFFSET, false},
    {"openTypeOS2SuperscriptXSize", RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_X_SIZE, false},
    {"openTypeOS2SuperscriptYSize", RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_Y_SIZE, false},
    {"openTypeOS2SuperscriptXOffset", RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_X_OFFSET, false},
    {"openTypeOS2SuperscriptYOffset", RCV_TAG_OS2, RCV_OS2_SUPERSCRIPT_Y_OFFSET, false},
    {"openTypeOS2StrikeoutSize", RCV_TAG_OS2, RCV_OS2_STRIKEOUT_SIZE, false},
    {"openTypeOS2StrikeoutPosition", RCV_TAG_OS2, RCV_OS2_STRIKEOUT_POSITION, false},
    {"openTypeOS2TypoAscender", RCV_TAG_OS2, RCV_OS2_TYPO_ASCENDER, false},
    {"openTypeOS2TypoDescender", RCV_TAG_OS2, RCV_OS2_TYPO_DESCENDER, false},
    {"openTypeOS2TypoLineGap", RCV_TAG_OS2, RCV_OS2_TYPO_LINE_GAP, false},
    {"openTypeOS2WinAscent", RCV_TAG_OS2, RCV_OS2_WIN_ASCENT, true},
    {"openTypeOS2WinDescent", RCV_TAG_OS2, RCV_OS2_WIN_DESCENT, true}};

static void add_numbers(const rcv_font *font, rcv_plist *info) {
  for (size_t i = 0; i < RCV_COUNT_OF(info_fields); i++) {
    const struct info_field *field = &info_fields[i];
    rcv_reader table = {rcv_font_table(font, field->table), false};
    double value = rcv_read_i16(&table, field->offset);
    const uint32_t mvar_tag = rcv_mvar_tag(field->table, field->offset);
    if (mvar_tag) value += rcv_font_metric_change(font, mvar_tag);
    if (!table.failed)
      rcv_plist_number(info, field->key, rcv_round(field->is_magnitude ? fabs(value) : value));
  }
}

static void add_head(rcv_bytes table, rcv_plist *info) {
  enum { SECONDS_FROM_1904_TO_1970 = 2082844800 };
  rcv_reader head = {table, false};
  const uint32_t flags = rcv_read_u16(&head, RCV_HEAD_FLAGS);
  /* The high half is zero until the year 2040, but some editors have left rubbish in it. */
  const uint32_t high = rcv_read_u32(&head, RCV_HEAD_CREATED);
  const uint32_t low = rcv_read_u32(&head, RCV_HEAD_CREATED + sizeof high);
  if (head.failed) return;
  rcv_plist_bits(info, "openTypeHeadFlags", &flags, 1);
  const time_t created =
      (time_t)((high == 1 ? (int64_t)1 << 32 : 0) + low - SECONDS_FROM_1904_TO_1970);
  struct tm parts;
  char text[sizeof "1904/01/01 00:00:00"];
  if (low != 0 && gmtime_r(&created, &parts) &&
      strftime(text, sizeof text, "%Y/%m/%d %H:%M:%S", &parts))
    rcv_plist_string(info, "openTypeHeadCreated", text);
}

static void add_bytes(rcv_plist *info, const char *key, const uint8_t *bytes, size_t count) {
  rcv_plist_open(info, key, RCV_PLIST_ARRAY);
  for (size_t i = 0; i < count; i++) rcv_plist_number(info, NULL, bytes[i]);
  rcv_plist_close(info);
}

static void add_ranges(rcv_plist *info, const char *key, rcv_bytes table, size_t at, size_t count) {
  rcv_reader os2 = {table, false};
  uint32_t words[4];
  for (size_t i = 0; i < count; i++) words[i] = rcv_read_u32(&os2, at + 4 * i);
  if (!os2.failed) rcv_plist_bits(info, key, words, count);
}

/* Spaces or zeros pad a short vendor id. */
static void add_vendor(const uint8_t *id, rcv_plist *info) {
  char text[5] = {0};
  size_t length = 0;
  for (; length < 4 && id[length] >= ' ' && id[length] <= '~'; length++)
    text[length] = (char)id[length];
  while (length > 0 && text[length - 1] == ' ') text[--length] = '\0';
  if (length > 0) rcv_plist_string(info, "openTypeOS2VendorID", text);
}

static void add_os2(const rcv_font *font, rcv_plist *info) {
  enum { LAST_CLASS = 14, LAST_SUBCLASS = 15 };
  enum { SELECTION_BITS = 0x039E }; /* those that styleMapStyleName does not decide */
  const rcv_bytes table = rcv_font_table(font, RCV_TAG_OS2);
  rcv_reader os2 = {table, false};
  const uint32_t selection = rcv_read_u16(&os2, RCV_OS2_FS_SELECTION) & SELECTION_BITS;
  if (os2.failed) return;
  rcv_plist_bits(info, "openTypeOS2Selection", &selection, 1);
  add_vendor(table.data + RCV_OS2_VEND_ID, info);
  uint8_t panose[RCV_PANOSE_SIZE];
  memcpy(panose, table.data + RCV_OS2_PANOSE, sizeof panose);
  rcv_font_vary_panose(font, panose);
  add_bytes(info, "openTypeOS2Panose", panose, sizeof panose);
  const uint8_t *family_class = table.data + RCV_OS2_FAMILY_CLASS;
  if (family_class[0] <= LAST_CLASS && family_class[1] <= LAST_SUBCLASS)
    add_bytes(info, "openTypeOS2FamilyClass", family_class, 2);
  add_ranges(info, "openTypeOS2UnicodeRanges", table, RCV_OS2_UNICODE_RANGE, 4);
  if (rcv_read_u16(&os2, RCV_OS2_VERSION) > 0) /* Version 0 has no code pages. */
    add_ranges(info, "openTypeOS2CodePageRanges", table, RCV_OS2_CODE_PAGE_RANGE, 2);
}

void rcv_ufo_add_table_fields(const rcv_font *font, rcv_plist *info) {
  add_head(rcv_font_table(font, RCV_TAG_HEAD), info);
  add_numbers(font, info);
  add_os2(font, info);
}
