#include "load/container/woff2.h"

#include <brotli/decode.h>

#include "load/container/woff2_numbers.h"
#include "load/container/woff2_transforms.h"
#include "load/font_limits.h"
#include "spec/tags.h"

enum {
  SFNT_HEADER_SIZE = 12,
  TABLE_RECORD_SIZE = 16,
  TABLE_RECORD_OFFSET = 8,
  TABLE_RECORD_LENGTH = 12,
  HEAD_INDEX_TO_LOC_FORMAT = 50,
  HHEA_NUMBER_OF_H_METRICS = 34
};

typedef struct entry {
  uint32_t tag;
  bool is_transformed;
  size_t offset, size; /* in the decompressed data */
} entry;

typedef struct unpacker {
  rcv_stream file;
  RCV_ARRAY(entry) directory;
  RCV_ARRAY(entry) face; /* the entries of the chosen face */
  uint32_t flavor;
  size_t data_size;
  uint8_t *data;
  rcv_woff2_outlines outlines;
} unpacker;

static rcv_status fail(const char *cause, rcv_error *error) {
  return RCV_FAIL(error, RCV_ERROR_DAMAGED, "the WOFF2 file is damaged: %s", cause);
}

static rcv_status check_size(size_t size, rcv_error *error) {
  if (size <= RCV_MAX_UNPACKED_BYTES) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_LIMIT, "the font unpacks to more than the limit of %d bytes",
                  RCV_MAX_UNPACKED_BYTES);
}

static rcv_status read_entry(unpacker *self, rcv_error *error) {
  const uint32_t flags = rcv_next_u8(&self->file);
  const uint32_t known = flags & RCV_WOFF2_ARBITRARY_TAG,
                 version = flags >> RCV_WOFF2_VERSION_SHIFT;
  entry table = {.offset = self->data_size};
  table.tag = known == RCV_WOFF2_ARBITRARY_TAG
                  ? rcv_next_u32(&self->file)
                  : rcv_tag_from_text(&RCV_WOFF2_KNOWN_TAGS[4 * known]);
  const bool holds_outlines = table.tag == RCV_TAG_GLYF || table.tag == RCV_TAG_LOCA;
  table.is_transformed = version != (holds_outlines ? RCV_WOFF2_GLYF_NULL_TRANSFORM : 0);
  table.size = rcv_next_base128(&self->file);
  if (table.is_transformed) table.size = rcv_next_base128(&self->file);
  if (self->file.reader.failed) return fail("its table directory cannot be read", error);
  const bool is_known = holds_outlines
                            ? version == 0
                            : table.tag == RCV_TAG_HMTX && version == RCV_WOFF2_HMTX_TRANSFORM;
  if (table.is_transformed && !is_known)
    return RCV_FAIL(error, RCV_ERROR_UNSUPPORTED,
                    "a table has the WOFF2 transformation version %u, which is not defined for it",
                    version);
  RCV_TRY(check_size(table.size, error));
  self->data_size += table.size;
  RCV_TRY(check_size(self->data_size, error));
  return RCV_PUSH(self->directory, table) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status add_to_face(unpacker *self, size_t index, rcv_error *error) {
  if (index >= self->directory.count) return fail("a face names a table that it lacks", error);
  return RCV_PUSH(self->face, self->directory.items[index]) ? RCV_OK : RCV_FAIL_MEMORY(error);
}

static rcv_status read_collection(unpacker *self, uint32_t face_index, uint32_t *face_count,
                                  rcv_error *error) {
  rcv_stream *file = &self->file;
  rcv_next_bytes(file, 4); /* the version of the collection's header */
  *face_count = rcv_next_255uint16(file);
  if (*face_count > RCV_MAX_FACES)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the collection has %u faces, and the limit is %d",
                    *face_count, RCV_MAX_FACES);
  for (uint32_t face = 0; face < *face_count; face++) {
    const uint32_t table_count = rcv_next_255uint16(file);
    const uint32_t flavor = rcv_next_u32(file);
    if (face == face_index) self->flavor = flavor;
    for (uint32_t i = 0; i < table_count && !file->reader.failed; i++) {
      const uint32_t index = rcv_next_255uint16(file);
      if (face == face_index) RCV_TRY(add_to_face(self, index, error));
    }
  }
  if (file->reader.failed || *face_count == 0)
    return fail("its collection directory cannot be read", error);
  return RCV_OK;
}

static rcv_status read_directories(unpacker *self, uint32_t face_index, uint32_t *face_count,
                                   rcv_error *error) {
  const size_t table_count = rcv_read_u16(&self->file.reader, RCV_WOFF2_NUM_TABLES);
  self->flavor = rcv_read_u32(&self->file.reader, RCV_WOFF2_FLAVOR);
  self->file.at = RCV_WOFF2_HEADER_SIZE;
  if (table_count == 0) return fail("it has no tables", error);
  for (size_t i = 0; i < table_count; i++) RCV_TRY(read_entry(self, error));
  if (self->flavor == RCV_TAG('t', 't', 'c', 'f'))
    return read_collection(self, face_index, face_count, error);
  *face_count = 1;
  for (size_t i = 0; i < table_count; i++) RCV_TRY(add_to_face(self, i, error));
  return RCV_OK;
}

static rcv_status decompress(unpacker *self, rcv_error *error) {
  rcv_bytes packed = rcv_next_bytes(
      &self->file, rcv_read_u32(&self->file.reader, RCV_WOFF2_TOTAL_COMPRESSED_SIZE));
  uint8_t *next = self->data = malloc(self->data_size + 1);
  BrotliDecoderState *decoder = next ? BrotliDecoderCreateInstance(NULL, NULL, NULL) : NULL;
  if (!decoder) return RCV_FAIL_MEMORY(error);
  size_t room = self->data_size;
  const BrotliDecoderResult result =
      BrotliDecoderDecompressStream(decoder, &packed.size, &packed.data, &room, &next, NULL);
  const BrotliDecoderErrorCode code = BrotliDecoderGetErrorCode(decoder);
  BrotliDecoderDestroyInstance(decoder);
  if (result == BROTLI_DECODER_RESULT_SUCCESS && room == 0) return RCV_OK;
  if (code <= BROTLI_DECODER_ERROR_ALLOC_CONTEXT_MODES &&
      code >= BROTLI_DECODER_ERROR_ALLOC_BLOCK_TYPE_TREES)
    return RCV_FAIL_MEMORY(error);
  return fail("its compressed data does not unpack to its tables", error);
}

static rcv_bytes entry_bytes(const unpacker *self, const entry *table) {
  return table ? (rcv_bytes){self->data + table->offset, table->size} : (rcv_bytes){0};
}

static const entry *find_entry(const unpacker *self, uint32_t tag) {
  for (size_t i = 0; i < self->face.count; i++)
    if (self->face.items[i].tag == tag) return &self->face.items[i];
  return NULL;
}

static rcv_status restore_outlines(unpacker *self, rcv_error *error) {
  const entry *glyf = find_entry(self, RCV_TAG_GLYF), *loca = find_entry(self, RCV_TAG_LOCA);
  if ((glyf && glyf->is_transformed) != (loca && loca->is_transformed))
    return fail("only one of 'glyf' and 'loca' is transformed", error);
  if (!glyf || !glyf->is_transformed) return RCV_OK;
  return rcv_woff2_restore_glyf(entry_bytes(self, glyf), &self->outlines, error);
}

static rcv_status add_table(const unpacker *self, const entry *table, rcv_buffer *sfnt,
                            rcv_error *error) {
  const rcv_woff2_outlines *outlines = &self->outlines;
  rcv_bytes bytes = entry_bytes(self, table);
  if (table->is_transformed && table->tag == RCV_TAG_HMTX) {
    rcv_reader hhea = {entry_bytes(self, find_entry(self, RCV_TAG_HHEA)), false};
    return rcv_woff2_restore_hmtx(bytes, rcv_read_u16(&hhea, HHEA_NUMBER_OF_H_METRICS), outlines,
                                  sfnt, error);
  }
  if (table->is_transformed) {
    const rcv_buffer *restored = table->tag == RCV_TAG_GLYF ? &outlines->glyf : &outlines->loca;
    bytes = (rcv_bytes){restored->data, restored->size};
  }
  const size_t start = sfnt->size;
  rcv_buffer_bytes(sfnt, bytes.data, bytes.size);
  if (table->tag == RCV_TAG_HEAD && outlines->loca.size > 0 &&
      bytes.size >= HEAD_INDEX_TO_LOC_FORMAT + 2)
    rcv_buffer_set_u16(sfnt, start + HEAD_INDEX_TO_LOC_FORMAT, outlines->has_long_offsets);
  return RCV_OK;
}

static rcv_status write_sfnt(const unpacker *self, rcv_buffer *sfnt, rcv_error *error) {
  rcv_buffer_u32(sfnt, self->flavor);
  rcv_buffer_u16(sfnt, (uint16_t)self->face.count);
  rcv_buffer_zeros(sfnt, SFNT_HEADER_SIZE - 6 + self->face.count * TABLE_RECORD_SIZE);
  for (size_t i = 0; i < self->face.count; i++) {
    const size_t record = SFNT_HEADER_SIZE + i * TABLE_RECORD_SIZE, start = sfnt->size;
    RCV_TRY(add_table(self, &self->face.items[i], sfnt, error));
    RCV_TRY(check_size(sfnt->size, error));
    rcv_buffer_set_u32(sfnt, record, self->face.items[i].tag);
    rcv_buffer_set_u32(sfnt, record + TABLE_RECORD_OFFSET, (uint32_t)start);
    rcv_buffer_set_u32(sfnt, record + TABLE_RECORD_LENGTH, (uint32_t)(sfnt->size - start));
    rcv_buffer_zeros(sfnt, -sfnt->size & 3);
  }
  return rcv_buffer_status(sfnt, error);
}

static rcv_status unpack(unpacker *self, uint32_t face_index, rcv_buffer *sfnt,
                         uint32_t *face_count, rcv_error *error) {
  RCV_TRY(read_directories(self, face_index, face_count, error));
  if (face_index >= *face_count) return RCV_OK;
  if (self->flavor != RCV_TAG(0, 1, 0, 0) && rcv_tag_index("OTTOtrue", self->flavor) < 0)
    return fail("its flavor is neither TrueType nor CFF", error);
  RCV_TRY(decompress(self, error));
  RCV_TRY(restore_outlines(self, error));
  return write_sfnt(self, sfnt, error);
}

rcv_status rcv_woff2_unpack(rcv_bytes file, uint32_t face_index, rcv_buffer *sfnt,
                            uint32_t *face_count, rcv_error *error) {
  unpacker self = {.file.reader.bytes = file};
  const rcv_status status = unpack(&self, face_index, sfnt, face_count, error);
  free(self.directory.items);
  free(self.face.items);
  free(self.data);
  rcv_woff2_outlines_free(&self.outlines);
  return status;
}
