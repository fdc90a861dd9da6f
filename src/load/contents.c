/* The tags of what a font holds: its tables, and the scripts and features of its layout. */
#include <string.h>

#include "load/face.h"
#include "spec/tags.h"

enum { SCRIPT_LIST_AT = 4, FEATURE_LIST_AT = 6, RECORD_SIZE = 6 };

/* What is damaged is left out here, and reported by the jobs that read it. */
static bool add_layout_tags(rcv_tag_texts *tags, rcv_bytes table, size_t field) {
  rcv_reader reader = {table, false};
  const size_t list = rcv_read_u16(&reader, field), count = list ? rcv_read_u16(&reader, list) : 0;
  if (!rcv_reader_has(&reader, list + 2, count * RECORD_SIZE)) return true;
  for (size_t i = 0; i < count; i++) {
    const size_t record = list + 2 + i * RECORD_SIZE;
    const uint32_t tag = rcv_read_u32(&reader, record);
    const bool repeats = i > 0 && tag == rcv_read_u32(&reader, record - RECORD_SIZE);
    if (!repeats && !RCV_PUSH(*tags, rcv_tag_name(tag))) return false;
  }
  return true;
}

static int compare_tags(const void *a, const void *b) { return memcmp(a, b, sizeof(rcv_tag_text)); }

static bool list_layout_tags(const rcv_font *font, rcv_tag_texts *tags, size_t field) {
  if (!add_layout_tags(tags, rcv_font_table(font, RCV_TAG_GSUB), field) ||
      !add_layout_tags(tags, rcv_font_table(font, RCV_TAG_GPOS), field))
    return false;
  tags->count =
      rcv_sort_unique(tags->items, tags->count, sizeof *tags->items, compare_tags, compare_tags);
  return true;
}

rcv_status rcv_font_list_contents(rcv_font *font, rcv_error *error) {
  for (size_t i = 0; i < font->tables.count; i++)
    if (!RCV_PUSH(font->tags[RCV_TAGS_OF_TABLES], rcv_tag_name(font->tables.items[i].tag)))
      return RCV_FAIL_MEMORY(error);
  if (!list_layout_tags(font, &font->tags[RCV_TAGS_OF_SCRIPTS], SCRIPT_LIST_AT) ||
      !list_layout_tags(font, &font->tags[RCV_TAGS_OF_FEATURES], FEATURE_LIST_AT))
    return RCV_FAIL_MEMORY(error);
  return RCV_OK;
}

const char *rcv_font_get_tag(const rcv_font *font, rcv_font_tags list, uint32_t index) {
  if ((size_t)list >= RCV_COUNT_OF(font->tags) || index >= font->tags[list].count) return NULL;
  return font->tags[list].items[index].text;
}
