#include "base/utf8.h"

#include <stdbool.h>
#include <string.h>

static bool is_scalar_value(uint32_t code) {
  return code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

size_t rcv_utf8_decode(const char *text, size_t size, uint32_t *code_point) {
  static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  if (size == 0) return 0;
  const uint8_t lead = (uint8_t)text[0];
  if (lead < 0x80) {
    *code_point = lead;
    return 1;
  }
  const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || length > size) return 0;
  uint32_t code = lead & (0x7FU >> length);
  for (size_t i = 1; i < length; i++) {
    const uint8_t next = (uint8_t)text[i];
    if ((next & 0xC0) != 0x80) return 0;
    code = code << 6 | (next & 0x3FU);
  }
  if (code < smallest[length] || !is_scalar_value(code)) return 0;
  *code_point = code;
  return length;
}

size_t rcv_utf8_encode(uint32_t code_point, char bytes[4]) {
  static const uint8_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
  uint32_t code = is_scalar_value(code_point) ? code_point : RCV_REPLACEMENT_CHARACTER;
  const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (size_t i = length - 1; i > 0; i--, code >>= 6) bytes[i] = (char)(0x80 | (code & 0x3F));
  bytes[0] = (char)(leads[length] | code);
  return length;
}

bool rcv_is_control(uint32_t code_point) {
  if (code_point < 0xA0) return code_point < 0x20 || code_point >= 0x7F;
  return code_point == 0x061C || code_point == 0x200E || code_point == 0x200F ||
         (code_point >= 0x2028 && code_point <= 0x202E) ||
         (code_point >= 0x2066 && code_point <= 0x206F);
}

void rcv_utf8_make_line(char *text) {
  for (size_t left = strlen(text), length; left > 0; text += length, left -= length) {
    uint32_t code;
    length = rcv_utf8_decode(text, left, &code);
    if (length == 0) {
      *text = '?';
      length = 1;
    } else if (rcv_is_control(code)) {
      memset(text, ' ', length);
    }
  }
}
