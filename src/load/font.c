/* What an open font tells about itself. */
#include "load/font.h"

#include <string.h>

#include "base/utf8.h"
#include "load/open_font.h"
#include "spec/sfnt.h"

const rcv_font_info *rcv_font_get_info(const rcv_font *font) { return &font->description.info; }

const rcv_font_metadata *rcv_font_get_metadata(const rcv_font *font) {
  return &font->description.metadata;
}

const rcv_name_table *rcv_font_names(const rcv_font *font) { return &font->names.table; }

rcv_bytes rcv_font_table(const rcv_font *font, uint32_t tag) {
  return rcv_face_table(&font->face, tag);
}

const rcv_table *rcv_font_tables(const rcv_font *font, size_t *count) {
  *count = font->face.tables.count;
  return font->face.tables.items;
}

const char *rcv_font_get_tag(const rcv_font *font, rcv_font_tags list, uint32_t index) {
  const rcv_contents *contents = &font->contents;
  if ((size_t)list >= RCV_COUNT_OF(contents->tags) || index >= contents->tags[list].count)
    return NULL;
  return contents->tags[list].items[index].text;
}

bool rcv_font_has_feature(const rcv_font *font, uint32_t tag) {
  const char *own;
  for (uint32_t i = 0; (own = rcv_font_get_tag(font, RCV_TAGS_OF_FEATURES, i)); i++)
    if (strcmp(own, rcv_tag_name(tag).text) == 0) return true;
  return false;
}

bool rcv_font_is_varied(const rcv_font *font) { return font->variation.is_varied; }

const rcv_position *rcv_font_position(const rcv_font *font) { return &font->variation.position; }

double rcv_font_metric_change(const rcv_font *font, uint32_t tag) {
  return rcv_metric_delta(&font->variation.metric_deltas, tag, &font->variation.position);
}

const rcv_postscript_font *rcv_font_postscript(const rcv_font *font) {
  const rcv_font_kind kind = font->face.kind;
  return kind == RCV_FONT_CFF || kind == RCV_FONT_TYPE1 ? &font->postscript : NULL;
}

bool rcv_font_is_keyed_by_number(const rcv_font *font) {
  rcv_reader post = {rcv_font_table(font, RCV_TAG_POST), false};
  const rcv_cff_font *cff = &font->postscript.cff;
  return cff->is_cid_keyed ||
         (cff->is_cff2 && rcv_read_u32(&post, RCV_POST_VERSION) != RCV_POST_WITH_NAMES);
}

const rcv_kerning_pair *rcv_font_afm_kerning(const rcv_font *font, size_t *count) {
  *count = font->afm.kerning.count;
  return font->afm.kerning.items;
}

const rcv_ligature_table *rcv_font_afm_ligatures(const rcv_font *font) {
  return &font->afm.ligatures;
}

const rcv_charmap *rcv_font_charmap(const rcv_font *font) {
  return font->variation.swaps.replacement ? &font->variation.swapped_charmap : &font->charmap;
}

const uint16_t *rcv_font_own_encoding(const rcv_font *font) {
  return font->charmap.own_code_count > 0 ? font->charmap.own_encoding : NULL;
}

const rcv_mapping *rcv_font_mappings(const rcv_font *font, size_t *count) {
  *count = rcv_font_charmap(font)->mappings.count;
  return rcv_font_charmap(font)->mappings.items;
}

uint32_t rcv_font_map_character(const rcv_font *font, uint32_t code_point) {
  return rcv_charmap_find(rcv_font_charmap(font), code_point);
}

uint32_t rcv_font_get_character(const rcv_font *font, uint32_t index, uint32_t *code_point) {
  const rcv_mappings *mappings = &rcv_font_charmap(font)->mappings;
  if (index >= mappings->count) return 0;
  *code_point = mappings->items[index].code_point;
  return mappings->items[index].glyph;
}

const char *rcv_font_get_glyph_name(const rcv_font *font, uint32_t glyph) {
  return rcv_glyph_names_get(font->glyph_names, glyph);
}

static bool parse_number(const char *text, const char *prefix, int base, uint32_t *number) {
  if (strncmp(text, prefix, strlen(prefix)) != 0) return false;
  const char *digits = text + strlen(prefix);
  const size_t count = strspn(digits, base == 16 ? "0123456789abcdefABCDEF" : "0123456789");
  if (count == 0 || count > 8 || digits[count] != '\0') return false;
  *number = (uint32_t)strtoul(digits, NULL, base);
  return true;
}

rcv_status rcv_font_find_glyph(const rcv_font *font, const char *text, uint32_t *glyph,
                               rcv_error *error) {
  uint32_t number = 0;
  const size_t length = strlen(text);
  const bool is_character = (length > 0 && rcv_utf8_decode(text, length, &number) == length) ||
                            parse_number(text, "U+", 16, &number) ||
                            parse_number(text, "u+", 16, &number);
  *glyph = is_character ? rcv_font_map_character(font, number) : 0;
  if (*glyph != 0 || rcv_glyph_names_find(font->glyph_names, text, glyph)) return RCV_OK;
  if (is_character)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "the font has no glyph for U+%04X", number);
  if (!parse_number(text, "gid", 10, &number))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "the font has no glyph named '%s'; give one character, a name, U+XXXX or gidN",
                    text);
  if (number >= font->face.glyph_count)
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no glyph %u: the font has glyphs 0 to %u",
                    number, font->face.glyph_count - 1);
  *glyph = number;
  return RCV_OK;
}
