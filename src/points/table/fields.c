#include "points/table/fields.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_DIGITS = 400, MAX_EXPONENT = 99999, EXPONENT_DIGITS = 6, GROUP_DIGITS = 3 };

static bool starts_with(const char *at, const char *end, const char *text) {
  const size_t length = strlen(text);
  return (size_t)(end - at) >= length && memcmp(at, text, length) == 0;
}

/* The length of the blank at `at`, or 0. DOS ends a file with Ctrl-Z. */
static size_t blank_length(const char *at, const char *end) {
  if (at == end) return 0;
  if (*at == ' ' || *at == '\t' || *at == '\f' || *at == '\x1A') return 1;
  if ((unsigned char)*at < 0x80) return 0;
  if (starts_with(at, end, "\u00A0")) return 2;
  return starts_with(at, end, "\u202F") || starts_with(at, end, "\u200B") ? 3 : 0;
}

static const char *skip_blanks(const char *at, const char *end) {
  for (size_t length; (length = blank_length(at, end));) at += length;
  return at;
}

rcv_span rcv_span_trim(rcv_span span) {
  span.start = skip_blanks(span.start, span.end);
  for (size_t length = 1; length <= 3 && length <= (size_t)(span.end - span.start); length++)
    if (blank_length(span.end - length, span.end) == length) {
      span.end -= length;
      length = 0;
    }
  return span;
}

char rcv_find_separator(rcv_span line) {
  line = rcv_span_trim(line);
  bool is_quoted = false, has_tab = false, has_comma = false, has_gap = false,
       has_loose_comma = false;
  for (const char *at = line.start; at < line.end; at++) {
    is_quoted ^= *at == '"';
    if (is_quoted) continue;
    if (*at == ';') return ';';
    const bool follows_digit = at > line.start && rcv_is_digit(at[-1]);
    has_tab |= *at == '\t';
    has_comma |= *at == ',';
    has_gap |= *at == ' ';
    has_loose_comma |= *at == ',' && !(follows_digit && at + 1 < line.end && rcv_is_digit(at[1]));
  }
  /* In "1,5 2,5" the commas are decimal; in "1, 5" they are not. */
  if (has_loose_comma) return ',';
  if (has_tab) return '\t';
  return has_comma && !has_gap ? ',' : ' ';
}

static rcv_span unwrap(rcv_span field) {
  field = rcv_span_trim(field);
  if (field.end - field.start < 2 || field.start[0] != '"' || field.end[-1] != '"') return field;
  return rcv_span_trim((rcv_span){field.start + 1, field.end - 1});
}

void rcv_split_fields(rcv_span line, char separator, rcv_fields *fields) {
  fields->count = 0;
  fields->has_more = false;
  const char *at = line.start;
  for (size_t index = 0; at < line.end; index++) {
    if (separator == ' ') at = skip_blanks(at, line.end);
    const char *start = at;
    for (bool is_quoted = false; at < line.end; at++) {
      is_quoted ^= *at == '"';
      if (!is_quoted && (*at == separator || (separator == ' ' && *at == '\t'))) break;
    }
    const rcv_span field = unwrap((rcv_span){start, at});
    if (at < line.end) at++;
    if (index < RCV_MAX_FIELDS) fields->items[index] = field;
    if (rcv_span_is_empty(field)) continue;
    fields->has_more = index >= RCV_MAX_FIELDS;
    if (fields->has_more) return;
    fields->count = index + 1;
  }
}

/* Skips a sign, the typographic minus too, and says whether it was negative. */
static bool take_sign(rcv_span *text) {
  const bool is_typographic = starts_with(text->start, text->end, "\u2212");
  const bool is_negative = is_typographic || starts_with(text->start, text->end, "-");
  text->start += is_typographic ? 3 : is_negative || starts_with(text->start, text->end, "+");
  return is_negative;
}

/* Reads all of `text` as an exponent, which may be empty. Fortran writes D for E. */
static bool read_exponent(rcv_span text, int *exponent) {
  *exponent = 0;
  if (rcv_span_is_empty(text)) return true;
  if (!strchr("eEdD", *text.start++)) return false;
  const bool is_negative = take_sign(&text);
  for (const char *at = text.start; at < text.end; at++) {
    if (!rcv_is_digit(*at)) return false;
    *exponent = *exponent < MAX_EXPONENT / 10 ? *exponent * 10 + (*at - '0') : MAX_EXPONENT;
  }
  if (is_negative) *exponent = -*exponent;
  return !rcv_span_is_empty(text);
}

/* strtod gets whole digits and an exponent, so that the locale's decimal mark never matters. */
static double scaled_digits(char *digits, size_t count, int exponent) {
  digits[count++] = 'e';
  digits[count++] = exponent < 0 ? '-' : '+';
  digits[count + EXPONENT_DIGITS] = '\0';
  for (size_t i = EXPONENT_DIGITS; i-- > 0; exponent /= 10)
    digits[count + i] = (char)('0' + abs(exponent % 10));
  return strtod(digits, NULL);
}

bool rcv_read_number(rcv_span field, rcv_table_number *number) {
  char digits[MAX_DIGITS + EXPONENT_DIGITS + 3];
  const bool is_negative = take_sign(&field);
  int count = 0, decimals = 0, exponent;
  number->mark = 0;
  for (; field.start < field.end && count < MAX_DIGITS; field.start++) {
    const char c = *field.start;
    if (rcv_is_digit(c)) {
      digits[count++] = c;
      decimals += number->mark != 0;
    } else if ((c == '.' || c == ',') && !number->mark) {
      number->mark = c;
    } else {
      break;
    }
  }
  if (count == 0 || !read_exponent(field, &exponent)) return false;
  number->may_group = decimals == GROUP_DIGITS && count > decimals && count <= 2 * GROUP_DIGITS &&
                      digits[0] != '0' && rcv_span_is_empty(field);
  const double magnitude = scaled_digits(digits, (size_t)count, exponent - decimals);
  number->value = is_negative ? -magnitude : magnitude;
  return true;
}
