#include "load/postscript/matrix.h"

#include <string.h>

#include "base/decimal.h"

/* Beyond these, in ems for each unit, no font is meant and products could overflow. */
static const double smallest_scale = 1e-6, largest_entry = 1e3;

bool rcv_make_matrix(const double entries[RCV_MATRIX_ENTRIES], double unit, rcv_transform *matrix) {
  if (!(fabs(entries[3]) >= smallest_scale)) return false;
  for (size_t i = 0; i < RCV_MATRIX_ENTRIES; i++)
    if (!(fabs(entries[i]) <= largest_entry)) return false;
  *matrix = (rcv_transform){.xx = entries[0] / unit,
                            .yx = entries[1] / unit,
                            .xy = entries[2] / unit,
                            .yy = entries[3] / unit,
                            .shift = {entries[4] / unit, entries[5] / unit}};
  return true;
}

double rcv_parse_real(const char *text, size_t length) {
  size_t digits = 0;
  while (digits < length && text[digits] != 'e' && text[digits] != 'E') digits++;
  double value, exponent = 0;
  if (!rcv_parse_decimal(text, digits, &value) ||
      (digits < length && !rcv_parse_decimal(text + digits + 1, length - digits - 1, &exponent)))
    return NAN;
  return exponent < 0 ? value / pow(10, -exponent) : value * pow(10, exponent);
}

const char *rcv_type1_find_value(const char *at, const char *end, const char *key) {
  const size_t length = strlen(key);
  for (; (size_t)(end - at) > length; at++) {
    if (memcmp(at, key, length) != 0 || !strchr(" \t\r\n([{", at[length])) continue;
    for (at += length; at < end && (*at == ' ' || *at == '\t');) at++;
    return at;
  }
  return end;
}

size_t rcv_parse_postscript_array(const char *text, const char *end, double *values,
                                  size_t max_count) {
  size_t count = 0;
  for (; count < max_count; count++) {
    while (text < end && (*text <= ' ' || *text == '[' || *text == '{')) text++;
    const char *start = text;
    while (text != end && *text > ' ' && *text != ']' && *text != '}') text++;
    values[count] = rcv_parse_real(start, (size_t)(text - start));
    if (isnan(values[count])) break;
  }
  return count;
}
