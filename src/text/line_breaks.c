#include "text/line_breaks.h"

#include <hb.h>
#include <linebreak.h>
#include <string.h>

enum { NO_BREAK_SPACE = 0xA0, FIGURE_SPACE = 0x2007, NARROW_NO_BREAK_SPACE = 0x202F };
enum { FIRST_PICTOGRAPH = 0x1F300, LAST_PICTOGRAPH = 0x1FAFF, FIRST_IDEOGRAPH = 0x4E00 };

static bool is_pictograph(uint32_t c) { return c >= FIRST_PICTOGRAPH && c <= LAST_PICTOGRAPH; }

/* Old versions of libunibreak take the emoji that came after them for letters. Annex 14 breaks
 * between emoji as between ideographs, so it is shown those instead. */
static bool find_breaks(rcv_line_breaker *breaker, const char *language) {
  utf32_t *text = malloc(breaker->count * sizeof *text);
  if (!text) return false;
  for (uint32_t i = 0; i < breaker->count; i++)
    text[i] = is_pictograph(breaker->text[i]) ? FIRST_IDEOGRAPH : breaker->text[i];
  set_linebreaks_utf32(text, breaker->count, language, breaker->breaks.items);
  free(text);
  return true;
}

bool rcv_line_breaker_start(rcv_line_breaker *breaker, const uint32_t *text, uint32_t count,
                            const char *language) {
  breaker->text = text;
  breaker->count = count;
  if (!RCV_RESERVE(breaker->characters, count) || !RCV_RESERVE(breaker->breaks, count))
    return false;
  memset(breaker->characters.items, 0, count * sizeof *breaker->characters.items);
  return find_breaks(breaker, language);
}

void rcv_line_breaker_free(rcv_line_breaker *breaker) {
  free(breaker->characters.items);
  free(breaker->breaks.items);
}

static bool is_space(uint32_t c) {
  return hb_unicode_general_category(hb_unicode_funcs_get_default(), c) ==
         HB_UNICODE_GENERAL_CATEGORY_SPACE_SEPARATOR;
}

static bool is_swallowed(uint32_t c) {
  return is_space(c) && c != NO_BREAK_SPACE && c != FIGURE_SPACE && c != NARROW_NO_BREAK_SPACE;
}

static bool is_between_clusters(const rcv_line_breaker *breaker, uint32_t place) {
  return place == breaker->count || breaker->characters.items[place].starts_cluster;
}

/* A font may join a space or a soft hyphen to the next letter, which must not forbid the break. */
bool rcv_can_break_at(const rcv_line_breaker *breaker, uint32_t place) {
  if (place == breaker->count) return true;
  const uint32_t before = breaker->text[place - 1];
  return breaker->breaks.items[place - 1] != LINEBREAK_NOBREAK &&
         (is_between_clusters(breaker, place) || is_space(before) || before == RCV_SOFT_HYPHEN);
}

uint32_t rcv_find_line_end(const rcv_line_breaker *breaker, uint32_t start, uint32_t limit,
                           double width) {
  uint32_t word_end = start, cluster_end = start;
  double length = 0;
  bool has_ink = false; /* An indent alone makes no line. */
  for (uint32_t i = start; i < breaker->count; i++) {
    const bool is_blank = is_swallowed(breaker->text[i]);
    length += breaker->characters.items[i].advance;
    if (cluster_end > start && (i >= limit || (length > width && !is_blank))) break;
    has_ink |= !is_blank;
    if (!has_ink && i + 1 < breaker->count) continue;
    if (is_between_clusters(breaker, i + 1)) cluster_end = i + 1;
    if (rcv_can_break_at(breaker, i + 1)) word_end = cluster_end = i + 1;
  }
  return word_end > start ? word_end : cluster_end;
}

uint32_t rcv_trim_line(const rcv_line_breaker *breaker, uint32_t start, uint32_t end) {
  while (end > start && is_swallowed(breaker->text[end - 1])) end--;
  return end;
}

static bool is_set_without_spaces(uint32_t c) {
  const hb_script_t script = hb_unicode_script(hb_unicode_funcs_get_default(), c);
  return script == HB_SCRIPT_HAN || script == HB_SCRIPT_HIRAGANA || script == HB_SCRIPT_KATAKANA ||
         script == HB_SCRIPT_BOPOMOFO || script == HB_SCRIPT_YI;
}

bool rcv_gap_can_stretch(const rcv_line_breaker *breaker, uint32_t left, uint32_t right) {
  const uint32_t *text = breaker->text;
  if (left == right) return false;
  if (text[left] == ' ' || text[left] == NO_BREAK_SPACE) return true;
  return (is_set_without_spaces(text[left]) || is_set_without_spaces(text[right])) &&
         rcv_can_break_at(breaker, left > right ? left : right);
}
