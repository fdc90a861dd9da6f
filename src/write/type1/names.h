/* Glyph names in a Type 1 font.
 *
 * PostScript and TeX reach a glyph only by name, so an A that is called uni0041 is lost to any
 * encoding that they apply. Such a glyph takes its conventional name, if no other glyph has it. */
#ifndef RCV_WRITE_TYPE1_NAMES_H
#define RCV_WRITE_TYPE1_NAMES_H

#include "write/type1/encoding_file.h"
#include "write/type1/f_ligatures.h"

/* Each code can add two aliases: the name that it asks for, and a conventional name that this
 * displaces. */
enum { RCV_MAX_ALIASES = 2 * RCV_CODE_COUNT };

/* An entry is a name in the font. Each glyph has one at its own number. The aliases follow: further
 * names for a glyph, each written with a copy of it. */
typedef struct rcv_type1_names {
  const rcv_font *font;
  const char *font_name;
  const char **of_glyph; /* for each entry */
  uint32_t *next_alias;  /* for each entry: the next one of the same glyph, or 0 */
  uint32_t glyph_count, entry_count;
  uint32_t aliased_glyphs[RCV_MAX_ALIASES];
  bool *is_settled; /* for each glyph */
  uint32_t renamed_count;
  uint32_t f_ligatures[RCV_F_LIGATURE_COUNT];
  uint32_t named_by_letter[128]; /* the glyph whose whole name is that ASCII letter, or 0 */
} rcv_type1_names;

/* Starts from the font's own names. The caller frees them, also on failure. */
rcv_status rcv_type1_names_start(const rcv_font *font, rcv_type1_names *names, rcv_error *error);
void rcv_type1_names_free(rcv_type1_names *names);

static inline uint32_t rcv_type1_entry_glyph(const rcv_type1_names *names, uint32_t entry) {
  return entry < names->glyph_count ? entry : names->aliased_glyphs[entry - names->glyph_count];
}

/* The glyph for a character, or for one of the same shape; 0 if there is none. */
uint32_t rcv_type1_find_character(const rcv_type1_names *names, uint32_t code_point);

/* Returns the glyph that has this name in the source, or else the glyph of the character that
 * the name stands for. */
uint32_t rcv_type1_find_name(const rcv_type1_names *names, const char *name);

/* The glyph for a character that has a conventional name, by that name where it is credible. */
uint32_t rcv_type1_find_conventional(const rcv_type1_names *names, uint32_t code_point);

/* Gives each wanted name to the glyph that it stands for, unless that glyph's name is already
 * settled or conventional. An entry may be NULL, and must otherwise outlive `names`. */
void rcv_type1_adopt_names(rcv_type1_names *names, const char *const *wanted, size_t count);

/* Gives the glyph of each code exactly the name that is wanted there, and sets the code's entry. A
 * conventional name that this displaces stays as an alias, for other encodings to find. */
void rcv_type1_impose_names(rcv_type1_names *names, const char *const wanted[RCV_CODE_COUNT],
                            const uint32_t glyphs[RCV_CODE_COUNT],
                            uint32_t entries[RCV_CODE_COUNT]);

/* As rcv_type1_adopt_names, for the conventional name of each character in the font. */
void rcv_type1_adopt_conventional_names(rcv_type1_names *names);

#endif
