#include "load/matrix.h"

#include "load/decimal.h"
#include "load/type1_code.h"

enum { ENTRY_COUNT = 6, LONGEST_REAL = 64 };
enum { ESCAPE = 12, FONT_MATRIX = 7, SHORT = 28, LONG = 29, REAL = 30 };

/* Beyond these, in ems for each unit, no font is meant and products could overflow. */
static const double smallest_scale = 1e-6, largest_entry = 1e3;

static void adopt(const double entries[ENTRY_COUNT], rcv_transform *matrix) {
  const double scale = fabs(entries[3]);
  for (size_t i = 0; i < ENTRY_COUNT; i++)
    if (!(fabs(entries[i]) <= largest_entry && scale >= smallest_scale)) return;
  *matrix = (rcv_transform){.xx = entries[0] / scale,
                            .yx = entries[1] / scale,
                            .xy = entries[2] / scale,
                            .yy = entries[3] / scale,
                            .shift = {entries[4] / scale, entries[5] / scale}};
}

/* NAN if it is no number. */
static double parse_real(const char *text, size_t length) {
  size_t digits = 0;
  while (digits < length && text[digits] != 'e' && text[digits] != 'E') digits++;
  double value, exponent = 0;
  if (!rcv_parse_decimal(text, digits, &value) ||
      (digits < length && !rcv_parse_decimal(text + digits + 1, length - digits - 1, &exponent)))
    return NAN;
  return exponent < 0 ? value / pow(10, -exponent) : value * pow(10, exponent);
}

void rcv_read_postscript_matrix(const char *text, const char *end, rcv_transform *matrix) {
  double entries[ENTRY_COUNT];
  for (size_t i = 0; i < ENTRY_COUNT; i++) {
    while (text < end && (*text <= ' ' || *text == '[')) text++;
    const char *start = text;
    while (text<end && * text> ' ' && *text != ']') text++;
    entries[i] = parse_real(start, (size_t)(text - start));
  }
  adopt(entries, matrix);
}

static double read_real(rcv_reader *cff, size_t *at) {
  enum { NEGATIVE_EXPONENT = 12, END = 15 };
  static const char spellings[] = "0123456789.EE?-";
  char text[LONGEST_REAL + 1];
  size_t length = 0;
  for (size_t half = 0; length < LONGEST_REAL && !cff->failed; half++) {
    const int nibble = rcv_read_u8(cff, *at + half / 2) >> (half % 2 ? 0 : 4) & 15;
    if (nibble == END) {
      *at += half / 2 + 1;
      return parse_real(text, length);
    }
    text[length++] = spellings[nibble];
    if (nibble == NEGATIVE_EXPONENT) text[length++] = '-';
  }
  cff->failed = true;
  return NAN;
}

static double read_operand(rcv_reader *cff, size_t *at, int first) {
  if (first == REAL) return read_real(cff, at);
  if (first == SHORT) return rcv_read_i16(cff, (*at += 2) - 2);
  if (first == LONG) return (int32_t)rcv_read_u32(cff, (*at += 4) - 4);
  return rcv_read_short_operand(cff, at, first);
}

/* Where an item of the INDEX at `index` starts; the one past the last is where the INDEX ends. */
static size_t find_item(rcv_reader *cff, size_t index, size_t item) {
  const size_t count = rcv_read_u16(cff, index), size = rcv_read_u8(cff, index + 2);
  uint32_t offset = 0;
  for (size_t i = 0; i < size; i++)
    offset = offset << 8 | rcv_read_u8(cff, index + 3 + item * size + i);
  return index + 2 + (count + 1) * size + offset;
}

void rcv_read_cff_matrix(rcv_bytes bytes, rcv_transform *matrix) {
  rcv_reader cff = {bytes, false};
  const size_t names = rcv_read_u8(&cff, 2);
  const size_t tops = find_item(&cff, names, rcv_read_u16(&cff, names));
  const size_t end = find_item(&cff, tops, 1);
  double operands[ENTRY_COUNT];
  for (size_t at = find_item(&cff, tops, 0), count = 0; at < end && !cff.failed;) {
    const int first = rcv_read_u8(&cff, at++);
    if (first >= SHORT) {
      operands[count++ % ENTRY_COUNT] = read_operand(&cff, &at, first);
      continue;
    }
    if (first == ESCAPE && rcv_read_u8(&cff, at++) == FONT_MATRIX && count == ENTRY_COUNT)
      adopt(operands, matrix);
    count = 0;
  }
}
