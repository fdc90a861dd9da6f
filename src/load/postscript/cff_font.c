/* The layout is that of Adobe technical note 5176 and of OpenType's CFF2 chapter. */
#include "load/postscript/cff_font.h"

#include "load/postscript/matrix.h"

enum { MAJOR_AT = 0, HEADER_SIZE_AT = 2, TOP_DICT_LENGTH_AT = 3, TYPE_2 = 2 };

/* In ems. A Top DICT whose matrix has a larger unit leaves the scaling to the Font DICTs. */
static const double largest_unit = 1.0 / 16;

/* A scale this near to 1 is 1, written with the six digits that are customary. */
static const double matrix_precision = 1e-5;

static rcv_status fail_damaged(const rcv_cff_font *font, const char *part, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "table '%s' is damaged: its %s cannot be read",
                  font->is_cff2 ? "CFF2" : "CFF", part);
}

static rcv_bytes slice(const rcv_cff_font *font, size_t start, size_t size) {
  rcv_reader table = {font->table, false};
  return rcv_reader_has(&table, start, size) ? (rcv_bytes){font->table.data + start, size}
                                             : (rcv_bytes){0};
}

static size_t to_offset(const rcv_cff_font *font, double number) {
  return number > 0 && number <= (double)font->table.size ? (size_t)number : 0;
}

/* 0 if the DICT has none within the table. */
static size_t find_offset(const rcv_cff_font *font, rcv_bytes dict, rcv_cff_key key) {
  double offset;
  return rcv_dict_find(dict, key, &offset, 1) ? to_offset(font, offset) : 0;
}

/* Subroutines that cannot be found are left out, and the glyphs that call them then fail. */
static void read_private_dict(const rcv_cff_font *font, rcv_bytes owner, rcv_font_dict *dict) {
  static const rcv_position default_position = {0};
  double size_and_offset[2];
  if (!rcv_dict_find(owner, RCV_CFF_PRIVATE, size_and_offset, 2)) return;
  const size_t start = to_offset(font, size_and_offset[1]);
  dict->private_dict = slice(font, start, to_offset(font, size_and_offset[0]));
  rcv_dict_cursor entry;
  rcv_dict_start(&entry, dict->private_dict, font->is_cff2 ? &font->store : NULL,
                 &default_position);
  while (rcv_dict_next(&entry)) {
    const double value = entry.stack.count > 0 ? entry.stack.values[0] : 0;
    if (entry.key == RCV_CFF_DEFAULT_WIDTH_X) dict->default_width = value;
    if (entry.key == RCV_CFF_NOMINAL_WIDTH_X) dict->nominal_width = value;
    if (entry.key == RCV_CFF_SUBRS && value != 0)
      rcv_cff_items_open(&dict->subroutines, font->table, to_offset(font, (double)start + value),
                         font->is_cff2);
  }
  dict->vsindex = (uint16_t)entry.blend.vsindex;
}

static rcv_transform followed_by(const rcv_transform *first, const rcv_transform *second) {
  return (rcv_transform){.xx = second->xx * first->xx + second->xy * first->yx,
                         .xy = second->xx * first->xy + second->xy * first->yy,
                         .yx = second->yx * first->xx + second->yy * first->yx,
                         .yy = second->yx * first->xy + second->yy * first->yy,
                         .shift = rcv_transform_point(second, first->shift)};
}

/* A Font DICT's matrix leads to units of `unit` ems, on which the Top DICT's then works. */
static rcv_transform read_font_dict_matrix(rcv_bytes dict, double unit, const rcv_transform *top) {
  double entries[RCV_MATRIX_ENTRIES];
  rcv_transform own = {.xx = 1, .yy = 1};
  if (rcv_dict_find(dict, RCV_CFF_FONT_MATRIX, entries, RCV_MATRIX_ENTRIES))
    rcv_make_matrix(entries, unit, &own);
  if (fabs(own.xx - 1) < matrix_precision) own.xx = 1;
  if (fabs(own.yy - 1) < matrix_precision) own.yy = 1;
  return followed_by(&own, top);
}

static bool add_font_dict(rcv_cff_font *font, rcv_bytes source, rcv_transform matrix) {
  rcv_font_dict dict = {.matrix = matrix};
  read_private_dict(font, source, &dict);
  if (font->paint_type == 0) rcv_dict_find(source, RCV_CFF_PAINT_TYPE, &font->paint_type, 1);
  return RCV_PUSH(font->font_dicts, dict);
}

static rcv_status read_font_dicts(rcv_cff_font *font, rcv_bytes top, uint32_t units_per_em,
                                  rcv_error *error) {
  double entries[RCV_MATRIX_ENTRIES];
  rcv_transform matrix = {.xx = 1, .yy = 1};
  const bool has_matrix = rcv_dict_find(top, RCV_CFF_FONT_MATRIX, entries, RCV_MATRIX_ENTRIES) &&
                          rcv_make_matrix(entries, fabs(entries[3]), &matrix);
  if (!font->is_cid_keyed && !font->is_cff2)
    return add_font_dict(font, top, matrix) ? RCV_OK : RCV_FAIL_MEMORY(error);

  const size_t offset = find_offset(font, top, RCV_CFF_FD_ARRAY);
  rcv_cff_items fd_array;
  if (!offset || !rcv_cff_items_open(&fd_array, font->table, offset, font->is_cff2) ||
      fd_array.count == 0 || fd_array.count > RCV_MAX_FONT_DICTS)
    return fail_damaged(font, "FDArray", error);
  double unit = 1.0 / units_per_em;
  if (has_matrix) unit = fabs(entries[3]) > largest_unit ? unit / fabs(entries[3]) : 1;
  for (size_t i = 0; i < fd_array.count; i++) {
    rcv_bytes dict;
    if (!rcv_cff_items_get(&fd_array, i, &dict)) return fail_damaged(font, "FDArray", error);
    if (!add_font_dict(font, dict, read_font_dict_matrix(dict, unit, &matrix)))
      return RCV_FAIL_MEMORY(error);
  }
  const size_t fd_select = find_offset(font, top, RCV_CFF_FD_SELECT);
  if (fd_select) font->fd_select = slice(font, fd_select, font->table.size - fd_select);
  return RCV_OK;
}

/* Offsets 0 to 2 stand for the predefined charsets. The first, ISOAdobe, gives each glyph the
 * string id of its own number; the two expert sets have no letters for a seac to name. */
static void find_standard_glyphs(rcv_cff_font *font, size_t charset) {
  enum { ISO_ADOBE = 0, LAST_PREDEFINED = 2, RANGE_N_LEFT = 2 };
  uint16_t *glyphs = font->standard_glyphs.by_string;
  const size_t count = font->charstrings.count < UINT16_MAX ? font->charstrings.count : UINT16_MAX;
  for (uint16_t id = 1; charset == ISO_ADOBE && id <= RCV_LAST_STANDARD_ENCODING_STRING; id++)
    glyphs[id] = id < count ? id : 0;
  if (charset <= LAST_PREDEFINED) return;
  rcv_reader table = {font->table, false};
  /* The format is also the size of a range's nLeft field. */
  const size_t format = rcv_read_u8(&table, charset);
  for (size_t glyph = 1, at = charset + 1; glyph < count && !table.failed;
       at += RANGE_N_LEFT + format) {
    const size_t first = rcv_read_u16(&table, at);
    const size_t left = format == 0   ? 0
                        : format == 1 ? rcv_read_u8(&table, at + RANGE_N_LEFT)
                                      : rcv_read_u16(&table, at + RANGE_N_LEFT);
    for (size_t id = first; id <= first + left && glyph < count; id++, glyph++)
      if (id <= RCV_LAST_STANDARD_ENCODING_STRING && !glyphs[id]) glyphs[id] = (uint16_t)glyph;
  }
}

/* Finds the Top DICT, and the global subroutines, which follow it or the strings. */
static bool read_header(rcv_cff_font *font, uint32_t font_index, rcv_bytes *top) {
  rcv_reader table = {font->table, false};
  font->is_cff2 = rcv_read_u8(&table, MAJOR_AT) == 2;
  const size_t header_size = rcv_read_u8(&table, HEADER_SIZE_AT);
  if (font->is_cff2) {
    *top = slice(font, header_size, rcv_read_u16(&table, TOP_DICT_LENGTH_AT));
    return rcv_cff_items_open(&font->global_subroutines, font->table, header_size + top->size,
                              true);
  }
  rcv_cff_items names, tops, strings;
  return rcv_cff_items_open(&names, font->table, header_size, false) &&
         rcv_cff_items_open(&tops, font->table, names.end, false) &&
         rcv_cff_items_get(&tops, font_index, top) &&
         rcv_cff_items_open(&strings, font->table, tops.end, false) &&
         rcv_cff_items_open(&font->global_subroutines, font->table, strings.end, false);
}

rcv_status rcv_cff_font_open(rcv_cff_font *font, rcv_bytes table, uint32_t font_index,
                             uint32_t units_per_em, rcv_error *error) {
  font->table = table;
  rcv_bytes top;
  if (!read_header(font, font_index, &top)) return fail_damaged(font, "header", error);
  const size_t charstrings = find_offset(font, top, RCV_CFF_CHARSTRINGS);
  if (!charstrings || !rcv_cff_items_open(&font->charstrings, table, charstrings, font->is_cff2))
    return fail_damaged(font, "CharStrings INDEX", error);
  double ros[3];
  font->is_cid_keyed = rcv_dict_find(top, RCV_CFF_ROS, ros, RCV_COUNT_OF(ros));
  font->charstring_type = TYPE_2;
  rcv_dict_find(top, RCV_CFF_CHARSTRING_TYPE, &font->charstring_type, 1);
  rcv_dict_find(top, RCV_CFF_PAINT_TYPE, &font->paint_type, 1);
  /* The store follows its length, of two bytes. */
  const size_t vstore = font->is_cff2 ? find_offset(font, top, RCV_CFF2_VSTORE) : 0;
  if (vstore && rcv_read_u16(&(rcv_reader){table, false}, vstore) > 0 &&
      !rcv_variation_store_open(&font->store, table, vstore + sizeof(uint16_t)))
    return fail_damaged(font, "VariationStore", error);
  if (!font->is_cff2 && !font->is_cid_keyed)
    find_standard_glyphs(font, find_offset(font, top, RCV_CFF_CHARSET));
  return read_font_dicts(font, top, units_per_em, error);
}

static size_t read_field(rcv_reader *reader, size_t at, size_t size) {
  return size == 1   ? rcv_read_u8(reader, at)
         : size == 2 ? rcv_read_u16(reader, at)
                     : rcv_read_u32(reader, at);
}

/* Format 3 lists ranges, each a first glyph and a Font DICT. Format 4 doubles every field. */
static size_t search_ranges(rcv_reader *fd_select, size_t fd_size, uint32_t glyph) {
  const size_t glyph_size = 2 * fd_size, range_size = glyph_size + fd_size;
  const size_t ranges = 1 + glyph_size;
  size_t low = 0;
  for (size_t high = read_field(fd_select, 1, glyph_size); low + 1 < high;) {
    const size_t middle = low + (high - low) / 2;
    if (read_field(fd_select, ranges + range_size * middle, glyph_size) <= glyph)
      low = middle;
    else
      high = middle;
  }
  return read_field(fd_select, ranges + range_size * low + glyph_size, fd_size);
}

size_t rcv_cff_font_dict_of(const rcv_cff_font *font, uint32_t glyph) {
  enum { LIST = 0, RANGES = 3, LONG_RANGES = 4 };
  if (font->font_dicts.count == 1) return 0;
  rcv_reader fd_select = {font->fd_select, false};
  const uint8_t format = rcv_read_u8(&fd_select, 0);
  size_t index = SIZE_MAX;
  if (format == LIST) index = rcv_read_u8(&fd_select, 1 + (size_t)glyph);
  if (format == RANGES) index = search_ranges(&fd_select, 1, glyph);
  if (format == LONG_RANGES) index = search_ranges(&fd_select, 2, glyph);
  return fd_select.failed ? SIZE_MAX : index;
}
