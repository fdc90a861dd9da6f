/* The values of fontinfo.plist that are fields of the source's tables. */
#include <string.h>
#include <time.h>

#include "curve/point.h"
#include "load/variation/font_variation.h"
#include "spec/tags.h"
#include "write/ufo/font_info.h"

/* The 16-bit fields. `variation` is the MVAR tag whose change applies; shapers give hhea's line
 * metrics those of OS/2. */
static const struct info_field {
  const char *key;
  char table[5];
  uint8_t offset;
  char variation[5];
  bool is_magnitude; /* UFO allows no sign, though some fonts store one */
} info_fields[] = {{"openTypeHeadLowestRecPPEM", "head", 46, "", true},
                   {"openTypeHheaAscender", "hhea", 4, "hasc", false},
                   {"openTypeHheaDescender", "hhea", 6, "hdsc", false},
                   {"openTypeHheaLineGap", "hhea", 8, "hlgp", false},
                   {"openTypeHheaCaretSlopeRise", "hhea", 18, "hcrs", false},
                   {"openTypeHheaCaretSlopeRun", "hhea", 20, "hcrn", false},
                   {"openTypeHheaCaretOffset", "hhea", 22, "hcof", false},
                   {"openTypeVheaVertTypoAscender", "vhea", 4, "vasc", false},
                   {"openTypeVheaVertTypoDescender", "vhea", 6, "vdsc", false},
                   {"openTypeVheaVertTypoLineGap", "vhea", 8, "vlgp", false},
                   {"openTypeVheaCaretSlopeRise", "vhea", 18, "vcrs", false},
                   {"openTypeVheaCaretSlopeRun", "vhea", 20, "vcrn", false},
                   {"openTypeVheaCaretOffset", "vhea", 22, "vcof", false},
                   {"openTypeOS2SubscriptXSize", "OS/2", 10, "sbxs", false},
                   {"openTypeOS2SubscriptYSize", "OS/2", 12, "sbys", false},
                   {"openTypeOS2SubscriptXOffset", "OS/2", 14, "sbxo", false},
                   {"openTypeOS2SubscriptYOffset", "OS/2", 16, "sbyo", false},
                   {"openTypeOS2SuperscriptXSize", "OS/2", 18, "spxs", false},
                   {"openTypeOS2SuperscriptYSize", "OS/2", 20, "spys", false},
                   {"openTypeOS2SuperscriptXOffset", "OS/2", 22, "spxo", false},
                   {"openTypeOS2SuperscriptYOffset", "OS/2", 24, "spyo", false},
                   {"openTypeOS2StrikeoutSize", "OS/2", 26, "strs", false},
                   {"openTypeOS2StrikeoutPosition", "OS/2", 28, "stro", false},
                   {"openTypeOS2TypoAscender", "OS/2", 68, "hasc", false},
                   {"openTypeOS2TypoDescender", "OS/2", 70, "hdsc", false},
                   {"openTypeOS2TypoLineGap", "OS/2", 72, "hlgp", false},
                   {"openTypeOS2WinAscent", "OS/2", 74, "hcla", true},
                   {"openTypeOS2WinDescent", "OS/2", 76, "hcld", true}};

static void add_numbers(const rcv_font *font, rcv_plist *info) {
  for (size_t i = 0; i < RCV_COUNT_OF(info_fields); i++) {
    const struct info_field *field = &info_fields[i];
    rcv_reader table = {rcv_font_table(font, rcv_tag_from_text(field->table)), false};
    double value = rcv_read_i16(&table, field->offset);
    if (*field->variation)
      value += rcv_font_metric_change(font, rcv_tag_from_text(field->variation));
    if (!table.failed)
      rcv_plist_number(info, field->key, rcv_round(field->is_magnitude ? fabs(value) : value));
  }
}

static void add_head(rcv_bytes table, rcv_plist *info) {
  enum { FLAGS_AT = 16, CREATED_AT = 20, SECONDS_FROM_1904_TO_1970 = 2082844800 };
  rcv_reader head = {table, false};
  const uint32_t flags = rcv_read_u16(&head, FLAGS_AT);
  /* The high half is zero until the year 2040, but some editors have left rubbish in it. */
  const uint32_t high = rcv_read_u32(&head, CREATED_AT), low = rcv_read_u32(&head, CREATED_AT + 4);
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
  enum { FAMILY_CLASS_AT = 30, PANOSE_AT = 32, UNICODE_RANGE_AT = 42, VEND_ID_AT = 58 };
  enum { FS_SELECTION_AT = 62, CODE_PAGE_RANGE_AT = 78 };
  enum { LAST_CLASS = 14, LAST_SUBCLASS = 15 };
  enum { SELECTION_BITS = 0x039E }; /* those that styleMapStyleName does not decide */
  const rcv_bytes table = rcv_font_table(font, RCV_TAG_OS2);
  rcv_reader os2 = {table, false};
  const uint32_t selection = rcv_read_u16(&os2, FS_SELECTION_AT) & SELECTION_BITS;
  if (os2.failed) return;
  rcv_plist_bits(info, "openTypeOS2Selection", &selection, 1);
  add_vendor(table.data + VEND_ID_AT, info);
  uint8_t panose[RCV_PANOSE_SIZE];
  memcpy(panose, table.data + PANOSE_AT, sizeof panose);
  rcv_font_vary_panose(font, panose);
  add_bytes(info, "openTypeOS2Panose", panose, sizeof panose);
  const uint8_t *family_class = table.data + FAMILY_CLASS_AT;
  if (family_class[0] <= LAST_CLASS && family_class[1] <= LAST_SUBCLASS)
    add_bytes(info, "openTypeOS2FamilyClass", family_class, 2);
  add_ranges(info, "openTypeOS2UnicodeRanges", table, UNICODE_RANGE_AT, 4);
  if (rcv_read_u16(&os2, 0) > 0) /* Version 0 has no code pages. */
    add_ranges(info, "openTypeOS2CodePageRanges", table, CODE_PAGE_RANGE_AT, 2);
}

void rcv_ufo_add_table_fields(const rcv_font *font, rcv_plist *info) {
  add_head(rcv_font_table(font, RCV_TAG_HEAD), info);
  add_numbers(font, info);
  add_os2(font, info);
}
