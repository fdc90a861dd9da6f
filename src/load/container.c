/* The file around the font: its signature, whether all of it is there, and an sfnt's tables.
 * FreeType passes over a table that runs off the end of the file, so lengths are checked here. */
#include "load/face.h"
#include "load/font_limits.h"
#include "spec/tags.h"

#include <string.h>

enum {
  SFNT_HEADER_SIZE = 12,
  SFNT_RECORD_SIZE = 16,
  COLLECTION_HEADER_SIZE = 12,
  WOFF_LENGTH_AT = 8,
  WOFF_UNPACKED_SIZE_AT = 16,
  WOFF_METADATA_SIZE_AT = 28,
  WOFF_PRIVATE_SIZE_AT = 40,
  PFB_MARKER = 0x80,
  PFB_END = 3,
  PFB_HEADER_SIZE = 6
};

typedef enum container { UNKNOWN, SFNT, COLLECTION, WOFF, WOFF2, PFB, PFA, BARE_CFF } container;

static bool starts_with(rcv_bytes file, const char *text) {
  return file.size >= strlen(text) && memcmp(file.data, text, strlen(text)) == 0;
}

static container identify_container(rcv_bytes file) {
  rcv_reader reader = {file, false};
  const uint32_t signature = rcv_read_u32(&reader, 0);
  if (signature == 0x00010000 || starts_with(file, "OTTO") || starts_with(file, "true"))
    return SFNT;
  if (starts_with(file, "ttcf")) return COLLECTION;
  if (starts_with(file, "wOFF")) return WOFF;
  if (starts_with(file, "wOF2")) return WOFF2;
  if (starts_with(file, "\x80\x01")) return PFB;
  if (starts_with(file, "%!PS-AdobeFont") || starts_with(file, "%!FontType") ||
      starts_with(file, "%!PS-Adobe-3.0 Resource-Font"))
    return PFA;
  return signature >> 8 == 0x010004 ? BARE_CFF : UNKNOWN;
}

bool rcv_has_font_signature(rcv_bytes file) { return identify_container(file) != UNKNOWN; }

static rcv_font_container public_container(const rcv_font *font, container kind) {
  switch (kind) {
  case COLLECTION: return RCV_CONTAINER_COLLECTION;
  case WOFF: return RCV_CONTAINER_WOFF;
  case WOFF2: return RCV_CONTAINER_WOFF2;
  case PFA: return RCV_CONTAINER_PFA;
  default: break;
  }
  if (font->info.kind == RCV_FONT_TYPE1) return RCV_CONTAINER_PFB;
  return font->tables.count > 0 ? RCV_CONTAINER_SFNT : RCV_CONTAINER_CFF;
}

void rcv_font_describe_container(rcv_font *font, rcv_bytes file) {
  const container kind = identify_container(file);
  rcv_reader reader = {file, false};
  const size_t shift = kind == WOFF2 ? 4 : 0;
  font->info.container = public_container(font, kind);
  font->has_woff_extras = (kind == WOFF || kind == WOFF2) &&
                          (rcv_read_u32(&reader, WOFF_METADATA_SIZE_AT + shift) != 0 ||
                           rcv_read_u32(&reader, WOFF_PRIVATE_SIZE_AT + shift) != 0);
}

static rcv_status fail_cut_short(const char *where, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the file is cut short in %s", where);
}

static size_t find_directory(rcv_reader *file, uint32_t face_index) {
  if (identify_container(file->bytes) != COLLECTION) return 0;
  return rcv_read_u32(file, COLLECTION_HEADER_SIZE + 4 * (size_t)face_index);
}

/* False if the table does not lie within the file. */
static bool read_record(rcv_reader *file, size_t directory, size_t index, rcv_table *table) {
  const size_t record = directory + SFNT_HEADER_SIZE + index * SFNT_RECORD_SIZE;
  const size_t offset = rcv_read_u32(file, record + 8), size = rcv_read_u32(file, record + 12);
  *table = (rcv_table){.tag = rcv_read_u32(file, record)};
  if (size == 0) return !file->failed;
  if (!rcv_reader_has(file, offset, size)) return false;
  table->bytes = (rcv_bytes){file->bytes.data + offset, size};
  return true;
}

static rcv_status check_sfnt(rcv_bytes bytes, uint32_t face_index, rcv_error *error) {
  rcv_reader file = {bytes, false};
  const size_t directory = find_directory(&file, face_index);
  const size_t count = rcv_read_u16(&file, directory + 4);
  if (!rcv_reader_has(&file, directory, SFNT_HEADER_SIZE + count * SFNT_RECORD_SIZE) || file.failed)
    return fail_cut_short("its table directory", error);
  for (size_t i = 0; i < count; i++) {
    rcv_table table;
    if (!read_record(&file, directory, i, &table))
      return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                      "the file is cut short: table '%s' runs past its end",
                      rcv_tag_name(table.tag).text);
  }
  return RCV_OK;
}

static rcv_status check_collection(rcv_bytes bytes, rcv_error *error) {
  rcv_reader file = {bytes, false};
  const uint32_t count = rcv_read_u32(&file, COLLECTION_HEADER_SIZE - 4);
  if (file.failed) return fail_cut_short("its header", error);
  if (count > RCV_MAX_FACES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the collection has %u faces, and the limit is %d",
                    count, RCV_MAX_FACES);
  for (uint32_t face = 0; face < count; face++) RCV_TRY(check_sfnt(bytes, face, error));
  return RCV_OK;
}

static rcv_status check_woff(rcv_bytes bytes, rcv_error *error) {
  rcv_reader file = {bytes, false};
  const uint32_t length = rcv_read_u32(&file, WOFF_LENGTH_AT);
  const uint32_t unpacked_size = rcv_read_u32(&file, WOFF_UNPACKED_SIZE_AT);
  if (file.failed || length > bytes.size) return fail_cut_short("its compressed data", error);
  if (unpacked_size > RCV_MAX_UNPACKED_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font unpacks to %u bytes, and the limit is %d",
                    unpacked_size, RCV_MAX_UNPACKED_BYTES);
  return RCV_OK;
}

/* The trailer of a Type 1 program follows all that FreeType reads. */
static rcv_status check_type1_trailer(rcv_bytes file, rcv_error *error) {
  static const char word[] = "cleartomark";
  for (size_t end = file.size; end >= sizeof word - 1; end--)
    if (memcmp(file.data + end - (sizeof word - 1), word, sizeof word - 1) == 0) return RCV_OK;
  return fail_cut_short("its PostScript program", error);
}

static rcv_status check_pfb(rcv_bytes bytes, rcv_error *error) {
  rcv_reader file = {bytes, false};
  size_t at = 0;
  while (at < bytes.size && bytes.data[at] == PFB_MARKER && rcv_read_u8(&file, at + 1) != PFB_END) {
    const size_t size = __builtin_bswap32(rcv_read_u32(&file, at + 2));
    if (!rcv_reader_has(&file, at + PFB_HEADER_SIZE, size))
      return fail_cut_short("its PostScript program", error);
    at += PFB_HEADER_SIZE + size;
  }
  return check_type1_trailer(bytes, error);
}

rcv_status rcv_check_container(rcv_bytes file, rcv_error *error) {
  if (file.size == 0) return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the file is empty");
  if (file.size > RCV_MAX_FONT_BYTES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font is larger than the limit of %d bytes",
                    RCV_MAX_FONT_BYTES);
  switch (identify_container(file)) {
  case SFNT: return check_sfnt(file, 0, error);
  case COLLECTION: return check_collection(file, error);
  case WOFF:
  case WOFF2: return check_woff(file, error);
  case PFB: return check_pfb(file, error);
  case PFA: return check_type1_trailer(file, error);
  default: return RCV_OK;
  }
}

static int compare_tags(const void *first, const void *second) {
  const rcv_table *a = first, *b = second;
  return (a->tag > b->tag) - (a->tag < b->tag);
}

/* By tag, and then by place in the file, so that the order never depends on the sort. */
static int compare_tables(const void *first, const void *second) {
  const rcv_table *a = first, *b = second;
  if (a->tag != b->tag) return compare_tags(a, b);
  if (a->bytes.data != b->bytes.data) return a->bytes.data < b->bytes.data ? -1 : 1;
  return (a->bytes.size > b->bytes.size) - (a->bytes.size < b->bytes.size);
}

rcv_status rcv_font_list_tables(rcv_font *font, rcv_error *error) {
  const container kind = identify_container(font->unpacked);
  if (kind != SFNT && kind != COLLECTION && !(font->face && FT_IS_SFNT(font->face))) return RCV_OK;
  rcv_reader file = {font->unpacked, false};
  const size_t directory = find_directory(&file, font->unpacked_face_index);
  const size_t count = rcv_read_u16(&file, directory + 4);
  for (size_t i = 0; i < count; i++) {
    rcv_table table;
    if (!read_record(&file, directory, i, &table)) return fail_cut_short("its tables", error);
    if (table.bytes.size > 0 && !RCV_PUSH(font->tables, table)) return RCV_FAIL_MEMORY(error);
  }
  font->tables.count = rcv_sort_unique(font->tables.items, font->tables.count, sizeof(rcv_table),
                                       compare_tables, compare_tags);
  return RCV_OK;
}

/* FreeType ignores the outlines of a font that also has CBDT bitmaps, so it is given a copy in
 * which those tables have no tag. The first face stays open: it may own the tables' memory. */
rcv_status rcv_font_uncover_outlines(rcv_font *font, rcv_error *error) {
  const bool has_outlines =
      rcv_font_table(font, RCV_TAG_GLYF).size > 0 || rcv_font_table(font, RCV_TAG_CFF).size > 0;
  if (FT_IS_SCALABLE(font->face) || !has_outlines) return RCV_OK;
  rcv_reader file = {font->unpacked, false};
  rcv_buffer_bytes(&font->masked, file.bytes.data, file.bytes.size);
  const size_t directory = find_directory(&file, font->unpacked_face_index);
  for (size_t i = 0; i < rcv_read_u16(&file, directory + 4); i++) {
    const size_t record = directory + SFNT_HEADER_SIZE + i * SFNT_RECORD_SIZE;
    if (rcv_tag_index("CBDTCBLC", rcv_read_u32(&file, record)) >= 0)
      rcv_buffer_set_u32(&font->masked, record, 0);
  }
  RCV_TRY(rcv_buffer_status(&font->masked, error));
  font->unpacked = (rcv_bytes){font->masked.data, font->masked.size};
  const FT_Error code =
      rcv_font_new_face(font, font->unpacked, font->unpacked_face_index, &font->face);
  return code == 0 ? RCV_OK : rcv_fail_freetype(error, "cannot read the outlines", code);
}

const rcv_table *rcv_font_tables(const rcv_font *font, size_t *count) {
  *count = font->tables.count;
  return font->tables.items;
}

rcv_bytes rcv_font_table(const rcv_font *font, uint32_t tag) {
  for (size_t i = 0; i < font->tables.count; i++)
    if (font->tables.items[i].tag == tag) return font->tables.items[i].bytes;
  return (rcv_bytes){NULL, 0};
}

rcv_tag_text rcv_tag_name(uint32_t tag) {
  rcv_tag_text name = {{0}};
  for (int i = 0; i < 4; i++) {
    const uint8_t byte = (uint8_t)(tag >> (24 - 8 * i));
    name.text[i] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
  }
  for (int i = 3; i > 0 && name.text[i] == ' '; i--) name.text[i] = '\0';
  return name;
}
