/* The glyph names of post version 2, for outlines whose own table holds none. */
#include <string.h>

#include "base/byte_set.h"
#include "spec/mac_glyph_names.h"
#include "spec/sfnt.h"
#include "write/sfnt/tables.h"

static bool add_name(rcv_byte_set *names, const char *name, uint32_t *index) {
  return rcv_byte_set_add(names, name, strlen(name), index);
}

/* A name's number in the set is its glyphNameIndex, as the standard names come first. */
static bool write_names(const rcv_sfnt *sfnt, rcv_byte_set *names, rcv_buffer *post) {
  uint32_t index;
  for (size_t i = 0; i < RCV_MAC_GLYPH_NAME_COUNT; i++)
    if (!add_name(names, rcv_mac_glyph_name(i), &index)) return false;
  rcv_buffer_u16(post, (uint16_t)sfnt->draft->glyph_count);
  for (uint32_t glyph = 0; glyph < sfnt->draft->glyph_count; glyph++) {
    if (!add_name(names, rcv_font_get_glyph_name(sfnt->source, glyph), &index)) return false;
    rcv_buffer_u16(post, (uint16_t)index);
  }
  for (size_t i = RCV_MAC_GLYPH_NAME_COUNT; i < rcv_byte_set_count(names); i++) {
    const rcv_bytes name = rcv_byte_set_item(names, i);
    rcv_buffer_u8(post, (uint8_t)name.size);
    rcv_buffer_bytes(post, name.data, name.size);
  }
  return true;
}

rcv_status rcv_sfnt_add_glyph_names(const rcv_sfnt *sfnt, rcv_error *error) {
  const rcv_bytes header = rcv_table_set_get(sfnt->tables, RCV_TAG_POST);
  rcv_buffer post = {0};
  rcv_buffer_bytes(&post, header.data, header.size);
  rcv_buffer_set_u32(&post, RCV_POST_VERSION, RCV_POST_WITH_NAMES);
  rcv_byte_set names = {0};
  const bool has_memory = write_names(sfnt, &names, &post);
  if (rcv_byte_set_count(&names) > UINT16_MAX + 1U)
    RCV_NOTE_TABLE(rcv_output_notes(sfnt->output), RCV_NOTE_FORMAT_LIMIT, RCV_TAG_POST,
                   "table post cannot name %u glyphs, so the font has no glyph names",
                   sfnt->draft->glyph_count);
  else if (has_memory)
    rcv_table_set_take(sfnt->tables, RCV_TAG_POST, &post);
  rcv_byte_set_free(&names);
  rcv_buffer_free(&post);
  return has_memory ? RCV_OK : RCV_FAIL_MEMORY(error);
}
