/* What FreeType leaves undone in a Type 1 font's readable part: escapes in strings, the fraction of
 * the italic angle and the copyright. */
#include <string.h>

#include "base/decimal.h"
#include "load/face.h"
#include "load/postscript/type1_font.h"

enum { OCTAL_DIGITS = 3 };

static bool is_octal(char c) { return c >= '0' && c <= '7'; }

/* Reads what follows a backslash. */
static const char *add_escaped(rcv_buffer *text, const char *at, const char *end) {
  unsigned code = 0;
  const char *start = at;
  while (at < end && at - start < OCTAL_DIGITS && is_octal(*at))
    code = 8 * code + (unsigned)(*at++ - '0');
  if (at > start)
    rcv_buffer_u8(text, (uint8_t)code);
  else if (*at++ != '\n' && *start != '\r')
    rcv_buffer_u8(text, (uint8_t)(*start == 'n' ? '\n' : strchr("rtbf", *start) ? ' ' : *start));
  return at;
}

/* The string stops at `end` or at its closing parenthesis. */
static const char *read_string(rcv_font *font, const char *at, const char *end) {
  rcv_buffer bytes = {0};
  for (int depth = 0; at < end;) {
    const char next = *at++;
    depth += (next == '(') - (next == ')');
    if (depth < 0) break;
    if (next == '\\' && at < end)
      at = add_escaped(&bytes, at, end);
    else
      rcv_buffer_u8(&bytes, (uint8_t)next);
  }
  return rcv_font_legacy_text(font, rcv_font_keep_text(font, &bytes));
}

const char *rcv_font_dictionary_text(rcv_font *font, const char *text) {
  if (font->info.kind != RCV_FONT_TYPE1 || !text) return rcv_font_legacy_text(font, text);
  return read_string(font, text, text + strlen(text));
}

void rcv_font_read_type1_header(rcv_font *font) {
  rcv_font_metadata *metadata = &font->metadata;
  const char *start = (const char *)font->unpacked.data;
  const char *end = rcv_type1_clear_text_end(font->unpacked);

  const char *angle = rcv_type1_find_value(start, end, "/ItalicAngle");
  size_t length = 0;
  while (angle + length < end && angle[length] > ' ') length++;
  double degrees;
  if (rcv_parse_decimal(angle, length, &degrees) && fabs(degrees - metadata->italic_angle) < 1)
    metadata->italic_angle = degrees;

  const char *value = rcv_type1_find_value(start, end, "/Copyright");
  const char *copyright = value < end && *value == '(' ? read_string(font, value + 1, end) : "";
  /* Beside a copyright, the notice is by custom about trademarks. */
  if (!*copyright || strcmp(copyright, metadata->copyright) == 0) return;
  metadata->trademark = metadata->copyright;
  metadata->copyright = copyright;
}
