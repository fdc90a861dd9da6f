#include "write/type1/text.h"

#include <hb.h>
#include <string.h>

#include "base/array.h"
#include "base/utf8.h"

/* In bytes. Lines of both formats may hold 255, which leaves room for a key. */
enum { LONGEST_RUN = 210, LONGEST_STRING = 65535 };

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

/* One line of text, with a terminator that its size does not count. */
static rcv_buffer simplify(const char *text, bool only_ascii) {
  rcv_buffer plain = {0};
  for (size_t left = strlen(text), length; left > 0; text += length, left -= length) {
    uint32_t code_point;
    length = rcv_utf8_decode(text, left, &code_point);
    if (length == 0 || plain.size + sizeof(spelling) > LONGEST_STRING) break;
    if (spell(code_point))
      rcv_buffer_text(&plain, spell(code_point));
    else if (only_ascii)
      rcv_buffer_u8(&plain, base_letter(code_point));
    else
      rcv_buffer_bytes(&plain, text, length);
  }
  rcv_buffer_u8(&plain, 0);
  plain.size = plain.failed ? 0 : plain.size - 1;
  return plain;
}

/* Many programs search a font for these instead of interpreting it. */
static bool starts_keyword(const char *text) {
  static const char *const keywords[] = {"eexec",    "cleartomark", "currentfile",  "/Font",
                                         "/Private", "/Encoding",   "/CharStrings", "/Subrs"};
  for (size_t i = 0; i < RCV_COUNT_OF(keywords); i++)
    if (*text == *keywords[i] && strncmp(text, keywords[i], strlen(keywords[i])) == 0) return true;
  return false;
}

/* Whether a parenthesis is one of a pair with none inside. These stay bare, since FreeType shows
 * escapes as they are written. */
static bool is_paired(const char *text, size_t at) {
  if (text[at] == '(') return text[at + 1 + strcspn(text + at + 1, "()")] == ')';
  while (at-- > 0)
    if (text[at] == '(' || text[at] == ')') return text[at] == '(';
  return false;
}

static bool needs_escape(const char *text, size_t at) {
  if (text[at] == '(' || text[at] == ')') return !is_paired(text, at);
  return (uint8_t)text[at] > 0x7F || text[at] == '\\' || starts_keyword(text + at);
}

void rcv_type1_add_string(rcv_buffer *out, const char *text) {
  rcv_buffer plain = simplify(text, false);
  size_t line_start = out->size;
  rcv_buffer_u8(out, '(');
  for (size_t i = 0; i < plain.size; i++) {
    const char next = (char)plain.data[i];
    const bool breaks = out->size - line_start >= LONGEST_RUN;
    if (breaks) {
      rcv_buffer_text(out, "\\\n");
      line_start = out->size;
    }
    /* A new line must not look like a comment or a key. */
    if ((breaks && (next == '%' || next == '/')) || needs_escape((const char *)plain.data, i))
      rcv_buffer_printf(out, "\\%03o", plain.data[i]);
    else
      rcv_buffer_u8(out, plain.data[i]);
  }
  rcv_buffer_u8(out, ')');
  out->failed |= plain.failed;
  rcv_buffer_free(&plain);
}

void rcv_afm_add_text(rcv_buffer *out, const char *key, const char *text) {
  rcv_buffer plain = simplify(text, true);
  for (size_t start = 0, length = 0; start < plain.size; start += length, key = "Comment") {
    start += strspn((const char *)plain.data + start, " ");
    const char *run = (const char *)plain.data + start;
    length = plain.size - start;
    if (length > LONGEST_RUN) {
      for (length = LONGEST_RUN; length > 0 && run[length] != ' ';) length--;
      if (length == 0) length = LONGEST_RUN;
    }
    if (length > 0) rcv_buffer_printf(out, "%s %.*s\n", key, (int)length, run);
  }
  out->failed |= plain.failed;
  rcv_buffer_free(&plain);
}
