#include "load/cff_font.h"

#include "load/cff_keys.h"
#include "load/matrix.h"
#include "load/type1_code.h"
#include "load/type2_code.h"

enum { LONGEST_REAL = 64, MOST_PARTS = 256 };

static const double largest_unit = 1.0 / 16; /* ems */

static double read_real(rcv_reader *cff, size_t *at) {
  enum { NEGATIVE_EXPONENT = 12, END = 15 };
  static const char spellings[] = "0123456789.EE?-";
  char text[LONGEST_REAL + 1];
  size_t length = 0;
  for (size_t half = 0; length < LONGEST_REAL && !cff->failed; half++) {
    const int nibble = rcv_read_u8(cff, *at + half / 2) >> (half % 2 ? 0 : 4) & 15;
    if (nibble == END) {
      *at += half / 2 + 1;
      return rcv_parse_real(text, length);
    }
    text[length++] = spellings[nibble];
    if (nibble == NEGATIVE_EXPONENT) text[length++] = '-';
  }
  cff->failed = true;
  return NAN;
}

static double read_operand(rcv_reader *cff, size_t *at, int first) {
  if (first == RCV_CFF_REAL) return read_real(cff, at);
  if (first == RCV_T2_SHORT) return rcv_read_i16(cff, (*at += 2) - 2);
  if (first == RCV_CFF_LONG) return (int32_t)rcv_read_u32(cff, (*at += 4) - 4);
  return rcv_read_short_operand(cff, at, first);
}

size_t rcv_cff_count(const rcv_cff_font *font, size_t index) {
  return index ? rcv_read_u16(&(rcv_reader){font->bytes, false}, index) : 0;
}

/* Where an item of an INDEX starts; the one past the last is where the INDEX ends. */
static size_t find_item(const rcv_cff_font *font, size_t index, size_t item) {
  rcv_reader cff = {font->bytes, false};
  const size_t count = rcv_cff_count(font, index), size = rcv_read_u8(&cff, index + 2);
  if (count == 0) return index + 2;
  uint32_t offset = 0;
  for (size_t i = 0; i < size; i++)
    offset = offset << 8 | rcv_read_u8(&cff, index + 3 + item * size + i);
  return index + 2 + (count + 1) * size + offset;
}

static size_t after_index(const rcv_cff_font *font, size_t index) {
  return find_item(font, index, rcv_cff_count(font, index));
}

static rcv_bytes slice(const rcv_cff_font *font, size_t start, size_t end) {
  if (start >= end || end > font->bytes.size) return (rcv_bytes){0};
  return (rcv_bytes){font->bytes.data + start, end - start};
}

rcv_bytes rcv_cff_item(const rcv_cff_font *font, size_t index, size_t item) {
  if (item >= rcv_cff_count(font, index)) return (rcv_bytes){0};
  return slice(font, find_item(font, index, item), find_item(font, index, item + 1));
}

/* False unless the key is there, with `wanted` operands. */
static bool find_entry(rcv_bytes dictionary, rcv_cff_key key, double *operands, size_t wanted) {
  rcv_reader reader = {dictionary, false};
  for (size_t at = 0, count = 0; at < dictionary.size && !reader.failed;) {
    int code = rcv_read_u8(&reader, at++);
    if (code >= RCV_T2_SHORT) {
      operands[count++ % wanted] = read_operand(&reader, &at, code);
      continue;
    }
    if (code == RCV_T2_ESCAPE) code = RCV_T2_ESCAPE << 8 | rcv_read_u8(&reader, at++);
    if (code == (int)key && count == wanted) return true;
    count = 0;
  }
  return false;
}

static size_t to_offset(const rcv_cff_font *font, double number) {
  return number > 0 && number <= (double)font->bytes.size ? (size_t)number : 0;
}

static size_t find_offset(const rcv_cff_font *font, rcv_bytes dictionary, rcv_cff_key key) {
  double offset;
  return find_entry(dictionary, key, &offset, 1) ? to_offset(font, offset) : 0;
}

static size_t find_local_subroutines(const rcv_cff_font *font, rcv_bytes dictionary) {
  double size_and_start[2];
  if (!find_entry(dictionary, RCV_CFF_PRIVATE, size_and_start, 2)) return 0;
  const size_t start = to_offset(font, size_and_start[1]);
  const size_t offset = find_offset(
      font, slice(font, start, start + to_offset(font, size_and_start[0])), RCV_CFF_SUBRS);
  return offset ? start + offset : 0;
}

static rcv_transform followed_by(const rcv_transform *first, const rcv_transform *second) {
  return (rcv_transform){.xx = second->xx * first->xx + second->xy * first->yx,
                         .xy = second->xx * first->xy + second->xy * first->yy,
                         .yx = second->yx * first->xx + second->yy * first->yx,
                         .yy = second->yx * first->xy + second->yy * first->yy,
                         .shift = rcv_transform_point(second, first->shift)};
}

/* The part's own matrix leads to units of `unit` ems, on which the whole font's then works. */
static rcv_cff_part read_part(const rcv_cff_font *font, rcv_bytes dictionary, double unit,
                              const rcv_transform *whole) {
  double entries[RCV_MATRIX_ENTRIES];
  rcv_transform own = {.xx = 1, .yy = 1};
  if (find_entry(dictionary, RCV_CFF_FONT_MATRIX, entries, RCV_MATRIX_ENTRIES))
    rcv_make_matrix(entries, unit, &own);
  return (rcv_cff_part){followed_by(&own, whole), find_local_subroutines(font, dictionary)};
}

rcv_status rcv_cff_font_read(rcv_cff_font *font, rcv_bytes bytes, uint32_t units_per_em,
                             rcv_error *error) {
  font->bytes = bytes;
  const size_t names = rcv_read_u8(&(rcv_reader){bytes, false}, 2);
  const size_t tops = after_index(font, names), strings = after_index(font, tops);
  const rcv_bytes top = rcv_cff_item(font, tops, 0);
  font->subroutines = after_index(font, strings);
  font->charstrings = find_offset(font, top, RCV_CFF_CHARSTRINGS);
  font->selector = find_offset(font, top, RCV_CFF_FD_SELECT);
  double entries[RCV_MATRIX_ENTRIES];
  rcv_transform whole = {.xx = 1, .yy = 1};
  const bool has_matrix = find_entry(top, RCV_CFF_FONT_MATRIX, entries, RCV_MATRIX_ENTRIES) &&
                          rcv_make_matrix(entries, fabs(entries[3]), &whole);
  const size_t parts = find_offset(font, top, RCV_CFF_FD_ARRAY);
  if (!parts && !RCV_PUSH(font->parts, (rcv_cff_part){whole, find_local_subroutines(font, top)}))
    return RCV_FAIL_MEMORY(error);
  if (parts && has_matrix && fabs(entries[3]) > largest_unit)
    font->coarse_unit = fabs(entries[3]) * units_per_em;
  const double unit = 1 / (has_matrix ? rcv_max(1, font->coarse_unit) : units_per_em);
  for (size_t i = 0; i < rcv_cff_count(font, parts) && i < MOST_PARTS; i++)
    if (!RCV_PUSH(font->parts, read_part(font, rcv_cff_item(font, parts, i), unit, &whole)))
      return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

/* FDSelect lists a part for each glyph (format 0), or for each range of glyphs. */
static size_t find_part(rcv_bytes bytes, uint32_t glyph) {
  enum { RANGES_AT = 3, RANGE_SIZE = 3 };
  rcv_reader selector = {bytes, false};
  if (rcv_read_u8(&selector, 0) == 0) return rcv_read_u8(&selector, 1 + (size_t)glyph);
  size_t low = 0;
  for (size_t high = rcv_read_u16(&selector, 1); low + 1 < high;) {
    const size_t middle = (low + high) / 2;
    if (rcv_read_u16(&selector, RANGES_AT + RANGE_SIZE * middle) <= glyph)
      low = middle;
    else
      high = middle;
  }
  return rcv_read_u8(&selector, RANGES_AT + RANGE_SIZE * low + 2);
}

const rcv_cff_part *rcv_cff_glyph_part(const rcv_cff_font *font, uint32_t glyph) {
  const size_t part =
      font->selector ? find_part(slice(font, font->selector, font->bytes.size), glyph) : 0;
  return part < font->parts.count ? &font->parts.items[part] : NULL;
}
