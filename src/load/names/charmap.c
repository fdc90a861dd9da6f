#include "load/names/charmap.h"

#include "load/names/decoder.h"
#include "spec/tags.h"

/* Ranks come in pairs, since the usual ids win between subtables of one kind. Mac OS Roman is last
 * because fonts for other scripts carry it only for their Latin letters. */
enum {
  RANK_UNKNOWN = 0,
  RANK_MAC_ROMAN = 2,
  RANK_SCRIPT = 4,
  RANK_MAC_DOUBLE_BYTE = 6,
  RANK_WINDOWS_DOUBLE_BYTE = 8,
  RANK_SYMBOL = 10,
  RANK_BMP = 12,
  RANK_WINDOWS_BMP = 14,
  RANK_MANY_TO_ONE = 16,
  RANK_FULL = 18,
  RANK_WINDOWS_FULL = 20,
  TOP_RANK = 21
};

void rcv_charmap_free(rcv_charmap *map) {
  free(map->mappings.items);
  free(map->sequences.items);
}

static uint32_t to_symbol_page(uint32_t code) {
  return code <= UINT8_MAX ? RCV_SYMBOL_PAGE + code : code;
}

void rcv_move_to_symbol_page(rcv_mappings *codes) {
  for (size_t i = 0; i < codes->count; i++)
    codes->items[i].code_point = to_symbol_page(codes->items[i].code_point);
  rcv_mappings_sort(codes);
}

uint32_t rcv_charmap_find(const rcv_charmap *map, uint32_t code_point) {
  if (map->mappings.count == 0) return 0;
  const rcv_mapping key = {map->is_symbol ? to_symbol_page(code_point) : code_point, 0};
  const rcv_mapping *found =
      bsearch(&key, map->mappings.items, map->mappings.count, sizeof key, rcv_compare_code_points);
  return found ? found->glyph : 0;
}

bool rcv_cmap_subtable_is_usual(const rcv_cmap_subtable *subtable) {
  static const struct {
    uint8_t platform, encoding, format;
  } usual[] = {{RCV_PLATFORM_UNICODE, RCV_UNICODE_BMP, RCV_CMAP_SEGMENTS},
               {RCV_PLATFORM_UNICODE, RCV_UNICODE_FULL, RCV_CMAP_GROUPS},
               {RCV_PLATFORM_UNICODE, RCV_UNICODE_SEQUENCES, RCV_CMAP_SEQUENCES},
               {RCV_PLATFORM_WINDOWS, RCV_WINDOWS_SYMBOL, RCV_CMAP_SEGMENTS},
               {RCV_PLATFORM_WINDOWS, RCV_WINDOWS_BMP, RCV_CMAP_SEGMENTS},
               {RCV_PLATFORM_WINDOWS, RCV_WINDOWS_FULL, RCV_CMAP_GROUPS},
               {RCV_PLATFORM_WINDOWS, RCV_WINDOWS_FULL, RCV_CMAP_MANY_TO_ONE}};
  for (size_t i = 0; i < RCV_COUNT_OF(usual); i++)
    if (usual[i].platform == subtable->ids.platform &&
        usual[i].encoding == subtable->ids.encoding && usual[i].format == subtable->format)
      return true;
  return false;
}

static int rank_kind(const rcv_cmap_subtable *subtable) {
  const rcv_text_encoding encoding = rcv_text_encoding_of(subtable->ids);
  const bool is_windows = subtable->ids.platform == RCV_PLATFORM_WINDOWS;
  switch (encoding.kind) {
  case RCV_TEXT_UNICODE:
    if (subtable->format == RCV_CMAP_MANY_TO_ONE) return RANK_MANY_TO_ONE;
    if (subtable->format >= RCV_CMAP_MIXED_GROUPS || subtable->ids.encoding > RCV_UNICODE_BMP)
      return is_windows ? RANK_WINDOWS_FULL : RANK_FULL;
    return is_windows ? RANK_WINDOWS_BMP : RANK_BMP;
  case RCV_TEXT_SYMBOL: return RANK_SYMBOL;
  case RCV_TEXT_DOUBLE_BYTE: return is_windows ? RANK_WINDOWS_DOUBLE_BYTE : RANK_MAC_DOUBLE_BYTE;
  case RCV_TEXT_SINGLE_BYTE:
    return encoding.upper_half == rcv_mac_script_of(0).upper_half ? RANK_MAC_ROMAN
                                                                  : RANK_SCRIPT + 1;
  default: return subtable->ids.platform == RCV_PLATFORM_MAC ? RANK_SCRIPT : RANK_UNKNOWN;
  }
}

int rcv_cmap_subtable_rank(const rcv_cmap_subtable *subtable) {
  return rank_kind(subtable) + rcv_cmap_subtable_is_usual(subtable);
}

/* Where several codes stand for one character, the lowest is the standard one and the others are a
 * vendor's copies. Returns how many codes have no character. */
static size_t decode_codes(const rcv_decoder *decoder, rcv_mappings *codes) {
  uint8_t is_taken[(UINT16_MAX + 1) / 8] = {0};
  size_t kept = 0, lost = 0;
  for (size_t i = 0; i < codes->count; i++) {
    const uint32_t character = rcv_decode(decoder, codes->items[i].code_point);
    lost += character > UINT16_MAX;
    if (character > UINT16_MAX || is_taken[character / 8] >> character % 8 & 1) continue;
    is_taken[character / 8] |= (uint8_t)(1U << character % 8);
    codes->items[kept++] = (rcv_mapping){character, codes->items[i].glyph};
  }
  codes->count = kept;
  rcv_mappings_sort(codes);
  return lost;
}

static void convert_older(rcv_charmap *map, rcv_platform_ids ids, rcv_notes *notes) {
  const rcv_text_encoding encoding = rcv_text_encoding_of(ids);
  rcv_decoder decoder;
  if (!rcv_decoder_open(&decoder, encoding)) {
    map->mappings.count = 0;
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_CMAP,
                   "passed over the %s character map (platform %u, encoding %u): %s", encoding.name,
                   ids.platform, ids.encoding,
                   encoding.iconv_name ? "this system's iconv lacks that encoding"
                                       : "no table leads from it to Unicode");
    return;
  }
  const size_t lost = decode_codes(&decoder, &map->mappings);
  rcv_decoder_close(&decoder);
  if (map->mappings.count > 0) map->older_encoding = encoding.name;
  if (lost > 0)
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_CMAP,
                   "codes of the %s character map that have no known Unicode character: %zu",
                   encoding.name, lost);
}

static void note_damage(const rcv_cmap_subtable *subtable, rcv_notes *notes) {
  RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_CMAP,
                 "passed over a damaged character map (platform %u, encoding %u, format %u)",
                 subtable->ids.platform, subtable->ids.encoding, subtable->format);
}

static void try_subtable(rcv_charmap *map, const rcv_cmap_subtable *subtable,
                         rcv_cmap_reading *reading, rcv_notes *notes) {
  if (!rcv_cmap_read_codes(subtable, reading, &map->mappings)) note_damage(subtable, notes);
  if (map->mappings.count == 0) return;
  const rcv_text_encoding_kind kind = rcv_text_encoding_of(subtable->ids).kind;
  map->is_symbol = kind == RCV_TEXT_SYMBOL;
  if (kind == RCV_TEXT_UNICODE)
    map->is_from_usual_subtable = rcv_cmap_subtable_is_usual(subtable);
  else if (map->is_symbol)
    rcv_move_to_symbol_page(&map->mappings);
  else
    convert_older(map, subtable->ids, notes);
}

/* Tries the first subtable of each rank, so that the work and the notes are bounded. */
static void read_best(rcv_charmap *map, rcv_bytes cmap, rcv_cmap_reading *reading,
                      rcv_notes *notes) {
  size_t numbers[TOP_RANK + 1] = {0}, sequences_number = 0; /* each is an index + 1 */
  for (size_t number = rcv_cmap_count(cmap); number > 0; number--) {
    const rcv_cmap_subtable own = rcv_cmap_subtable_at(cmap, number - 1);
    if (own.format == RCV_CMAP_SEQUENCES)
      sequences_number = number;
    else
      numbers[rcv_cmap_subtable_rank(&own)] = number;
  }
  for (int rank = TOP_RANK; rank >= 0 && map->mappings.count == 0; rank--) {
    if (numbers[rank] == 0) continue;
    const rcv_cmap_subtable own = rcv_cmap_subtable_at(cmap, numbers[rank] - 1);
    try_subtable(map, &own, reading, notes);
  }
  if (sequences_number == 0) return;
  const rcv_cmap_subtable own = rcv_cmap_subtable_at(cmap, sequences_number - 1);
  if (!rcv_cmap_read_sequences(&own, reading, &map->sequences)) note_damage(&own, notes);
}

rcv_status rcv_charmap_read(rcv_charmap *map, rcv_bytes cmap, uint32_t glyph_count,
                            rcv_notes *notes, rcv_error *error) {
  rcv_cmap_reading reading = {.glyph_count = glyph_count, .codes_left = RCV_MAX_CMAP_CODES};
  read_best(map, cmap, &reading, notes);
  if (reading.is_out_of_memory) return RCV_FAIL_MEMORY(error);
  if (reading.codes_left > 0) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'cmap' reaches the limit of %d codes",
                  RCV_MAX_CMAP_CODES);
}

bool rcv_charmap_swap(rcv_charmap *swapped, const rcv_charmap *source,
                      const uint16_t *replacement) {
  *swapped = *source;
  swapped->mappings = (rcv_mappings){0};
  swapped->sequences = (rcv_variation_sequences){0};
  for (size_t i = 0; i < source->mappings.count; i++) {
    if (!RCV_PUSH(swapped->mappings, source->mappings.items[i])) return false;
    swapped->mappings.items[i].glyph = replacement[source->mappings.items[i].glyph];
  }
  for (size_t i = 0; i < source->sequences.count; i++) {
    if (!RCV_PUSH(swapped->sequences, source->sequences.items[i])) return false;
    swapped->sequences.items[i].glyph = replacement[source->sequences.items[i].glyph];
  }
  return true;
}
