#include "load/names/reserved_names.h"

#include <string.h>

#include "base/utf8.h"

enum { MAX_CLAUSE_BYTES = 120 };

/* Folds ASCII alone, whatever the locale. */
static char to_lower(char c) { return (char)(c >= 'A' && c <= 'Z' ? c | 0x20 : c); }

static const char *find_folded(const char *text, const char *word, size_t length) {
  for (; *text; text++) {
    size_t same = 0;
    while (same < length && text[same] && to_lower(text[same]) == to_lower(word[same])) same++;
    if (same == length) return text;
  }
  return NULL;
}

static bool is_quote(uint32_t c) {
  return c == '"' || c == '\'' || c == '<' || c == '>' || (c >= 0x2018 && c <= 0x201F);
}

/* Copies what follows "with Reserved Font Name", up to the end of the sentence and without quotes.
 * The licence's own definitions of the term do not start with "with". */
static bool read_clause(const char *text, char clause[MAX_CLAUSE_BYTES]) {
  static const char phrase[] = "with reserved font name";
  const char *at = find_folded(text, phrase, sizeof phrase - 1);
  if (!at) return false;
  at += sizeof phrase - 1;
  at += strncmp(at, "(s)", 3) == 0 ? 3 : to_lower(*at) == 's';
  at += strspn(at, ": \r\n");
  size_t size = 0, length;
  uint32_t c;
  for (size_t left = strcspn(at, ".;()\r\n");
       (length = rcv_utf8_decode(at, left, &c)) > 0 && size + length < MAX_CLAUSE_BYTES;
       at += length, left -= length) {
    if (is_quote(c)) continue;
    memcpy(clause + size, at, length);
    size += length;
  }
  while (size > 0 && clause[size - 1] == ' ') size--;
  clause[size] = '\0';
  /* Many fonts ship the licence's template with its blank unfilled. */
  return size > 0 && !find_folded(clause, "reserved font name", strlen("reserved font name"));
}

/* The clause lists names with commas and "and". */
static bool bears_any(const char *family, const char *clause) {
  static const char conjunction[] = " and ";
  for (const char *at = clause; *(at += strspn(at, ", "));) {
    const char *last = strstr(at - (at > clause), conjunction);
    if (last && last < at) {
      at = last + strlen(conjunction);
      continue;
    }
    size_t length = strcspn(at, ",");
    if (last && (size_t)(last - at) < length) length = (size_t)(last - at);
    if (find_folded(family, at, length)) return true;
    at += length;
  }
  return false;
}

void rcv_note_reserved_names(const rcv_description *font, bool is_renamed, rcv_notes *notes) {
  char clause[MAX_CLAUSE_BYTES];
  if (!read_clause(font->metadata.copyright, clause) &&
      !read_clause(font->metadata.license, clause) &&
      !read_clause(font->metadata.trademark, clause))
    return;
  if (!bears_any(font->info.family_name, clause)) {
    if (is_renamed)
      RCV_NOTE(notes, RCV_NOTE_GENERAL,
               "the licence reserves the name '%s', which the new family name avoids", clause);
  } else if (is_renamed) {
    RCV_NOTE(notes, RCV_NOTE_LICENSE,
             "the licence reserves the name '%s', and the new family name still holds it", clause);
  } else {
    RCV_NOTE(notes, RCV_NOTE_GENERAL,
             "the licence reserves the name '%s'; before you share this font, give it another "
             "with --family",
             clause);
  }
}
