/* Which glyph each character selects, in Unicode whatever the font's own encoding. Every writer
 * follows these lists, so a change to them reaches every format. */
#ifndef RCV_LOAD_NAMES_CHARMAP_H
#define RCV_LOAD_NAMES_CHARMAP_H

#include "base/notes.h"
#include "load/names/cmap_subtable.h"

enum { RCV_SYMBOL_PAGE = 0xF000 };

/* A zeroed map is empty. */
typedef struct rcv_charmap {
  rcv_mappings mappings;             /* by ascending code point, and never to glyph 0 */
  rcv_variation_sequences sequences; /* by ascending selector, and then code point */
  bool is_symbol;                    /* the characters lie at U+F020 to U+F0FF */
  bool is_from_usual_subtable;       /* a Unicode one that every shaper would choose too */
  const char *older_encoding;        /* the name of what it was converted from, or NULL */
  uint16_t own_encoding[256];        /* the glyphs of a PostScript font's built-in encoding */
  size_t own_code_count;
} rcv_charmap;

void rcv_charmap_free(rcv_charmap *map);

/* Fills an empty map from the best subtable of a 'cmap' table. A better one that cannot be read
 * gets a note. */
rcv_status rcv_charmap_read(rcv_charmap *map, rcv_bytes cmap, uint32_t glyph_count,
                            rcv_notes *notes, rcv_error *error);

/* Overwrites `swapped` with a copy that leads to each glyph's replacement. Returns false if memory
 * runs out; free the copy then too. */
bool rcv_charmap_swap(rcv_charmap *swapped, const rcv_charmap *source, const uint16_t *replacement);

/* Makes a list of codes a symbol font's, by moving the single bytes to the symbol page. */
void rcv_move_to_symbol_page(rcv_mappings *codes);

/* The glyph for a character, or 0. A symbol font also answers to single bytes. */
uint32_t rcv_charmap_find(const rcv_charmap *map, uint32_t code_point);

/* Whether the subtable has ids and a format that browsers' sanitizer passes on. */
bool rcv_cmap_subtable_is_usual(const rcv_cmap_subtable *subtable);

/* Higher is better: the order in which subtables are tried for the characters. */
int rcv_cmap_subtable_rank(const rcv_cmap_subtable *subtable);

#endif
