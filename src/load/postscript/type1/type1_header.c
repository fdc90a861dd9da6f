#include "load/postscript/type1/type1_header.h"

#include <string.h>

#include "base/decimal.h"
#include "load/postscript/matrix.h"
#include "load/postscript/type1/type1_font.h"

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
static const char *read_string(rcv_names *names, const char *at, const char *end) {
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
  return rcv_names_from_legacy(names, rcv_names_keep(names, &bytes));
}

const char *rcv_type1_string(rcv_names *names, const char *text) {
  return text ? read_string(names, text, text + strlen(text)) : "";
}

bool rcv_type1_italic_angle(rcv_bytes file, double *degrees) {
  const char *end = rcv_type1_clear_text_end(file);
  const char *angle = rcv_type1_find_value((const char *)file.data, end, "/ItalicAngle");
  size_t length = 0;
  while (angle + length < end && angle[length] > ' ') length++;
  return rcv_parse_decimal(angle, length, degrees);
}

const char *rcv_type1_copyright(rcv_names *names, rcv_bytes file) {
  const char *end = rcv_type1_clear_text_end(file);
  const char *value = rcv_type1_find_value((const char *)file.data, end, "/Copyright");
  return value < end && *value == '(' ? read_string(names, value + 1, end) : "";
}
