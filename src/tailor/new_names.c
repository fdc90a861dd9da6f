#include "tailor/new_names.h"

#include <string.h>

#include "base/utf8.h"

static bool is_lower(uint32_t c) { return c >= 'a' && c <= 'z'; }
static bool is_letter(uint32_t c) { return is_lower(c | 0x20); }
static bool is_letter_or_digit(uint32_t c) { return is_letter(c) || (c >= '0' && c <= '9'); }

/* "Go" is a word of "Go Mono" and of "GoMono", and not of "Gothic". */
static bool is_word(const char *text, const char *start, size_t length) {
  return (start == text || !is_letter((uint8_t)start[-1])) && !is_lower((uint8_t)start[length]);
}

const char *rcv_swap_family(const rcv_renaming *job, const char *text, const char *old_family) {
  const size_t length = strlen(old_family);
  rcv_buffer swapped = {0};
  bool is_found = false;
  for (const char *at = text; *at;) {
    const bool is_family =
        length > 0 && strncmp(at, old_family, length) == 0 && is_word(text, at, length);
    if (is_family)
      rcv_buffer_text(&swapped, job->family);
    else
      rcv_buffer_u8(&swapped, (uint8_t)*at);
    at += is_family ? length : 1;
    is_found |= is_family;
  }
  if (is_found) return rcv_names_keep(job->texts, &swapped);
  rcv_buffer_free(&swapped);
  return NULL;
}

static const char *to_letters_and_digits(rcv_names *texts, const char *text) {
  rcv_buffer name = {0};
  uint32_t c;
  for (size_t left = strlen(text), length; (length = rcv_utf8_decode(text, left, &c)) > 0;
       text += length, left -= length) {
    hb_codepoint_t base = c, mark;
    while (base > '~' && hb_unicode_decompose(hb_unicode_funcs_get_default(), base, &base, &mark))
      continue;
    if (is_letter_or_digit(base))
      rcv_buffer_u8(&name, (uint8_t)base);
    else if (base > '~')
      rcv_buffer_printf(&name, "u%04X", c);
  }
  return rcv_names_keep(texts, &name);
}

const char *rcv_postscript_family(const rcv_renaming *job) {
  return to_letters_and_digits(job->texts, job->family);
}

/* What follows the family in a PostScript name, which drops or changes its spaces; or NULL. */
static const char *skip_family(const char *name, const char *family) {
  for (; *family; family++) {
    if ((uint8_t)*family > '~') return NULL;
    if (!is_letter_or_digit((uint8_t)*family)) continue;
    name += strspn(name, "-_.");
    if ((*name++ | 0x20) != (*family | 0x20)) return NULL;
  }
  return name;
}

const char *rcv_new_postscript_name(const rcv_renaming *job, const char *old, const char *style) {
  const char *rest = skip_family(old, job->old.family), *family = rcv_postscript_family(job);
  return rest ? rcv_names_join(job->texts, family, "", rest)
              : rcv_names_join(job->texts, family, "-", to_letters_and_digits(job->texts, style));
}
