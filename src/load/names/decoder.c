#include "load/names/decoder.h"

#include <stdlib.h>

#include "base/utf8.h"

enum { ASCII_COUNT = 128 };

bool rcv_decoder_open(rcv_decoder *decoder, rcv_text_encoding encoding) {
  *decoder = (rcv_decoder){.encoding = encoding};
  if (encoding.kind != RCV_TEXT_DOUBLE_BYTE) return encoding.kind == RCV_TEXT_SINGLE_BYTE;
  decoder->converter = iconv_open("UTF-8", encoding.iconv_name);
  return (intptr_t)decoder->converter != -1;
}

void rcv_decoder_close(rcv_decoder *decoder) {
  if (decoder->encoding.kind == RCV_TEXT_DOUBLE_BYTE) iconv_close(decoder->converter);
}

static uint32_t convert(iconv_t converter, uint16_t code) {
  char bytes[] = {(char)(code >> 8), (char)code}, utf8[8], *to = utf8;
  size_t left = code > UINT8_MAX ? 2 : 1, room = sizeof utf8;
  char *from = bytes + sizeof bytes - left;
  if (iconv(converter, &from, &left, &to, &room) != 0) return RCV_NO_CHARACTER;
  const size_t size = sizeof utf8 - room;
  uint32_t code_point;
  return size > 0 && rcv_utf8_decode(utf8, size, &code_point) == size ? code_point
                                                                      : RCV_NO_CHARACTER;
}

static int compare_with_run(const void *key, const void *item) {
  const uint32_t *code = key;
  const rcv_code_run *run = item;
  return *code < run->first_code ? -1 : *code - run->first_code >= run->count;
}

uint32_t rcv_decode(const rcv_decoder *decoder, uint32_t code) {
  const rcv_text_encoding *encoding = &decoder->encoding;
  const rcv_code_runs *runs = encoding->additions;
  const rcv_code_run *run =
      runs ? bsearch(&code, runs->items, runs->count, sizeof *run, compare_with_run) : NULL;
  if (run)
    return run->first_character ? run->first_character + (code - run->first_code)
                                : RCV_NO_CHARACTER;
  /* Systems sent ASCII to these fonts unchanged, though some iconv tables move \ and ~. */
  if (code < ASCII_COUNT) return code;
  if (encoding->kind == RCV_TEXT_DOUBLE_BYTE)
    return code <= UINT16_MAX ? convert(decoder->converter, (uint16_t)code) : RCV_NO_CHARACTER;
  if (code > UINT8_MAX) return RCV_NO_CHARACTER;
  const uint32_t listed = encoding->upper_half ? encoding->upper_half[code - ASCII_COUNT] : code;
  return listed ? listed : RCV_NO_CHARACTER;
}
