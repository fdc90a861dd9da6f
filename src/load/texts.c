/* A font's own text, as UTF-8 that lives as long as the font. */
#include "base/utf8.h"
#include "load/face.h"
#include "load/tags.h"

#include <string.h>

enum {
  PLATFORM_UNICODE = 0,
  PLATFORM_MAC = 1,
  PLATFORM_WINDOWS = 3,
  WINDOWS_ENGLISH = 0x09, /* the low byte of its language ids */
  WINDOWS_US_ENGLISH = 0x409,
  NAME_HEADER_SIZE = 6,
  NAME_RECORD_SIZE = 12,
  MAX_POSTSCRIPT_NAME = 63 /* characters; OpenType's limit */
};

uint32_t rcv_mac_roman_to_unicode(uint8_t code) {
  static const uint16_t upper_half[128] = {
      0x00C4, 0x00C5, 0x00C7, 0x00C9, 0x00D1, 0x00D6, 0x00DC, 0x00E1, 0x00E0, 0x00E2, 0x00E4,
      0x00E3, 0x00E5, 0x00E7, 0x00E9, 0x00E8, 0x00EA, 0x00EB, 0x00ED, 0x00EC, 0x00EE, 0x00EF,
      0x00F1, 0x00F3, 0x00F2, 0x00F4, 0x00F6, 0x00F5, 0x00FA, 0x00F9, 0x00FB, 0x00FC, 0x2020,
      0x00B0, 0x00A2, 0x00A3, 0x00A7, 0x2022, 0x00B6, 0x00DF, 0x00AE, 0x00A9, 0x2122, 0x00B4,
      0x00A8, 0x2260, 0x00C6, 0x00D8, 0x221E, 0x00B1, 0x2264, 0x2265, 0x00A5, 0x00B5, 0x2202,
      0x2211, 0x220F, 0x03C0, 0x222B, 0x00AA, 0x00BA, 0x03A9, 0x00E6, 0x00F8, 0x00BF, 0x00A1,
      0x00AC, 0x221A, 0x0192, 0x2248, 0x2206, 0x00AB, 0x00BB, 0x2026, 0x00A0, 0x00C0, 0x00C3,
      0x00D5, 0x0152, 0x0153, 0x2013, 0x2014, 0x201C, 0x201D, 0x2018, 0x2019, 0x00F7, 0x25CA,
      0x00FF, 0x0178, 0x2044, 0x20AC, 0x2039, 0x203A, 0xFB01, 0xFB02, 0x2021, 0x00B7, 0x201A,
      0x201E, 0x2030, 0x00C2, 0x00CA, 0x00C1, 0x00CB, 0x00C8, 0x00CD, 0x00CE, 0x00CF, 0x00CC,
      0x00D3, 0x00D4, 0xF8FF, 0x00D2, 0x00DA, 0x00DB, 0x00D9, 0x0131, 0x02C6, 0x02DC, 0x00AF,
      0x02D8, 0x02D9, 0x02DA, 0x00B8, 0x02DD, 0x02DB, 0x02C7};
  return code < 128 ? code : upper_half[code - 128];
}

const char *rcv_font_keep_text(rcv_font *font, rcv_buffer *text) {
  if (!text->data && !text->failed) return "";
  rcv_buffer_zeros(text, 1);
  char *kept = (char *)text->data;
  if (text->failed || !RCV_PUSH(font->texts, kept)) {
    rcv_buffer_free(text);
    font->texts_failed = true;
    return "";
  }
  *text = (rcv_buffer){0};
  return kept;
}

const char *rcv_font_join_text(rcv_font *font, const char *first, const char *separator,
                               const char *second) {
  rcv_buffer text = {0};
  rcv_buffer_text(&text, first);
  if (*first && *second) rcv_buffer_text(&text, separator);
  rcv_buffer_text(&text, second);
  return rcv_font_keep_text(font, &text);
}

static void add_character(rcv_buffer *text, uint32_t code_point) {
  char bytes[4];
  if (code_point >= 0x80)
    rcv_buffer_bytes(text, bytes, rcv_utf8_encode(code_point, bytes));
  else if (code_point != 0)
    rcv_buffer_u8(text, (uint8_t)code_point);
}

static void add_utf16(rcv_buffer *text, rcv_reader *table, size_t at, size_t end) {
  for (; at + 2 <= end; at += 2) {
    uint32_t unit = rcv_read_u16(table, at);
    const uint32_t next = at + 4 <= end ? rcv_read_u16(table, at + 2) : 0;
    if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
      unit = 0x10000 + ((unit & 0x3FF) << 10) + (next & 0x3FF);
      at += 2;
    }
    add_character(text, unit);
  }
}

/* Higher is better; 0 is an encoding that cannot be read. */
static int rank_record(rcv_reader *table, size_t record) {
  const uint16_t platform = rcv_read_u16(table, record), encoding = rcv_read_u16(table, record + 2);
  const uint16_t language = rcv_read_u16(table, record + 4);
  if (platform == PLATFORM_WINDOWS && (encoding <= 1 || encoding == 10))
    return language == WINDOWS_US_ENGLISH ? 5 : (language & 0xFF) == WINDOWS_ENGLISH ? 4 : 1;
  if (platform == PLATFORM_MAC) return encoding == 0 && language == 0 ? 3 : 0;
  return platform == PLATFORM_UNICODE ? 2 : 0;
}

const char *rcv_font_name_text(rcv_font *font, uint32_t name_id) {
  rcv_reader table = {rcv_font_table(font, RCV_TAG_NAME), false};
  const size_t count = rcv_read_u16(&table, 2), storage = rcv_read_u16(&table, 4);
  size_t start = 0, size = 0;
  int best_rank = 0;
  bool is_mac = false;
  for (size_t i = 0; i < count && !table.failed; i++) {
    const size_t record = NAME_HEADER_SIZE + i * NAME_RECORD_SIZE;
    if (rcv_read_u16(&table, record + 6) != name_id) continue;
    const size_t length = rcv_read_u16(&table, record + 8);
    const size_t offset = storage + rcv_read_u16(&table, record + 10);
    const int rank = rank_record(&table, record);
    if (rank <= best_rank || length == 0 || offset + length > table.bytes.size) continue;
    best_rank = rank, start = offset, size = length;
    is_mac = rcv_read_u16(&table, record) == PLATFORM_MAC;
  }
  rcv_buffer text = {0};
  if (!is_mac) add_utf16(&text, &table, start, start + size);
  for (size_t i = 0; is_mac && i < size; i++)
    add_character(&text, rcv_mac_roman_to_unicode(rcv_read_u8(&table, start + i)));
  return rcv_font_keep_text(font, &text);
}

const char *rcv_font_legacy_text(rcv_font *font, const char *utf8_or_latin1) {
  rcv_buffer text = {0};
  const char *at = utf8_or_latin1 ? utf8_or_latin1 : "";
  for (const char *end = at + strlen(at); at < end;) {
    uint32_t code_point;
    const size_t length = rcv_utf8_decode(at, (size_t)(end - at), &code_point);
    add_character(&text, length ? code_point : (uint8_t)*at);
    at += length ? length : 1;
  }
  return rcv_font_keep_text(font, &text);
}

const char *rcv_font_postscript_text(rcv_font *font, const char *text) {
  rcv_buffer name = {0};
  for (const uint8_t *at = (const uint8_t *)text; *at && name.size < MAX_POSTSCRIPT_NAME; at++)
    if (*at > ' ' && *at <= '~' && !strchr("[](){}<>/%", *at)) rcv_buffer_u8(&name, *at);
  return rcv_font_keep_text(font, &name);
}
