/* The name table. It is copied unless the font is an instance, has no names, or has a PostScript
 * name that the CFF table could not repeat. */
#include <string.h>

#include "base/utf8.h"
#include "load/name_ids.h"
#include "load/style_names.h"
#include "write/sfnt/tables.h"

enum {
  HEADER_SIZE = 6,
  RECORD_SIZE = 12,
  LANGUAGE_TAG_SIZE = 4,
  PLATFORM_MAC = 1,
  PLATFORM_WINDOWS = 3,
  US_ENGLISH = 0x409,
  MAX_NEW_TEXT = 8192 /* bytes; keeps a PostScript font's notice from filling the table */
};

typedef struct record {
  uint64_t key; /* platform, encoding, language and name id: the order of the table */
  size_t start, size;
} record;

typedef struct names {
  rcv_reader source;
  uint32_t replaced; /* a bit for each name id */
  uint16_t encoding;
  RCV_ARRAY(record) records;
  rcv_buffer texts;
} names;

static record source_record(rcv_reader *source, size_t index) {
  const size_t at = HEADER_SIZE + index * RECORD_SIZE;
  const record found = {(uint64_t)rcv_read_u32(source, at) << 32 | rcv_read_u32(source, at + 4),
                        (size_t)rcv_read_u16(source, 4) + rcv_read_u16(source, at + 10),
                        rcv_read_u16(source, at + 8)};
  rcv_reader_has(source, found.start, found.size);
  return found;
}

static size_t source_count(rcv_reader *source) {
  return source->bytes.size > 0 ? rcv_read_u16(source, 2) : 0;
}

static bool spells(rcv_reader *source, record own, const char *ascii) {
  const size_t width = own.key >> 48 == PLATFORM_MAC ? 1 : 2;
  if (own.size != width * strlen(ascii)) return false;
  for (size_t at = own.start; *ascii; at += width, ascii++)
    if ((width == 1 ? rcv_read_u8(source, at) : rcv_read_u16(source, at)) != *ascii) return false;
  return true;
}

/* Also checks that every record lies within the table. */
static bool has_postscript_name(rcv_reader *source, const char *name) {
  size_t same = 0, different = 0;
  for (size_t i = 0; i < source_count(source) && !source->failed; i++) {
    const record own = source_record(source, i);
    if ((uint16_t)own.key == RCV_NAME_POSTSCRIPT)
      ++*(spells(source, own, name) ? &same : &different);
  }
  return same > 0 && different == 0;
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

/* Replaces a name in all languages with the parts joined; with nothing, if they are empty. */
static void set_joined(names *table, rcv_name_id id, const char *first, const char *separator,
                       const char *second) {
  table->replaced |= 1U << id;
  const size_t start = table->texts.size;
  add_utf16(&table->texts, first);
  if (*first && *second) add_utf16(&table->texts, separator);
  add_utf16(&table->texts, second);
  const uint64_t key =
      (uint64_t)PLATFORM_WINDOWS << 48 | (uint64_t)table->encoding << 32 | US_ENGLISH << 16 | id;
  if (table->texts.size > start &&
      !RCV_PUSH(table->records, (record){key, start, table->texts.size - start}))
    table->texts.failed = true;
}

static void set(names *table, rcv_name_id id, const char *text) {
  set_joined(table, id, text, "", "");
}

/* Older programs know four styles to a family, so the rest of a style joins the family's name. */
static void set_style_names(names *table, const rcv_font *font) {
  static const char *const linked_styles[] = {"Regular", "Bold", "Italic", "Bold Italic"};
  const rcv_font_info *info = rcv_font_get_info(font);
  const rcv_font_metadata *metadata = rcv_font_get_metadata(font);
  const char *linked = linked_styles[metadata->is_bold + 2 * metadata->is_italic];
  rcv_buffer family = {0};
  rcv_linked_family(info, metadata->is_bold, metadata->is_italic, &family);
  table->texts.failed |= family.failed;
  set(table, RCV_NAME_FAMILY, family.failed ? "" : (const char *)family.data);
  rcv_buffer_free(&family);
  set(table, RCV_NAME_STYLE, linked);
  const bool is_linked = strcmp(linked, info->style_name) == 0;
  set(table, RCV_NAME_TYPOGRAPHIC_FAMILY, is_linked ? "" : info->family_name);
  set(table, RCV_NAME_TYPOGRAPHIC_STYLE, is_linked ? "" : info->style_name);
  set(table, RCV_NAME_FULL, metadata->full_name);
  set_joined(table, RCV_NAME_UNIQUE, metadata->version, ";", info->postscript_name);
  table->replaced |= 1U << RCV_NAME_MAC_FULL | 1U << RCV_NAME_WWS_FAMILY |
                     1U << RCV_NAME_WWS_STYLE | 1U << RCV_NAME_VARIATIONS_PREFIX;
}

static void set_credits(names *table, const rcv_font_metadata *metadata) {
  const char *version = *metadata->version ? metadata->version : "1.000";
  set(table, RCV_NAME_COPYRIGHT, metadata->copyright);
  set(table, RCV_NAME_TRADEMARK, metadata->trademark);
  set_joined(table, RCV_NAME_VERSION, *version >= '0' && *version <= '9' ? "Version" : "", " ",
             version);
}

static void keep_other_names(names *table) {
  for (size_t i = 0; i < source_count(&table->source); i++) {
    const record own = source_record(&table->source, i);
    const uint16_t id = (uint16_t)own.key;
    if (id < 32 && (table->replaced >> id & 1)) continue;
    /* The source's texts follow the new ones whole, so that records go on sharing them. */
    const size_t start = table->texts.size + own.start - rcv_read_u16(&table->source, 4);
    if (!RCV_PUSH(table->records, (record){own.key, start, own.size})) table->texts.failed = true;
  }
}

static int compare_records(const void *first, const void *second) {
  const record *a = first, *b = second;
  if (a->key != b->key) return a->key < b->key ? -1 : 1;
  if (a->start != b->start) return a->start < b->start ? -1 : 1;
  return (a->size > b->size) - (a->size < b->size);
}

/* False if the place does not fit in 16 bits. */
static bool add_place(rcv_buffer *name, size_t size, size_t start) {
  rcv_buffer_u16(name, (uint16_t)size);
  rcv_buffer_u16(name, (uint16_t)start);
  return start <= UINT16_MAX;
}

static bool add_language_tags(names *table, rcv_buffer *name) {
  const size_t list = HEADER_SIZE + source_count(&table->source) * RECORD_SIZE;
  const uint16_t count = rcv_read_u16(&table->source, list);
  bool fits = true;
  rcv_buffer_u16(name, count);
  for (size_t i = 0, at = list + 2; i < count; i++, at += LANGUAGE_TAG_SIZE)
    fits &= add_place(name, rcv_read_u16(&table->source, at),
                      table->texts.size + rcv_read_u16(&table->source, at + 2));
  return fits;
}

static bool serialize(names *table, rcv_buffer *name) {
  const rcv_bytes source = table->source.bytes;
  const bool has_tags = source.size > 0 && rcv_read_u16(&table->source, 0) == 1;
  if (table->records.count > 0)
    qsort(table->records.items, table->records.count, sizeof(record), compare_records);
  rcv_buffer_u16(name, has_tags);
  rcv_buffer_u16(name, (uint16_t)table->records.count);
  rcv_buffer_u16(name, 0);
  bool fits = true;
  for (size_t i = 0; i < table->records.count; i++) {
    const record own = table->records.items[i];
    rcv_buffer_u32(name, (uint32_t)(own.key >> 32));
    rcv_buffer_u32(name, (uint32_t)own.key);
    fits &= add_place(name, own.size, own.start);
  }
  if (has_tags) fits &= add_language_tags(table, name);
  fits &= name->size <= UINT16_MAX;
  rcv_buffer_set_u16(name, 4, (uint16_t)name->size);
  rcv_buffer_bytes(name, table->texts.data, table->texts.size);
  const size_t storage = source.size > 0 ? rcv_read_u16(&table->source, 4) : 0;
  if (storage < source.size) rcv_buffer_bytes(name, source.data + storage, source.size - storage);
  name->failed |= table->texts.failed;
  return fits;
}

rcv_status rcv_sfnt_make_name(const rcv_sfnt *sfnt, rcv_error *error) {
  const rcv_font *font = sfnt->source;
  const char *postscript_name = rcv_font_get_info(font)->postscript_name;
  names table = {.source = {rcv_font_table(font, RCV_TAG_NAME), false},
                 .encoding = !rcv_font_get_metadata(font)->is_symbol};
  const bool is_named = has_postscript_name(&table.source, postscript_name);
  const bool is_new = source_count(&table.source) == 0;
  if (table.source.failed) return rcv_fail_table(RCV_TAG_NAME, "a name lies outside it", error);
  if (is_named && !rcv_font_is_varied(font)) return RCV_OK;

  set(&table, RCV_NAME_POSTSCRIPT, postscript_name);
  if (is_new) set_credits(&table, rcv_font_get_metadata(font));
  if (is_new || rcv_font_is_varied(font))
    set_style_names(&table, font);
  else
    RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_REPAIRED, RCV_TAG_NAME,
                   "the PostScript name is missing or not valid; wrote '%s'", postscript_name);
  keep_other_names(&table);
  rcv_buffer name = {0};
  const bool fits = serialize(&table, &name);
  rcv_table_set_take(sfnt->tables, RCV_TAG_NAME, &name);
  free(table.records.items);
  rcv_buffer_free(&table.texts);
  return fits ? RCV_OK
              : RCV_FAIL(error, RCV_ERROR_LIMIT, "table 'name' has no room for the new names");
}
