#include "load/names/name_builder.h"

#include <string.h>

#include "base/utf8.h"
#include "spec/encodings/text_encodings.h"

enum {
  LANG_TAG_OFFSET = 2, /* in a LangTagRecord, after its length */
  LANG_TAG_RECORD_SIZE = 4,
  MAX_NEW_TEXT = 8192 /* bytes; keeps a PostScript font's notice from filling the table */
};

static uint64_t sort_key(rcv_platform_ids ids, uint16_t name_id) {
  return (uint64_t)ids.platform << 48 | (uint64_t)ids.encoding << 32 |
         (uint64_t)ids.language << 16 | name_id;
}

bool rcv_name_is_older(rcv_platform_ids ids) {
  const rcv_text_encoding_kind kind = rcv_text_encoding_of(ids).kind;
  return kind == RCV_TEXT_SINGLE_BYTE || kind == RCV_TEXT_DOUBLE_BYTE;
}

static void add_utf16(rcv_buffer *texts, const char *text) {
  const size_t limit = texts->size + MAX_NEW_TEXT;
  uint32_t code_point;
  for (size_t left = strlen(text), length; texts->size < limit && !texts->failed &&
                                           (length = rcv_utf8_decode(text, left, &code_point)) > 0;
       text += length, left -= length) {
    if (code_point > UINT16_MAX) {
      rcv_buffer_u16(texts, (uint16_t)(0xD800 + ((code_point - 0x10000) >> 10)));
      code_point = 0xDC00 + (code_point & 0x3FF);
    }
    rcv_buffer_u16(texts, (uint16_t)code_point);
  }
}

static uint64_t windows_key(const rcv_name_builder *table, uint16_t language, uint16_t name_id) {
  return sort_key((rcv_platform_ids){RCV_PLATFORM_WINDOWS, table->encoding, language}, name_id);
}

/* Makes a record of the texts from `start` on, if there are any. */
static void end_record(rcv_name_builder *table, uint64_t key, size_t start) {
  if (table->texts.size > start &&
      !RCV_PUSH(table->records, (rcv_built_name){key, start, table->texts.size - start}))
    table->texts.failed = true;
}

void rcv_name_builder_set(rcv_name_builder *table, rcv_name_id id, const char *first,
                          const char *separator, const char *second) {
  table->replaced |= 1U << id;
  const size_t start = table->texts.size;
  add_utf16(&table->texts, first);
  if (*first && *second) add_utf16(&table->texts, separator);
  add_utf16(&table->texts, second);
  end_record(table, windows_key(table, RCV_WINDOWS_US_ENGLISH, (uint16_t)id), start);
}

static bool has_key(const rcv_name_builder *table, uint64_t key) {
  for (size_t i = 0; i < table->records.count; i++)
    if (table->records.items[i].key == key) return true;
  return false;
}

static bool is_ascii(const char *text) {
  while (*text && (uint8_t)*text <= '~') text++;
  return !*text;
}

static bool has_unicode_record(const rcv_name_builder *table, uint16_t name_id) {
  for (size_t i = 0; i < rcv_name_count(table->source.bytes); i++) {
    const rcv_name_record own = rcv_name_record_at(table->source.bytes, i);
    if (own.name_id == name_id && own.ids.platform == RCV_PLATFORM_WINDOWS &&
        !rcv_name_is_older(own.ids))
      return true;
  }
  return has_key(table, windows_key(table, RCV_WINDOWS_US_ENGLISH, name_id));
}

void rcv_name_builder_replace(rcv_name_builder *table, const rcv_name_record *record,
                              const char *text) {
  const rcv_text_encoding_kind kind = rcv_text_encoding_of(record->ids).kind;
  const size_t start = table->texts.size;
  uint64_t key = sort_key(record->ids, record->name_id);
  if (kind == RCV_TEXT_UNICODE || kind == RCV_TEXT_SYMBOL) {
    add_utf16(&table->texts, text);
  } else if (record->ids.platform == RCV_PLATFORM_MAC && is_ascii(text)) {
    rcv_buffer_text(&table->texts, text);
  } else if (!has_unicode_record(table, record->name_id)) {
    key = windows_key(table, RCV_WINDOWS_US_ENGLISH, record->name_id);
    add_utf16(&table->texts, text);
  }
  end_record(table, key, start);
}

/* Records in Windows code pages are converted first, then those in Mac OS languages that Windows
 * also has. Other languages come last, and only stand in for a missing English name. */
void rcv_name_builder_add_unicode(rcv_name_builder *table) {
  enum { CODE_PAGES, KNOWN_LANGUAGES, OTHERS, PASS_COUNT };
  const rcv_bytes source = table->source.bytes;
  rcv_buffer text = {0};
  for (int pass = 0; pass < PASS_COUNT; pass++)
    for (size_t i = 0; i < rcv_name_count(source) && table->texts.size <= UINT16_MAX; i++) {
      const rcv_name_record own = rcv_name_record_at(source, i);
      const bool is_windows = own.ids.platform == RCV_PLATFORM_WINDOWS;
      const uint16_t language =
          is_windows ? own.ids.language : rcv_windows_language(own.ids.language);
      const uint64_t key =
          windows_key(table, language ? language : RCV_WINDOWS_US_ENGLISH, own.name_id);
      text.size = 0;
      if (pass != (is_windows ? CODE_PAGES
                   : language ? KNOWN_LANGUAGES
                              : OTHERS) ||
          !(rcv_name_is_older(own.ids) || (is_windows && own.ids.encoding == table->encoding)) ||
          rcv_name_is_among(own.name_id, table->replaced) || has_key(table, key) ||
          !rcv_name_decode(&own, &text))
        continue;
      rcv_buffer_u8(&text, 0);
      const size_t start = table->texts.size;
      if (!text.failed) add_utf16(&table->texts, (const char *)text.data);
      end_record(table, key, start);
    }
  table->texts.failed |= text.failed;
  rcv_buffer_free(&text);
}

void rcv_name_builder_keep_others(rcv_name_builder *table, bool has_converted) {
  for (size_t i = 0; i < rcv_name_count(table->source.bytes); i++) {
    const rcv_name_record own = rcv_name_record_at(table->source.bytes, i);
    const bool is_superseded = has_converted && own.ids.platform == RCV_PLATFORM_WINDOWS &&
                               has_key(table, windows_key(table, own.ids.language, own.name_id));
    if (is_superseded || rcv_name_is_among(own.name_id, table->replaced) ||
        (table->is_replaced && table->is_replaced[i]))
      continue;
    /* The source's texts follow the new ones whole, so that records go on sharing them. */
    const rcv_built_name kept = {sort_key(own.ids, own.name_id), table->texts.size + own.offset,
                                 own.length};
    if (!RCV_PUSH(table->records, kept)) table->texts.failed = true;
  }
}

static int compare_records(const void *first, const void *second) {
  const rcv_built_name *a = first, *b = second;
  if (a->key != b->key) return a->key < b->key ? -1 : 1;
  if (a->start != b->start) return a->start < b->start ? -1 : 1;
  return (a->size > b->size) - (a->size < b->size);
}

/* Appends a string's length and stringOffset. Returns false if the offset does not fit in 16
 * bits. */
static bool add_place(rcv_buffer *name, size_t size, size_t start) {
  rcv_buffer_u16(name, (uint16_t)size);
  rcv_buffer_u16(name, (uint16_t)start);
  return start <= UINT16_MAX;
}

static bool add_language_tags(rcv_name_builder *table, rcv_buffer *name) {
  const size_t list =
      RCV_NAME_HEADER_SIZE + rcv_name_count(table->source.bytes) * RCV_NAME_RECORD_SIZE;
  const uint16_t count = rcv_read_u16(&table->source, list);
  bool fits = true;
  rcv_buffer_u16(name, count);
  for (size_t i = 0, at = list + 2; i < count; i++, at += LANG_TAG_RECORD_SIZE)
    fits &= add_place(name, rcv_read_u16(&table->source, at),
                      table->texts.size + rcv_read_u16(&table->source, at + LANG_TAG_OFFSET));
  return fits;
}

bool rcv_name_builder_serialize(rcv_name_builder *table, rcv_buffer *name) {
  const rcv_bytes source = table->source.bytes;
  const bool has_tags = source.size > 0 && rcv_read_u16(&table->source, 0) == 1;
  if (table->records.count > 0)
    qsort(table->records.items, table->records.count, sizeof(rcv_built_name), compare_records);
  rcv_buffer_u16(name, has_tags);
  rcv_buffer_u16(name, (uint16_t)table->records.count);
  rcv_buffer_u16(name, 0);
  bool fits = true;
  for (size_t i = 0; i < table->records.count; i++) {
    const rcv_built_name own = table->records.items[i];
    rcv_buffer_u32(name, (uint32_t)(own.key >> 32));
    rcv_buffer_u32(name, (uint32_t)own.key);
    fits &= add_place(name, own.size, own.start);
  }
  if (has_tags) fits &= add_language_tags(table, name);
  fits &= name->size <= UINT16_MAX;
  rcv_buffer_set_u16(name, RCV_NAME_STORAGE_OFFSET_AT, (uint16_t)name->size);
  rcv_buffer_bytes(name, table->texts.data, table->texts.size);
  const size_t storage =
      source.size > 0 ? rcv_read_u16(&table->source, RCV_NAME_STORAGE_OFFSET_AT) : 0;
  if (storage < source.size) rcv_buffer_bytes(name, source.data + storage, source.size - storage);
  name->failed |= table->texts.failed;
  return fits;
}
