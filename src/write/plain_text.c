#include "write/plain_text.h"

#include <hb.h>
#include <string.h>

#include "base/array.h"
#include "base/utf8.h"

typedef struct spelling {
  uint16_t code_point;
  char text[6];
} spelling;

static const char *spell(uint32_t code_point) {
  static const spelling spellings[] = {
      {0x00A0, " "}, {0x00A9, "(c)"}, {0x00AE, "(R)"}, {0x2013, "-"},  {0x2014, "--"},
      {0x2018, "'"}, {0x2019, "'"},   {0x201C, "\""},  {0x201D, "\""}, {0x2122, "(TM)"}};
  if (code_point < ' ' || code_point == 0x7F) return " ";
  for (size_t i = 0; i < RCV_COUNT_OF(spellings); i++)
    if (spellings[i].code_point == code_point) return spellings[i].text;
  return NULL;
}

static uint8_t base_letter(uint32_t code_point) {
  hb_codepoint_t base, mark;
  while (code_point > 0x7F &&
         hb_unicode_decompose(hb_unicode_funcs_get_default(), code_point, &base, &mark))
    code_point = base;
  return code_point > 0x7F ? '?' : (uint8_t)code_point;
}

void rcv_add_plain_text(rcv_buffer *out, const char *text, rcv_repertoire repertoire,
                        size_t max_bytes) {
  const size_t start = out->size;
  for (size_t left = strlen(text), length; left > 0; text += length, left -= length) {
    uint32_t code_point;
    length = rcv_utf8_decode(text, left, &code_point);
    if (length == 0 || out->size - start + sizeof(spelling) > max_bytes) break;
    if (spell(code_point))
      rcv_buffer_text(out, spell(code_point));
    else if (repertoire == RCV_ONLY_ASCII)
      rcv_buffer_u8(out, base_letter(code_point));
    else
      rcv_buffer_bytes(out, text, length);
  }
}
