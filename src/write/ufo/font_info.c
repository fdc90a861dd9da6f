/* fontinfo.plist. What the source does not say is left out, so that editors use their defaults. */
#include "write/ufo/info_parts.h"

#include "spec/tags.h"
#include "write/numbers.h"
#include "write/ufo/ufo.h"

enum { EMBEDDING_BITS = 0x030F /* those that UFO allows in fsType */, MAX_STEM_SNAPS = 12 };

static void add_measure(rcv_plist *info, const char *key, double value) {
  if (value != 0) rcv_plist_number(info, key, value);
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
  if (rcv_font_table(draft->source, RCV_TAG_HHEA).size == 0) {
    rcv_plist_number(info, "openTypeHheaAscender", rcv_round(font->ascender));
    rcv_plist_number(info, "openTypeHheaDescender", rcv_round(font->descender));
    rcv_plist_number(info, "openTypeHheaLineGap", rcv_round(font->line_gap));
  }
  rcv_plist_number(info, "openTypeOS2WeightClass", metadata->weight_class);
  rcv_plist_number(info, "openTypeOS2WidthClass", metadata->width_class);
  rcv_plist_bits(info, "openTypeOS2Type", (uint32_t[]){metadata->embedding_flags & EMBEDDING_BITS},
                 1);
  rcv_plist_boolean(info, "postscriptIsFixedPitch", metadata->is_fixed_pitch);
  rcv_plist_number(info, "postscriptUnderlinePosition",
                   metadata->underline_top - metadata->underline_thickness / 2);
  rcv_plist_number(info, "postscriptUnderlineThickness", metadata->underline_thickness);
}

/* UFO takes the first of a list of widths for the standard one; `first` is 0 for other lists. */
static void add_hint_values(rcv_plist *info, const char *key, const rcv_hint_values *list,
                            double first) {
  if (list->count == 0 && first == 0) return;
  rcv_plist_open(info, key, RCV_PLIST_ARRAY);
  if (first != 0) rcv_plist_number(info, NULL, first);
  size_t room = first != 0 ? MAX_STEM_SNAPS - 1 : list->count;
  for (size_t i = 0; i < list->count && room > 0; i++) {
    if (first != 0 && list->values[i] == first) continue;
    rcv_plist_number(info, NULL, list->values[i]);
    room--;
  }
  rcv_plist_close(info);
}

static void add_hints(const rcv_font_hints *hints, rcv_plist *info) {
  add_hint_values(info, "postscriptBlueValues", &hints->blue_values, 0);
  add_hint_values(info, "postscriptOtherBlues", &hints->other_blues, 0);
  add_hint_values(info, "postscriptFamilyBlues", &hints->family_blues, 0);
  add_hint_values(info, "postscriptFamilyOtherBlues", &hints->family_other_blues, 0);
  add_hint_values(info, "postscriptStemSnapH", &hints->stem_snap_h, hints->std_hw);
  add_hint_values(info, "postscriptStemSnapV", &hints->stem_snap_v, hints->std_vw);
  rcv_plist_number(info, "postscriptBlueScale", hints->blue_scale);
  rcv_plist_number(info, "postscriptBlueShift", hints->blue_shift);
  rcv_plist_number(info, "postscriptBlueFuzz", hints->blue_fuzz);
  if (hints->force_bold) rcv_plist_boolean(info, "postscriptForceBold", true);
}

/* Only the font's zones and stem widths are written. A glyph's own stems would be wrong as soon
 * as it is edited. */
rcv_status rcv_ufo_add_font_info(const rcv_draft *draft, rcv_output *output, rcv_error *error) {
  rcv_plist info = rcv_plist_start(RCV_PLIST_DICTIONARY);
  rcv_ufo_add_names(draft->source, draft->options->variable, &info, rcv_output_notes(output));
  add_metrics(draft, &info);
  rcv_ufo_add_table_fields(draft->source, &info);
  if (draft->hints) add_hints(draft->hints, &info);
  const rcv_status status = rcv_buffer_status(&info.text, error);
  rcv_plist_finish(&info, "fontinfo.plist", output);
  return status;
}
