/* The character map. The source's table is kept if browsers accept it and find in it exactly the
 * font's characters. Otherwise a new one is built. */
#include <string.h>

#include "load/variation/font_variation.h"
#include "spec/encodings/text_encodings.h"
#include "write/sfnt/names/cmap_builder.h"
#include "write/sfnt/tables.h"

/* More subtables than any real font has; the limit keeps the search for overlaps short. */
enum { MAX_KEPT_SUBTABLES = 64 };

/* A table as the OpenType Sanitizer, which browsers run, would pass it on. */
typedef struct sanitized_cmap {
  rcv_cmap_reading reading;
  rcv_charmap map;
  int rank; /* of the subtable that the mappings are from; 0 if there is none */
} sanitized_cmap;

static bool overlaps_earlier(rcv_bytes cmap, size_t index, const rcv_cmap_subtable *own) {
  for (size_t i = 0; i < index; i++) {
    const rcv_cmap_subtable other = rcv_cmap_subtable_at(cmap, i);
    if (other.offset != own->offset && other.offset < own->offset + own->length &&
        own->offset < other.offset + other.length)
      return true;
  }
  return false;
}

/* The sanitizer checks some subtables that it does not pass on under their own ids. */
static bool is_checked(const rcv_cmap_subtable *own) {
  if (own->ids.platform == RCV_PLATFORM_MAC) return own->format == RCV_CMAP_BYTES;
  return rcv_cmap_subtable_is_usual(own) ||
         (own->ids.platform == RCV_PLATFORM_UNICODE &&
          (own->format == RCV_CMAP_SEGMENTS || own->format == RCV_CMAP_GROUPS));
}

static bool read_subtable(const rcv_cmap_subtable *own, sanitized_cmap *found) {
  enum { FORMAT_0_SIZE = 262 };
  if (own->ids.platform == RCV_PLATFORM_MAC) return own->length >= FORMAT_0_SIZE;
  if (own->ids.language != 0) return false;
  if (own->format == RCV_CMAP_SEQUENCES)
    return rcv_cmap_read_sequences(own, &found->reading, &found->map.sequences);
  rcv_mappings codes = {0};
  const bool is_read = rcv_cmap_read_codes(own, &found->reading, &codes);
  const int rank = rcv_cmap_subtable_rank(own);
  if (rcv_cmap_subtable_is_usual(own) && rank > found->rank) {
    const rcv_mappings worse = found->map.mappings;
    found->map.mappings = codes;
    found->map.is_symbol = rcv_text_encoding_of(own->ids).kind == RCV_TEXT_SYMBOL;
    found->rank = rank;
    codes = worse;
  }
  free(codes.items);
  return is_read;
}

static bool is_accepted(rcv_bytes cmap, sanitized_cmap *found) {
  const size_t count = rcv_cmap_count(cmap);
  /* The header holds version 0 and the number of subtables. */
  if (count > MAX_KEPT_SUBTABLES || rcv_read_u32(&(rcv_reader){cmap, false}, 0) != count)
    return false;
  for (size_t i = 0; i < count; i++) {
    const rcv_cmap_subtable own = rcv_cmap_subtable_at(cmap, i);
    if (own.offset < RCV_CMAP_HEADER_SIZE + count * RCV_CMAP_RECORD_SIZE ||
        own.length > own.bytes.size || overlaps_earlier(cmap, i, &own) ||
        (is_checked(&own) && !read_subtable(&own, found)))
      return false;
  }
  if (found->map.is_symbol) rcv_move_to_symbol_page(&found->map.mappings);
  return !found->reading.is_irregular;
}

static bool same_items(const void *a, size_t a_count, const void *b, size_t b_count, size_t size) {
  return a_count == b_count && (a_count == 0 || memcmp(a, b, a_count * size) == 0);
}

static bool same_maps(const rcv_charmap *a, const rcv_charmap *b) {
  return same_items(a->mappings.items, a->mappings.count, b->mappings.items, b->mappings.count,
                    sizeof(rcv_mapping)) &&
         same_items(a->sequences.items, a->sequences.count, b->sequences.items, b->sequences.count,
                    sizeof(rcv_variation_sequence));
}

static void note_repair(const rcv_charmap *map, bool was_accepted, rcv_notes *notes) {
  if (map->older_encoding)
    RCV_NOTE_TABLE(notes, RCV_NOTE_REPAIRED, RCV_TAG_CMAP,
                   "replaced the %s character map with Unicode", map->older_encoding);
  else if (!was_accepted || (!map->is_from_usual_subtable && !map->is_symbol))
    RCV_NOTE_TABLE(notes, RCV_NOTE_REPAIRED, RCV_TAG_CMAP,
                   "rebuilt the character map in a form that browsers accept");
}

static void note_new_selector(const rcv_charmap *map, rcv_notes *notes) {
  enum { FOURTH_MONGOLIAN_SELECTOR = 0x180F }; /* newer than version 8 of the sanitizer */
  for (size_t i = 0; i < map->sequences.count; i++) {
    if (map->sequences.items[i].selector != FOURTH_MONGOLIAN_SELECTOR) continue;
    RCV_NOTE_TABLE(notes, RCV_NOTE_INCOMPATIBLE, RCV_TAG_CMAP,
                   "older browsers refuse a font with variation sequences for U+180F");
    return;
  }
}

rcv_status rcv_sfnt_make_cmap(const rcv_sfnt *sfnt, rcv_error *error) {
  const rcv_bytes source = rcv_font_table(sfnt->source, RCV_TAG_CMAP);
  const rcv_charmap *map = sfnt->draft->options->variable ? rcv_font_source_charmap(sfnt->source)
                                                          : rcv_font_charmap_for_gsub(sfnt->source);
  rcv_notes *notes = rcv_output_notes(sfnt->output);
  for (size_t i = 0; i < rcv_cmap_count(source); i++)
    if (rcv_cmap_subtable_at(source, i).bytes.size == 0)
      return rcv_fail_table(RCV_TAG_CMAP, "a subtable lies outside it", error);
  note_new_selector(map, notes);

  sanitized_cmap found = {.reading = {.glyph_count = rcv_font_get_info(sfnt->source)->glyph_count,
                                      .codes_left = RCV_MAX_CMAP_CODES}};
  const bool was_accepted = is_accepted(source, &found) && found.rank > 0;
  const bool is_kept = was_accepted && same_maps(&found.map, map);
  rcv_charmap_free(&found.map);
  if (found.reading.is_out_of_memory) return RCV_FAIL_MEMORY(error);
  if (is_kept) return RCV_OK;

  if (source.size > 0) note_repair(map, was_accepted, notes);
  rcv_buffer cmap = {0};
  if (!rcv_cmap_build(map, &cmap))
    RCV_NOTE_TABLE(notes, RCV_NOTE_INCOMPATIBLE, RCV_TAG_CMAP,
                   "browsers refuse a character map of more than 65,535 ranges");
  rcv_table_set_take(sfnt->tables, RCV_TAG_CMAP, &cmap);
  return RCV_OK;
}
