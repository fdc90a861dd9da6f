#include "write/type1/text.h"

#include <string.h>

#include "base/array.h"
#include "write/plain_text.h"

/* A line of either format may hold 255 bytes, so a run of text this long leaves room for a key. */
enum { MAX_RUN_BYTES = 210, MAX_STRING_BYTES = 65535 };

/* Returns the text as one plain line, followed by a terminator that its size does not count. */
static rcv_buffer simplify(const char *text, rcv_repertoire repertoire) {
  rcv_buffer plain = {0};
  rcv_add_plain_text(&plain, text, repertoire, MAX_STRING_BYTES);
  rcv_buffer_u8(&plain, 0);
  plain.size = plain.failed ? 0 : plain.size - 1;
  return plain;
}

/* Whether the text starts with a keyword that many programs search a font for, instead of
 * interpreting it. */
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
  rcv_buffer plain = simplify(text, RCV_ANY_UTF8);
  size_t line_start = out->size;
  rcv_buffer_u8(out, '(');
  for (size_t i = 0; i < plain.size; i++) {
    const char next = (char)plain.data[i];
    const bool breaks = out->size - line_start >= MAX_RUN_BYTES;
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
  rcv_buffer plain = simplify(text, RCV_ONLY_ASCII);
  for (size_t start = 0, length = 0; start < plain.size; start += length, key = "Comment") {
    start += strspn((const char *)plain.data + start, " ");
    const char *run = (const char *)plain.data + start;
    length = plain.size - start;
    if (length > MAX_RUN_BYTES) {
      for (length = MAX_RUN_BYTES; length > 0 && run[length] != ' ';) length--;
      if (length == 0) length = MAX_RUN_BYTES;
    }
    if (length > 0) rcv_buffer_printf(out, "%s %.*s\n", key, (int)length, run);
  }
  out->failed |= plain.failed;
  rcv_buffer_free(&plain);
}
