/* fontinfo.plist. What the source does not say is left out, so that editors use their defaults. */
#include <hb-ot.h>

#include "load/style_names.h"
#include "write/numbers.h"
#include "write/ufo/plist.h"
#include "write/ufo/ufo.h"

/* Where fields start in the OS/2 table. */
enum { PANOSE = 32, VENDOR = 58, SELECTION = 62, TYPO_METRICS = 68, WINDOWS_METRICS = 74 };
enum { PANOSE_SIZE = 10, OS2_VERSION_0_SIZE = 78 };

/* The bits that UFO allows in fsType, and those of fsSelection that the style does not decide. */
enum { EMBEDDING_BITS = 0x030F, SELECTION_BITS = 0x039E };

static void add_text(rcv_plist *info, const char *key, const char *text) {
  if (*text) rcv_plist_string(info, key, text);
}

static void add_measure(rcv_plist *info, const char *key, double value) {
  if (value != 0) rcv_plist_number(info, key, value);
}

static void add_bits(rcv_plist *info, const char *key, unsigned bits) {
  rcv_plist_open(info, key, RCV_PLIST_ARRAY);
  for (unsigned bit = 0; bits >> bit; bit++)
    if (bits >> bit & 1) rcv_plist_number(info, NULL, bit);
  rcv_plist_close(info);
}

/* Compilers write the minor version with three digits, so 2.37 has 370. */
static void add_version(rcv_plist *info, const char *version) {
  const rcv_version_text number = rcv_version_number(version);
  char *fraction;
  const unsigned long major = strtoul(number.text, &fraction, 10);
  if (fraction == number.text || major > INT16_MAX) return;
  if (*fraction) fraction++;
  int minor = 0;
  for (int i = 0; i < 3; i++) minor = 10 * minor + (*fraction ? *fraction++ - '0' : 0);
  rcv_plist_number(info, "versionMajor", (double)major);
  rcv_plist_number(info, "versionMinor", minor);
}

static void add_style_map(const rcv_font *font, rcv_plist *info) {
  static const char *const styles[] = {"regular", "bold", "italic", "bold italic"};
  const rcv_font_metadata *metadata = rcv_font_get_metadata(font);
  rcv_buffer family = {0};
  rcv_linked_family(rcv_font_get_info(font), metadata->is_bold, metadata->is_italic, &family);
  if (!family.failed) rcv_plist_string(info, "styleMapFamilyName", (const char *)family.data);
  rcv_plist_string(info, "styleMapStyleName", styles[metadata->is_bold + 2 * metadata->is_italic]);
  info->text.failed |= family.failed;
  rcv_buffer_free(&family);
}

static void add_names(const rcv_font *font, rcv_plist *info) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(font);
  add_text(info, "familyName", rcv_font_get_info(font)->family_name);
  add_text(info, "styleName", rcv_font_get_info(font)->style_name);
  add_style_map(font, info);
  add_version(info, metadata->version);
  add_text(info, "copyright", metadata->copyright);
  add_text(info, "trademark", metadata->trademark);
  add_text(info, "openTypeNameDesigner", metadata->designer);
  add_text(info, "openTypeNameManufacturer", metadata->manufacturer);
  add_text(info, "openTypeNameLicense", metadata->license);
  add_text(info, "openTypeNameLicenseURL", metadata->license_url);
  add_text(info, "postscriptFontName", rcv_font_get_info(font)->postscript_name);
  add_text(info, "postscriptFullName", metadata->full_name);
  add_text(info, "postscriptWeightName", metadata->weight_name);
}

static void add_metrics(const rcv_draft *draft, rcv_plist *info) {
  const rcv_font_info *font = rcv_font_get_info(draft->source);
  const rcv_font_metadata *metadata = rcv_font_get_metadata(draft->source);
  rcv_plist_number(info, "unitsPerEm", draft->units_per_em);
  rcv_plist_number(info, "ascender", font->ascender);
  rcv_plist_number(info, "descender", font->descender);
  add_measure(info, "capHeight", rcv_height_or_top(draft, metadata->cap_height, 'H'));
  add_measure(info, "xHeight", rcv_height_or_top(draft, metadata->x_height, 'x'));
  rcv_plist_number(info, "italicAngle", metadata->italic_angle);
  rcv_plist_number(info, "openTypeHheaAscender", rcv_round(font->ascender));
  rcv_plist_number(info, "openTypeHheaDescender", rcv_round(font->descender));
  rcv_plist_number(info, "openTypeHheaLineGap", rcv_round(font->line_gap));
  rcv_plist_number(info, "openTypeOS2WeightClass", metadata->weight_class);
  rcv_plist_number(info, "openTypeOS2WidthClass", metadata->width_class);
  add_bits(info, "openTypeOS2Type", metadata->embedding_flags & EMBEDDING_BITS);
  rcv_plist_boolean(info, "postscriptIsFixedPitch", metadata->is_fixed_pitch);
  rcv_plist_number(info, "postscriptUnderlinePosition",
                   metadata->underline_top - metadata->underline_thickness / 2);
  rcv_plist_number(info, "postscriptUnderlineThickness", metadata->underline_thickness);
}

static void add_os2(rcv_bytes table, hb_font_t *shaper, rcv_plist *info) {
  static const struct {
    const char *key;
    size_t offset;
    hb_ot_metrics_tag_t variation;
  } metrics[] = {
      {"openTypeOS2TypoAscender", TYPO_METRICS, HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER},
      {"openTypeOS2TypoDescender", TYPO_METRICS + 2, HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER},
      {"openTypeOS2TypoLineGap", TYPO_METRICS + 4, HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP},
      {"openTypeOS2WinAscent", WINDOWS_METRICS, HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_ASCENT},
      {"openTypeOS2WinDescent", WINDOWS_METRICS + 2,
       HB_OT_METRICS_TAG_HORIZONTAL_CLIPPING_DESCENT}};
  rcv_reader os2 = {table, false};
  for (size_t i = 0; i < RCV_COUNT_OF(metrics); i++) {
    const double change = hb_ot_metrics_get_variation(shaper, metrics[i].variation);
    const double value = rcv_round(rcv_read_i16(&os2, metrics[i].offset) + change);
    rcv_plist_number(info, metrics[i].key,
                     metrics[i].offset < WINDOWS_METRICS ? value : fabs(value));
  }
  add_bits(info, "openTypeOS2Selection", rcv_read_u16(&os2, SELECTION) & SELECTION_BITS);
  if (table.data[VENDOR] != 0)
    add_text(info, "openTypeOS2VendorID", rcv_tag_name(rcv_read_u32(&os2, VENDOR)).text);
  rcv_plist_open(info, "openTypeOS2Panose", RCV_PLIST_ARRAY);
  for (size_t i = 0; i < PANOSE_SIZE; i++)
    rcv_plist_number(info, NULL, rcv_read_u8(&os2, PANOSE + i));
  rcv_plist_close(info);
}

/* UFO takes the first of a list of widths for the standard one; `first` is 0 for other lists. */
static void add_hint_values(rcv_plist *info, const char *key, const rcv_hint_values *list,
                            double first) {
  if (list->count == 0 && first == 0) return;
  rcv_plist_open(info, key, RCV_PLIST_ARRAY);
  if (first != 0) rcv_plist_number(info, NULL, first);
  for (size_t i = 0; i < list->count; i++)
    if (first == 0 || list->values[i] != first) rcv_plist_number(info, NULL, list->values[i]);
  rcv_plist_close(info);
}

static void add_hints(const rcv_font_hints *hints, rcv_plist *info) {
  add_hint_values(info, "postscriptBlueValues", &hints->blue_values, 0);
  add_hint_values(info, "postscriptOtherBlues", &hints->other_blues, 0);
  add_hint_values(info, "postscriptStemSnapH", &hints->stem_snap_h, hints->std_hw);
  add_hint_values(info, "postscriptStemSnapV", &hints->stem_snap_v, hints->std_vw);
  rcv_plist_number(info, "postscriptBlueScale", hints->blue_scale);
  rcv_plist_number(info, "postscriptBlueShift", hints->blue_shift);
  rcv_plist_number(info, "postscriptBlueFuzz", hints->blue_fuzz);
}

/* Zones and widths outlive editing, and a glyph's stems do not; so only the first are written. */
rcv_status rcv_ufo_add_font_info(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  rcv_font *font = draft->source;
  hb_font_t *shaper;
  RCV_TRY(rcv_font_shaper(font, &shaper, error));
  const rcv_bytes os2 = rcv_font_table(font, RCV_TAG('O', 'S', '/', '2'));
  rcv_plist info = rcv_plist_start(RCV_PLIST_DICTIONARY);
  add_names(font, &info);
  add_metrics(draft, &info);
  if (os2.size >= OS2_VERSION_0_SIZE) add_os2(os2, shaper, &info);
  if (draft->hints) add_hints(draft->hints, &info);
  rcv_plist_finish(&info, "fontinfo.plist", output);
  return RCV_OK;
}
