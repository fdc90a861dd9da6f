#include "preview/sheet/glyph_selection.h"

#include <string.h>

#include "base/ranges.h"
#include "base/utf8.h"
#include "base/word_list.h"
#include "load/font.h"

enum { MAX_ITEM_BYTES = 255 };
static const uint32_t any_code_point = UINT32_MAX;

typedef struct glyph_state {
  uint32_t code_point_count, lowest_code_point;
  bool is_selected;
} glyph_state;

typedef struct selector {
  const rcv_font *font;
  uint32_t glyph_count;
  const rcv_mapping *mappings;
  size_t mapping_count;
  glyph_state *states;
  rcv_glyph_selection *selection;
} selector;

static rcv_status add_glyph(selector *self, uint32_t id, uint32_t code_point, rcv_error *error) {
  glyph_state *state = &self->states[id];
  if (state->is_selected) return RCV_OK;
  state->is_selected = true;
  const rcv_selected_glyph glyph = {
      .id = id,
      .code_point_count = state->code_point_count,
      .code_point = code_point == any_code_point ? state->lowest_code_point : code_point,
      .name = rcv_font_get_glyph_name(self->font, id)};
  return glyph.name && RCV_PUSH(self->selection->glyphs, glyph) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status add_ids(selector *self, rcv_range ids, rcv_error *error) {
  for (uint32_t id = ids.first; id <= ids.last && id < self->glyph_count; id++)
    RCV_TRY(add_glyph(self, id, any_code_point, error));
  return RCV_OK;
}

static rcv_status add_character(selector *self, uint32_t code_point, rcv_error *error) {
  const uint32_t id = rcv_font_map_character(self->font, code_point);
  if (id != 0) return add_glyph(self, id, code_point, error);
  if (self->selection->missing_count++ == 0) self->selection->first_missing = code_point;
  return RCV_OK;
}

static rcv_status add_gids_item(selector *self, const char *item, rcv_error *error) {
  rcv_range ids;
  if (!rcv_read_range(item, false, &ids))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "'%s' is not a glyph id or a rising range such as 10-20", item);
  if (ids.first >= self->glyph_count)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no glyph %u: the font has glyphs 0 to %u",
                    ids.first, self->glyph_count - 1);
  return add_ids(self, ids, error);
}

static rcv_status add_glyphs_item(selector *self, const char *item, rcv_error *error) {
  uint32_t id;
  RCV_TRY(rcv_font_find_glyph(self->font, item, &id, error));
  return add_glyph(self, id, any_code_point, error);
}

static rcv_status add_unicodes_item(selector *self, const char *item, rcv_error *error) {
  rcv_range codes;
  if (!rcv_read_range(item, true, &codes) || codes.first > RCV_LAST_CODE_POINT)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "'%s' is not a code point or a rising range such as U+0041-005A", item);
  if (codes.first == codes.last) return add_character(self, codes.first, error);
  /* A symbol font answers to single bytes as well as to its own code points. */
  if (rcv_font_get_metadata(self->font)->is_symbol)
    for (uint32_t code = codes.first; code <= codes.last && code <= UINT8_MAX; code++)
      if (rcv_font_map_character(self->font, code)) RCV_TRY(add_character(self, code, error));
  for (size_t i = 0; i < self->mapping_count; i++) {
    const rcv_mapping mapping = self->mappings[i];
    if (mapping.code_point >= codes.first && mapping.code_point <= codes.last)
      RCV_TRY(add_glyph(self, mapping.glyph, mapping.code_point, error));
  }
  return RCV_OK;
}

static rcv_status add_list(selector *self, const char *list,
                           rcv_status (*add_item)(selector *, const char *, rcv_error *),
                           rcv_error *error) {
  for (rcv_list_word word; rcv_next_word(&list, &word);) {
    if (strlen(word.text) > MAX_ITEM_BYTES)
      return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "an item of the list is over %d bytes long",
                      MAX_ITEM_BYTES);
    RCV_TRY(add_item(self, word.text, error));
  }
  return RCV_OK;
}

static rcv_status add_text(selector *self, const char *text, rcv_error *error) {
  for (size_t left = strlen(text); left > 0;) {
    uint32_t code_point;
    const size_t length = rcv_utf8_decode(text, left, &code_point);
    if (length == 0) return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the text is not UTF-8");
    if (code_point >= ' ') RCV_TRY(add_character(self, code_point, error));
    text += length;
    left -= length;
  }
  return RCV_OK;
}

static rcv_status add_chosen(selector *self, const rcv_sheet_options *options, rcv_error *error) {
  if (!options->gids && !options->glyphs && !options->unicodes && !options->text)
    return add_ids(self, (rcv_range){0, UINT32_MAX}, error);
  RCV_TRY(add_list(self, options->gids, add_gids_item, error));
  RCV_TRY(add_list(self, options->glyphs, add_glyphs_item, error));
  RCV_TRY(add_list(self, options->unicodes, add_unicodes_item, error));
  return options->text ? add_text(self, options->text, error) : RCV_OK;
}

rcv_status rcv_select_glyphs(const rcv_font *font, const rcv_sheet_options *options,
                             rcv_glyph_selection *selection, rcv_error *error) {
  selector self = {
      .font = font, .glyph_count = rcv_font_get_info(font)->glyph_count, .selection = selection};
  self.mappings = rcv_font_mappings(font, &self.mapping_count);
  self.states = calloc(self.glyph_count, sizeof *self.states);
  if (!self.states) return RCV_FAIL_MEMORY(error);
  for (size_t i = 0; i < self.mapping_count; i++) {
    glyph_state *state = &self.states[self.mappings[i].glyph];
    if (state->code_point_count++ == 0) state->lowest_code_point = self.mappings[i].code_point;
  }
  const rcv_status status = add_chosen(&self, options, error);
  free(self.states);
  if (status == RCV_OK && selection->glyphs.count == 0)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font has none of the glyphs asked for");
  return status;
}
