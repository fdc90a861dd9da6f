/* A CFF font's matrices. Each part of a CID-keyed font may have one, applied before the font's. */
#include "load/face.h"
#include "load/matrix.h"
#include "load/tags.h"
#include "load/type1_code.h"

enum { ESCAPE = 12, SHORT = 28, LONG = 29, REAL = 30 };
enum { FONT_MATRIX = 7, FD_ARRAY = 36, FD_SELECT = 37 }; /* each follows ESCAPE */
enum { LONGEST_REAL = 64, MOST_PARTS = 256 };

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

/* Finds an operator with `wanted` operands in a dictionary of the INDEX at `index`. */
static bool find_entry(rcv_reader *cff, size_t index, size_t item, int code, double *operands,
                       size_t wanted) {
  const size_t end = find_item(cff, index, item + 1);
  for (size_t at = find_item(cff, index, item), count = 0; at < end && !cff->failed;) {
    const int first = rcv_read_u8(cff, at++);
    if (first >= SHORT) {
      operands[count++ % wanted] = read_operand(cff, &at, first);
      continue;
    }
    if (first == ESCAPE && rcv_read_u8(cff, at++) == code && count == wanted) return true;
    count = 0;
  }
  return false;
}

/* 0 if the Top DICT has no such offset. */
static size_t find_offset(rcv_reader *cff, size_t tops, int code) {
  double offset;
  const bool is_found = find_entry(cff, tops, 0, code, &offset, 1);
  return is_found && offset > 0 && offset < (double)cff->bytes.size ? (size_t)offset : 0;
}

static rcv_transform followed_by(const rcv_transform *first, const rcv_transform *second) {
  return (rcv_transform){.xx = second->xx * first->xx + second->xy * first->yx,
                         .xy = second->xx * first->xy + second->xy * first->yy,
                         .yx = second->yx * first->xx + second->yy * first->yx,
                         .yy = second->yx * first->xy + second->yy * first->yy,
                         .shift = rcv_transform_point(second, first->shift)};
}

rcv_status rcv_font_read_cff_matrices(rcv_font *font, rcv_error *error) {
  rcv_reader cff = {font->tables.count ? rcv_font_table(font, RCV_TAG_CFF) : font->unpacked, false};
  const size_t names = rcv_read_u8(&cff, 2);
  const size_t tops = find_item(&cff, names, rcv_read_u16(&cff, names));
  double entries[RCV_MATRIX_ENTRIES];
  const bool has_top_matrix = find_entry(&cff, tops, 0, FONT_MATRIX, entries, RCV_MATRIX_ENTRIES) &&
                              rcv_make_matrix(entries, fabs(entries[3]), &font->matrix);
  const size_t parts = find_offset(&cff, tops, FD_ARRAY);
  const size_t selector = find_offset(&cff, tops, FD_SELECT);
  if (!parts || !selector) return RCV_OK;
  font->part_selector = (rcv_bytes){cff.bytes.data + selector, cff.bytes.size - selector};
  /* Where the font has no matrix, that of each part leads all the way to ems. */
  const double unit = has_top_matrix ? 1 : 1.0 / font->info.units_per_em;
  for (size_t i = 0; i < rcv_read_u16(&cff, parts) && i < MOST_PARTS; i++) {
    rcv_transform own = {.xx = 1, .yy = 1};
    if (find_entry(&cff, parts, i, FONT_MATRIX, entries, RCV_MATRIX_ENTRIES))
      rcv_make_matrix(entries, unit, &own);
    if (!RCV_PUSH(font->part_matrices, followed_by(&own, &font->matrix)))
      return RCV_FAIL_MEMORY(error);
  }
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

const rcv_transform *rcv_font_glyph_matrix(const rcv_font *font, uint32_t glyph) {
  const size_t part = find_part(font->part_selector, glyph);
  return part < font->part_matrices.count ? &font->part_matrices.items[part] : &font->matrix;
}
