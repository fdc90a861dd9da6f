#include "load/variation/instance_style.h"

#include "curve/point.h"
#include "load/names/metadata.h"
#include "load/names/style_names.h"
#include "load/variation/instance_names.h"
#include "load/variation/style_values.h"
#include "spec/name_ids.h"
#include "spec/tags.h"

enum { BOLD_WEIGHT = 700, MAX_WEIGHT = 1000 };
enum { MAX_MENU_NAME = 31 }; /* UTF-16 units: Windows' LF_FACESIZE, less the terminator */

static const rcv_font_axis *find_axis(const rcv_variation *variation, const char *tag) {
  const int index = rcv_design_space_find_axis(&variation->space, rcv_tag_from_text(tag));
  return index < 0 ? NULL : &variation->axes[index];
}

static uint16_t nearest_width_class(double percent) {
  static const double class_percents[] = {50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};
  uint16_t width = 1;
  while (width < RCV_COUNT_OF(class_percents) &&
         percent > (class_percents[width - 1] + class_percents[width]) / 2)
    width++;
  return width;
}

static void set_style(const rcv_variation *variation, rcv_font_metadata *metadata) {
  const rcv_font_axis *weight = find_axis(variation, "wght"), *width = find_axis(variation, "wdth");
  const rcv_font_axis *slant = find_axis(variation, "slnt"), *italic = find_axis(variation, "ital");
  if (weight) {
    metadata->weight_class = (uint16_t)rcv_round(rcv_max(1, rcv_min(MAX_WEIGHT, weight->value)));
    metadata->weight_name = rcv_weight_name(metadata->weight_class);
    metadata->is_bold = metadata->weight_class == BOLD_WEIGHT;
  }
  if (width) metadata->width_class = nearest_width_class(width->value);
  if (slant) metadata->italic_angle = rcv_max(-90, rcv_min(90, slant->value));
  if (slant || italic)
    metadata->is_italic = (slant && slant->value != 0) || (italic && italic->value >= 0.5);
}

/* Not every family has its bold at 700. */
static void set_style_by_name(const rcv_variation *variation, const char *style,
                              rcv_font_metadata *metadata) {
  if (variation->has_bold_instance) metadata->is_bold = false;
  metadata->is_bold |= rcv_style_is_bold(style);
  metadata->is_italic |= rcv_style_is_italic(style);
}

typedef struct style_word {
  uint16_t name_id, ordering;
} style_word;

/* Fills `words` with STAT's names for the position, in their order, if it has one for each axis. */
static size_t find_style_words(const rcv_variation *variation, rcv_bytes stat,
                               style_word words[RCV_MAX_AXES]) {
  rcv_style_values values = rcv_style_values_open(stat);
  uint64_t named_axes = 0;
  size_t count = 0;
  for (size_t i = 0; i < values.count; i++) {
    rcv_style_value value;
    rcv_style_value_read(&values, i, &value);
    const rcv_style_match match =
        rcv_style_value_match(&value, &variation->space, variation->coordinates);
    if (!match.applies || !match.exact_axes || (match.exact_axes & named_axes)) continue;
    named_axes |= match.exact_axes;
    if (value.is_elidable) continue;
    size_t place = count++;
    for (; place > 0 && words[place - 1].ordering > match.ordering; place--)
      words[place] = words[place - 1];
    words[place] = (style_word){value.name_id, match.ordering};
  }
  const bool is_complete =
      (uint32_t)__builtin_popcountll(named_axes) == variation->space.axis_count;
  return is_complete && !values.table.failed ? count : 0;
}

typedef struct instance_describer {
  const rcv_variation *variation;
  rcv_names *names;
  rcv_font_info *info;
  rcv_font_metadata *metadata;
} instance_describer;

/* The name that the font gives its position, or "". */
static const char *find_style_name(const instance_describer *font, rcv_bytes stat) {
  const rcv_variation *variation = font->variation;
  if (variation->instance) return variation->instance->name;
  style_word words[RCV_MAX_AXES];
  const size_t count = find_style_words(variation, stat, words);
  rcv_buffer text = {0};
  for (size_t i = 0; i < count; i++)
    rcv_add_name_word(&text, rcv_names_find(font->names, words[i].name_id));
  const char *name = rcv_names_keep(font->names, &text);
  if (*name && font->metadata->is_italic && !rcv_style_is_italic(name))
    name = rcv_names_join(font->names, name, " ", "Italic");
  return rcv_style_name_is_taken(variation, name) ? "" : name;
}

/* Such as "wght650 wdth80 Italic". */
static const char *make_style_name(const instance_describer *font) {
  rcv_buffer name = {0};
  rcv_add_coordinate_words(&name, font->variation, font->variation->coordinates, NULL);
  if (font->metadata->is_italic) rcv_add_name_word(&name, "Italic");
  if (name.size == 0) rcv_add_name_word(&name, "Regular");
  return rcv_names_keep(font->names, &name);
}

static const char *make_postscript_name(const instance_describer *font, const char *style) {
  const char *given =
      rcv_names_to_postscript(font->names, rcv_given_postscript_name(font->variation));
  if (*given) return given;
  rcv_buffer name = {0};
  rcv_add_postscript_name(&name, font->variation,
                          rcv_names_find(font->names, RCV_NAME_VARIATIONS_PREFIX),
                          font->info->family_name, style);
  return rcv_names_keep(font->names, &name);
}

/* A character of four bytes takes two units, and continuation bytes take none. */
static size_t count_utf16_units(const char *utf8) {
  size_t count = 0;
  for (const uint8_t *at = (const uint8_t *)utf8; *at; at++)
    count += *at >= 0xF0 ? 2 : (*at & 0xC0) != 0x80;
  return count;
}

static void note_long_family(const instance_describer *font, rcv_notes *notes) {
  rcv_buffer text = {0};
  rcv_linked_family(font->info, font->metadata->is_bold, font->metadata->is_italic, &text);
  const char *family = rcv_names_keep(font->names, &text);
  if (count_utf16_units(family) > MAX_MENU_NAME)
    RCV_NOTE(notes, RCV_NOTE_GENERAL,
             "the family name '%s' is longer than %d characters, so some Windows programs will "
             "cut it short or not find the font",
             family, MAX_MENU_NAME);
}

void rcv_describe_instance(rcv_description *description, const rcv_variation *variation,
                           rcv_bytes stat, rcv_names *names, rcv_notes *notes) {
  rcv_font_info *info = &description->info;
  rcv_font_metadata *metadata = &description->metadata;
  const instance_describer font = {variation, names, info, metadata};
  set_style(variation, metadata);
  const char *style = find_style_name(&font, stat);
  if (*style) set_style_by_name(variation, style, metadata);
  info->style_name = *style ? style : make_style_name(&font);
  info->postscript_name = make_postscript_name(&font, style);
  metadata->full_name = rcv_names_join(names, info->family_name, " ", info->style_name);
  note_long_family(&font, notes);
}

/* PANOSE counts from 2, very light, through 5, book, and 8, bold, to 11, extra black. */
void rcv_vary_panose(const rcv_variation *variation, uint16_t weight_class,
                     uint8_t panose[RCV_PANOSE_SIZE]) {
  enum { FAMILY_KIND = 0, WEIGHT = 2, LATIN_TEXT = 2, LATIN_DECORATIVE = 4, VERY_LIGHT = 2 };
  const rcv_font_axis *weight = find_axis(variation, "wght");
  /* The designer's digit stands at the default, and only the three Latin kinds have a weight. */
  if (!weight || weight->value == weight->default_value || panose[FAMILY_KIND] < LATIN_TEXT ||
      panose[FAMILY_KIND] > LATIN_DECORATIVE)
    return;
  panose[WEIGHT] = (uint8_t)rcv_max(VERY_LIGHT, 1 + rcv_round(weight_class / 100.0));
}
