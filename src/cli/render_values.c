#include "cli/render_values.h"

#include <math.h>
#include <recurve/picture.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/support/files.h"
#include "cli/support/messages.h"

#define HEX_DIGITS "0123456789abcdefABCDEF"

/* Numbers from 0 up, parted by commas or spaces. Returns their count, or 0 for anything else. */
static size_t parse_lengths(const char *text, double *lengths, size_t most) {
  size_t count = 0;
  for (char *end; *(text += strspn(text, ", ")); text = end) {
    const double length = strtod(text, &end);
    if (end == text || !strchr(", ", *end) || !isfinite(length) || length < 0 || count == most)
      return 0;
    lengths[count++] = length;
  }
  return count;
}

static bool parse_size_list(const char *text, void *target) {
  cli_sizes *sizes = target;
  sizes->count = parse_lengths(text, sizes->items, CLI_MAX_SIZES);
  for (size_t i = 0; i < sizes->count; i++)
    if (sizes->items[i] == 0) return false;
  return sizes->count > 0;
}

static bool parse_font_size(const char *text, void *target) {
  cli_sizes *sizes = target;
  sizes->count = 0;
  return strcmp(text, "upem") == 0 || (parse_size_list(text, sizes) && sizes->count <= 2);
}

static bool parse_margins(const char *text, void *target) {
  enum { SIDES = 4 };
  double *margins = target;
  const size_t count = parse_lengths(text, margins, SIDES);
  for (size_t side = count; count > 0 && side < SIDES; side++)
    margins[side] = margins[side < 2 ? 0 : side - 2];
  return count > 0;
}

static bool parse_color(const char *text, void *target) {
  if (strcasecmp(text, "transparent") == 0 || strcasecmp(text, "none") == 0) text = "FFFFFF00";
  text += *text == '#';
  const size_t length = strlen(text), digits = length > 4 ? 2 : 1;
  if (strspn(text, HEX_DIGITS) != length || (length != 3 * digits && length != 4 * digits))
    return false;
  uint8_t channels[4] = {[3] = UINT8_MAX};
  for (size_t i = 0; i * digits < length; i++) {
    const char pair[] = {text[i * digits], text[i * digits + digits - 1], '\0'};
    channels[i] = (uint8_t)strtoul(pair, NULL, 16);
  }
  *(rcv_color *)target = (rcv_color){channels[0], channels[1], channels[2], channels[3]};
  return true;
}

static bool parse_format(const char *text, void *target) {
  const rcv_picture_format **format = target;
  *format = cli_find_picture_format(text);
  return *format != NULL;
}

const cli_type cli_picture_format_name = {.parse = parse_format, .expected = "pdf, png or svg"};
const cli_type cli_size_list = {.parse = parse_size_list,
                                .expected = "up to 100 sizes above 0, such as 12,18,24"};
const cli_type cli_font_size = {.parse = parse_font_size,
                                .expected = "a number above 0, a width and a height, or upem"};
const cli_type cli_margins = {.parse = parse_margins, .expected = "one to four numbers from 0"};
const cli_type cli_color = {.parse = parse_color, .expected = "RRGGBB, RRGGBBAA or transparent"};

static char *append_utf8(char *end, uint32_t character) {
  static const uint8_t lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
  int tail = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  *end++ = (char)(lead_bits[tail] | character >> 6 * tail);
  while (tail-- > 0) *end++ = (char)(0x80 | (character >> 6 * tail & 0x3F));
  return end;
}

static bool is_character(unsigned long number) {
  enum { FIRST_SURROGATE = 0xD800, LAST_SURROGATE = 0xDFFF, LAST_CHARACTER = 0x10FFFF };
  return number > 0 && number <= LAST_CHARACTER &&
         (number < FIRST_SURROGATE || number > LAST_SURROGATE);
}

char *cli_text_from_unicodes(const char *list) {
  /* What surrounds the digits in U+41, <41>, \u0041, &#x41; and uni0041. */
  static const char dressing[] = " \t\n,;<>{}+-&#\\_xXuUnNiI";
  /* No character has more bytes than its number has digits. */
  char *text = malloc(strlen(list) + 1), *end = text;
  if (!text) {
    cli_fail(NULL, "out of memory");
    return NULL;
  }
  for (char *next; *(list += strspn(list, dressing)); list = next) {
    const unsigned long number = strtoul(list, &next, 16);
    if (!is_character(number)) {
      cli_fail(NULL, "--unicodes: expected code points such as U+41,E9, not '%s'", list);
      free(text);
      return NULL;
    }
    end = append_utf8(end, (uint32_t)number);
  }
  *end = '\0';
  return text;
}
