#include "load/container/contents.h"

#include <string.h>

#include "base/sorting.h"
#include "spec/layout.h"
#include "spec/tags.h"

/* What is damaged is left out here, and reported by the jobs that read it. */
static bool add_layout_tags(rcv_tag_texts *tags, rcv_bytes table, size_t field) {
  rcv_reader reader = {table, false};
  const size_t list = rcv_read_u16(&reader, field), count = list ? rcv_read_u16(&reader, list) : 0;
  if (!rcv_reader_has(&reader, list + RCV_COUNT_SIZE, count * RCV_TAGGED_RECORD_SIZE)) return true;
  for (size_t i = 0; i < count; i++) {
    const size_t record = list + RCV_COUNT_SIZE + i * RCV_TAGGED_RECORD_SIZE;
    const uint32_t tag = rcv_read_u32(&reader, record);
    const bool repeats = i > 0 && tag == rcv_read_u32(&reader, record - RCV_TAGGED_RECORD_SIZE);
    if (!repeats && !RCV_PUSH(*tags, rcv_tag_name(tag))) return false;
  }
  return true;
}

static int compare_tags(const void *a, const void *b) { return memcmp(a, b, sizeof(rcv_tag_text)); }

static bool list_layout_tags(const rcv_tables *tables, rcv_tag_texts *tags, size_t field) {
  if (!add_layout_tags(tags, rcv_tables_find(tables, RCV_TAG_GSUB), field) ||
      !add_layout_tags(tags, rcv_tables_find(tables, RCV_TAG_GPOS), field))
    return false;
  tags->count =
      rcv_sort_unique(tags->items, tags->count, sizeof *tags->items, compare_tags, compare_tags);
  return true;
}

rcv_status rcv_contents_list(rcv_contents *contents, const rcv_tables *tables, rcv_error *error) {
  for (size_t i = 0; i < tables->count; i++)
    if (!RCV_PUSH(contents->tags[RCV_TAGS_OF_TABLES], rcv_tag_name(tables->items[i].tag)))
      return RCV_FAIL_MEMORY(error);
  if (!list_layout_tags(tables, &contents->tags[RCV_TAGS_OF_SCRIPTS], RCV_LAYOUT_SCRIPT_LIST) ||
      !list_layout_tags(tables, &contents->tags[RCV_TAGS_OF_FEATURES], RCV_LAYOUT_FEATURE_LIST))
    return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

void rcv_contents_free(rcv_contents *contents) {
  for (size_t i = 0; i < RCV_COUNT_OF(contents->tags); i++) free(contents->tags[i].items);
}
