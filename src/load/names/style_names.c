#include "load/names/style_names.h"

#include <string.h>

typedef enum meaning { OTHER, REGULAR, BOLD, ITALIC, DEGREE } meaning;

typedef struct word {
  const char *text;
  size_t length;
  meaning meaning;
} word;

static const struct {
  const char *text;
  meaning meaning;
} known_words[] = {{"regular", REGULAR}, {"bold", BOLD},   {"italic", ITALIC}, {"oblique", ITALIC},
                   {"semi", DEGREE},     {"demi", DEGREE}, {"extra", DEGREE},  {"ultra", DEGREE}};

static bool spells(const word *found, const char *lower_case) {
  if (strlen(lower_case) != found->length) return false;
  for (size_t i = 0; i < found->length; i++)
    if ((found->text[i] | 0x20) != lower_case[i]) return false;
  return true;
}

/* Steps to the next word; false at the end. Start from a word of no length. */
static bool next_word(word *current) {
  const bool follows_degree = current->meaning == DEGREE;
  current->text += current->length;
  current->text += strspn(current->text, " ");
  current->length = strcspn(current->text, " ");
  current->meaning = OTHER;
  for (size_t i = 0; i < sizeof known_words / sizeof *known_words; i++)
    if (spells(current, known_words[i].text)) current->meaning = known_words[i].meaning;
  if (follows_degree && current->meaning == BOLD) current->meaning = OTHER;
  return current->length > 0;
}

static bool says(const char *style, meaning wanted) {
  for (word current = {.text = style}; next_word(&current);)
    if (current.meaning == wanted) return true;
  return false;
}

bool rcv_style_is_bold(const char *style) { return says(style, BOLD); }
bool rcv_style_is_italic(const char *style) { return says(style, ITALIC); }

void rcv_linked_family(const rcv_font_info *info, bool is_bold, bool is_italic, rcv_buffer *name) {
  rcv_buffer_text(name, info->family_name);
  for (word current = {.text = info->style_name}; next_word(&current);) {
    if (current.meaning == REGULAR || (current.meaning == BOLD && is_bold) ||
        (current.meaning == ITALIC && is_italic))
      continue;
    rcv_buffer_u8(name, ' ');
    rcv_buffer_bytes(name, current.text, current.length);
  }
  rcv_buffer_u8(name, 0);
}
