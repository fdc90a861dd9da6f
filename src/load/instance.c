/* The names and style of a variable font's instance, as a static font would carry them. PostScript
 * names follow Adobe's technical note 5902. */
#include "load/face.h"
#include "load/font_limits.h"
#include "load/name_ids.h"
#include "load/style_names.h"
#include "load/style_values.h"

#include <string.h>

enum {
  BOLD_WEIGHT = 700,
  MAX_WEIGHT = 1000,
  MAX_POSTSCRIPT_NAME = 63,
  HASH_LENGTH = 9, /* "-" and eight digits */
  VALUE_PLACES = 5 /* enough to tell 16.16 numbers apart */
};

static const rcv_font_axis *find_axis(const rcv_font *font, const char *tag) {
  for (uint32_t i = 0; i < font->info.axis_count; i++)
    if (strcmp(font->axes[i].tag, tag) == 0) return &font->axes[i];
  return NULL;
}

static uint16_t nearest_width_class(double percent) {
  static const double class_percents[] = {50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};
  uint16_t width = 1;
  while (width < RCV_COUNT_OF(class_percents) &&
         percent > (class_percents[width - 1] + class_percents[width]) / 2)
    width++;
  return width;
}

static void set_style(rcv_font *font) {
  rcv_font_metadata *metadata = &font->metadata;
  const rcv_font_axis *weight = find_axis(font, "wght"), *width = find_axis(font, "wdth");
  const rcv_font_axis *slant = find_axis(font, "slnt"), *italic = find_axis(font, "ital");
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
static void set_style_by_name(rcv_font *font, const char *style) {
  for (uint32_t i = 0; i < font->info.instance_count; i++)
    if (rcv_style_is_bold(font->instances[i].name)) font->metadata.is_bold = false;
  font->metadata.is_bold |= rcv_style_is_bold(style);
  font->metadata.is_italic |= rcv_style_is_italic(style);
}

static void add_word(rcv_buffer *name, const char *word) {
  if (name->size > 0 && *word) rcv_buffer_u8(name, ' ');
  rcv_buffer_text(name, word);
}

/* Fills `words` with STAT's values for the position, in their order, if it has one for each axis.
 */
static size_t find_style_words(const rcv_font *font, rcv_style_value words[RCV_MAX_AXES]) {
  rcv_style_values values = rcv_style_values_open(font);
  uint64_t named_axes = 0;
  size_t count = 0;
  for (size_t i = 0; i < values.count; i++) {
    const rcv_style_value value = rcv_style_value_read(&values, i);
    if (!value.applies || !value.exact_axes || (value.exact_axes & named_axes)) continue;
    named_axes |= value.exact_axes;
    if (value.is_elidable) continue;
    size_t place = count++;
    for (; place > 0 && words[place - 1].order > value.order; place--)
      words[place] = words[place - 1];
    words[place] = value;
  }
  const bool is_complete = (uint32_t)__builtin_popcountll(named_axes) == font->info.axis_count;
  return is_complete && !values.table.failed ? count : 0;
}

/* The name that the font gives its position, or "". */
static const char *find_style_name(rcv_font *font) {
  if (font->instance) return font->instance->name;
  rcv_style_value words[RCV_MAX_AXES];
  const size_t count = find_style_words(font, words);
  rcv_buffer text = {0};
  for (size_t i = 0; i < count; i++) add_word(&text, rcv_font_name_text(font, words[i].name_id));
  const char *name = rcv_font_keep_text(font, &text);
  if (*name && font->metadata.is_italic && !rcv_style_is_italic(name))
    name = rcv_font_join_text(font, name, " ", "Italic");
  for (uint32_t i = 0; i < font->info.instance_count; i++)
    if (strcmp(font->instances[i].name, name) == 0) return "";
  return name;
}

static void add_alphanumerics(rcv_buffer *name, const char *text) {
  for (; *text; text++)
    if ((*text >= '0' && *text <= '9') || ((*text | 0x20) >= 'a' && (*text | 0x20) <= 'z'))
      rcv_buffer_u8(name, (uint8_t)*text);
}

/* Cutting a long name short could give two instances one name, so it ends in a hash instead. */
static void shorten(rcv_buffer *name) {
  if (name->size <= MAX_POSTSCRIPT_NAME) return;
  uint32_t hash = 0;
  for (size_t i = 0; i < name->size; i++) hash = hash * 31 + name->data[i];
  name->size = MAX_POSTSCRIPT_NAME - HASH_LENGTH;
  rcv_buffer_printf(name, "-%08X", hash);
}

static const char *make_postscript_name(rcv_font *font, const char *style) {
  const char *given =
      font->instance ? rcv_font_postscript_text(font, font->instance->postscript_name) : "";
  if (*given) return given;
  rcv_buffer name = {0};
  add_alphanumerics(&name, rcv_font_name_text(font, RCV_NAME_VARIATIONS_PREFIX));
  if (name.size == 0) add_alphanumerics(&name, font->info.family_name);
  if (name.size == 0) rcv_buffer_text(&name, "Untitled");
  const size_t family_length = name.size;
  rcv_buffer_u8(&name, '-');
  add_alphanumerics(&name, style);
  const bool has_style = name.size > family_length + 1;
  if (!has_style) name.size = family_length;
  for (uint32_t i = 0; !has_style && i < font->info.axis_count; i++) {
    if (font->axes[i].value == font->axes[i].default_value) continue;
    rcv_buffer_u8(&name, '_');
    rcv_buffer_decimal(&name, font->axes[i].value, VALUE_PLACES);
    add_alphanumerics(&name, font->axes[i].tag);
  }
  shorten(&name);
  return rcv_font_keep_text(font, &name);
}

/* Such as "wght650 wdth80 Italic". */
static const char *make_style_name(rcv_font *font) {
  rcv_buffer name = {0};
  for (uint32_t i = 0; i < font->info.axis_count; i++) {
    if (font->axes[i].value == font->axes[i].default_value) continue;
    add_word(&name, font->axes[i].tag);
    rcv_buffer_decimal(&name, font->axes[i].value, VALUE_PLACES);
  }
  if (font->metadata.is_italic) add_word(&name, "Italic");
  if (name.size == 0) add_word(&name, "Regular");
  return rcv_font_keep_text(font, &name);
}

void rcv_font_describe_instance(rcv_font *font) {
  if (!font->position) return;
  set_style(font);
  const char *style = find_style_name(font);
  if (*style) set_style_by_name(font, style);
  font->info.style_name = *style ? style : make_style_name(font);
  font->info.postscript_name = make_postscript_name(font, style);
  font->metadata.full_name =
      rcv_font_join_text(font, font->info.family_name, " ", font->info.style_name);
}
