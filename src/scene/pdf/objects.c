#include "scene/pdf/objects.h"

#include <string.h>

#include "base/utf8.h"

/* A shorter stream gains less than the name of the filter takes. */
enum { MIN_PACKED_SIZE = 160 };

/* zlib counts in 32 bits, and an offset in the table has ten digits. */
#define MAX_FILE_SIZE ((size_t)1 << 31)

void rcv_pdf_start(rcv_pdf_file *file) {
  /* The comment's high bytes tell programs that the file is not text. */
  rcv_buffer_text(&file->bytes, "%PDF-1.4\n%\xE2\xE3\xCF\xD3\n");
  if (deflateInit(&file->compressor, Z_BEST_SPEED) != Z_OK) file->bytes.failed = true;
}

void rcv_pdf_file_free(rcv_pdf_file *file) {
  deflateEnd(&file->compressor);
  rcv_buffer_free(&file->bytes);
  rcv_buffer_free(&file->packed);
  free(file->offsets.items);
}

uint32_t rcv_pdf_reserve(rcv_pdf_file *file) {
  if (!RCV_PUSH(file->offsets, 0)) file->bytes.failed = true;
  return (uint32_t)file->offsets.count;
}

void rcv_pdf_begin_reserved(rcv_pdf_file *file, uint32_t object) {
  if (file->bytes.failed) return;
  file->offsets.items[object - 1] = file->bytes.size;
  rcv_buffer_printf(&file->bytes, "%u 0 obj\n<<", object);
}

uint32_t rcv_pdf_begin(rcv_pdf_file *file) {
  const uint32_t object = rcv_pdf_reserve(file);
  rcv_pdf_begin_reserved(file, object);
  return object;
}

void rcv_pdf_end(rcv_pdf_file *file) { rcv_buffer_text(&file->bytes, ">>\nendobj\n"); }

static bool pack(rcv_pdf_file *file, const rcv_buffer *stream) {
  z_stream *compressor = &file->compressor;
  if (stream->size > MAX_FILE_SIZE || deflateReset(compressor) != Z_OK) return false;
  const size_t room = deflateBound(compressor, stream->size);
  file->packed.size = 0;
  compressor->next_in = stream->data;
  compressor->avail_in = (uInt)stream->size;
  compressor->next_out = rcv_buffer_reserve(&file->packed, room);
  compressor->avail_out = (uInt)room;
  if (!compressor->next_out || deflate(compressor, Z_FINISH) != Z_STREAM_END) return false;
  file->packed.size = room - compressor->avail_out;
  return true;
}

void rcv_pdf_end_with_stream(rcv_pdf_file *file, const rcv_buffer *stream) {
  if (stream->failed) file->bytes.failed = true;
  if (file->bytes.failed) return;
  if (stream->size >= MIN_PACKED_SIZE) {
    if (!pack(file, stream)) file->bytes.failed = true;
    stream = &file->packed;
    rcv_buffer_text(&file->bytes, "/Filter/FlateDecode");
  }
  rcv_buffer_printf(&file->bytes, "/Length %zu>>\nstream\n", stream->size);
  rcv_buffer_bytes(&file->bytes, stream->data, stream->size);
  rcv_buffer_text(&file->bytes, "\nendstream\nendobj\n");
}

void rcv_pdf_add_numbers(rcv_buffer *text, const char *before, const double *numbers, size_t count,
                         int places, const char *after) {
  rcv_buffer_text(text, before);
  for (size_t i = 0; i < count; i++) {
    rcv_buffer_decimal(text, numbers[i], places);
    rcv_buffer_u8(text, ' ');
  }
  rcv_buffer_text(text, after);
}

/* The string is UTF-16, big-endian, after a byte order mark. */
void rcv_pdf_add_string(rcv_buffer *text, const char *utf8) {
  rcv_buffer_text(text, "<FEFF");
  for (size_t left = strlen(utf8), length; left > 0; utf8 += length, left -= length) {
    uint32_t code;
    length = rcv_utf8_decode(utf8, left, &code);
    if (length == 0) length = 1, code = 0xFFFD;
    if (code > 0xFFFF)
      rcv_buffer_printf(text, "%04X%04X", 0xD800 + ((code - 0x10000) >> 10),
                        0xDC00 + (code & 0x3FF));
    else
      rcv_buffer_printf(text, "%04X", code);
  }
  rcv_buffer_u8(text, '>');
}

rcv_status rcv_pdf_file_status(const rcv_pdf_file *file, rcv_error *error) {
  if (file->bytes.size > MAX_FILE_SIZE)
    return RCV_FAIL(error, RCV_ERROR_LIMIT, "the PDF is over the limit of 2 GB; draw less");
  return rcv_buffer_status(&file->bytes, error);
}

rcv_status rcv_pdf_finish(rcv_pdf_file *file, uint32_t catalog, uint32_t info, rcv_error *error) {
  rcv_buffer *bytes = &file->bytes;
  const size_t table = bytes->size, size = file->offsets.count + 1;
  rcv_buffer_printf(bytes, "xref\n0 %zu\n0000000000 65535 f \n", size);
  for (size_t i = 0; i < file->offsets.count; i++)
    rcv_buffer_printf(bytes, "%010zu 00000 n \n", file->offsets.items[i]);
  rcv_buffer_printf(bytes,
                    "trailer\n<</Size %zu/Root %u 0 R/Info %u 0 R>>\nstartxref\n%zu\n%%%%EOF\n",
                    size, catalog, info, table);
  return rcv_pdf_file_status(file, error);
}
