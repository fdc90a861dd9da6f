/* The items of a list in an option, which commas or white space separate. */
#ifndef RCV_BASE_WORD_LIST_H
#define RCV_BASE_WORD_LIST_H

#include <stdbool.h>
#include <string.h>

/* A longer word is cut short. It is then still too long to be a glyph name, a tag or a range. */
typedef struct rcv_list_word {
  char text[300];
} rcv_list_word;

/* Takes the next word off the list, which may be NULL. Returns false at its end. */
static inline bool rcv_next_word(const char **list, rcv_list_word *word) {
  static const char separators[] = ", \t\r\n";
  if (!*list) return false;
  *list += strspn(*list, separators);
  const size_t length = strcspn(*list, separators);
  const size_t kept = length < sizeof word->text ? length : sizeof word->text - 1;
  memcpy(word->text, *list, kept);
  word->text[kept] = '\0';
  *list += length;
  return length > 0;
}

#endif
