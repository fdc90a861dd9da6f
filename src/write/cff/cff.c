/* Puts a CFF font together, in the order of the fields of `cff_sections`. */
#include "write/cff/cff.h"

#include "write/cff/dictionary.h"
#include "write/cff/names.h"
#include "write/cff/private.h"
#include "write/cff/subroutines/subroutines.h"
#include "write/cff/type2.h"
#include "write/cff/widths.h"
#include "write/numbers.h"

enum { DEFAULT_UNDERLINE = -100, DEFAULT_UNDERLINE_THICKNESS = 50 };

/* The header's fields are major, minor, hdrSize and offSize. */
static const uint8_t header[] = {1, 0, 4, 4};

typedef struct cff_sections {
  rcv_cff_index font_name, top;
  rcv_cff_names names; /* the strings, and the encoding and charset after the global subroutines */
  rcv_cff_index global_subroutines;
  rcv_buffer fd_select; /* CID-keyed fonts only */
  rcv_cff_index charstrings;
  rcv_cff_index fd_array; /* CID-keyed fonts only */
  rcv_cff_index privates; /* end to end, without the header of an INDEX */
  rcv_cff_index local_subroutines;
} cff_sections;

typedef struct offsets {
  size_t encoding, charset, fd_select, charstrings, fd_array, private, end;
} offsets;

static void free_sections(cff_sections *font) {
  rcv_cff_index_free(&font->font_name);
  rcv_cff_index_free(&font->top);
  rcv_cff_names_free(&font->names);
  rcv_cff_index_free(&font->global_subroutines);
  rcv_buffer_free(&font->fd_select);
  rcv_cff_index_free(&font->charstrings);
  rcv_cff_index_free(&font->fd_array);
  rcv_cff_index_free(&font->privates);
  rcv_cff_index_free(&font->local_subroutines);
}

rcv_status rcv_cff_reserve_charstrings(const rcv_draft *draft, rcv_cff_index *charstrings,
                                       rcv_error *error) {
  size_t max_bytes = 0;
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++)
    max_bytes += RCV_T2_LONGEST_INTEGER + draft->glyphs[glyph].bytes.size;
  /* Half of what an offset holds leaves room for all the rest. */
  if (max_bytes > INT32_MAX / 2)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the outlines take more than the limit of %d bytes",
                    INT32_MAX / 2);
  return rcv_buffer_reserve(&charstrings->data, max_bytes) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status gather_charstrings(const rcv_draft *draft, const rcv_cff_widths *widths,
                                     rcv_cff_index *charstrings, rcv_error *error) {
  RCV_TRY(rcv_cff_reserve_charstrings(draft, charstrings, error));
  for (uint32_t glyph = 0; glyph < draft->glyph_count; glyph++) {
    const rcv_encoded_glyph *encoded = &draft->glyphs[glyph];
    rcv_cff_write_width(widths, encoded->advance, &charstrings->data);
    rcv_buffer_bytes(&charstrings->data, encoded->bytes.data, encoded->bytes.size);
    rcv_cff_index_end_item(charstrings);
  }
  return rcv_buffer_status(&charstrings->data, error);
}

static size_t private_start(const cff_sections *font, size_t index) {
  return index ? font->privates.ends.items[index - 1] : 0;
}

/* Builds the Private DICTs. All share one Local Subr INDEX, which follows the last of them. */
static void build_privates(const rcv_draft *draft, const rcv_cff_widths *widths,
                           cff_sections *font) {
  const bool has_subroutines = font->local_subroutines.ends.count > 0;
  rcv_buffer *data = &font->privates.data;
  for (size_t i = 0; i < (draft->hint_sets ? draft->hint_sets->list.count : 1); i++) {
    if (draft->hint_sets) rcv_cff_put_hints(data, &draft->hint_sets->list.items[i], NULL, 0);
    rcv_cff_put_number(data, RCV_CFF_DEFAULT_WIDTH_X, widths->usual);
    rcv_cff_put_number(data, RCV_CFF_NOMINAL_WIDTH_X, widths->nominal);
    if (has_subroutines) rcv_cff_put_link(data, RCV_CFF_SUBRS, 0);
    rcv_cff_index_end_item(&font->privates);
  }
  /* Each Private DICT ends with its Subrs entry: an offset of four bytes, then a key of one
   * byte. */
  for (size_t i = 0; has_subroutines && i < font->privates.ends.count; i++)
    rcv_buffer_set_u32(data, private_start(font, i + 1) - sizeof(uint32_t) - 1,
                       (uint32_t)(data->size - private_start(font, i)));
}

static void put_measures(const rcv_draft *draft, rcv_cff_names *names) {
  const rcv_font_metadata *metadata = rcv_font_get_metadata(draft->source);
  const double thickness = metadata->underline_thickness;
  const rcv_box box = rcv_box_on_grid(draft->bounds);
  rcv_buffer *top = &names->top_entries;
  rcv_cff_put_unless(top, RCV_CFF_IS_FIXED_PITCH, metadata->is_fixed_pitch, 0);
  rcv_cff_put_unless(top, RCV_CFF_ITALIC_ANGLE, metadata->italic_angle, 0);
  rcv_cff_put_unless(top, RCV_CFF_UNDERLINE_POSITION, metadata->underline_top - thickness / 2,
                     DEFAULT_UNDERLINE);
  rcv_cff_put_unless(top, RCV_CFF_UNDERLINE_THICKNESS, thickness, DEFAULT_UNDERLINE_THICKNESS);
  const double corners[] = {box.min.x, box.min.y, box.max.x, box.max.y};
  rcv_cff_put_numbers(top, RCV_CFF_FONT_BBOX, corners, RCV_COUNT_OF(corners));
  if (draft->units_per_em == RCV_CFF_DEFAULT_UNITS_PER_EM) return;
  rcv_cff_put_matrix(top, 1.0 / draft->units_per_em);
  /* Readers multiply the FontMatrix of the Top DICT by that of the Font DICT, and disagree on
   * what a missing one means. */
  rcv_cff_put_matrix(&names->font_entries, 1);
}

/* There is a Font DICT for each set of hints. */
static void build_fd_select(const rcv_draft *draft, rcv_buffer *selector) {
  enum { RANGES_FORMAT = 3, RANGE_COUNT_AT = 1 };
  uint16_t range_count = 0;
  rcv_buffer_u8(selector, RANGES_FORMAT);
  rcv_buffer_u16(selector, 0);
  for (uint32_t glyph = 0, last = UINT32_MAX; glyph < draft->glyph_count; glyph++) {
    const uint8_t font_dict = draft->hint_sets ? rcv_hint_set_of(draft->hint_sets, glyph) : 0;
    if (font_dict == last) continue;
    last = font_dict;
    range_count++;
    rcv_buffer_u16(selector, (uint16_t)glyph);
    rcv_buffer_u8(selector, font_dict);
  }
  rcv_buffer_u16(selector, (uint16_t)draft->glyph_count);
  rcv_buffer_set_u16(selector, RANGE_COUNT_AT, range_count);
}

static void link_private(rcv_buffer *owner, const cff_sections *font, size_t index,
                         const offsets *at) {
  rcv_cff_put_offset(owner, private_start(font, index + 1) - private_start(font, index));
  rcv_cff_put_link(owner, RCV_CFF_PRIVATE, at->private + private_start(font, index));
}

static void build_fd_array(cff_sections *font, const offsets *at) {
  rcv_cff_index *dictionaries = &font->fd_array;
  dictionaries->data.size = dictionaries->ends.count = 0;
  for (size_t i = 0; i < font->privates.ends.count; i++) {
    rcv_buffer_append(&dictionaries->data, &font->names.font_entries);
    link_private(&dictionaries->data, font, i, at);
    rcv_cff_index_end_item(dictionaries);
  }
}

static void build_linking_dictionaries(cff_sections *font, const offsets *at) {
  rcv_buffer *top = &font->top.data;
  top->size = font->top.ends.count = 0;
  rcv_buffer_append(top, &font->names.top_entries);
  if (font->names.encoding.size > 0) rcv_cff_put_link(top, RCV_CFF_ENCODING, at->encoding);
  rcv_cff_put_link(top, RCV_CFF_CHARSET, at->charset);
  rcv_cff_put_link(top, RCV_CFF_CHARSTRINGS, at->charstrings);
  if (font->names.is_cid_keyed) {
    rcv_cff_put_link(top, RCV_CFF_FD_SELECT, at->fd_select);
    rcv_cff_put_link(top, RCV_CFF_FD_ARRAY, at->fd_array);
    build_fd_array(font, at);
  } else {
    link_private(top, font, 0, at);
  }
  rcv_cff_index_end_item(&font->top);
}

static offsets lay_out(const cff_sections *font) {
  offsets at;
  at.encoding = sizeof header + rcv_cff_index_size(&font->font_name) +
                rcv_cff_index_size(&font->top) + rcv_cff_index_size(&font->names.strings) +
                rcv_cff_index_size(&font->global_subroutines);
  at.charset = at.encoding + font->names.encoding.size;
  at.fd_select = at.charset + font->names.charset.size;
  at.charstrings = at.fd_select + font->fd_select.size;
  at.private = at.fd_array = at.charstrings + rcv_cff_index_size(&font->charstrings);
  if (font->names.is_cid_keyed) at.private += rcv_cff_index_size(&font->fd_array);
  at.end = at.private + font->privates.data.size + rcv_cff_index_size(&font->local_subroutines);
  return at;
}

static void write_sections(cff_sections *font, rcv_buffer *cff) {
  build_linking_dictionaries(font, &(offsets){0});
  const offsets at = lay_out(font);
  build_linking_dictionaries(font, &at);
  rcv_buffer_reserve(cff, at.end);
  rcv_buffer_bytes(cff, header, sizeof header);
  rcv_cff_index_write(&font->font_name, cff);
  rcv_cff_index_write(&font->top, cff);
  rcv_cff_index_write(&font->names.strings, cff);
  rcv_cff_index_write(&font->global_subroutines, cff);
  rcv_buffer_append(cff, &font->names.encoding);
  rcv_buffer_append(cff, &font->names.charset);
  rcv_buffer_append(cff, &font->fd_select);
  rcv_cff_index_write(&font->charstrings, cff);
  if (font->names.is_cid_keyed) rcv_cff_index_write(&font->fd_array, cff);
  rcv_buffer_append(cff, &font->privates.data);
  if (font->local_subroutines.ends.count > 0) rcv_cff_index_write(&font->local_subroutines, cff);
}

static rcv_status build(const rcv_draft *draft, cff_sections *font, rcv_buffer *cff,
                        rcv_error *error) {
  rcv_cff_widths widths;
  RCV_TRY(rcv_cff_choose_widths(draft, &widths, error));
  RCV_TRY(gather_charstrings(draft, &widths, &font->charstrings, error));
  if (draft->options->subroutines)
    RCV_TRY(rcv_cff_subroutinize(&font->charstrings, NULL, &font->global_subroutines,
                                 &font->local_subroutines, draft->options->jobs,
                                 rcv_progress_of(draft, RCV_STAGE_SUBROUTINES), error));
  rcv_buffer_text(&font->font_name.data, rcv_font_get_info(draft->source)->postscript_name);
  rcv_cff_index_end_item(&font->font_name);
  rcv_cff_names_build(draft, &font->names);
  put_measures(draft, &font->names);
  if (font->names.is_cid_keyed) build_fd_select(draft, &font->fd_select);
  build_privates(draft, &widths, font);
  RCV_TRY(rcv_buffer_status(&font->privates.data, error));
  write_sections(font, cff);
  return rcv_buffer_status(cff, error);
}

rcv_status rcv_cff_build(const rcv_draft *draft, rcv_buffer *cff, rcv_notes *notes,
                         rcv_error *error) {
  cff_sections font = {0};
  const rcv_status status = build(draft, &font, cff, error);
  if (font.names.lacks_code_0)
    RCV_NOTE(notes, RCV_NOTE_FORMAT_LIMIT,
             "CFF has room for 255 codes in this glyph order, so code 0 is left out");
  if (draft->options->cid && !draft->format->is_sfnt)
    RCV_NOTE(notes, RCV_NOTE_FORMAT_LIMIT,
             "a bare CID-keyed font has no names or codes; each glyph's CID is its id");
  if (rcv_cff_has_too_many_names(draft->source))
    RCV_NOTE(notes, RCV_NOTE_FORMAT_LIMIT,
             "CFF cannot name %u glyphs, so the font is CID-keyed and has no glyph names",
             draft->glyph_count);
  free_sections(&font);
  return status;
}
