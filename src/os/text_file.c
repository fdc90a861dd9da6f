#include "os/text_file.h"

#include <string.h>

#include "base/array.h"
#include "base/utf8.h"
#include "os/file.h"

enum {
  BYTE_ORDER_MARK = 0xFEFF,
  HIGH_SURROGATES = 0xD800,
  LOW_SURROGATES = 0xDC00,
  SURROGATES_END = 0xE000,
  LAST_CODE_POINT = 0x10FFFF,
  END_OF_FILE_MARK = 0x1A /* Ctrl-Z, which DOS tools leave at the end */
};

typedef struct encoding {
  const char *name;
  size_t unit_size; /* bytes */
  bool is_big_endian;
} encoding;

static const encoding utf8 = {"UTF-8", 1, false};

/* UTF-32 comes first because its little-endian mark starts with UTF-16's. */
static const encoding wide_encodings[] = {
    {"UTF-32", 4, false}, {"UTF-32", 4, true}, {"UTF-16", 2, false}, {"UTF-16", 2, true}};

static uint32_t read_unit(const encoding *form, const uint8_t *bytes) {
  uint32_t unit = 0;
  for (size_t i = 0; i < form->unit_size; i++)
    unit = unit << 8 | bytes[form->is_big_endian ? i : form->unit_size - 1 - i];
  return unit;
}

/* Most units must be ASCII: a stray NUL in UTF-8 would otherwise turn the file into ideographs. */
static bool is_mostly_ascii(const encoding *form, const uint8_t *bytes, size_t size) {
  if (size % form->unit_size != 0) return false;
  size_t count = 0;
  for (size_t at = 0; at < size; at += form->unit_size) count += read_unit(form, bytes + at) < 0x80;
  return 2 * count > size / form->unit_size;
}

static const encoding *detect_encoding(const uint8_t *bytes, size_t size) {
  const encoding *const end = wide_encodings + RCV_COUNT_OF(wide_encodings);
  for (const encoding *form = wide_encodings; form < end; form++)
    if (size >= form->unit_size && read_unit(form, bytes) == BYTE_ORDER_MARK) return form;
  if (size == 0 || !memchr(bytes, 0, size)) return &utf8;
  for (const encoding *form = wide_encodings; form < end; form++)
    if (is_mostly_ascii(form, bytes, size)) return form;
  return &utf8;
}

/* The character's length in bytes, or 0 if it is malformed. */
static size_t read_character(const encoding *form, const uint8_t *bytes, size_t size,
                             uint32_t *code) {
  if (form == &utf8) return rcv_utf8_decode((const char *)bytes, size, code);
  if (size < form->unit_size) return 0;
  *code = read_unit(form, bytes);
  if (*code < HIGH_SURROGATES || *code >= SURROGATES_END)
    return *code <= LAST_CODE_POINT ? form->unit_size : 0;
  if (form->unit_size != 2 || *code >= LOW_SURROGATES || size < 4) return 0;
  const uint32_t low = read_unit(form, bytes + 2);
  if (low < LOW_SURROGATES || low >= SURROGATES_END) return 0;
  *code = 0x10000 + ((*code - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
  return 4;
}

static void append_character(rcv_buffer *text, uint32_t code) {
  if (code < 0x80) {
    rcv_buffer_u8(text, (uint8_t)code);
  } else {
    char bytes[4];
    rcv_buffer_bytes(text, bytes, rcv_utf8_encode(code, bytes));
  }
}

rcv_status rcv_text_decode(const void *data, size_t size, rcv_stray_bytes strays, rcv_buffer *text,
                           rcv_error *error) {
  const uint8_t *bytes = data;
  const encoding *form = detect_encoding(bytes, size);
  size_t line = 1;
  for (uint32_t code = 0, previous = 0; size > 0; previous = code) {
    size_t length = read_character(form, bytes, size, &code);
    if (length == 0 && form == &utf8 && strays == RCV_STRAY_BYTES_REPLACE) {
      length = 1;
      code = RCV_REPLACEMENT_CHARACTER;
    }
    if (length == 0)
      return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                      "line %zu: the text is not valid %s (byte 0x%02X); save it as UTF-8", line,
                      form->name, bytes[0]);
    if (code == 0)
      return RCV_FAIL(error, RCV_ERROR_DAMAGED,
                      "line %zu: a NUL character, so this is not plain text; save it as UTF-8",
                      line);
    bytes += length;
    size -= length;
    /* Marks also turn up where files were joined. */
    if (code == BYTE_ORDER_MARK || (code == '\n' && previous == '\r')) continue;
    if (code == END_OF_FILE_MARK && size == 0) break;
    line += code == '\n' || code == '\r';
    append_character(text, code == '\r' ? '\n' : code);
  }
  uint8_t *terminator = rcv_buffer_reserve(text, 1);
  if (terminator) *terminator = 0;
  return rcv_buffer_status(text, error);
}

rcv_status rcv_text_file_read(const char *path, size_t limit, rcv_stray_bytes strays,
                              rcv_buffer *text, rcv_error *error) {
  rcv_buffer contents = {0};
  rcv_status status = rcv_file_read(path, limit, &contents, error);
  if (status == RCV_OK) status = rcv_text_decode(contents.data, contents.size, strays, text, error);
  rcv_buffer_free(&contents);
  return status;
}
