#include "cli/support/characters.h"

#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

/* The length of the well-formed character at `text`, or 0. */
static size_t character_length(const unsigned char *text) {
  const unsigned lead = text[0];
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  const unsigned lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
  const unsigned highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
  if (text[1] < lowest || text[1] > highest) return 0;
  for (size_t i = 2; i < length; i++)
    if ((text[i] & 0xC0) != 0x80) return 0;
  return length;
}

/* The same set as the library's rcv_is_control, which the public API does not offer. */
static bool is_control(uint32_t code) {
  static const uint16_t ranges[][2] = {{0x0000, 0x001F}, {0x007F, 0x009F}, {0x061C, 0x061C},
                                       {0x200E, 0x200F}, {0x2028, 0x202E}, {0x2066, 0x206F}};
  for (size_t i = 0; i < sizeof ranges / sizeof *ranges; i++)
    if (code >= ranges[i][0] && code <= ranges[i][1]) return true;
  return false;
}

cli_character cli_next_character(const char *text) {
  const unsigned char *bytes = (const unsigned char *)text;
  const size_t length = character_length(bytes);
  if (length == 0) return (cli_character){REPLACEMENT_CHARACTER, 1, false};
  uint32_t code = length == 1 ? bytes[0] : bytes[0] & (0x7FU >> length);
  for (size_t i = 1; i < length; i++) code = code << 6 | (bytes[i] & 0x3FU);
  return (cli_character){code, length, !is_control(code)};
}

void cli_make_printable(char *text) {
  char *kept = text;
  while (*text) {
    const cli_character next = cli_next_character(text);
    const size_t length = next.is_printable ? next.length : 1;
    memmove(kept, next.is_printable ? text : "?", length);
    kept += length;
    text += next.length;
  }
  *kept = '\0';
}
