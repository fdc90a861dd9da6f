/* Accents, and where they go on a letter. */
#ifndef RCV_TEX_ACCENTS_H
#define RCV_TEX_ACCENTS_H

#include "tex/sketch.h"

/* The combining form of a spacing accent, or 0 for any other character. */
uint32_t rcv_combining_accent(uint32_t spacing);

typedef struct rcv_accented_letter {
  uint32_t letter; /* dotless, where the accent takes the place of the dot */
  uint32_t accent; /* a spacing one, or the apostrophe that a caron is beside an ascender */
} rcv_accented_letter;

/* False if the character is no letter with one of TeX's accents. */
bool rcv_split_accented(uint32_t character, rcv_tex_variant variant, rcv_accented_letter *parts);

/* Adds `accent` to `letter`, which are the sketches of the two parts. */
void rcv_place_accent(rcv_tex_source *source, rcv_accented_letter parts, rcv_sketch *letter,
                      const rcv_sketch *accent);

#endif
