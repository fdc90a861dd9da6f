#include "load/names/name_subset.h"

#include <string.h>

enum { VERSION = 0, COUNT = 2, VERSION_WITH_LANG_TAGS = 1 };

/* A NameRecord and a LangTagRecord both end with their text's length and offset. */
enum { PLACE_SIZE = 4, PLACE_OFFSET = 2 };

typedef struct text_place {
  size_t offset_field; /* in the copy */
  size_t start, end;   /* in the source's storage */
} text_place;

typedef struct name_copier {
  rcv_reader source;
  rcv_buffer *copy;
  RCV_ARRAY(text_place) places;
} name_copier;

static void add_record(name_copier *work, size_t record, size_t size) {
  if (!rcv_reader_has(&work->source, record, size)) return;
  rcv_buffer_bytes(work->copy, work->source.bytes.data + record, size);
  const size_t place = record + size - PLACE_SIZE;
  const size_t start = rcv_read_u16(&work->source, place + PLACE_OFFSET);
  const text_place text = {work->copy->size - PLACE_SIZE + PLACE_OFFSET, start,
                           start + rcv_read_u16(&work->source, place)};
  if (!RCV_PUSH(work->places, text)) work->copy->failed = true;
}

static void add_language_tags(name_copier *work, size_t list) {
  const uint16_t count = rcv_read_u16(&work->source, list);
  rcv_buffer_u16(work->copy, count);
  for (size_t i = 0; i < count; i++)
    add_record(work, list + sizeof count + i * PLACE_SIZE, PLACE_SIZE);
}

static int compare_places(const void *first, const void *second) {
  const text_place *a = first, *b = second;
  return (a->start > b->start) - (a->start < b->start);
}

/* Closes the gaps between the texts. Records that shared bytes go on sharing them, so no offset
 * grows. */
static void add_storage(name_copier *work) {
  const size_t storage = rcv_read_u16(&work->source, RCV_NAME_STORAGE_OFFSET_AT);
  if (work->copy->size > UINT16_MAX) work->source.failed = true;
  rcv_buffer_set_u16(work->copy, RCV_NAME_STORAGE_OFFSET_AT, (uint16_t)work->copy->size);
  if (work->places.count > 0)
    qsort(work->places.items, work->places.count, sizeof(text_place), compare_places);
  size_t done = 0, skipped = 0;
  for (size_t i = 0; i < work->places.count; i++) {
    const text_place text = work->places.items[i];
    if (text.start > done) {
      skipped += text.start - done;
      done = text.start;
    }
    rcv_buffer_set_u16(work->copy, text.offset_field, (uint16_t)(text.start - skipped));
    if (text.end <= done || !rcv_reader_has(&work->source, storage + done, text.end - done))
      continue;
    rcv_buffer_bytes(work->copy, work->source.bytes.data + storage + done, text.end - done);
    done = text.end;
  }
}

static bool repeats_windows_name(const rcv_name_table *table, const rcv_name_record *record) {
  if (record->ids.platform != RCV_PLATFORM_MAC || record->ids.language != RCV_MAC_ENGLISH)
    return false;
  rcv_buffer own = {0}, best = {0};
  const size_t index = rcv_name_find(table, record->name_id, &best);
  const bool repeats =
      index != SIZE_MAX &&
      rcv_name_record_at(table->bytes, index).ids.platform == RCV_PLATFORM_WINDOWS &&
      rcv_name_decode(record, &own) && !own.failed && !best.failed && own.size == best.size &&
      (own.size == 0 || memcmp(own.data, best.data, own.size) == 0);
  rcv_buffer_free(&own);
  rcv_buffer_free(&best);
  return repeats;
}

/* With `dropped` NULL, the records that repeat a name for Windows are left out. */
static void copy_table(const rcv_name_table *table, const rcv_name_id_set *dropped,
                       rcv_buffer *copy) {
  name_copier work = {.source = {table->bytes, false}, .copy = copy};
  const uint16_t version = rcv_read_u16(&work.source, VERSION);
  const size_t count = rcv_read_u16(&work.source, COUNT);
  if (count == 0 || count != table->keys.count) return;
  rcv_buffer_u16(copy, version);
  rcv_buffer_zeros(copy, RCV_NAME_HEADER_SIZE - sizeof version);
  for (size_t i = 0; i < count; i++) {
    const rcv_name_record name = rcv_name_record_at(table->bytes, i);
    if (dropped ? !rcv_name_id_set_has(dropped, name.name_id) : !repeats_windows_name(table, &name))
      add_record(&work, RCV_NAME_HEADER_SIZE + i * RCV_NAME_RECORD_SIZE, RCV_NAME_RECORD_SIZE);
  }
  rcv_buffer_set_u16(copy, COUNT, (uint16_t)work.places.count);
  if (version == VERSION_WITH_LANG_TAGS)
    add_language_tags(&work, RCV_NAME_HEADER_SIZE + count * RCV_NAME_RECORD_SIZE);
  add_storage(&work);
  free(work.places.items);
  if (work.source.failed) copy->size = 0;
}

void rcv_name_table_without(const rcv_name_table *table, const rcv_name_id_set *dropped,
                            rcv_buffer *copy) {
  copy_table(table, dropped, copy);
}

void rcv_name_table_without_repeats(const rcv_name_table *table, rcv_buffer *copy) {
  copy_table(table, NULL, copy);
}
