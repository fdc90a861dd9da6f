#include "write/cff/names.h"

#include "load/variation/font_variation.h"
#include <stdio.h>

#include "spec/standard_strings.h"
#include "write/cff/dictionary.h"
#include "write/cff/encoding.h"
#include "write/plain_text.h"

enum {
  STRING_ID_COUNT = 65000,
  MAX_FONT_STRINGS = 7, /* besides glyph names */
  MAX_TEXT_BYTES = 8192 /* bytes; well inside PostScript's limit on a string */
};

typedef enum charset_format {
  CHARSET_FORMAT_0 = 0,
  CHARSET_FORMAT_1 = 1,
  CHARSET_FORMAT_2 = 2
} charset_format;

static uint16_t end_string(rcv_cff_names *names) {
  rcv_cff_index_end_item(&names->strings);
  return (uint16_t)(RCV_CFF_STANDARD_STRING_COUNT + names->strings.ends.count - 1);
}

/* CFF's strings have no stated encoding, so only ASCII reads the same everywhere. */
static uint16_t add_text(rcv_cff_names *names, const char *text) {
  rcv_add_plain_text(&names->strings.data, text, RCV_ONLY_ASCII, MAX_TEXT_BYTES);
  return end_string(names);
}

static void put_text(rcv_cff_names *names, rcv_cff_key key, const char *text) {
  if (*text) rcv_cff_put_number(&names->top_entries, key, add_text(names, text));
}

static const char *ascii_or(const char *text, const char *fallback) {
  for (const char *at = text; *at; at++)
    if ((unsigned char)*at > '~') return fallback;
  return text;
}

static void describe_font(const rcv_draft *draft, rcv_cff_names *names) {
  const rcv_font_info *info = rcv_font_get_info(draft->source);
  const rcv_font_metadata *metadata = rcv_font_get_metadata(draft->source);
  put_text(names, RCV_CFF_VERSION, metadata->version);
  put_text(names, RCV_CFF_NOTICE, metadata->trademark);
  put_text(names, RCV_CFF_COPYRIGHT, metadata->copyright);
  put_text(names, RCV_CFF_FULL_NAME, ascii_or(metadata->full_name, info->postscript_name));
  put_text(names, RCV_CFF_FAMILY_NAME, ascii_or(info->family_name, info->postscript_name));
  put_text(names, RCV_CFF_WEIGHT, ascii_or(metadata->weight_name, ""));
  /* A bare font has no OS/2 table to state its embedding rights (Adobe technical note 5147). */
  if (!draft->format->is_sfnt && metadata->embedding_flags) {
    char code[sizeof "/FSType 65535 def"];
    (void)snprintf(code, sizeof code, "/FSType %u def", metadata->embedding_flags);
    put_text(names, RCV_CFF_POSTSCRIPT, code);
  }
}

/* How many ids follow the first in steps of 1. */
static size_t range_length(const uint16_t *ids, size_t count, size_t max_length) {
  size_t length = 0;
  while (length + 1 < count && length < max_length && ids[length + 1] == ids[length] + 1) length++;
  return length;
}

static size_t count_ranges(const uint16_t *ids, size_t count, size_t longest) {
  size_t ranges = 0;
  for (size_t i = 0; i < count; i += 1 + range_length(ids + i, count - i, longest)) ranges++;
  return ranges;
}

static charset_format smallest_format(const uint16_t *ids, size_t count) {
  const size_t list_bytes = 2 * count, short_bytes = 3 * count_ranges(ids, count, UINT8_MAX);
  const size_t long_bytes = 4 * count_ranges(ids, count, UINT16_MAX);
  if (list_bytes <= short_bytes && list_bytes <= long_bytes) return CHARSET_FORMAT_0;
  return short_bytes <= long_bytes ? CHARSET_FORMAT_1 : CHARSET_FORMAT_2;
}

static void write_charset(const uint16_t *ids, size_t count, rcv_buffer *charset) {
  static const size_t longest_range[] = {0, UINT8_MAX, UINT16_MAX};
  const charset_format format = smallest_format(ids, count);
  rcv_buffer_u8(charset, (uint8_t)format);
  for (size_t i = 0, length; i < count; i += 1 + length) {
    length = range_length(ids + i, count - i, longest_range[format]);
    rcv_buffer_u16(charset, ids[i]);
    if (format == CHARSET_FORMAT_1) rcv_buffer_u8(charset, (uint8_t)length);
    if (format == CHARSET_FORMAT_2) rcv_buffer_u16(charset, (uint16_t)length);
  }
}

static void name_glyphs(const rcv_draft *draft, rcv_cff_names *names) {
  uint16_t *ids = malloc(draft->glyph_count * sizeof *ids);
  if (!ids) {
    names->charset.failed = true;
    return;
  }
  rcv_cff_standard_strings standard;
  rcv_cff_standard_strings_init(&standard);
  for (uint32_t glyph = 1; glyph < draft->glyph_count; glyph++) {
    ids[glyph] = (uint16_t)glyph;
    if (names->is_cid_keyed) continue;
    /* A bare font, the kind with an encoding, has no cmap: its names select its glyphs. */
    const uint32_t lender = draft->encoding ? rcv_font_name_lender(draft->source, glyph) : glyph;
    const bool has_file = draft->encoding && draft->encoding->vector;
    const char *name = has_file ? draft->encoding->names.of_glyph[glyph]
                                : rcv_font_get_glyph_name(draft->source, lender);
    if (rcv_cff_find_standard_string(&standard, name, &ids[glyph])) continue;
    rcv_buffer_text(&names->strings.data, name);
    ids[glyph] = end_string(names);
  }
  write_charset(ids + 1, draft->glyph_count - 1, &names->charset);
  if (draft->encoding && !draft->encoding->has_standard_codes && !names->is_cid_keyed)
    names->lacks_code_0 = !rcv_cff_write_encoding(draft->encoding, ids, &names->encoding);
  free(ids);
}

bool rcv_cff_has_too_many_names(const rcv_font *font) {
  enum { MAX_OWN_NAMES = STRING_ID_COUNT - RCV_CFF_STANDARD_STRING_COUNT - MAX_FONT_STRINGS };
  return rcv_font_get_info(font)->glyph_count - 1 > MAX_OWN_NAMES;
}

void rcv_cff_names_build(const rcv_draft *draft, rcv_cff_names *names) {
  names->is_cid_keyed = draft->options->cid || rcv_cff_has_too_many_names(draft->source) ||
                        (draft->hint_sets && draft->hint_sets->list.count > 1);
  name_glyphs(draft, names);
  if (names->is_cid_keyed) {
    const double registry = add_text(names, "Adobe");
    const double ordering = add_text(names, "Identity");
    rcv_cff_put_numbers(&names->top_entries, RCV_CFF_ROS, (double[]){registry, ordering, 0}, 3);
    rcv_cff_put_number(&names->top_entries, RCV_CFF_CID_COUNT, draft->glyph_count);
    rcv_cff_put_number(&names->font_entries, RCV_CFF_FONT_NAME,
                       add_text(names, rcv_font_get_info(draft->source)->postscript_name));
  }
  describe_font(draft, names);
}

void rcv_cff_names_free(rcv_cff_names *names) {
  rcv_cff_index_free(&names->strings);
  rcv_buffer_free(&names->top_entries);
  rcv_buffer_free(&names->font_entries);
  rcv_buffer_free(&names->charset);
  rcv_buffer_free(&names->encoding);
}
