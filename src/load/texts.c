/* A font's own text, as UTF-8 that lives as long as the font. */
#include "base/utf8.h"
#include "load/face.h"

#include <string.h>

enum { MAX_POSTSCRIPT_NAME = 63 /* characters; OpenType's limit */ };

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

const char *rcv_font_name_text(rcv_font *font, uint32_t name_id) {
  rcv_buffer text = {0};
  rcv_name_find(&font->names, name_id, &text);
  return rcv_font_keep_text(font, &text);
}

const char *rcv_font_legacy_text(rcv_font *font, const char *utf8_or_latin1) {
  rcv_buffer text = {0};
  const char *at = utf8_or_latin1 ? utf8_or_latin1 : "";
  for (const char *end = at + strlen(at); at < end;) {
    uint32_t code_point;
    const size_t length = rcv_utf8_decode(at, (size_t)(end - at), &code_point);
    rcv_add_character(&text, length ? code_point : (uint8_t)*at);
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

const rcv_name_table *rcv_font_names(const rcv_font *font) { return &font->names; }
