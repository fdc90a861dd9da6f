#include "load/names/name_table.h"

#include "base/utf8.h"
#include "load/names/decoder.h"
#include "spec/name_ids.h"
#include "spec/tags.h"

enum { COUNT_AT = 2 };
enum { ENCODING_ID_AT = 2, LANGUAGE_ID_AT = 4, LENGTH_AT = 8, OFFSET_AT = 10 };

typedef enum name_rank {
  OLDER_FOREIGN,
  WINDOWS_FOREIGN,
  UNICODE_PLATFORM,
  OLDER_ENGLISH,
  MAC_ROMAN_ENGLISH,
  WINDOWS_ENGLISH,
  WINDOWS_US_ENGLISH,
  RANK_COUNT
} name_rank;

size_t rcv_name_count(rcv_bytes table) {
  if (table.size < RCV_NAME_HEADER_SIZE) return 0;
  const size_t room = (table.size - RCV_NAME_HEADER_SIZE) / RCV_NAME_RECORD_SIZE;
  const size_t count = rcv_read_u16(&(rcv_reader){table, false}, COUNT_AT);
  return count < room ? count : room;
}

static size_t record_start(size_t index) {
  return RCV_NAME_HEADER_SIZE + index * RCV_NAME_RECORD_SIZE;
}

rcv_name_record rcv_name_record_at(rcv_bytes table, size_t index) {
  rcv_reader name = {table, false};
  const size_t at = record_start(index);
  rcv_name_record record = {.ids = {rcv_read_u16(&name, at),
                                    rcv_read_u16(&name, at + ENCODING_ID_AT),
                                    rcv_read_u16(&name, at + LANGUAGE_ID_AT)},
                            .name_id = rcv_read_u16(&name, at + RCV_NAME_RECORD_NAME_ID),
                            .offset = rcv_read_u16(&name, at + OFFSET_AT),
                            .length = rcv_read_u16(&name, at + LENGTH_AT)};
  const size_t start = rcv_read_u16(&name, RCV_NAME_STORAGE_OFFSET_AT) + record.offset;
  if (rcv_reader_has(&name, start, record.length))
    record.bytes = (rcv_bytes){table.data + start, record.length};
  return record;
}

void rcv_add_character(rcv_buffer *text, uint32_t code_point) {
  char bytes[4];
  if (code_point != 0) rcv_buffer_bytes(text, bytes, rcv_utf8_encode(code_point, bytes));
}

static void add_utf16(rcv_bytes bytes, rcv_buffer *text) {
  rcv_reader units = {bytes, false};
  for (size_t at = 0; at + 2 <= bytes.size; at += 2) {
    uint32_t unit = rcv_read_u16(&units, at);
    const uint32_t next = rcv_read_u16(&units, at + 2);
    if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
      unit = 0x10000 + ((unit & 0x3FF) << 10) + (next & 0x3FF);
      at += 2;
    }
    rcv_add_character(text, unit);
  }
}

/* Appends the characters, with U+FFFD for a byte that starts none. Returns whether the bytes read
 * like text in this encoding: with no such byte or stray control, and either ASCII or with a
 * character of two bytes. */
static bool add_decoded(const rcv_decoder *decoder, rcv_bytes bytes, rcv_buffer *text) {
  bool is_clean = true, is_ascii = true, has_pair = false;
  for (size_t at = 0; at < bytes.size; at++) {
    const uint8_t byte = bytes.data[at];
    uint32_t character = rcv_decode(decoder, byte);
    if (character == RCV_NO_CHARACTER && at + 1 < bytes.size) {
      character = rcv_decode(decoder, (uint32_t)byte << 8 | bytes.data[at + 1]);
      has_pair |= character != RCV_NO_CHARACTER;
      at += character != RCV_NO_CHARACTER;
    }
    const bool is_padding = byte == 0 && (at % 2 == 0 || at + 1 == bytes.size);
    is_clean &= character != RCV_NO_CHARACTER &&
                (byte >= ' ' || byte == '\t' || byte == '\n' || byte == '\r' || is_padding);
    is_ascii &= byte <= '~';
    rcv_add_character(text, character);
  }
  return is_clean && (is_ascii || has_pair);
}

/* Under a Windows code page's id, fonts hold plain bytes, bytes padded to 16 bits, or UTF-16. */
bool rcv_name_decode(const rcv_name_record *record, rcv_buffer *text) {
  const rcv_text_encoding encoding = rcv_text_encoding_of(record->ids);
  if (!record->bytes.data) return false;
  if (encoding.kind != RCV_TEXT_UNICODE && encoding.kind != RCV_TEXT_SYMBOL) {
    rcv_decoder decoder;
    if (!rcv_decoder_open(&decoder, encoding)) return false;
    const size_t start = text->size;
    const bool is_credible = add_decoded(&decoder, record->bytes, text);
    rcv_decoder_close(&decoder);
    if (is_credible || record->ids.platform != RCV_PLATFORM_WINDOWS || record->length % 2 != 0)
      return true;
    text->size = start;
  }
  add_utf16(record->bytes, text);
  return true;
}

static name_rank rank_ids(rcv_platform_ids ids) {
  enum { PRIMARY_LANGUAGE = 0xFF };
  const bool is_english =
      (ids.language & PRIMARY_LANGUAGE) == (RCV_WINDOWS_US_ENGLISH & PRIMARY_LANGUAGE);
  if (ids.platform == RCV_PLATFORM_UNICODE) return UNICODE_PLATFORM;
  if (ids.platform == RCV_PLATFORM_MAC && ids.language == RCV_MAC_ENGLISH)
    return ids.encoding == 0 ? MAC_ROMAN_ENGLISH : OLDER_ENGLISH;
  if (ids.platform != RCV_PLATFORM_WINDOWS) return OLDER_FOREIGN;
  if (ids.encoding > RCV_WINDOWS_BMP && ids.encoding != RCV_WINDOWS_FULL)
    return is_english ? OLDER_ENGLISH : OLDER_FOREIGN;
  if (ids.language == RCV_WINDOWS_US_ENGLISH) return WINDOWS_US_ENGLISH;
  return is_english ? WINDOWS_ENGLISH : WINDOWS_FOREIGN;
}

/* The place of the first key of a higher name id. */
static size_t end_of_keys(const rcv_name_table *table, uint32_t name_id) {
  size_t low = 0, high = table->keys.count;
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (table->keys.items[middle] >> 16 <= name_id)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

size_t rcv_name_find(const rcv_name_table *table, uint32_t name_id, rcv_buffer *text) {
  size_t numbers[RANK_COUNT] = {0}; /* for each rank, 1 + the index of its first record */
  const uint32_t *keys = table->keys.items;
  for (size_t i = end_of_keys(table, name_id); i-- > 0 && keys[i] >> 16 == name_id;) {
    const size_t number = (keys[i] & UINT16_MAX) + 1;
    const rcv_name_record own = rcv_name_record_at(table->bytes, number - 1);
    if (own.bytes.size > 0 && rcv_text_encoding_of(own.ids).kind != RCV_TEXT_UNREADABLE)
      numbers[rank_ids(own.ids)] = number;
  }
  for (size_t rank = RANK_COUNT; rank-- > 0;) {
    if (numbers[rank] == 0) continue;
    const rcv_name_record own = rcv_name_record_at(table->bytes, numbers[rank] - 1);
    if (rcv_name_decode(&own, text)) return numbers[rank] - 1;
  }
  return SIZE_MAX;
}

static void note_unreadable(const rcv_name_table *table, rcv_notes *notes) {
  bool is_checked[RCV_NAME_VARIATIONS_PREFIX + 1] = {false};
  for (size_t i = 0; i < table->keys.count; i++) {
    const rcv_name_record own = rcv_name_record_at(table->bytes, i);
    if (own.name_id >= RCV_COUNT_OF(is_checked) || is_checked[own.name_id]) continue;
    const rcv_text_encoding encoding = rcv_text_encoding_of(own.ids);
    if (own.bytes.size == 0 || (encoding.kind != RCV_TEXT_UNREADABLE && !encoding.iconv_name))
      continue;
    is_checked[own.name_id] = true;
    rcv_buffer text = {0};
    const bool is_found = rcv_name_find(table, own.name_id, &text) != SIZE_MAX;
    rcv_buffer_free(&text);
    if (is_found) continue;
    RCV_NOTE_TABLE(notes, RCV_NOTE_DATA_LOST, RCV_TAG_NAME,
                   "cannot read the names in the %s encoding (platform %u, encoding %u)",
                   encoding.name, own.ids.platform, own.ids.encoding);
    return;
  }
}

static int compare_keys(const void *first, const void *second) {
  const uint32_t *a = first, *b = second;
  return (*a > *b) - (*a < *b);
}

rcv_status rcv_name_table_open(rcv_name_table *table, rcv_bytes bytes, rcv_notes *notes,
                               rcv_error *error) {
  *table = (rcv_name_table){.bytes = bytes};
  const size_t count = rcv_name_count(bytes);
  for (size_t i = 0; i < count; i++) {
    const uint32_t name_id =
        rcv_read_u16(&(rcv_reader){bytes, false}, record_start(i) + RCV_NAME_RECORD_NAME_ID);
    if (!RCV_PUSH(table->keys, name_id << 16 | (uint32_t)i)) return RCV_FAIL_MEMORY(error);
  }
  if (count > 0) qsort(table->keys.items, count, sizeof *table->keys.items, compare_keys);
  note_unreadable(table, notes);
  return RCV_OK;
}

void rcv_name_table_free(rcv_name_table *table) { free(table->keys.items); }
