#include "preview/captions.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"
#include "diff/difference.h"

#define SMALLEST_SHARE 0.85 /* of its size, to which a label shrinks before it is cut */

enum { LAST_LATIN_LETTER = 0x17F, AXIS_PLACES = 2 };

void rcv_caption_add(rcv_caption *caption, const char *format, ...) {
  const size_t used = strlen(caption->text);
  va_list arguments;
  va_start(arguments, format);
  if (vsnprintf(caption->text + used, sizeof caption->text - used, format, arguments) < 0)
    caption->text[used] = '\0';
  va_end(arguments);
}

void rcv_caption_add_number(rcv_caption *caption, double value, int places) {
  const double unit = pow(10, places), scaled = round(fabs(value) * unit);
  /* With no decimals, printf writes nothing that depends on the locale. */
  rcv_caption_add(caption, "%s%.0f", value < 0 && scaled > 0 ? "−" : "", floor(scaled / unit));
  double fraction = fmod(scaled, unit);
  if (!(fraction > 0)) return;
  for (; fmod(fraction, 10) == 0; places--) fraction /= 10;
  rcv_caption_add(caption, ".%0*.0f", places, fraction);
}

void rcv_caption_add_count(rcv_caption *caption, size_t count, const char *noun) {
  rcv_caption_add(caption, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static bool is_latin(const char *text) {
  for (size_t left = strlen(text); left > 0;) {
    uint32_t code_point;
    const size_t length = rcv_utf8_decode(text, left, &code_point);
    if (length == 0 || code_point < ' ' || code_point > LAST_LATIN_LETTER) return false;
    text += length;
    left -= length;
  }
  return true;
}

rcv_caption rcv_font_caption(const rcv_font *font) {
  const rcv_font_info *info = rcv_font_get_info(font);
  rcv_caption caption = {0};
  if (*info->family_name && is_latin(info->family_name) && is_latin(info->style_name))
    rcv_caption_add(&caption, "%s %s", info->family_name, info->style_name);
  else
    rcv_caption_add(&caption, "%s", info->postscript_name);
  const rcv_font_axis *axis;
  for (uint32_t i = 0; (axis = rcv_font_get_axis(font, i)); i++) {
    if (axis->value == axis->default_value) continue;
    rcv_caption_add(&caption, ", %s ", axis->tag);
    rcv_caption_add_number(&caption, axis->value, AXIS_PLACES);
  }
  return caption;
}

rcv_caption rcv_describe_glyph_diff(const rcv_glyph_diff *glyph, int places) {
  rcv_caption text = {0};
  if (!rcv_glyph_diff_has(glyph, 0) || !rcv_glyph_diff_has(glyph, 1)) {
    rcv_caption_add(&text, "only in the %s font",
                    rcv_glyph_diff_has(glyph, 0) ? "first" : "second");
    return text;
  }
  if (isinf(glyph->distance)) {
    rcv_caption_add(&text, "blank in one font");
  } else {
    rcv_caption_add(&text, "distance ");
    rcv_caption_add_number(&text, glyph->distance, places);
    if (glyph->fill_differs && !glyph->outline_differs) rcv_caption_add(&text, "  ·  fill differs");
  }
  const bool gap_shows = fabs(glyph->advances[0] - glyph->advances[1]) >= pow(10, -places);
  for (size_t i = 0; i < 2 && gap_shows; i++) {
    rcv_caption_add(&text, "%s", i == 0 ? "  ·  advance " : " against ");
    rcv_caption_add_number(&text, glyph->advances[i], places);
  }
  return text;
}

static bool continues_character(char byte) { return ((unsigned char)byte & 0xC0) == 0x80; }

/* At most `kept` bytes of the text, which is longer. Names differ at their ends, so both stay. */
static rcv_caption without_middle(const char *text, size_t kept) {
  size_t head = (kept + 1) / 2;
  const char *tail = text + strlen(text) - kept / 2;
  while (head > 0 && continues_character(text[head])) head--;
  while (continues_character(*tail)) tail++;
  rcv_caption caption = {0};
  rcv_caption_add(&caption, "%.*s…%s", (int)head, text, tail);
  return caption;
}

double rcv_scene_fitted_label(rcv_scene *scene, rcv_point at, const char *text,
                              rcv_label_style style, double room) {
  double width = rcv_scene_label_width(scene, text, style.size);
  if (width > room) {
    style.size *= SMALLEST_SHARE;
    width *= SMALLEST_SHARE;
  }
  if (width <= room) return rcv_scene_label(scene, at, text, style);
  size_t kept = (size_t)((double)strlen(text) * rcv_max(room, 0) / width);
  rcv_caption cut = without_middle(text, kept);
  while (kept > 0 && rcv_scene_label_width(scene, cut.text, style.size) > room)
    cut = without_middle(text, --kept);
  return rcv_scene_label(scene, at, cut.text, style);
}
