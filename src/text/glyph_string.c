/* Glyphs given outright: "a,f_i,12", or "[a=0@10,20+500|b=1+600]" as hb-shape prints them. */
#include <string.h>

#include "text/typesetter.h"

#define SEPARATORS "|, \t[]"
enum { MAX_NAME_LENGTH = 127 };

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

/* Reads `lead` and a whole number, if they come next. */
static bool read_number(const char **at, char lead, hb_position_t *value) {
  const char *text = *at;
  if (text[0] != lead || !is_digit(text[1 + (text[1] == '-')])) return false;
  char *end;
  const long long number = strtoll(text + 1, &end, 10);
  if (number < INT32_MIN || number > INT32_MAX) return false;
  *value = (hb_position_t)number;
  *at = end;
  return true;
}

static rcv_status read_name(const rcv_typesetter *setter, const char **at, uint32_t *glyph,
                            rcv_error *error) {
  const bool is_code_point = strncmp(*at, "U+", 2) == 0 && strspn(*at + 2, "0123456789ABCDEF") >= 4;
  size_t length = is_code_point ? 2 : 1;
  length += strcspn(*at + length, SEPARATORS "=@+#<\n");
  char name[MAX_NAME_LENGTH + 1] = "";
  memcpy(name, *at, length < MAX_NAME_LENGTH ? length : MAX_NAME_LENGTH);
  *at += length;
  const uint32_t count = rcv_font_get_info(setter->font)->glyph_count;
  if (!hb_font_glyph_from_string(setter->shaper, name, -1, glyph))
    return rcv_font_find_glyph(setter->font, name, glyph, error);
  if (*glyph < count) return RCV_OK;
  return RCV_FAIL(error, RCV_ERROR_ARGUMENT, "there is no glyph %s: the font has glyphs 0 to %u",
                  name, count - 1);
}

static hb_glyph_position_t natural_position(const rcv_typesetter *setter, uint32_t glyph) {
  const hb_direction_t direction = setter->block->is_vertical ? HB_DIRECTION_TTB : HB_DIRECTION_LTR;
  hb_glyph_position_t position = {0};
  hb_font_get_glyph_advance_for_direction(setter->shaper, glyph, direction, &position.x_advance,
                                          &position.y_advance);
  hb_font_subtract_glyph_origin_for_direction(setter->shaper, glyph, direction, &position.x_offset,
                                              &position.y_offset);
  return position;
}

static rcv_status read_glyph(rcv_typesetter *setter, const char **at, rcv_error *error) {
  const char *start = *at;
  uint32_t glyph;
  RCV_TRY(read_name(setter, at, &glyph, error));
  hb_glyph_position_t position = natural_position(setter, glyph);
  hb_position_t unused;
  (void)read_number(at, '=', &unused); /* the cluster */
  const bool has_offset =
      read_number(at, '@', &position.x_offset) && read_number(at, ',', &position.y_offset);
  if (read_number(at, '+', &position.x_advance)) {
    position.y_advance = 0;
    (void)read_number(at, ',', &position.y_advance);
  } else if (has_offset) {
    /* Where hb-shape leaves out advances, its offsets are from the start of the line. */
    setter->pen = (rcv_point){position.x_offset, position.y_offset};
    position.x_offset = position.y_offset = 0;
  }
  if (**at == '#' || **at == '<') *at += strcspn(*at, "|]\n"); /* flags and extents */
  if (!strchr(SEPARATORS "\n", **at))
    return RCV_FAIL(error, RCV_ERROR_ARGUMENT,
                    "cannot read the glyph at '%.30s'; write NAME or NAME@DX,DY+ADVANCE", start);
  return rcv_typesetter_add_glyph(setter, glyph, &position, error);
}

static rcv_status read_lines(rcv_typesetter *setter, rcv_error *error) {
  const char *at = (const char *)setter->text.data;
  do {
    while (*(at += strspn(at, SEPARATORS)) && *at != '\n') RCV_TRY(read_glyph(setter, &at, error));
    RCV_TRY(rcv_typesetter_end_line(setter, setter->shaping.direction == HB_DIRECTION_RTL, error));
  } while (*at && *++at);
  return RCV_OK;
}

rcv_status rcv_text_block_list(rcv_font *font, const char *list, const rcv_text_settings *settings,
                               rcv_text_block *block, rcv_error *error) {
  rcv_typesetter setter;
  rcv_status status = rcv_typesetter_start(&setter, font, list, settings, block, error);
  if (status == RCV_OK) status = read_lines(&setter, error);
  rcv_typesetter_free(&setter);
  return status;
}
