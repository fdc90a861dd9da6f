/* The web's wrappers: WOFF deflates each table, and WOFF2 packs them all as one Brotli stream. */
#include <zlib.h>

#include "spec/sfnt.h"
#include "spec/woff2.h"
#include "write/sfnt/container/brotli.h"
#include "write/sfnt/container/container.h"
#include "write/sfnt/container/woff2_glyf.h"

enum {
  WOFF_LENGTH = 8,              /* in the header of both versions */
  EXTRA_BLOCK_FIELDS_SIZE = 20, /* metaOffset to privLength, which are all zero */
  HEAD_FLAG_REPACKED = 1 << 11
};

/* The fields of a WOFF TableDirectoryEntry, after its tag. */
enum {
  ENTRY_OFFSET = 4,
  ENTRY_COMP_LENGTH = 8,
  ENTRY_ORIG_LENGTH = 12,
  ENTRY_ORIG_CHECKSUM = 16,
  ENTRY_SIZE = 20
};

static void add_header(const rcv_table_set *set, bool is_woff2, uint32_t unpacked_size,
                       rcv_buffer *file) {
  rcv_buffer_text(file, is_woff2 ? "wOF2" : "wOFF");
  rcv_buffer_u32(file, rcv_sfnt_flavor(set));
  rcv_buffer_u32(file, 0); /* length */
  rcv_buffer_u16(file, (uint16_t)set->tables.count);
  rcv_buffer_u16(file, 0); /* reserved */
  rcv_buffer_u32(file, unpacked_size);
  if (is_woff2) rcv_buffer_u32(file, 0); /* totalCompressedSize */
  rcv_buffer_u16(file, rcv_table_set_read(set, RCV_TAG_HEAD, RCV_HEAD_FONT_REVISION));
  rcv_buffer_u16(file, rcv_table_set_read(set, RCV_TAG_HEAD, RCV_HEAD_FONT_REVISION + 2));
  rcv_buffer_zeros(file, EXTRA_BLOCK_FIELDS_SIZE);
}

static rcv_status finish(rcv_buffer *file, rcv_error *error) {
  rcv_pad_to_four(file);
  rcv_buffer_set_u32(file, WOFF_LENGTH, (uint32_t)file->size);
  return rcv_buffer_status(file, error);
}

/* A table that would not shrink is stored as it is. */
static void add_deflated(rcv_buffer *file, rcv_bytes table) {
  uLongf size = compressBound(table.size);
  uint8_t *room = rcv_buffer_reserve(file, size);
  if (!room || compress2(room, &size, table.data, table.size, Z_BEST_COMPRESSION) != Z_OK)
    file->failed = true;
  else if (size < table.size)
    file->size += size;
  else
    rcv_buffer_bytes(file, table.data, table.size);
}

static void add_woff_tables(const rcv_table_set *set, const rcv_buffer *directory,
                            rcv_buffer *file) {
  size_t record = file->size;
  rcv_buffer_zeros(file, set->tables.count * ENTRY_SIZE);
  for (size_t i = 0; i < set->tables.count; i++, record += ENTRY_SIZE) {
    const rcv_set_table *table = &set->tables.items[i];
    const size_t start = file->size;
    add_deflated(file, table->bytes);
    rcv_buffer_set_u32(file, record, table->tag);
    rcv_buffer_set_u32(file, record + ENTRY_OFFSET, (uint32_t)start);
    rcv_buffer_set_u32(file, record + ENTRY_COMP_LENGTH, (uint32_t)(file->size - start));
    rcv_buffer_set_u32(file, record + ENTRY_ORIG_LENGTH, (uint32_t)table->bytes.size);
    rcv_buffer_set_u32(file, record + ENTRY_ORIG_CHECKSUM, rcv_directory_checksum(directory, i));
    rcv_pad_to_four(file);
  }
}

rcv_status rcv_write_woff(rcv_table_set *set, rcv_buffer *file, rcv_error *error) {
  rcv_buffer directory = {0};
  uint32_t unpacked_size;
  const rcv_status status = rcv_write_directory(set, &directory, &unpacked_size, error);
  if (status == RCV_OK) {
    add_header(set, false, unpacked_size, file);
    add_woff_tables(set, &directory, file);
  }
  rcv_buffer_free(&directory);
  return status == RCV_OK ? finish(file, error) : status;
}

static void add_base128(rcv_buffer *file, size_t value) {
  int shift = 0;
  while (value >> shift >> 7) shift += 7;
  for (; shift > 0; shift -= 7) rcv_buffer_u8(file, (uint8_t)(value >> shift | 0x80));
  rcv_buffer_u8(file, value & 0x7F);
}

/* Transformation version 0 transforms glyf and loca, and leaves all other tables as they are. */
static void add_woff2_entry(rcv_buffer *file, uint32_t tag, int version, size_t size) {
  const int number = rcv_tag_index(RCV_WOFF2_KNOWN_TAGS, tag);
  rcv_buffer_u8(file, (uint8_t)(version << RCV_WOFF2_VERSION_SHIFT |
                                (number < 0 ? RCV_WOFF2_ARBITRARY_TAG : number)));
  if (number < 0) rcv_buffer_u32(file, tag);
  add_base128(file, size);
}

/* The entry of loca follows that of glyf, from which a decoder makes it. Of glyphs that are all
 * blank it would make an empty table, which browsers refuse, so those are not transformed. */
static rcv_status add_woff2_directory(const rcv_table_set *set, rcv_buffer *file,
                                      rcv_buffer *stream, rcv_error *error) {
  const bool transforms = rcv_has_glyf_outlines(set);
  for (size_t i = 0; i < set->tables.count; i++) {
    const rcv_set_table *table = &set->tables.items[i];
    const bool holds_outlines = table->tag == RCV_TAG_GLYF || table->tag == RCV_TAG_LOCA;
    if (transforms && table->tag == RCV_TAG_LOCA) continue;
    add_woff2_entry(file, table->tag,
                    holds_outlines && !transforms ? RCV_WOFF2_GLYF_NULL_TRANSFORM : 0,
                    table->bytes.size);
    if (!transforms || !holds_outlines) {
      rcv_buffer_bytes(stream, table->bytes.data, table->bytes.size);
      continue;
    }
    const size_t start = stream->size;
    RCV_TRY(rcv_transform_glyf(set, stream, error));
    add_base128(file, stream->size - start);
    add_woff2_entry(file, RCV_TAG_LOCA, 0, rcv_table_set_get(set, RCV_TAG_LOCA).size);
    add_base128(file, 0);
  }
  return rcv_buffer_status(stream, error);
}

static rcv_status add_woff2_tables(const rcv_table_set *set, bool is_quick, rcv_progress progress,
                                   rcv_buffer *file, rcv_error *error) {
  rcv_buffer stream = {0};
  rcv_status status = add_woff2_directory(set, file, &stream, error);
  const size_t start = file->size;
  if (status == RCV_OK)
    status =
        rcv_brotli_compress((rcv_bytes){stream.data, stream.size}, is_quick, progress, file, error);
  rcv_buffer_free(&stream);
  rcv_buffer_set_u32(file, RCV_WOFF2_TOTAL_COMPRESSED_SIZE, (uint32_t)(file->size - start));
  return status;
}

rcv_status rcv_write_woff2(rcv_table_set *set, bool is_quick, rcv_progress progress,
                           rcv_buffer *file, rcv_error *error) {
  rcv_table_set_write(set, RCV_TAG_HEAD, RCV_HEAD_FLAGS,
                      rcv_table_set_read(set, RCV_TAG_HEAD, RCV_HEAD_FLAGS) | HEAD_FLAG_REPACKED);
  rcv_buffer directory = {0};
  uint32_t unpacked_size;
  const rcv_status status = rcv_write_directory(set, &directory, &unpacked_size, error);
  rcv_buffer_free(&directory);
  RCV_TRY(status);
  add_header(set, true, unpacked_size, file);
  RCV_TRY(add_woff2_tables(set, is_quick, progress, file, error));
  return finish(file, error);
}
