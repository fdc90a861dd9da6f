#include "load/names/names.h"

#include "base/utf8.h"

#include <string.h>

enum { MAX_POSTSCRIPT_NAME = 63 /* characters; OpenType's limit */ };

const char *rcv_names_keep(rcv_names *names, rcv_buffer *text) {
  if (!text->data && !text->failed) return "";
  rcv_buffer_zeros(text, 1);
  char *kept = (char *)text->data;
  if (text->failed || !RCV_PUSH(names->texts, kept)) {
    rcv_buffer_free(text);
    names->failed = true;
    return "";
  }
  *text = (rcv_buffer){0};
  return kept;
}

const char *rcv_names_join(rcv_names *names, const char *first, const char *separator,
                           const char *second) {
  rcv_buffer text = {0};
  rcv_buffer_text(&text, first);
  if (*first && *second) rcv_buffer_text(&text, separator);
  rcv_buffer_text(&text, second);
  return rcv_names_keep(names, &text);
}

const char *rcv_names_find(rcv_names *names, uint32_t name_id) {
  rcv_buffer text = {0};
  rcv_name_find(&names->table, name_id, &text);
  return rcv_names_keep(names, &text);
}

const char *rcv_names_from_legacy(rcv_names *names, const char *utf8_or_latin1) {
  rcv_buffer text = {0};
  const char *at = utf8_or_latin1 ? utf8_or_latin1 : "";
  for (const char *end = at + strlen(at); at < end;) {
    uint32_t code_point;
    const size_t length = rcv_utf8_decode(at, (size_t)(end - at), &code_point);
    rcv_add_character(&text, length ? code_point : (uint8_t)*at);
    at += length ? length : 1;
  }
  return rcv_names_keep(names, &text);
}

const char *rcv_names_to_postscript(rcv_names *names, const char *text) {
  rcv_buffer name = {0};
  for (const uint8_t *at = (const uint8_t *)text; *at && name.size < MAX_POSTSCRIPT_NAME; at++)
    if (*at > ' ' && *at <= '~' && !strchr("[](){}<>/%", *at)) rcv_buffer_u8(&name, *at);
  return rcv_names_keep(names, &name);
}

void rcv_names_forget(rcv_names *names, size_t kept_count) {
  while (names->texts.count > kept_count) free(names->texts.items[--names->texts.count]);
}

void rcv_names_free(rcv_names *names) {
  rcv_names_forget(names, 0);
  free(names->texts.items);
  rcv_name_table_free(&names->table);
}
